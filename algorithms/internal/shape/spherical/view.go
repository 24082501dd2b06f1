package spherical

import (
	"cmp"
	"math"
	"slices"

	"example.com/pnn/algorithms/internal/index/kdtree"
	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/sphere"
)

// View is the points near one query, as it sees them, and scratch space for the next.
type View struct {
	// Points stand for the scene's points Indexes, which ascend. Ask about them at the origin.
	Points  []uncertain.Point
	Indexes []int
	// Nodes counts the index nodes looked at.
	Nodes int

	q          uncertain.Vec
	frame      sphere.Frame
	candidates []candidate
	cutoff     kdtree.Cutoff

	locations uncertain.Discrete
	caps      arena[capOnRay]
	ellipses  arena[ellipseOnRay]
	regions   arena[regionOnRay]
}

type candidate struct {
	index int
	near  float64 // at most δ
}

// distanceMargin, in km, covers the triangle inequality between rounded distances. Each of
// the three is off by at most angleRounding of half a turn, which is 2e-11 km.
const distanceMargin = 1e-9

func widen(distance float64) float64 { return distance + distanceMargin }

// Candidates lists in Indexes the points that could be in the scope at some place within spread of q, and perhaps a few more.
func (v *View) Candidates(s *Scene, q uncertain.Vec, scope scan.Scope, spread float64) {
	v.q, v.frame, v.candidates = q, sphere.NewFrame(q), v.candidates[:0]
	limit := widen(v.cutoff.Reset(scope, spread))
	v.Nodes = s.index.Search(v.frame, func(i int) float64 {
		if i == scope.Except {
			return limit
		}
		near, far := distances(s.kinds[i], s.caps[i], v.frame)
		limit = widen(v.cutoff.AddOptional(far, s.points[i].Exists()))
		if near <= limit {
			v.candidates = append(v.candidates, candidate{i, near})
		}
		return limit
	})
	v.candidates = slices.DeleteFunc(v.candidates, func(c candidate) bool { return c.near > limit })
	slices.SortFunc(v.candidates, func(a, b candidate) int { return cmp.Compare(a.index, b.index) })
	v.Indexes = v.Indexes[:0]
	for _, c := range v.candidates {
		v.Indexes = append(v.Indexes, c.index)
	}
}

// distances bounds a point's δ from below, and its Δ from above.
func distances(k kind, cover sphere.Cap, from sphere.Frame) (near, far float64) {
	switch k := k.(type) {
	case *discrete:
		if len(k.places) > 1 {
			return from.Range(k.places)
		}
	case *mixture:
		return k.distances(from)
	}
	distance := from.Distance(cover.Center)
	return distance - cover.Radius, distance + cover.Radius
}

// See fills Points for the present Indexes.
func (v *View) See(s *Scene) {
	v.Points, v.locations = v.Points[:0], v.locations[:0]
	v.caps.used, v.ellipses.used, v.regions.used = 0, 0, 0
	for _, i := range v.Indexes {
		reduced := uncertain.WithExistence(s.kinds[i].onRay(v), s.points[i].Exists())
		v.Points = append(v.Points, uncertain.Point{ID: s.points[i].ID, Distribution: reduced})
	}
}

// pole returns the query or its antipode, whichever is nearer to a place, with the
// angle between them and a sign that is -1 for the antipode. Distances from the
// antipode are π less those from the query, and keep their digits where those do not.
// It also returns the distance from the query itself, in km.
func (v *View) pole(place uncertain.Vec) (pole uncertain.Vec, angle, sign, distance float64) {
	distance = v.frame.Distance(place)
	if angle = distance / sphere.Radius; angle <= math.Pi/2 {
		return v.q, angle, 1, distance
	}
	pole = sphere.Antipode(v.q)
	return pole, sphere.NewFrame(pole).Distance(place) / sphere.Radius, -1, distance
}

// arena hands out values that keep their memory, and their address, from query to query.
type arena[T any] struct {
	all  []*T
	used int
}

func (a *arena[T]) next() *T {
	if a.used == len(a.all) {
		a.all = append(a.all, new(T))
	}
	a.used++
	return a.all[a.used-1]
}
