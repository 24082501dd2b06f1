package estimate_test

import (
	"math/big"
	"slices"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
)

// The twins share no code with the library: they work in rationals, from the definitions.

func rat(x float64) *big.Rat     { return new(big.Rat).SetFloat64(x) }
func add(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }
func sub(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }
func mul(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
func quo(a, b *big.Rat) *big.Rat { return new(big.Rat).Quo(a, b) }

func offset(p, q uncertain.Vec) (x, y *big.Rat) {
	return sub(rat(p.X), rat(q.X)), sub(rat(p.Y), rat(q.Y))
}

func squaredNorm(x, y *big.Rat, metric uncertain.Metric) *big.Rat {
	x, y = new(big.Rat).Abs(x), new(big.Rat).Abs(y)
	switch {
	case metric == uncertain.L2:
		return add(mul(x, x), mul(y, y))
	case metric == uncertain.L1:
		return mul(add(x, y), add(x, y))
	case x.Cmp(y) > 0:
		return mul(x, x)
	}
	return mul(y, y)
}

func locationsOf(d uncertain.Distribution) uncertain.Discrete {
	switch d := d.(type) {
	case uncertain.Disk:
		return uncertain.Discrete{{At: d.Center, W: 1}}
	case uncertain.Optional:
		return locationsOf(d.Distribution)
	case uncertain.Mixture:
		var all uncertain.Discrete
		for _, part := range d {
			own := locationsOf(part.Distribution)
			for _, l := range own {
				all = append(all, uncertain.Location{At: l.At, W: part.W * l.W / own.TotalWeight()})
			}
		}
		return all
	}
	return d.(uncertain.Discrete)
}

// existence is the probability that a point exists.
func existence(d uncertain.Distribution) float64 {
	if o, ok := d.(uncertain.Optional); ok {
		return o.Exists
	}
	return 1
}

// cellsOf returns a histogram as a mixture.
func cellsOf(h uncertain.Histogram) (cells uncertain.Mixture) {
	for row, weights := range h.Weights {
		for column, w := range weights {
			if c := h.Cell(row, column); w > 0 {
				corners := uncertain.Polygon{c.Min, vec(c.Max.X, c.Min.Y), c.Max, vec(c.Min.X, c.Max.Y)}
				cells = append(cells, uncertain.Component{W: w, Distribution: corners})
			}
		}
	}
	return cells
}

// possibleWorlds goes through every way to place all the points.
func possibleWorlds(points []uncertain.Point, q uncertain.Vec, ties uncertain.Ties) (probabilities []float64, positive []int) {
	probabilities, positive, _ = worldsOf(points, uncertain.Discrete{{At: q, W: 1}}, -1, estimate.Options{Ties: ties})
	return probabilities, positive
}

// worldsOf places the asker too, leaves out one point, and heeds Nearest and Within.
func worldsOf(points []uncertain.Point, asker uncertain.Discrete, except int, o estimate.Options) (probabilities []float64, positive []int, unmatched float64) {
	wins, none := make([]big.Rat, len(points)), new(big.Rat)
	each := func(d uncertain.Discrete, chance *big.Rat, visit func(uncertain.Vec, *big.Rat)) {
		total := new(big.Rat)
		for _, l := range d {
			total = add(total, rat(l.W))
		}
		for _, l := range d {
			visit(l.At, mul(chance, quo(rat(l.W), total)))
		}
	}
	each(asker, rat(1), func(q uncertain.Vec, chance *big.Rat) {
		squared, known := make([]*big.Rat, len(points)), map[uncertain.Vec]*big.Rat{}
		var place func(i int, chance *big.Rat)
		place = func(i int, chance *big.Rat) {
			switch i {
			case len(points):
				if !awardWorld(wins, squared, chance, o) {
					none.Add(none, chance)
				}
			case except:
				place(i+1, chance)
			default:
				exists := rat(existence(points[i].Distribution))
				if squared[i] = nil; exists.Cmp(rat(1)) < 0 {
					place(i+1, mul(chance, sub(rat(1), exists)))
				}
				each(locationsOf(points[i].Distribution), mul(chance, exists), func(at uncertain.Vec, chance *big.Rat) {
					if known[at] == nil {
						x, y := offset(at, q)
						known[at] = squaredNorm(x, y, uncertain.L2)
					}
					squared[i] = known[at]
					place(i+1, chance)
				})
			}
		}
		place(0, chance)
	})
	for i := range wins {
		p, _ := wins[i].Float64()
		if probabilities = append(probabilities, p); wins[i].Sign() > 0 {
			positive = append(positive, i)
		}
	}
	unmatched, _ = none.Float64()
	return probabilities, positive, unmatched
}

// awardWorld counts, for each point, those that are nearer and those that tie. It reports whether any is within the limit.
func awardWorld(wins []big.Rat, squared []*big.Rat, chance *big.Rat, o estimate.Options) (matched bool) {
	for i, own := range squared {
		if own == nil || o.Within > 0 && own.Cmp(mul(rat(o.Within), rat(o.Within))) > 0 {
			continue
		}
		matched = true
		places, tied := int64(max(o.Nearest, 1)), int64(0)
		for _, other := range squared {
			if other == nil {
				continue
			}
			if order := other.Cmp(own); order < 0 {
				places--
			} else if order == 0 {
				tied++
			}
		}
		if places >= tied || places > 0 && o.Ties == uncertain.Split {
			wins[i].Add(&wins[i], mul(chance, big.NewRat(min(places, tied), tied)))
		}
	}
	return matched
}

// surd is √square + plus.
type surd struct{ square, plus *big.Rat }

// compare squares √a + c against √b, where c ≥ 0.
func (a surd) compare(b surd) int {
	c := sub(a.plus, b.plus)
	if c.Sign() < 0 {
		return -b.compare(a)
	}
	rest := sub(sub(b.square, a.square), mul(c, c))
	if rest.Sign() < 0 {
		return 1
	}
	return mul(mul(rat(4), a.square), mul(c, c)).Cmp(mul(rest, rest))
}

// reach is δ or Δ, and whether the point is at just that distance with positive probability.
type reach struct {
	surd
	atomic bool
}

// reaches is extremes for composite and optional points too.
func reaches(d uncertain.Distribution, q uncertain.Vec, metric uncertain.Metric) (near, far reach) {
	switch d := d.(type) {
	case uncertain.Optional:
		return reaches(d.Distribution, q, metric)
	case uncertain.Histogram:
		return reaches(cellsOf(d), q, metric)
	case uncertain.Mixture:
		for i, part := range d {
			low, high := reaches(part.Distribution, q, metric)
			if i == 0 || low.compare(near.surd) < 0 || low.compare(near.surd) == 0 && low.atomic {
				near = low
			}
			if i == 0 || high.compare(far.surd) > 0 || high.compare(far.surd) == 0 && high.atomic {
				far = high
			}
		}
		return near, far
	}
	low, high, atomic := extremes(d, q, metric)
	return reach{low, atomic}, reach{high, atomic}
}

// extremes returns δ and Δ.
func extremes(d uncertain.Distribution, q uncertain.Vec, metric uncertain.Metric) (near, far surd, atomic bool) {
	zero := surd{rat(0), rat(0)}
	to := func(p uncertain.Vec, plus float64) surd {
		x, y := offset(p, q)
		return surd{squaredNorm(x, y, metric), rat(plus)}
	}
	var all []surd
	switch d := d.(type) {
	case uncertain.Gaussian:
		return extremes(uncertain.Disk{Center: d.Center, R: d.R}, q, metric)
	case uncertain.Disk:
		all, atomic = []surd{slices.MaxFunc([]surd{zero, to(d.Center, -d.R)}, surd.compare), to(d.Center, d.R)}, d.R == 0
	case uncertain.Discrete:
		for _, l := range d {
			all, atomic = append(all, to(l.At, 0)), true
		}
	case uncertain.Polygon:
		inside := false
		for i, a := range d {
			x, y := offset(a, q)
			dx, dy := offset(d[(i+1)%len(d)], a)
			if all = append(all, to(a, 0)); (y.Sign() > 0) != (add(y, dy).Sign() > 0) && sub(x, mul(dx, quo(y, dy))).Sign() > 0 {
				inside = !inside
			}
			// Along a side, a norm is least at the foot, on an axis or on a diagonal.
			for _, step := range [][2]*big.Rat{
				{add(mul(x, dx), mul(y, dy)), squaredNorm(dx, dy, uncertain.L2)},
				{x, dx}, {y, dy}, {add(x, y), add(dx, dy)}, {sub(x, y), sub(dx, dy)},
			} {
				if step[0].Sign()*step[1].Sign() >= 0 {
					continue
				}
				if back := quo(step[0], step[1]); back.Cmp(rat(-1)) > 0 {
					all = append(all, surd{squaredNorm(sub(x, mul(back, dx)), sub(y, mul(back, dy)), metric), rat(0)})
				}
			}
		}
		if inside {
			all = append(all, zero)
		}
	}
	return slices.MinFunc(all, surd.compare), slices.MaxFunc(all, surd.compare), atomic
}

// nonzeroByAllPairs applies Lemma 2.1, and lets two points with atoms tie if ties are split.
func nonzeroByAllPairs(points []uncertain.Point, q uncertain.Vec, metric uncertain.Metric, ties uncertain.Ties) (set []int) {
	return inScopeByAllPairs(points, q, estimate.Options{Metric: metric, Ties: ties})
}

// inScopeByAllPairs counts the points that are surely nearer, and heeds Nearest and Within.
func inScopeByAllPairs(points []uncertain.Point, q uncertain.Vec, o estimate.Options) (set []int) {
	n := len(points)
	near, far := make([]reach, n), make([]reach, n)
	for i, p := range points {
		near[i], far[i] = reaches(p.Distribution, q, o.Metric)
	}
	for i := range n {
		places := max(o.Nearest, 1)
		if order := near[i].compare(surd{rat(0), rat(o.Within)}); o.Within > 0 && (order > 0 || order == 0 && !near[i].atomic) {
			continue
		}
		for j := 0; j < n && places > 0; j++ {
			order := near[i].compare(far[j].surd)
			if possible := j == i || order < 0 || order == 0 && o.Ties == uncertain.Split && near[i].atomic && far[j].atomic; !possible &&
				existence(points[j].Distribution) == 1 {
				places--
			}
		}
		if places > 0 {
			set = append(set, i)
		}
	}
	return set
}
