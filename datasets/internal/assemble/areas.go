package assemble

import (
	"errors"
	"fmt"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/records"
	"example.com/pnn/internal/mend"
	"example.com/pnn/internal/sphere"
)

// addArea repairs only a region that needs it, and keeps the first error if that does not help.
func (b *Builder) addArea(r *records.Record) error {
	region := mend.MapRings(r.Region, mend.WithoutRepeats)
	fault := b.check(simplest(region))
	if fault == nil {
		return b.addValid(r, simplest(region))
	}
	if errors.Is(fault, sphere.ErrOutOfRange) || errors.Is(fault, sphere.ErrSwapped) {
		return fault
	}
	region, tips := mend.WithoutSpikes(region, b.Space.IsSphere())
	if region == nil {
		return fault
	}
	repair := &b.spiked
	if tips != nil && b.check(simplest(region)) == nil {
		fault = fmt.Errorf("a spike at %v,%v", tips[0].X, tips[0].Y)
	} else {
		if repair = &b.mended; b.Space.IsSphere() {
			region = mend.OnSphere(region, nil, isSimple)
		} else {
			region = mend.Region(region, isSimple)
		}
		if region == nil || b.check(simplest(region)) != nil {
			return fault
		}
	}
	err := b.addValid(r, simplest(region))
	if err == nil {
		if repair.Add(r.Line); repair.Count == 1 {
			repair.first = fmt.Sprintf("%.40q: %v", r.ID, fault)
		}
	}
	return err
}

// repairs counts the polygons that had one kind of fault, and describes the first.
type repairs struct {
	records.Tally
	first string
}

func (r repairs) report(to *records.Report, what string) {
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
