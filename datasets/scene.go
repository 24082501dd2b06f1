package datasets

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/records"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/internal/random"
)

// Within returns the scene of the points that lie in box: a disk, Gaussian or
// ellipse by its centre, any other by all its locations, corners or parts. In a
// geographic scene, Min.X exceeds Max.X in a box across the antimeridian.
func (s Scene) Within(box r2.Box) Scene {
	outside := func(p uncertain.Vec) bool { return s.space().Outside(box, p) }
	selected := s
	selected.Points = nil
	for _, p := range s.Points {
		if !slices.ContainsFunc(uncertain.PlacesOf(p.Distribution), outside) {
			selected.Points = append(selected.Points, p)
		}
	}
	return selected
}

// Scene is a set of uncertain points, in the plane, on the globe or on the sky.
type Scene struct {
	Points []uncertain.Point
	// Geographic says that x and y are longitude and latitude in degrees, and
	// that radii are in kilometres. Algorithms need such a scene projected: see
	// [Scene.Project] and [NewEstimator].
	Geographic bool
	// Sky says that a geographic scene is the sky: x and y are right ascension
	// and declination. It is the same sphere, so a degree is about 111.2 "km".
	Sky bool
	// Unit, if not empty, is the unit of a planar scene's coordinates, or the one
	// that the user chose for lengths on the sphere. See [Scene.LengthUnit].
	Unit string
	// Frame names the coordinates of a scene on the sky if they are known not to be right
	// ascension and declination: "galactic", "ecliptic", "supergalactic" or "B1950".
	Frame string
}

// CheckQuery reports why a place cannot be a query in the scene, if it cannot.
func (s Scene) CheckQuery(at uncertain.Vec) error { return s.space().Check(at) }

// validate reports why the scene would not read back from a file.
func (s Scene) validate() error {
	if len(s.Points) == 0 {
		return records.ErrNoPoints
	}
	ids := make([]string, len(s.Points))
	for i, p := range s.Points {
		if ids[i] = p.ID; p.ID == "" || !utf8.ValidString(p.ID) {
			return fmt.Errorf("point %d needs an id of UTF-8 text", i)
		}
		if err := s.space().Validate(p); err != nil {
			return fmt.Errorf("point %q: %w", p.ID, err)
		}
	}
	slices.Sort(ids)
	for i := 1; i < len(ids); i++ {
		if ids[i] == ids[i-1] {
			return fmt.Errorf("the id %q is repeated", ids[i])
		}
	}
	return nil
}

func (s Scene) space() space.Space {
	switch {
	case !s.Geographic:
		return space.Plane
	case s.Sky:
		return space.Sky
	}
	return space.Globe
}

// Coordinates says in words what the scene's x and y are.
func (s Scene) Coordinates() string { return s.space().Coordinates(s.Frame) }

// Sample returns the scene of n of the points, or of all if there are no more, in their order.
// With one seed, a smaller sample is part of a larger one.
func (s Scene) Sample(n int, seed uint64) Scene {
	chosen := random.New(seed).Perm(len(s.Points))[:max(0, min(n, len(s.Points)))]
	slices.Sort(chosen)
	sample := s
	sample.Points = make([]uncertain.Point, len(chosen))
	for i, index := range chosen {
		sample.Points[i] = s.Points[index]
	}
	return sample
}
