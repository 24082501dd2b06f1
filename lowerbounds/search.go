package lowerbounds

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/unsupported"
)

// Found is the best scene that [Search] met. It bounds the worst case from below, and proves nothing more.
type Found struct {
	Points []uncertain.Point
	// Start and Counts are the sizes of the NZVD of the first scene, and of Points.
	Start, Counts diagram.Counts
}

const (
	// searchStream lies clear of the generators' streams.
	searchStream = 1 << 60
	// octaves is the range of a move's length, down from the scene's: constructions have features of many sizes.
	octaves = 12
	// resizeOneIn of the moves of a disk change its radius.
	resizeOneIn = 4
)

// Search tries so many seeded moves, each of one disk or location, and keeps those that lose no vertex of the NZVD.
// Radii stay within the range that they start in, and disks that start pairwise disjoint stay so.
// Of options, only Jobs and MaxBytes are used.
func Search(ctx context.Context, points []uncertain.Point, moves int, seed uint64, options diagram.Options) (Found, error) {
	options = diagram.Options{Jobs: options.Jobs, MaxBytes: options.MaxBytes}
	if moves < 0 {
		return Found{}, fmt.Errorf("the number of moves cannot be %d", moves)
	}
	if err := uncertain.Validate(points); err != nil {
		return Found{}, err
	}
	m, err := newMover(points, seed)
	if err != nil {
		return Found{}, err
	}
	start, err := diagram.Count(ctx, points, options)
	best := Found{slices.Clone(points), start, start}
	for move := 0; move < moves && err == nil; move++ {
		i := m.rng.IntN(len(points))
		moved := slices.Clone(best.Points)
		moved[i].Distribution = m.move(moved[i].Distribution)
		if m.disjoint && !isApart(moved, i) || uncertain.Validate(moved) != nil {
			continue
		}
		var counts diagram.Counts
		// Moves that gain nothing are kept too, to cross the plateaus between gains.
		if counts, err = diagram.Count(ctx, moved, options); counts.Vertices >= best.Counts.Vertices {
			best.Points, best.Counts = moved, counts
		}
	}
	if err != nil {
		return Found{}, err
	}
	return best, nil
}

// mover draws moves. Its products are converted, so that no processor fuses them with a sum.
type mover struct {
	rng                        *rand.Rand
	reach                      float64
	leastRadius, largestRadius float64
	disjoint                   bool
}

func newMover(points []uncertain.Point, seed uint64) (*mover, error) {
	size := uncertain.Bounds(points).Size()
	m := &mover{rng: random.New(seed, searchStream), reach: max(size.X, size.Y), leastRadius: math.Inf(1), disjoint: true}
	for _, p := range points {
		switch s := uncertain.SupportOf(p.Distribution); {
		case p.Exists() < 1:
			return nil, unsupported.Errorf("the search moves only points that surely exist, and %q may not", p.ID)
		case uncertain.IsComposite(p.Distribution) || s.Rings != nil || s.Ellipse != nil || s.Sigma > 0:
			return nil, unsupported.Errorf("the search moves uniform disks and discrete points, and %q is neither", p.ID)
		case s.Locations != nil:
			m.disjoint = false
		default:
			m.leastRadius, m.largestRadius = min(m.leastRadius, s.R), max(m.largestRadius, s.R)
		}
	}
	for i := range points {
		m.disjoint = m.disjoint && isApart(points, i)
	}
	return m, nil
}

func (m *mover) move(d uncertain.Distribution) uncertain.Distribution {
	length := math.Ldexp(m.reach, -m.rng.IntN(octaves))
	shift := func() float64 { return float64(length * (m.rng.Float64() - 0.5)) }
	s := uncertain.SupportOf(d)
	switch {
	case s.Locations != nil:
		locations := slices.Clone(s.Locations)
		at := &locations[m.rng.IntN(len(locations))].At
		*at = r2.Add(*at, uncertain.Vec{X: shift(), Y: shift()})
		return locations
	case m.leastRadius < m.largestRadius && m.rng.IntN(resizeOneIn) == 0:
		return uncertain.Disk{Center: s.Center, R: min(max(s.R+shift(), m.leastRadius), m.largestRadius)}
	default:
		return uncertain.Disk{Center: r2.Add(s.Center, uncertain.Vec{X: shift(), Y: shift()}), R: s.R}
	}
}

// isApart reports exactly whether disk i meets no other.
func isApart(disks []uncertain.Point, i int) bool {
	squaredSum := func(a, b float64) *big.Rat {
		sum := new(big.Rat).SetFloat64(a)
		return square(sum.Add(sum, new(big.Rat).SetFloat64(b)))
	}
	a := uncertain.SupportOf(disks[i].Distribution)
	for j, other := range disks {
		b := uncertain.SupportOf(other.Distribution)
		// Rounding is monotone, so it cannot put a smaller gap above a larger sum.
		if j == i || max(math.Abs(a.Center.X-b.Center.X), math.Abs(a.Center.Y-b.Center.Y)) > a.R+b.R {
			continue
		}
		distance := squaredSum(a.Center.X, -b.Center.X)
		if distance.Add(distance, squaredSum(a.Center.Y, -b.Center.Y)).Cmp(squaredSum(a.R, b.R)) <= 0 {
			return false
		}
	}
	return true
}
