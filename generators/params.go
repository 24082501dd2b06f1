package generators

import (
	"cmp"
	"fmt"
)

// Params shape a scene. Only N is required: a zero field means its default.
type Params struct {
	// N is the number of uncertain points.
	N int
	// K is the number of locations of a discrete point (default 4, and 2 for "quartic"),
	// of parts of a mixture, or of cells along a side of a histogram.
	K int
	// Seed chooses among the random scenes, and the Noise.
	Seed uint64
	// Lambda is the ratio of the largest radius to the smallest. Radii are then
	// log-uniform in [0.5/Lambda, 0.5], and both ends occur. By default they
	// are uniform in [0.1, 0.5]. "necklace" has radii 1 and Lambda (default 8).
	Lambda float64
	// Rho is the ratio of the largest location probability to the smallest (default 1).
	Rho float64
	// Scale multiplies the size of each point, and so sets the overlap (default 1).
	Scale float64
	// Clustering gathers centres in clusters that are this many times denser
	// than the scene as a whole. The default is 8 for "clustered", and otherwise no clusters.
	Clustering float64
	// Noise moves each disk, polygon or location by up to this much in x and in y.
	Noise float64
	// Corners is the number of corners of a polygon (default 4).
	Corners int
	// Fatness is the paper's α: each polygon lies between two concentric disks
	// whose radii have this ratio (default 3). It is the greatest axis ratio of an ellipse.
	Fatness float64
	// Disjoint keeps polygons or ellipses apart.
	Disjoint bool
	// Eps is the ε that "light-weights" defeats (default 0.05).
	Eps float64
	// Beads is the number of beads of "nested" (default N/3).
	Beads int
	// Exists is the probability that each point of a random scene exists (default 1).
	Exists float64
}

const (
	// maxPieces limits the disks, locations or corners of a scene, to a few gigabytes.
	maxPieces = 30_000_000
	maxRatio  = 1e15
)

func (p Params) check() error {
	return cmp.Or(
		checkRange("k", float64(p.K), 1, maxPieces),
		checkRange("beads", float64(p.Beads), 1, maxPieces),
		checkRange("exists", p.Exists, 1/maxRatio, 1),
		checkRange("lambda", p.Lambda, 1, maxRatio),
		checkRange("rho", p.Rho, 1, maxRatio),
		checkRange("scale", p.Scale, 1/maxRatio, maxRatio),
		checkRange("clustering", p.Clustering, 1, maxRatio),
		checkRange("noise", p.Noise, 0, maxRatio),
		checkRange("corners", float64(p.Corners), 3, 1000),
		checkRange("fatness", p.Fatness, 1, 1e6),
	)
}

// checkRange lets 0 pass, as it means the default. NaN fails.
func checkRange(name string, value, least, most float64) error {
	if value == 0 || least <= value && value <= most {
		return nil
	}
	return fmt.Errorf("%s must be between %v and %v, not %v", name, least, most, value)
}

// sizes are the multiples of step from least to most.
type sizes struct{ step, least, most int }

// anySize allows every n that fits, for points made of so many pieces each.
func anySize(pieces int) sizes { return sizes{1, 1, maxPieces / pieces} }

// check names the nearest sizes to an N that is not among them.
func (s sizes) check(p Params) error {
	n := p.N
	below := n - n%s.step
	switch {
	case n < s.least:
		return fmt.Errorf("n = %d is too small: the nearest that works is %d", n, s.least)
	case n > s.most:
		return fmt.Errorf("n = %d is too large: the nearest that works is %d", n, s.most)
	case below != n:
		return fmt.Errorf("n = %d is not a multiple of %d: the nearest that work are %d and %d", n, s.step, below, below+s.step)
	}
	return nil
}
