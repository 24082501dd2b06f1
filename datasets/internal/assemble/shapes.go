package assemble

import (
	"cmp"
	"errors"
	"fmt"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/geometry"
	"example.com/pnn/datasets/internal/records"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/datasets/internal/text"
	"example.com/pnn/internal/advice"
	"example.com/pnn/internal/sphere"
)

// distribution returns the valid distribution of one record, by its geometry and the columns, or nil if it is left out.
func (b *Builder) distribution(r *records.Record) (d uncertain.Distribution, err error) {
	if r.Kind != geometry.OnePlace && b.sizes.isGiven(r) {
		b.idleSize.Add(r.Line)
	}
	switch {
	case r.Kind == geometry.Area:
		return b.area(r)
	case r.Kind == geometry.SeveralPlaces:
		return b.discrete(r)
	case r.Parts != nil:
		return b.mixture(r)
	case r.Histogram != nil:
		d = *r.Histogram
	default:
		d, err = b.sizes.distribution(r)
	}
	if d == nil {
		return nil, err
	}
	return d, b.check(d)
}

func (b *Builder) discrete(r *records.Record) (uncertain.Distribution, error) {
	if r.Weights != nil && len(r.Weights) != len(r.Places) {
		return nil, fmt.Errorf("there are %d weights for %d locations", len(r.Weights), len(r.Places))
	}
	var locations uncertain.Discrete
	for i, at := range r.Places {
		w := 1.0
		if r.Weights != nil {
			w = r.Weights[i]
		}
		if err := cmp.Or(checkWeight(w), b.explain(b.Space.Check(at))); err != nil {
			return nil, err
		}
		if w == 0 {
			b.zeroWeight.Add(r.Line)
		} else {
			locations = append(locations, uncertain.Location{At: at, W: w})
		}
	}
	if locations == nil {
		return nil, errAllZero(r.ID)
	}
	return locations, nil
}

// mixture returns the mixture of a record's own parts.
func (b *Builder) mixture(r *records.Record) (uncertain.Distribution, error) {
	var parts uncertain.Mixture
	sawZero := false
	for _, part := range r.Parts {
		part.ID = r.ID
		if b.Space.IsSphere() && part.Wrap() {
			b.wrapped.Add(part.Line)
		}
		w := weightOf(part)
		d, err := b.distribution(part)
		if err = cmp.Or(checkWeight(w), err); err != nil {
			return nil, text.At(part.Line, err)
		}
		if w == 0 {
			sawZero = true
			b.zeroPart.Add(part.Line)
		} else if d != nil {
			parts = append(parts, uncertain.Component{W: w, Distribution: d})
		}
	}
	switch {
	case parts != nil:
		return parts, nil
	case sawZero:
		return nil, errAllZero(r.ID)
	}
	return nil, nil // No part has a radius.
}

func weightOf(r *records.Record) float64 {
	if w := r.Values[role.W]; w.Given {
		return w.Value
	}
	return 1
}

func checkWeight(w float64) error {
	if w < 0 {
		return negative(role.W, w)
	}
	return space.CheckMagnitude(w)
}

func errAllZero(id string) error { return fmt.Errorf("all weights of point %.40q are zero", id) }

func (b *Builder) check(d uncertain.Distribution) error {
	return b.explain(b.Space.Validate(uncertain.Point{Distribution: d}))
}

// explain adds the options that settle a fault in longitude or latitude.
func (b *Builder) explain(err error) error {
	switch {
	case errors.Is(err, sphere.ErrSwapped):
		return advice.Errorf("%w: exchange them with {X}, {Y} and {Geographic}, or use {Planar}", err)
	case errors.Is(err, sphere.ErrOutOfRange):
		return advice.Errorf("%w: if these are plain x and y, use {Planar}, and if that marks a missing number, "+
			"{MissingValues}", err)
	}
	return err
}
