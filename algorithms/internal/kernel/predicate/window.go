package predicate

import (
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/exact"
)

// BoxNormals point out of a box, from the side that starts at each of its [r2.Box.Vertices].
var BoxNormals = [4]Vec{{Y: -1}, {X: 1}, {Y: 1}, {X: -1}}

// PlainlyMisses reports whether floats prove that the arc of a curve between two
// places, either of which may be at infinity, has no place in a closed box.
func PlainlyMisses(curve Curve, from, to Intersection, box r2.Box) bool {
	corners := [4]Vec{box.Min, {X: box.Max.X, Y: box.Min.Y}, box.Max, {X: box.Min.X, Y: box.Max.Y}}
	if surrounds(curve, corners) {
		return true
	}
	ends := [2]arcEnd{endOf(curve, from, -1), endOf(curve, to, 1)}
	for i, normal := range BoxNormals {
		if ends[0].isBeyond(corners[i], normal) && ends[1].isBeyond(corners[i], normal) && !mayDip(curve, &ends, normal) {
			return true
		}
	}
	return false
}

// surrounds reports whether all corners are plainly on one convex side of a curve, and so the whole box is.
func surrounds(curve Curve, corners [4]Vec) bool {
	g, side := conicOf[exact.Ball](curve), -curve.bulge()
	for _, corner := range corners {
		p := step[exact.Ball](curve.Focus.At, corner)
		sign, _ := g.a.dot(p).Sub(g.d).Add(g.c.Mul(p.dot(p).Sqrt())).Sign()
		if sign == 0 || side == -sign {
			return false
		}
		side = sign
	}
	return true
}

// arcEnd is a finite end of an arc, or the direction in which it leaves for infinity.
type arcEnd struct {
	infinite bool
	place    Point
	outward  vector[exact.Ball]
}

func endOf(curve Curve, m Intersection, end int) arcEnd {
	if m.IsInfinite() {
		return arcEnd{infinite: true, outward: asymptoteOf[exact.Ball](curve, end).heading}
	}
	return arcEnd{place: m.Point()}
}

// isBeyond reports whether the end is plainly on the outer side of a line.
func (e *arcEnd) isBeyond(on, normal Vec) bool {
	away := e.outward
	if !e.infinite {
		away = e.place.roughly().from(on)
	}
	sign, _ := away.dot(vectorOf[exact.Ball](normal)).Sign()
	return sign > 0
}

// mayDip reports whether an arc may go against a direction at first, and along it at last.
// It turns by less than a half turn, so otherwise it is farthest back at an end.
func mayDip(curve Curve, ends *[2]arcEnd, normal Vec) bool {
	if curve.IsLine() {
		return false
	}
	for i := range ends {
		if e := &ends[i]; !e.infinite {
			gradient, _ := e.place.roughly().gradient(curve, e.place.Intersection)
			if sign, _ := gradient.left().dot(vectorOf[exact.Ball](normal)).Sign(); sign == 1-2*i {
				return false
			}
		}
	}
	return true
}

// Below returns a float that is not above the distance.
func (l Distance) Below() float64 { return l.estimate.Lo() }

// Above returns a float that is not below the distance.
func (l Distance) Above() float64 { return l.estimate.Hi() }
