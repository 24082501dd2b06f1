package assemble

import (
	"errors"
	"fmt"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/records"
	"example.com/pnn/internal/mend"
	"example.com/pnn/internal/sphere"
)

// area repairs only a region that needs it, and keeps the first error if that does not help.
func (b *Builder) area(r *records.Record) (uncertain.Distribution, error) {
	region := mend.MapRings(r.Region, mend.WithoutRepeats)
	fault := b.check(simplest(region))
	if fault == nil || errors.Is(fault, sphere.ErrOutOfRange) || errors.Is(fault, sphere.ErrSwapped) {
		return simplest(region), fault
	}
	region, tips := mend.WithoutSpikes(region, b.Space.IsSphere())
	switch {
	case region == nil:
		return nil, fault
	case tips != nil && b.check(simplest(region)) == nil:
		b.spiked.add(r, fmt.Errorf("a spike at %v,%v", tips[0].X, tips[0].Y))
		return simplest(region), nil
	case b.Space.IsSphere():
		region = mend.OnSphere(region, nil, isSimple)
	default:
		region = mend.Region(region, isSimple)
	}
	if region == nil || b.check(simplest(region)) != nil {
		return nil, fault
	}
	b.mended.add(r, fault)
	return simplest(region), nil
}

// repairs counts the polygons that had one kind of fault, and describes the first.
type repairs struct {
	records.Tally
	first string
}

func (r *repairs) add(record *records.Record, fault error) {
	r.Add(record.Line)
	if r.Count == 1 {
		r.first = fmt.Sprintf("%.40q: %v", record.ID, fault)
	}
}

func (r *repairs) report(to *records.Report, what string) {
	if r.Count > 0 {
		to.Warnf(what+"; in %s", r.Spell("polygon"), r.first)
	}
}

func isSimple(ring uncertain.Polygon) bool {
	return uncertain.Point{Distribution: ring}.Validate() == nil
}

// simplest returns a region of one ring as a polygon.
func simplest(region uncertain.Region) uncertain.Distribution {
	if len(region) == 1 && len(region[0]) == 1 {
		return region[0][0]
	}
	return region
}
