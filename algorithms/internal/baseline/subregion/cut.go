package subregion

import (
	"example.com/pnn/algorithms/internal/container/median"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
)

// newBoundary returns a boundary whose values are yet to be set.
func (v *Verifier) newBoundary(t float64) boundary {
	v.values = memory.Resize(v.values, len(v.values)+v.count)
	return boundary{t, len(v.values) - v.count}
}

func (v *Verifier) newBoundaryLike(other boundary, t float64) boundary {
	b := v.newBoundary(t)
	copy(v.row(b), v.row(other))
	return b
}

func (v *Verifier) row(b boundary) []value { return v.values[b.row : b.row+v.count] }

// evaluate sets the regions' values at a boundary. The tail is what its radius lost in rounding.
func (v *Verifier) evaluate(b boundary, tail float64) {
	row, perRadius := v.row(b), 0.0
	if radius := v.relativeRadius(b.t); radius > 0 {
		perRadius = 1 / radius
	}
	for i := range v.regions {
		r := &v.regions[i]
		cdf, density := r.At(b.t)
		if r.Steep && tail != 0 {
			cdf = r.AtSum(b.t, tail)
		}
		row[r.candidate] = value{1 - cdf, density * perRadius}
	}
}

// relativeRadius returns a radius over Δ.
func (v *Verifier) relativeRadius(t float64) float64 { return 1 + t/v.delta.Float() }

// cut replaces a subregion by smaller ones, and reports false if floats have none.
func (v *Verifier) cut(index int) bool {
	s := v.subregions[index]
	if !s.tie && s.first < s.last {
		v.cutAtAtom(index)
		return true
	}
	middle := v.newBoundaryLike(s.inner, (s.inner.t+s.outer.t)/2)
	switch {
	case s.tie: // Splitting a tie is ordering its points at random, as if each were uniform over some width.
		row := v.row(middle)
		for i, outer := range v.row(s.outer) {
			row[i].outside = (row[i].outside + outer.outside) / 2
		}
	case s.inner.t < middle.t && middle.t < s.outer.t:
		v.evaluate(middle, 0)
	default:
		return false
	}
	v.replace(index, subregion{inner: s.inner, outer: middle, tie: s.tie})
	v.add(subregion{inner: middle, outer: s.outer, tie: s.tie})
	return true
}

// cutAtAtom cuts a subregion into the parts nearer than one of its atoms, exactly as near, and farther.
func (v *Verifier) cutAtAtom(index int) {
	s := v.subregions[index]
	pivot := v.medianOfThree(v.atoms[s.first].at, v.atoms[(s.first+s.last)/2].at, v.atoms[s.last-1].at)
	before := v.newBoundaryLike(s.inner, 0)
	if len(v.regions) > 0 {
		v.moveTo(&before, pivot)
	}
	tied, farther := median.Partition(v.atoms[s.first:s.last], func(a atom) int { return predicate.CompareDistances(v.from.Query, a.at, pivot) })
	tied, farther = s.first+tied, s.first+farther
	v.pass(before, s.first, tied)
	after := v.newBoundaryLike(before, before.t)
	v.pass(after, tied, farther)
	v.replace(index, subregion{inner: s.inner, outer: before, first: s.first, last: tied})
	v.add(subregion{inner: before, outer: after, tie: true})
	v.add(subregion{inner: after, outer: s.outer, first: farther, last: s.last})
}

// moveTo puts a boundary at the distance of a place. A sliver that touches its
// circle can have 1e-8 of its mass within the rounding of that radius.
func (v *Verifier) moveTo(b *boundary, at uncertain.Vec) {
	b.t = min(v.from.Gap(v.from.To(at, 0), v.delta, v.precision), 0)
	tail := 0.0
	for i := range v.regions {
		if v.regions[i].Steep {
			tail = v.from.Gap(v.from.To(at, -b.t), v.delta, 0)
			break
		}
	}
	v.evaluate(*b, tail)
}

func (v *Verifier) pass(b boundary, first, last int) {
	row := v.row(b)
	for _, a := range v.atoms[first:last] {
		row[a.candidate].outside -= a.weight
	}
}

func (v *Verifier) medianOfThree(a, b, c uncertain.Vec) uncertain.Vec {
	q := v.from.Query
	if predicate.CompareDistances(q, a, b) > 0 {
		a, b = b, a
	}
	switch {
	case predicate.CompareDistances(q, c, a) < 0:
		return a
	case predicate.CompareDistances(q, c, b) > 0:
		return b
	}
	return c
}
