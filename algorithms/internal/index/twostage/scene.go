package twostage

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"example.com/pnn/algorithms/internal/index/nearestsite"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/unsupported"
)

// Scene is the points as sites, whose owners are their indexes.
type Scene struct {
	// Far gives Δᵢ for the disks and the certain points.
	Far []nearestsite.Site
	// Discrete is the other points, which have two places or more.
	Discrete []Places
	// Near gives δᵢ for the disks, and Locations for the rest. Each owner's sites are together.
	Near, Locations []nearestsite.Site
}

// Places is the distinct locations of a point, sorted by x and then y.
type Places struct {
	Owner int
	At    []uncertain.Vec
}

// NewScene sorts valid points by kind, and refuses those that Section 3 does not cover.
func NewScene(points []uncertain.Point) (*Scene, error) {
	s := new(Scene)
	for i, p := range points {
		support, owner := uncertain.SupportOf(p.Distribution), int32(i)
		if support.Rings != nil || support.Ellipse != nil {
			return nil, unsupported.Errorf("Theorems 3.1 and 3.2 cover disks, round Gaussians and discrete points, and point %q is none of them: use nonzero", p.ID)
		}
		if support.Locations == nil {
			s.Far = append(s.Far, nearestsite.Site{At: support.Center, Offset: support.R, Owner: owner})
			s.Near = append(s.Near, nearestsite.Site{At: support.Center, Offset: -support.R, Owner: owner})
			continue
		}
		places := support.AppendPlaces(nil)
		slices.SortFunc(places, predicate.ComparePlaces)
		if places = slices.Compact(places); len(places) == 1 {
			s.Far = append(s.Far, nearestsite.Site{At: places[0], Owner: owner})
		} else {
			s.Discrete = append(s.Discrete, Places{i, places})
		}
		for _, at := range places {
			s.Locations = append(s.Locations, nearestsite.Site{At: at, Owner: owner})
		}
	}
	return s, nil
}

// DiscreteStage builds the first stage for points of several locations.
type DiscreteStage func(context.Context, []Places, *Budget) (FirstStage, error)

// AddFirstStages builds those that the scene needs: for its discrete points, and for its Far sites.
func (x *Index) AddFirstStages(ctx context.Context, s *Scene, b *Budget, discrete DiscreteStage,
	far func() (FirstStage, error),
) error {
	if len(s.Far) > 0 {
		stage, err := far()
		if err != nil {
			return err
		}
		x.First = append(x.First, stage)
	}
	if len(s.Discrete) == 0 {
		return nil
	}
	stage, err := discrete(ctx, s.Discrete, b)
	x.First = append(x.First, stage)
	return err
}

// AddSecondStages builds those that the scene needs.
func (x *Index) AddSecondStages(s *Scene, build func([]nearestsite.Site) (SecondStage, error)) (err error) {
	if len(s.Near) > 0 {
		x.Disks, err = build(s.Near)
	}
	if len(s.Locations) > 0 && err == nil {
		x.Locations, err = build(s.Locations)
	}
	return err
}

// ErrTooLarge reports that an index would pass its [Budget].
var ErrTooLarge = errors.New("the index passes its limit of memory")

// Budget is the goroutines and the memory that a build may use. It is safe for concurrent use.
type Budget struct {
	Jobs     int
	MaxBytes int64
	spent    atomic.Int64
	expected int64
}

// Expect adds an estimate for a part that is yet to be built, and fails at once if the estimates are too much.
// It is not for concurrent use.
func (b *Budget) Expect(bytes int64) error {
	b.expected += bytes
	if b.expected > b.MaxBytes {
		return ErrTooLarge
	}
	return nil
}

// Needed returns the most that is known of the index's memory: what was spent, or what is expected.
func (b *Budget) Needed() int64 { return max(b.Spent(), b.expected) }

// Spend records memory that the index will hold, and fails once that is too much.
func (b *Budget) Spend(bytes int64) error {
	if b.spent.Add(bytes) > b.MaxBytes {
		return ErrTooLarge
	}
	return nil
}

// Spent returns the memory recorded so far.
func (b *Budget) Spent() int64 { return b.spent.Load() }

// NewLocator is [nearestsite.New] within the budget.
func (b *Budget) NewLocator(ctx context.Context, sites []nearestsite.Site) (*nearestsite.Locator, error) {
	if err := b.Spend(memory.Of(sites)); err != nil {
		return nil, err
	}
	l, err := nearestsite.New(ctx, sites)
	if err != nil {
		return nil, err
	}
	return l, b.Spend(l.Bytes() - memory.Of(sites))
}
