package diagram_test

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
)

// twinCurve is c|p| + a·p = d with |a| = 1, where p is measured from the focus.
type twinCurve struct {
	focus, a longVec
	c, d     long
	radius   float64 // of the disk at the focus
	rough    [6]float64
}

func newTwinCurve(focus uncertain.Vec, radius float64, a longVec, c, d long) twinCurve {
	k := num(1).div(a.length())
	g := twinCurve{focus: vec(focus), a: a.times(k), c: c.mul(k), d: d.mul(k), radius: radius}
	g.rough = [6]float64{focus.X, focus.Y, g.a.x.float(), g.a.y.float(), g.c.float(), g.d.float()}
	return g
}

func (g twinCurve) isLine() bool { return g.rough[4] == 0 }

// key is the same however a line or a hyperbola is written.
func (g twinCurve) key() [6]float64 {
	if g.isLine() {
		a, d := g.a, g.d.add(g.a.dot(g.focus))
		if a.x.sign() < 0 || a.x.sign() == 0 && a.y.sign() < 0 {
			a, d = a.times(num(-1)), d.neg()
		}
		return [6]float64{a.x.key(), a.y.key(), d.key()}
	}
	if g.c.Sign() < 0 {
		other := g.focus.add(g.a.times(g.d.mul(num(2)).div(num(1).sub(g.c.mul(g.c)))))
		g = twinCurve{focus: other, a: g.a.times(num(-1)), c: g.c.neg(), d: g.d}
	}
	return [6]float64{g.focus.x.key(), g.focus.y.key(), g.a.x.key(), g.a.y.key(), g.c.key(), g.d.key()}
}

func (g twinCurve) holds(q longVec, rough uncertain.Vec) bool {
	x, y := rough.X-g.rough[0], rough.Y-g.rough[1]
	if size := math.Hypot(x, y); math.Abs(g.rough[4]*size+g.rough[2]*x+g.rough[3]*y-g.rough[5]) > roughError(rough) {
		return false
	}
	p := q.sub(g.focus)
	return compareLong(g.c.mul(p.length()).add(g.a.dot(p)), g.d) == 0
}

// at returns the place that is y to the left of the axis.
func (g twinCurve) at(y long) longVec {
	opening := num(1).sub(g.c.mul(g.c))
	root := func() long { return g.c.mul(g.d.mul(g.d).add(opening.mul(y).mul(y)).sqrt()) }
	x := g.d
	if g.c.Sign() > 0 {
		x = g.d.mul(g.d).sub(g.c.mul(g.c).mul(y).mul(y)).div(g.d.add(root()))
	} else if g.c.Sign() < 0 {
		x = g.d.sub(root()).div(opening)
	}
	return g.focus.add(g.a.times(x)).add(g.a.left().times(y))
}

// meet returns the common places of two lines, or of two curves with one focus.
func (g twinCurve) meet(h twinCurve) (places []longVec) {
	if g.isLine() {
		g, h = h, g
	}
	var sine long
	if g.isLine() {
		if sine = g.a.left().dot(h.a); sine.sign() == 0 {
			return nil
		}
	}
	d := h.d.add(h.a.dot(h.focus.sub(g.focus)))
	e := g.a.times(d).sub(h.a.times(g.d))
	if g.isLine() {
		return []longVec{g.focus.add(e.left().times(num(1).div(sine)))}
	}
	f := g.c.mul(d).sub(h.c.mul(g.d))
	square := e.dot(e)
	if discriminant := square.sub(f.mul(f)); square.sign() != 0 && discriminant.sign() >= 0 {
		for _, root := range []long{discriminant.sqrt(), discriminant.sqrt().neg()} {
			u := e.left().times(root).sub(e.times(f)).times(num(1).div(square))
			if height := g.a.dot(u).add(g.c); height.sign() > 0 {
				places = append(places, g.focus.add(u.times(g.d.div(height))))
			}
		}
	}
	return places
}

// mayMeet follows meet in floats. It reports false only if every common place
// is in a disk that wanted refuses. An ill-conditioned pair is left to meet.
func (g twinCurve) mayMeet(h twinCurve, wanted func(center uncertain.Vec, radius float64) bool) bool {
	const (
		leastDivisor = 1e-4
		// unitError is fifty times the rounding error, about 2e-15, of a term of size 1 over leastDivisor.
		unitError = 1e-9
	)
	if g.isLine() {
		g, h = h, g
	}
	focus, ga, ha := g.roughFocus(), g.roughAxis(), h.roughAxis()
	shift := r2.Sub(h.roughFocus(), focus)
	gc, gd, hc, hd := g.rough[4], g.rough[5], h.rough[4], h.rough[5]+r2.Dot(ha, shift)
	size := math.Abs(gd) + math.Abs(h.rough[5]) + math.Abs(shift.X) + math.Abs(shift.Y)
	e := r2.Sub(r2.Scale(hd, ga), r2.Scale(gd, ha))
	left := uncertain.Vec{X: -e.Y, Y: e.X}
	if g.isLine() {
		sine := r2.Cross(ga, ha)
		if math.Abs(sine) < leastDivisor {
			return sine != 0 || g.a.left().dot(h.a).sign() != 0
		}
		return wanted(r2.Add(focus, r2.Scale(1/sine, left)), unitError*size/math.Abs(sine))
	}
	length := roughNorm(e, uncertain.L2)
	if length <= leastDivisor*size {
		return true
	}
	cosine := (gc*hd - hc*gd) / length
	if math.Abs(cosine) > 1+unitError {
		return false
	}
	sine := math.Sqrt(max(0, 1-cosine*cosine))
	angleError := unitError / max(sine, math.Sqrt(unitError))
	for _, root := range [2]float64{sine, -sine} {
		u := r2.Scale(1/length, r2.Sub(r2.Scale(root, left), r2.Scale(cosine, e)))
		height := r2.Dot(ga, u) + gc
		if math.Abs(height) <= 2*angleError {
			return true
		}
		if away := gd / height; height > 0 && wanted(r2.Add(focus, r2.Scale(away, u)), away*angleError*(1+2/height)) {
			return true
		}
	}
	return false
}

func (g twinCurve) roughFocus() uncertain.Vec { return uncertain.Vec{X: g.rough[0], Y: g.rough[1]} }
func (g twinCurve) roughAxis() uncertain.Vec  { return uncertain.Vec{X: g.rough[2], Y: g.rough[3]} }

func twinCurves(points []uncertain.Point, metric uncertain.Metric) []twinCurve {
	return newTwinScene(points, diagram.Options{Metric: metric}).curves()
}

// curves returns every curve on which some greatest distance equals some other distance that the diagram compares.
func (s twinScene) curves() (curves []twinCurve) {
	if s.Metric != uncertain.L2 {
		return s.boxCurves()
	}
	var far, cones []uncertain.Disk
	var sides [][2]uncertain.Vec
	for _, p := range s.supports {
		if !p.mayNotExist || s.Kind == diagram.PVD {
			far = append(far, p.disks...)
		}
		if s.Kind == diagram.Apollonius {
			continue
		}
		for _, d := range p.disks {
			cones = append(cones, uncertain.Disk{Center: d.Center, R: -d.R})
		}
		for _, side := range p.sides {
			sides = append(sides, side, [2]uncertain.Vec{side[1], side[0]})
		}
	}
	runs, lengths := make([]longVec, len(sides)), make([]long, len(sides))
	for i, side := range sides {
		runs[i] = vec(side[1]).sub(vec(side[0]))
		lengths[i] = runs[i].length()
	}
	itself := func(d uncertain.Disk) uncertain.Disk { return d }
	far, others := distinct(far, itself), distinct(slices.Concat(far, cones), itself)
	for _, f := range far {
		for _, other := range others {
			step, gap := vec(other.Center).sub(vec(f.Center)), num(f.R-other.R)
			if d := step.dot(step).sub(gap.mul(gap)); d.sign() > 0 {
				curves = append(curves, newTwinCurve(f.Center, f.R, step.times(num(2)), gap.mul(num(2)), d))
			}
		}
		for i, side := range sides {
			run := runs[i]
			if d := run.left().dot(vec(side[0]).sub(vec(f.Center))).sub(lengths[i].mul(num(f.R))); d.sign() > 0 {
				curves = append(curves, newTwinCurve(f.Center, f.R, run.left(), lengths[i], d))
			} else if f == (uncertain.Disk{Center: side[0]}) {
				curves = append(curves, newTwinCurve(f.Center, 0, run, num(0), num(0)))
			}
		}
	}
	return curves
}

func (s twinScene) boxCurves() (curves []twinCurve) {
	faces := []uncertain.Vec{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}}
	if s.Metric == uncertain.L1 {
		faces = []uncertain.Vec{{X: 1, Y: 1}, {X: -1, Y: 1}, {X: -1, Y: -1}, {X: 1, Y: -1}}
	}
	for _, p := range s.supports {
		for _, q := range s.supports {
			near, far := p.disks[0], q.disks[0]
			for n, own := range faces {
				for _, other := range slices.Concat(faces[:n], faces[n+1:]) {
					d := near.R + far.R - r2.Dot(other, r2.Sub(far.Center, near.Center))
					curves = append(curves, newTwinCurve(near.Center, 0, vec(r2.Sub(own, other)), num(0), num(d)))
				}
			}
		}
	}
	return curves
}

func distinctCurves[K comparable](curves []twinCurve, key func(twinCurve) K) []twinCurve {
	return distinct(curves, key)
}

// distinct keeps the first item with each key.
func distinct[T any, K comparable](items []T, key func(T) K) []T {
	seen := map[K]bool{}
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool {
		k := key(item)
		again := seen[k]
		seen[k] = true
		return again
	})
}
