package spherical

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape/quadrature"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/sphere"
)

// region is uniform by area, within sides that are straight in longitude and latitude.
type region struct {
	// parts are planar regions in longitude and latitude, which may run past ±180°.
	parts           uncertain.Region
	sides           []side
	center          uncertain.Vec
	area, perimeter float64
	planes          func() ([]plane, error)
}

// side is a short stretch of the boundary, with the inside on its left.
type side struct {
	from, step uncertain.Vec
	// length is on the unit sphere.
	length float64
	// corner says that a side of the polygon starts here.
	corner bool
}

const (
	radians = math.Pi / 180
	// Along maxStep degrees, four Gauss nodes are exact to rounding, and the distance has at most one critical place that matters.
	maxStep   = 0.5
	sideNodes = 4
)

func newRegion(given uncertain.Region) (kind, sphere.Cap, int64, error) {
	k := &region{}
	for _, part := range given {
		rings := sphere.Unwrap(part)
		k.parts = append(k.parts, rings)
		for i, ring := range rings {
			k.addRing(ring, i > 0)
		}
	}
	k.planes = sync.OnceValues(k.preparePlanes)
	places := make([]uncertain.Vec, len(k.sides))
	longest := 0.0
	for i, s := range k.sides {
		places[i], longest = s.from, max(longest, r2.Norm(s.step))
	}
	center, radius := sphere.Enclose(places)
	// Every place of the boundary is within half a step of one of those.
	if k.center, radius = center, radius+longest/2*sphere.Degree; k.holds(sphere.Antipode(center)) {
		radius = halfTurn
	}
	return k, sphere.Cap{Center: center, Radius: radius}, sizeOf(k) + memory.Of(k.sides), nil
}

func (k *region) addRing(ring uncertain.Polygon, hole bool) {
	sides, area, length := cutRing(ring)
	if (area < 0) != hole {
		ring = slices.Clone(ring)
		slices.Reverse(ring)
		sides, area, length = cutRing(ring)
	}
	k.sides, k.area, k.perimeter = append(k.sides, sides...), k.area+area, k.perimeter+length
}

// cutRing returns a ring's short sides, its length, and its signed area ∮(sin φ₀ - sin φ) dλ.
func cutRing(ring uncertain.Polygon) (sides []side, area, length float64) {
	for i, a := range ring {
		b := ring[(i+1)%len(ring)]
		count := math.Ceil(max(math.Abs(b.X-a.X), math.Abs(b.Y-a.Y)) / maxStep)
		for j, from := 1.0, a; j <= count; j++ {
			to := b
			if j < count {
				to = r2.Add(a, r2.Scale(j/count, r2.Sub(b, a)))
			}
			s := side{from: from, step: r2.Sub(to, from), corner: j == 1}
			s.length = math.Hypot(s.step.X*cosLatitude(from.Y, s.step.Y/2), s.step.Y) * radians
			for _, node := range quadrature.Rule(sideNodes) {
				halfNorth := (from.Y - ring[0].Y + node.X*s.step.Y) / 2
				area -= node.W * s.step.X * radians * 2 * cosLatitude(ring[0].Y, halfNorth) * math.Sin(halfNorth*radians)
			}
			sides = append(sides, s)
			length += s.length
			from = to
		}
	}
	return sides, area, length
}

// cosLatitude returns the cosine of latitude + north, in degrees, with all its digits even next to ±90°.
func cosLatitude(latitude, north float64) float64 {
	return math.Sin(min(90-latitude-north, 90+latitude+north) * radians)
}

// holds reports whether a place is in the region or on its boundary.
func (k *region) holds(at uncertain.Vec) bool {
	for _, rings := range k.parts {
		box := rings[0].Bounds()
		if math.Abs(at.Y) == 90 && (box.Min.Y == at.Y || box.Max.Y == at.Y) {
			return true
		}
		for turns := math.Ceil((box.Min.X - at.X) / 360); at.X+360*turns <= box.Max.X; turns++ {
			place := uncertain.Vec{X: at.X + 360*turns, Y: at.Y}
			inHole := func(hole uncertain.Polygon) bool { return predicate.InPolygon(place, hole) > 0 }
			if predicate.InPolygon(place, rings[0]) >= 0 && !slices.ContainsFunc(rings[1:], inHole) {
				return true
			}
		}
	}
	return false
}

// plane draws uniformly in the longitudes and latitudes of one part.
type plane struct {
	sample.Distribution
	// widest is the greatest cosine of a latitude in it, and cumulative sums widest times the planar area over the parts so far.
	widest, cumulative float64
}

func (k *region) preparePlanes() ([]plane, error) {
	planes, total := make([]plane, len(k.parts)), 0.0
	for i, rings := range k.parts {
		draws, err := sample.NewRegion(uncertain.Region{rings})
		if err != nil {
			return nil, err
		}
		box := rings[0].Bounds()
		widest, area := cosLatitude(min(max(0, box.Min.Y), box.Max.Y), 0), planarArea(rings[0])
		for _, hole := range rings[1:] {
			area -= planarArea(hole)
		}
		total += widest * area
		planes[i] = plane{draws, widest, total}
	}
	return planes, nil
}

func planarArea(ring uncertain.Polygon) (area float64) {
	for i := 2; i < len(ring); i++ {
		area += r2.Cross(r2.Sub(ring[i-1], ring[0]), r2.Sub(ring[i], ring[0])) / 2
	}
	return math.Abs(area)
}

// drawPlace keeps a draw in proportion to the cosine of its latitude, which makes it uniform by area.
func drawPlace(planes []plane, source *random.Source) uncertain.Vec {
	for {
		share := source.Float64() * planes[len(planes)-1].cumulative
		i, _ := slices.BinarySearchFunc(planes[:len(planes)-1], share, func(p plane, share float64) int { return int(math.Copysign(1, p.cumulative-share)) })
		if at := planes[i].Draw(source); source.Float64()*planes[i].widest <= cosLatitude(at.Y, 0) {
			return at
		}
	}
}

func (k *region) sampler(*sample.Scratch) (func(*random.Source) r3.Vec, error) {
	planes, err := k.planes()
	return func(source *random.Source) r3.Vec { return sphere.UnitVector(drawPlace(planes, source)) }, err
}
