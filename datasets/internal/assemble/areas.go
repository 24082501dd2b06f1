package assemble

import (
	"errors"
	"fmt"

	"example.com/pnn/datasets/internal/mend"
	"example.com/pnn/datasets/internal/records"
	"example.com/pnn/internal/sphere"
)

// addArea repairs only a region that needs it, and keeps the first error if that does not help.
func (b *Builder) addArea(r *records.Record) error {
	region := mend.MapRings(r.Region, mend.WithoutRepeats)
	fault := b.check(mend.Simplest(region))
	if fault == nil {
		return b.addValid(r, mend.Simplest(region))
	}
	if errors.Is(fault, sphere.ErrOutOfRange) || errors.Is(fault, sphere.ErrSwapped) {
		return fault
	}
	region, tips := mend.WithoutSpikes(region, b.Space.IsSphere())
	if region == nil {
		return fault
	}
	repair := &b.spiked
	if tips != nil && b.check(mend.Simplest(region)) == nil {
		fault = fmt.Errorf("a spike at %v,%v", tips[0].X, tips[0].Y)
	} else {
		if repair = &b.mended; b.Space.IsSphere() {
			region = mend.OnSphere(region, nil)
		} else {
			region = mend.Region(region)
		}
		if region == nil || b.check(mend.Simplest(region)) != nil {
			return fault
		}
	}
	err := b.addValid(r, mend.Simplest(region))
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
