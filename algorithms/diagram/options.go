package diagram

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/algorithms/internal/voronoi/boundary"
	"example.com/pnn/algorithms/internal/voronoi/sites"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/unsupported"
)

// Kind names a diagram by what stays the same within a face.
type Kind string

const (
	// NZVD keeps the set of points that can be nearest (Section 2).
	NZVD Kind = "nzvd"
	// PVD keeps every point's probability of being nearest (Theorem 4.2).
	// It is for discrete and certain points, which may not exist. A mixture of
	// such counts as one discrete point, with the products of its weights rounded to floats.
	PVD Kind = "pvd"
	// Guaranteed keeps the point that is certainly nearest, or that none is.
	Guaranteed Kind = "guaranteed"
	// Apollonius keeps the points whose greatest distance is least.
	Apollonius Kind = "apollonius"
)

// DefaultMaxBytes is the memory that a diagram may take unless [Options] says otherwise.
// In a container the default is at most half of the container's limit.
const DefaultMaxBytes = memory.DefaultLimit

// Options choose a diagram. The zero value is the Euclidean NZVD with ties split.
type Options struct {
	Kind Kind
	// Metric may be L1 or LInf for the NZVD of disks, which are then diamonds or squares.
	Metric uncertain.Metric
	Ties   uncertain.Ties
	// Jobs limits the goroutines used; 0 means one for each core.
	Jobs int
	// MaxBytes limits memory; 0 means DefaultMaxBytes.
	MaxBytes int64
	// Window, if not nil, cuts the diagram to the interior of a box, at a cost that follows what is there.
	// An edge or a face that the box cuts into several pieces counts once for each.
	Window *r2.Box
	// Tolerance is how far the polygon that stands for an ellipse may be from it. 0 means
	// 1/4000 of the longer side of the window, or else of the scene. See [Options.ToleranceFor].
	Tolerance float64
	// Locating builds point location at once, within MaxBytes. Otherwise that of the whole Euclidean NZVD of
	// disks waits for the first call of Locate, Answer or Validate, and then costs several times what Build did.
	Locating bool
}

// TooLargeError reports a diagram that would pass [Options].MaxBytes.
type TooLargeError struct {
	Kind     Kind
	MaxBytes int64
}

func (e *TooLargeError) Error() string {
	return fmt.Sprintf("the %s diagram needs more than the limit of %d MiB", e.Kind, e.MaxBytes>>20)
}

// At the peak of a build, garbage included, an arc and an edge take about this many bytes.
const (
	bytesPerArc  = 600
	bytesPerEdge = 250
	// bytesPerAssembledEdge is for the NZVD of disks, with the answers but no point location.
	bytesPerAssembledEdge = 160
)

// maxParts keeps indexes within 32 bits: an arc or an edge makes a few of them.
const maxParts = math.MaxInt32 / 8

// limits returns the most arcs that fit.
func (o Options) limits(window *r2.Box) boundary.Limits {
	return boundary.Limits{Jobs: o.Jobs, Window: window, MaxEdges: o.maxEdges(0), MaxArcs: int(min(o.MaxBytes/(bytesPerArc+bytesPerEdge), maxParts))}
}

func (o Options) sweepLimits(arcs int, window *r2.Box) arrangement.Limits {
	return arrangement.Limits{Jobs: o.Jobs, Window: window, MaxEdges: o.maxEdges(arcs)}
}

func (o Options) maxEdges(arcs int) int {
	return int(min((o.MaxBytes-int64(arcs)*bytesPerArc)/bytesPerEdge, maxParts))
}

// checked fills in the defaults, and reports what does not suit the scene.
func (o Options) checked(points []uncertain.Point) (Options, error) {
	if o.Kind == "" {
		o.Kind = NZVD
	}
	o.MaxBytes = memory.Limit(o.MaxBytes)
	switch {
	case !slices.Contains([]Kind{NZVD, PVD, Guaranteed, Apollonius}, o.Kind):
		return o, fmt.Errorf("unknown kind %q: use nzvd, pvd, guaranteed or apollonius", o.Kind)
	case o.Metric < uncertain.L2 || o.Metric > uncertain.LInf:
		return o, fmt.Errorf("unknown metric %v", o.Metric)
	case o.Ties != uncertain.Split && o.Ties != uncertain.Strict:
		return o, fmt.Errorf("unknown tie rule %v", o.Ties)
	case o.Metric != uncertain.L2 && o.Kind != NZVD:
		return o, unsupported.Errorf("the %s diagram has only the l2 metric; the nzvd has %v", o.Kind, o.Metric)
	case !(0 <= o.Tolerance && o.Tolerance <= uncertain.MaxMagnitude):
		return o, fmt.Errorf("the tolerance must lie between 0 and %v, not %v", uncertain.MaxMagnitude, o.Tolerance)
	}
	if err := checkWindow(o.Window); err != nil {
		return o, err
	}
	if err := uncertain.Validate(points); err != nil {
		return o, err
	}
	for _, p := range points {
		if o.Kind == PVD && !isDiscrete(p) {
			return o, unsupported.Errorf("the pvd is for discrete points, and %q is continuous: its probability varies from place to place", p.ID)
		}
		if o.Metric != uncertain.L2 && p.Exists() < 1 {
			return o, unsupported.Errorf("under %v the nzvd is for points that surely exist, and %q may not", o.Metric, p.ID)
		}
		if o.Metric != uncertain.L2 && !isRound(p) {
			return o, unsupported.Errorf("under %v the nzvd is for disks and certain points, and %q is neither", o.Metric, p.ID)
		}
	}
	return o, nil
}

func isRound(p uncertain.Point) bool {
	_, ok := sites.DiskOf(p.Distribution)
	return ok && p.Exists() == 1 && uncertain.SupportOf(p.Distribution).Ellipse == nil
}

func isDiscrete(p uncertain.Point) bool { return uncertain.SupportOf(p.Distribution).Locations != nil }
