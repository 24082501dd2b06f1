// Package subregion bounds the probabilities πᵢ(q) from both sides, without
// integrating (after Cheng, Chen, Mokbel and Chow, 2008).
//
// The distances up to Δ are cut into subregions. Across one of them the cdf Gᵢ rises
// while ∏(1 - Gⱼ), j ≠ i, only falls. So its part of Eq. (1) or (2) lies between that
// rise times the product at the outer end, and the same at the inner end. The subregion
// that leaves the widest bounds is cut in two, until they are narrow enough.
package subregion

import (
	"math"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/probability/distsweep"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/internal/shape/distcdf"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
)

const (
	// maxCuts cost about twice as much as integrating does.
	maxCuts = 192
	// After trialCuts it is clear whether maxCuts can be enough.
	trialCuts = 12
	// maxValues bounds the cuts times the candidates, and so the memory, at about 200 MB.
	maxValues = 1 << 21
	// cdfAllowance covers the error of one cdf, which is far below the 1e-9 that exact
	// promises with it. The bounds are sums by parts, so they take it once, not once a cut.
	cdfAllowance = 1e-9
)

// Goal says when bounds are narrow enough.
type Goal struct {
	// Eps is the error allowed.
	Eps float64
	// Threshold, if positive, allows any error that still shows which probabilities reach it.
	Threshold float64
}

// Verifier is one query's state, and scratch space for the next.
type Verifier struct {
	// Error bounds the error of each estimate.
	Error float64
	// Locations counts the locations and regions worked with.
	Locations int

	from  predicate.Comparator
	delta predicate.Distance
	ties  uncertain.Ties
	// count is the number of candidates, and so the length of a row of values and of shares.
	count      int
	shapes     []shape.Shape
	regions    []region
	atoms      []atom
	subregions []subregion
	// A boundary has a row of values, and a subregion a row of shares. totals sums the shares.
	values         []value
	shares, totals []bounds
	terms          []term

	// precision is that to which distances must be known, and allowance covers rounding.
	precision, allowance float64
	// decrease is the most that a cdf has fallen, and unawarded the probability of ties that went to nobody.
	decrease, unawarded float64
}

// region is a continuous candidate.
type region struct {
	distcdf.Profile
	candidate int
	// These give a floor under the density, between the radii at which it is known.
	unimodal, logConcave bool
	// The density of the squared distance is known to rise up to one t, and to fall from another.
	risesUntil, fallsFrom float64
}

// atom is a location of a discrete or certain candidate, with its probability.
type atom struct {
	at        uncertain.Vec
	weight    float64
	candidate int
}

// value describes a candidate at a boundary between subregions.
type value struct {
	// outside is 1 - G. flat is gΔ/r, a multiple of the density of the squared distance.
	outside, flat float64
}

type bounds struct{ low, high float64 }

func (b bounds) width() float64 { return b.high - b.low }

// boundary is a radius, measured from Δ, and the start of its row of values.
type boundary struct {
	t   float64
	row int
}

type subregion struct {
	inner, outer boundary
	// The atoms from first to before last lie within it.
	first, last int
	// tie says that it has no width, and all of its atoms are at one distance.
	tie bool
}

// Run refines the bounds of the candidates, which must include all with δ ≤ Δ. It
// reports false if they would cost more than integrating, or if they fail their checks.
func (v *Verifier) Run(points []uncertain.Point, candidates []int, q uncertain.Vec, ties uncertain.Ties, goal Goal) bool {
	v.from, v.ties, v.count = predicate.Comparator{Query: q}, ties, len(candidates)
	v.start(points, candidates)
	for cuts := 0; ; cuts++ {
		widest := 0
		for i := range v.totals {
			if v.totals[i].width() > v.totals[widest].width() {
				widest = i
			}
		}
		v.Error = v.totals[widest].width()/2 + v.allowance
		if v.Error <= goal.Eps || goal.Threshold > 0 && v.settles(goal.Threshold) {
			return v.consistent()
		}
		// At best, the error falls as the square of the number of cuts.
		hopeless := cuts >= trialCuts && goal.Threshold <= 0 && v.Error*float64(cuts*cuts) > goal.Eps*maxCuts*maxCuts
		if hopeless || cuts == maxCuts || cuts*v.count > maxValues || !v.cut(v.loosest(widest)) {
			return false
		}
	}
}

// Estimate returns the middle of the bounds of the candidate at an index.
func (v *Verifier) Estimate(candidate int) float64 {
	return min(max((v.totals[candidate].low+v.totals[candidate].high)/2, 0), 1)
}

func (v *Verifier) settles(threshold float64) bool {
	for i := range v.totals {
		if p := v.Estimate(i); !(p-v.Error >= threshold || p+v.Error < threshold) {
			return false
		}
	}
	return true
}

// consistent checks that the bounds, with the ties that went to nobody, can add up
// to 1, and that each cdf has risen and passed its own check.
func (v *Verifier) consistent() bool {
	sum, cdfError := bounds{v.unawarded, v.unawarded}, 0.0
	for _, total := range v.totals {
		sum.low, sum.high = sum.low+total.low, sum.high+total.high
	}
	for i := range v.regions {
		cdfError += v.regions[i].ObservedError()
	}
	return max(sum.low-1, 1-sum.high, v.decrease, cdfError) <= v.allowance
}

// loosest returns the subregion that adds most to the width of a candidate's bounds.
func (v *Verifier) loosest(candidate int) (loosest int) {
	widest := 0.0
	for s := range v.subregions {
		if width := v.shares[s*v.count+candidate].width(); width > widest {
			loosest, widest = s, width
		}
	}
	return loosest
}

// start makes one subregion of all distances up to Δ, and cuts it where a second region begins.
func (v *Verifier) start(points []uncertain.Point, candidates []int) {
	// A loop of its own lets the points' cache misses overlap.
	v.shapes = memory.Resize(v.shapes, v.count)
	for at, i := range candidates {
		v.shapes[at] = shape.Of(&points[i])
	}
	// Every candidate's range of distances holds Δ, which makes it the best origin.
	for at, i := range candidates {
		if own := shape.EndOfCDF(&points[i], v.from); at == 0 || v.from.Compare(own, v.delta) < 0 {
			v.delta = own
		}
	}
	v.regions, v.atoms, v.subregions, v.values, v.shares = v.regions[:0], v.atoms[:0], v.subregions[:0], v.values[:0], v.shares[:0]
	v.totals, v.terms = memory.Resize(v.totals, v.count), memory.Resize(v.terms, v.count)
	clear(v.totals)
	v.precision, v.allowance, v.decrease, v.unawarded = math.Inf(1), 0, 0, 0

	inner, outer := v.newBoundary(0), v.newBoundary(0)
	second := 0.0
	for at, i := range candidates {
		v.values[inner.row+at] = value{outside: 1}
		continuous, ok := v.shapes[at].(shape.Continuous)
		if !ok {
			v.values[outer.row+at] = value{outside: v.addAtoms(&points[i], at)}
			continue
		}
		r := v.addRegion(continuous, at)
		inner.t, second = min(inner.t, r.Start), min(second, max(inner.t, r.Start))
	}
	v.Locations = len(v.atoms) + len(v.regions)
	v.allowance += distsweep.Rounding(v.Locations + v.count + maxCuts)
	v.evaluate(outer, 0)
	whole := subregion{inner: inner, outer: outer, last: len(v.atoms)}
	if len(v.atoms) == 0 && inner.t < second && second < 0 {
		middle := v.newBoundaryLike(inner, second)
		v.evaluate(middle, 0)
		v.add(subregion{inner: inner, outer: middle})
		whole.inner = middle
	}
	v.add(whole)
}

// addRegion reuses the memory of earlier queries' profiles.
func (v *Verifier) addRegion(s shape.Continuous, candidate int) *region {
	v.regions = memory.Resize(v.regions, len(v.regions)+1)
	r := &v.regions[len(v.regions)-1]
	s.ResetCDF(&r.Profile, v.from, v.delta)
	r.candidate, r.logConcave = candidate, r.LogConcave()
	if r.risesUntil, r.unimodal = r.Mode(); r.unimodal {
		r.fallsFrom = r.risesUntil
	} else {
		r.risesUntil, r.fallsFrom = math.Inf(-1), math.Inf(1)
	}
	if r.Start < 0 {
		v.precision = min(v.precision, r.Width*distcdf.Precision)
		v.allowance += cdfAllowance + r.RoundingError
	}
	return r
}

// addAtoms adds the locations of a point that are within Δ, and returns the probability of the others.
func (v *Verifier) addAtoms(p *uncertain.Point, candidate int) (beyond float64) {
	locations := shape.Locations(p)
	if locations == nil {
		center, _, _ := shape.Of(p).Cover(uncertain.L2)
		locations = uncertain.Discrete{{At: center, W: 1}}
	}
	total := locations.TotalWeight()
	for _, location := range locations {
		if v.from.Compare(v.from.To(location.At, 0), v.delta) <= 0 {
			v.atoms = append(v.atoms, atom{location.At, location.W / total, candidate})
		} else {
			beyond += location.W
		}
	}
	return beyond / total
}
