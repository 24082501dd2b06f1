package distcdf

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/outline"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/boxes"
)

const (
	// A polygon more than farSizes away is anchored at a corner of its own. It then
	// spans under a quarter turn, and a nearer one loses at most three bits.
	farSizes = 4
	// Rounding moves the boundary by about rounding sizes, and so the cdf by that
	// times perimeter/area. Below minThickness, area/perimeter in sizes, this passes
	// 1.5e-11, and higher precision takes over.
	minThickness = 0x1p-14
	// A root within distantRoot lengths of a side's start loses at most two bits to subtraction.
	distantRoot = 2
)

// polygon is a uniform polygon, in a frame whose origin is the anchor and in
// which the query is at (-d, 0). Green's theorem sums over sides, in any ring.
type polygon struct {
	frame
	corners []corner
	runs    []run
	// area is signed, and thickness is its size over the perimeter.
	area, thickness float64
	// residual is the farthest that a computed crossing has been from its circle.
	residual float64
}

// corner is a corner and the side that leaves it.
type corner struct {
	place
	next     int     // the corner at which the side ends
	u        float64 // distance from the query, less d
	nearestU float64 // the least u along the side
}

// place is a place with its angle at the query.
type place struct {
	at              r2.Vec
	angle, lessSine float64
}

// ResetPolygon makes p the profile of a uniform simple polygon.
func (p *Profile) ResetPolygon(from predicate.Comparator, origin predicate.Distance, corners []uncertain.Vec) {
	p.ResetRings(from, origin, [][]uncertain.Vec{corners})
}

// ResetRegion makes p the profile of a uniform region.
func (p *Profile) ResetRegion(from predicate.Comparator, origin predicate.Distance, region uncertain.Region) {
	p.rings, p.reversed = p.rings[:0], p.reversed[:0]
	for _, part := range region {
		for hole, ring := range part {
			if outline.Anticlockwise(ring) != (hole == 0) {
				p.reversed = append(p.reversed, ring...)
				ring = p.reversed[len(p.reversed)-len(ring):]
				slices.Reverse(ring)
			}
			p.rings = append(p.rings, ring)
		}
	}
	p.ResetRings(from, origin, p.rings)
}

// ResetRings makes p the profile of a uniform region with several rings. All
// outer rings must turn one way, and all holes the other.
func (p *Profile) ResetRings(from predicate.Comparator, origin predicate.Distance, rings [][]uncertain.Vec) {
	k := reuse(&p.polygon)
	anchor, size := k.layOut(from.Query, rings)
	if !(k.thickness >= minThickness) {
		p.shape, p.Range = newThinPolygon(from, origin, rings)
		return
	}
	width := size * k.thickness
	k.frame = newFrame(from, origin, anchor, size, width)
	k.measureSides()
	k.buildRuns()
	least, greatest := k.runs[1].nearestU, k.runs[1].farthestU
	if k.d == 0 && covers(rings, from.Query) {
		least = 0
	}
	p.shape, p.Range = k, Range{Start: k.t(least), End: k.t(greatest), Width: width, RoundingError: rounding / k.thickness, unit: size}
}

// covers reports whether q is in the closed region.
func covers(rings [][]uncertain.Vec, q uncertain.Vec) (inside bool) {
	for _, ring := range rings {
		side := predicate.InPolygon(q, ring)
		if side == 0 {
			return true
		}
		inside = inside != (side > 0)
	}
	return inside
}

// layOut chooses the anchor and the size, and moves the corners into that frame.
func (p *polygon) layOut(q uncertain.Vec, rings [][]uncertain.Vec) (anchor uncertain.Vec, size float64) {
	first := rings[0][0]
	box := boxes.Empty()
	for _, ring := range rings {
		box = boxes.Union(box, boxes.Around(ring...))
	}
	anchor, size = q, max(box.Size().X, box.Size().Y)
	axis := r2.Vec{X: 1}
	if toward := r2.Sub(first, q); r2.Norm(toward) > farSizes*size {
		anchor, axis = first, divide(toward, r2.Norm(toward))
	}
	*p = polygon{corners: p.corners[:0], runs: p.runs[:0]}
	for _, ring := range rings {
		start := len(p.corners)
		for _, c := range ring {
			at := divide(r2.Sub(c, anchor), size)
			p.corners = append(p.corners, corner{place: place{at: r2.Vec{X: r2.Dot(axis, at), Y: r2.Cross(axis, at)}}, next: len(p.corners) + 1})
		}
		p.corners[len(p.corners)-1].next = start
	}
	perimeter := 0.0
	for i := range p.corners {
		a, b := p.corners[i].at, p.next(i).at
		p.area += r2.Cross(r2.Sub(a, p.corners[0].at), r2.Sub(b, a)) / 2
		perimeter += r2.Norm(r2.Sub(b, a))
	}
	p.thickness = math.Abs(p.area) / perimeter
	return anchor, size
}

func (p *polygon) measureSides() {
	for i := range p.corners {
		c := &p.corners[i]
		c.place, c.u = p.place(c.at), p.excess(c.at)
		side := r2.Sub(p.next(i).at, c.at)
		c.nearestU = min(c.u, p.excess(p.next(i).at))
		if foot := -p.along(c.at, side) / r2.Norm2(side); 0 < foot && foot < 1 {
			c.nearestU = min(c.nearestU, p.excess(r2.Add(c.at, r2.Scale(foot, side))))
		}
	}
}

func (p *polygon) appendKinks(dst []float64) []float64 {
	for i := range p.corners {
		c := &p.corners[i]
		dst = append(dst, p.t(c.u))
		if c.nearestU < min(c.u, p.next(i).u) {
			dst = append(dst, p.t(c.nearestU))
		}
	}
	return dst
}

// A crossing that misses its circle moves at most the whole boundary by as much.
func (p *polygon) observedError() float64 { return p.residual / p.thickness }

// divide is safe for a tiny divisor, whose reciprocal would overflow.
func divide(v r2.Vec, by float64) r2.Vec { return r2.Vec{X: v.X / by, Y: v.Y / by} }

func (p *polygon) next(i int) *corner { return &p.corners[p.corners[i].next] }

// power returns the squared distance from the query, less d².
func (p *polygon) power(at r2.Vec) float64 { return at.X*(at.X+2*p.d) + at.Y*at.Y }

func (p *polygon) excess(at r2.Vec) float64 {
	if p.d == 0 {
		return r2.Norm(at)
	}
	return p.power(at) / (math.Hypot(at.X+p.d, at.Y) + p.d)
}

func (p *polygon) along(at, side r2.Vec) float64 { return (at.X+p.d)*side.X + at.Y*side.Y }

func (p *polygon) place(at r2.Vec) place {
	angle := math.Atan2(at.Y, at.X+p.d)
	if p.d == 0 {
		return place{at: at, angle: angle}
	}
	return place{at, angle, lessSine(angle, math.Sin(angle))}
}

// path sums up part of a closed path of chords and of arcs about the query, for Green's theorem.
type path struct{ chords, angle, bulge float64 }

func (t *path) addArc(from, to *place) {
	turn := to.angle - from.angle
	if math.Abs(turn) > math.Pi {
		turn -= math.Copysign(2*math.Pi, turn)
	}
	t.angle, t.bulge = t.angle+turn, t.bulge+(to.lessSine-from.lessSine)
}

// run sums up consecutive sides, both as chords and as arcs. Runs form a binary
// tree in heap order, so that a cdf costs time only where the circle crosses a side.
type run struct {
	path
	nearestU, farthestU float64
}

func (p *polygon) buildRuns() {
	n := len(p.corners)
	p.runs = slices.Grow(p.runs, 2*n)[:2*n]
	for i := range n {
		a, b := &p.corners[i], p.next(i)
		p.runs[n+i] = run{path{chords: r2.Cross(a.at, b.at)}, a.nearestU, max(a.u, b.u)}
		p.runs[n+i].addArc(&a.place, &b.place)
	}
	for i := n - 1; i > 0; i-- {
		a, b := &p.runs[2*i], &p.runs[2*i+1]
		p.runs[i] = run{path{a.chords + b.chords, a.angle + b.angle, a.bulge + b.bulge}, min(a.nearestU, b.nearestU), max(a.farthestU, b.farthestU)}
	}
}

// at measures the area within the boundary, after each part that is outside
// the circle of radius d + u has been pulled in onto that circle.
func (p *polygon) at(t float64) (cdf, density float64) {
	u := p.u(t)
	if p.d+u <= 0 {
		return 0, 0
	}
	var total path
	p.addRun(&total, 1, u)
	rho := p.d + u
	return (total.chords + rho*(u*total.angle+p.d*total.bulge)) / (2 * p.area), rho * total.angle / p.area
}

func (p *polygon) addRun(total *path, i int, u float64) {
	switch r := &p.runs[i]; {
	case u <= r.nearestU:
		total.angle, total.bulge = total.angle+r.angle, total.bulge+r.bulge
	case u >= r.farthestU:
		total.chords += r.chords
	case i < len(p.corners):
		p.addRun(total, 2*i, u)
		p.addRun(total, 2*i+1, u)
	default:
		p.addCrossedSide(total, i-len(p.corners), u)
	}
}

func (p *polygon) addCrossedSide(total *path, i int, u float64) {
	a, b := &p.corners[i], p.next(i)
	enter, leave := a.place, b.place
	first, second := p.intersect(a.at, b.at, u)
	if a.u > u {
		enter = p.crossing(first, u)
		total.addArc(&a.place, &enter)
	}
	if b.u > u {
		leave = p.crossing(second, u)
		total.addArc(&leave, &b.place)
	}
	total.chords += r2.Cross(enter.at, leave.at)
}

// crossing checks that at lies on the circle of radius d + u, and finds its angle.
func (p *polygon) crossing(at r2.Vec, u float64) place {
	if miss, diameter := math.Abs(p.power(at)-u*(u+2*p.d)), 2*(p.d+u)+rounding; miss > p.residual*diameter {
		p.residual = miss / diameter
	}
	return p.place(at)
}

// intersect returns where the side from a to b enters and leaves the circle of radius d + u.
func (p *polygon) intersect(a, b r2.Vec, u float64) (first, second r2.Vec) {
	side := r2.Sub(b, a)
	square, half, constant := r2.Norm2(side), p.along(a, side), p.power(a)-u*(u+2*p.d)
	discriminant := half*half - square*constant
	if p.d == 0 { // This form keeps its digits for a small circle.
		height := r2.Cross(a, side)
		discriminant = square*u*u - height*height
	}
	if square == 0 {
		return a, a
	}
	root := math.Copysign(math.Sqrt(max(discriminant, 0)), half)
	s, t := -(half+root)/square, (root-half)/square
	// If one root is far beyond the side, the other cancels, and is taken from their
	// product. That must not be done otherwise: where the circle touches the side
	// at a, both the product and the divisor are mere rounding errors.
	if math.Abs(s) > distantRoot {
		t = -constant / (half + root)
	}
	if s > t {
		s, t = t, s
	}
	return r2.Add(a, r2.Scale(clamp(s), side)), r2.Add(a, r2.Scale(clamp(t), side))
}
