package predicate

import "example.com/pnn/algorithms/internal/kernel/exact"

// HalfPlane is a closed half-plane, such as bounds a cell of a farthest-point
// Voronoi diagram. Turned by Turns right angles, it is y + mx + c ≥ 0, and the
// predicates treat it as the dual point (m, c). Those that take several need equal Turns.
type HalfPlane struct {
	p, a, b Vec // a == b for a bisector
	Turns   int
	ball    homogeneous[exact.Ball]
}

// homogeneous is the dual point (m/w, c/w), with w > 0.
type homogeneous[T exact.Real[T]] struct{ m, c, w T }

// FartherFrom returns the places that are at least as far from p as from a.
func FartherFrom(p, a Vec) HalfPlane { return newHalfPlane(p, a, a) }

// BisectorLast returns the places q for which a ray from p toward q meets the
// bisector of p and a no sooner than that of p and b. The boundary is the line
// through p and the circumcentre of the three, which must differ.
func BisectorLast(p, a, b Vec) HalfPlane { return newHalfPlane(p, a, b) }

func newHalfPlane(p, a, b Vec) HalfPlane {
	h := HalfPlane{p: p, a: a, b: b}
	for ; ; h.Turns++ { // One turn of four puts the normal in the first quadrant.
		h.ball = dualOf[exact.Ball](&h)
		if decide(h.ball.w, func() exact.Number { return dualOf[exact.Number](&h).w }) > 0 &&
			decide(h.ball.m, func() exact.Number { return dualOf[exact.Number](&h).m }) >= 0 {
			return h
		}
	}
}

func dualOf[T exact.Real[T]](h *HalfPlane) homogeneous[T] {
	toA := step[T](h.p, h.a)
	normal, level := toA.add(toA), toA.dot(toA) // normal · (q - p) ≥ level
	if h.a != h.b {
		toB := step[T](h.p, h.b)
		normal, level = toB.times(level).sub(toA.times(toB.dot(toB))), exact.Of[T](0)
	}
	c := normal.dot(vectorOf[T](h.p)).Add(level).Neg()
	for range h.Turns {
		normal = normal.left()
	}
	return homogeneous[T]{normal.x, c, normal.y}
}

// at returns w times the height of q above the boundary.
func (g homogeneous[T]) at(q Vec, turns int) T {
	for range turns {
		q = Vec{X: -q.Y, Y: q.X}
	}
	return g.m.Mul(exact.Of[T](q.X)).Add(g.w.Mul(exact.Of[T](q.Y))).Add(g.c)
}

// Contains reports whether q is in h or on its boundary.
func (h *HalfPlane) Contains(q Vec) bool {
	return decide(h.ball.at(q, h.Turns), func() exact.Number { return dualOf[exact.Number](h).at(q, h.Turns) }) >= 0
}

// CompareDepths returns the sign of y + mx + c for h less that for g, at q.
func CompareDepths(h, g *HalfPlane, q Vec) int {
	return decide(depthGap(h.ball, g.ball, q, h.Turns), func() exact.Number {
		return depthGap(dualOf[exact.Number](h), dualOf[exact.Number](g), q, h.Turns)
	})
}

func depthGap[T exact.Real[T]](h, g homogeneous[T], q Vec, turns int) T {
	return h.at(q, turns).Mul(g.w).Sub(g.at(q, turns).Mul(h.w))
}

// CompareDuals orders dual points by m and then by c. It is 0 only for equal half-planes.
func CompareDuals(h, g *HalfPlane) int {
	if order := decide(dualStep(g.ball, h.ball).x, func() exact.Number { return exactDualStep(g, h).x }); order != 0 {
		return order
	}
	return decide(dualStep(g.ball, h.ball).y, func() exact.Number { return exactDualStep(g, h).y })
}

// dualStep returns a positive multiple of the step from one dual point to another.
func dualStep[T exact.Real[T]](from, to homogeneous[T]) vector[T] {
	return vector[T]{to.m.Mul(from.w).Sub(from.m.Mul(to.w)), to.c.Mul(from.w).Sub(from.c.Mul(to.w))}
}

func exactDualStep(from, to *HalfPlane) vector[exact.Number] {
	return dualStep(dualOf[exact.Number](from), dualOf[exact.Number](to))
}

// OrientDuals is [Orient] for dual points.
func OrientDuals(f, g, h *HalfPlane) int {
	if f == g || g == h || h == f {
		return 0
	}
	return decide(dualStep(f.ball, g.ball).cross(dualStep(f.ball, h.ball)), func() exact.Number {
		apex := dualOf[exact.Number](f)
		return dualStep(apex, dualOf[exact.Number](g)).cross(dualStep(apex, dualOf[exact.Number](h)))
	})
}

// InCircle returns 1, 0 or -1 as q is inside, on or outside the circle through a, b and c, which turn left.
func InCircle(a, b, c, q Vec) int {
	return decide(liftedVolume[exact.Ball](a, b, c, q), func() exact.Number { return liftedVolume[exact.Number](a, b, c, q) })
}

func liftedVolume[T exact.Real[T]](a, b, c, q Vec) T {
	u, v, w := step[T](q, a), step[T](q, b), step[T](q, c)
	return u.dot(u).Mul(v.cross(w)).Add(v.dot(v).Mul(w.cross(u))).Add(w.dot(w).Mul(u.cross(v)))
}

// CompareAlong returns the sign of (axis · a + addA) - (axis · b + addB).
func CompareAlong(axis, a Vec, addA float64, b Vec, addB float64) int {
	return decide(gapAlong[exact.Ball](axis, a, addA, b, addB), func() exact.Number { return gapAlong[exact.Number](axis, a, addA, b, addB) })
}

func gapAlong[T exact.Real[T]](axis, a Vec, addA float64, b Vec, addB float64) T {
	return vectorOf[T](axis).dot(step[T](b, a)).Add(floatDifference[T](addA, addB))
}
