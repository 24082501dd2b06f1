package distcdf

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
)

const (
	// maxKnots allows for the ends of the axes, four feet of normals, a place between two of them, and the first knot again.
	maxKnots = 10
	// From the evolute out to nearEvolute times its size, the density has a peak that is sharp enough to cut at.
	nearEvolute = 1.5
	// Newton's method is done after a step below crossingTolerance of the way to the nearer knot, as the next would be its square.
	crossingTolerance = 0x1p-24
	// maxCrossingSteps would let bisection alone find every bit.
	maxCrossingSteps = 64
)

// rim finds where a circle about the query crosses an ellipse. Knots cut the rim
// into stretches along which the distance only rises or only falls, so each has at most one crossing.
//
// The place at the angle φ is (cos φ, Minor sin φ). On the right half s = tan(φ/2) runs from -1 to 1,
// and on the left half s is that of the opposite place, so that crossings are roots of quartics in s.
type rim struct {
	predicate.EllipseView
	holdsQuery bool
	// Lengths are measured from anchor, which is the query, or the centre if that is distance from it.
	// The circle at u has the radius distance + u. lead is twice the way from the anchor to the query.
	anchor, lead r2.Vec
	distance     float64

	knots                [maxKnots]knot
	kinks                [3]float64
	knotCount, kinkCount int
}

// knot is a place on the rim. Its side is 1 on the right half, and -1 on the left.
type knot struct {
	s, side, u float64
	// foot says that the distance is stationary here.
	foot bool
}

// reset returns the least and greatest u in the ellipse.
func (r *rim) reset(view predicate.EllipseView, far bool) (least, greatest float64) {
	query := r2.Vec{X: view.X, Y: view.Y}
	r.EllipseView, r.anchor, r.lead, r.distance, r.knotCount, r.kinkCount = view, query, r2.Vec{}, 0, 0, 0
	if far {
		r.anchor, r.lead, r.distance = r2.Vec{}, r2.Scale(2, query), math.Sqrt(r2.Norm2(query))
	}
	alpha, beta, focal := view.X, view.Minor*view.Y, view.Focal()
	r.addKnot(0, -1, 1, false)
	r.addInnerKnots(alpha, beta, focal)
	r.addKnot(1, 0, 1, false)
	cos, sin := predicate.Foot(alpha, beta, focal)
	least = r.addKnot(cos, sin, 1, true)
	r.addKnot(0, -1, -1, false)
	r.addKnot(1, 0, -1, false)
	sin, cos = predicate.Foot(beta, alpha, focal)
	greatest = r.addKnot(cos, sin, -1, true)
	r.addKnot(0, -1, 1, false)

	if y := view.Y / view.Minor; view.X*view.X+y*y < 1 {
		r.addKink(least)
		r.holdsQuery = true
		return 0, greatest
	}
	r.holdsQuery = false
	return least, greatest
}

// addInnerKnots covers the fourth quadrant. It holds two more feet if the query is within the
// evolute α^⅔ + β^⅔ = focal^⅔. Just outside, they have merged into a place where the distance nearly stalls.
func (r *rim) addInnerKnots(alpha, beta, focal float64) {
	if alpha+beta > nearEvolute*focal {
		return
	}
	tan := math.Cbrt(beta / alpha)
	secant := math.Sqrt(1 + tan*tan)
	switch size := (alpha + beta/tan) * secant; {
	case size < focal:
		cos, sin := predicate.Foot(alpha, beta, -focal)
		r.addKink(r.addKnot(cos, -sin, 1, true))
		sin, cos = predicate.Foot(beta, alpha, -focal)
		r.addKink(r.addKnot(cos, -sin, 1, true))
	case size < nearEvolute*focal:
		r.addKink(r.addKnot(1/secant, -tan/secant, 1, false))
	}
}

// addKnot adds the place side · (cos, Minor sin), and returns its u.
func (r *rim) addKnot(cos, sin, side float64, foot bool) float64 {
	x, y := side*cos, side*sin*r.Minor
	u := math.Sqrt((x-r.X)*(x-r.X) + (y-r.Y)*(y-r.Y))
	if r.distance > 0 {
		u = (x*(x-r.lead.X) + y*(y-r.lead.Y)) / (u + r.distance)
	}
	r.knots[r.knotCount] = knot{sin / (1 + cos), side, u, foot}
	r.knotCount++
	return u
}

func (r *rim) addKink(u float64) {
	r.kinks[r.kinkCount] = u
	r.kinkCount++
}

// rimPlace is a crossing, as a place on the unit circle and its angle.
type rimPlace struct {
	at    r2.Vec
	angle float64
	// leaves says that the rim, run anticlockwise, leaves the circle here.
	leaves bool
}

// appendCrossings appends those of the circle at u, anticlockwise. If there are none, within says that the rim is within the circle.
func (r *rim) appendCrossings(dst []rimPlace, u float64) (_ []rimPlace, within bool) {
	within = r.knots[0].u < u
	for i := 1; i < r.knotCount; i++ {
		if r.knots[i].u < u == within {
			continue
		}
		from := &r.knots[i-1]
		s := r.crossing(from, &r.knots[i], u)
		scale := from.side / (1 + s*s)
		dst = append(dst, rimPlace{r2.Vec{X: (1 - s) * (1 + s) * scale, Y: 2 * s * scale}, 2*math.Atan(s) + (1-from.side)*(math.Pi/2), within})
		within = !within
	}
	return dst, within
}

// crossing returns the s at which the circle at u crosses between two knots, by Newton's method within a shrinking bracket.
func (r *rim) crossing(from, to *knot, u float64) float64 {
	start, end := from.s, to.s
	if to.side != from.side {
		end = 1
	}
	// The guess takes the squared distance for a parabola with its vertex at a foot.
	twice := 2 * r.distance
	share := (u - from.u) * (u + from.u + twice) / ((to.u - from.u) * (to.u + from.u + twice))
	if from.foot {
		share = math.Sqrt(share)
	} else if to.foot {
		share = 1 - math.Sqrt(1-share)
	}
	s, low, high := start+share*(end-start), start, end
	anchor, lead := r2.Scale(from.side, r.anchor), r2.Scale(from.side, r.lead)
	level, rising := u*(u+twice), to.u > from.u
	for range maxCrossingSteps {
		if !(low <= s && s <= high) {
			s = (low + high) / 2
		}
		// The place less the anchor is (x, y) / w. Left as products, the quartic keeps its digits for a small circle.
		w := 1 + s*s
		x, y := (1-s)*(1+s)-anchor.X*w, 2*r.Minor*s-anchor.Y*w
		dx, dy := -s*(1+anchor.X), r.Minor-anchor.Y*s
		pull := x*lead.X + y*lead.Y + level*w
		value := x*x + y*y - pull*w
		slope := 4*(x*dx+y*dy) - 2*(s*pull+w*(dx*lead.X+dy*lead.Y+level*s))
		step := value / slope
		if size := math.Abs(step); size <= crossingTolerance*(s-start) && size <= crossingTolerance*(end-s) {
			return s - step
		}
		if value > 0 == rising {
			high = s
		} else {
			low = s
		}
		if value == 0 || high-low <= rounding/4 {
			break
		}
		if next := s - step; next == s {
			break
		} else if s = next; s == low || s == high {
			s = (low + high) / 2
		}
	}
	return min(max(s, low), high)
}
