package nearestsite

import (
	"context"
	"errors"
	"math"
	"slices"
	"unsafe"

	"example.com/pnn/algorithms/internal/kernel/envelope"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/steps"
)

// These only trade the time of a build against that of a query.
const (
	// MaxScanned is the most sites for which a scan beats a level.
	MaxScanned = 64
	// maxTop is the most sites on the first level, whose cells come from all pairs.
	maxTop = 12
	// growth is the ratio of one level's sites to the last one's.
	growth = 3
	// lastGrowth is the ratio for the last step, after which no diagram is built.
	lastGrowth = 8
)

// maxConflicts is the longest list allowed when a sample of the given size grows to next.
//
// Four sites or fewer define a sector, and no site of the sample conflicts with it. A sector
// with L conflicts escapes the sample with probability at most exp(-L·size/next). For this L
// that is (next + 1)⁻⁵, so a level fails with probability at most 1/(next + 1).
func maxConflicts(size, next int) int {
	return int(math.Ceil(5 * math.Log(float64(next+1)) * float64(next) / float64(size)))
}

// ConflictBytes is a low estimate of what one site adds to the conflict lists of a sample:
// 4 bytes for each of 9 sectors. A new cell has six neighbours on average, and meets several sectors of each.
const ConflictBytes = 9 * 4

// BytesFor is a low estimate of the memory of a locator of so many sites, which includes theirs.
func BytesFor(sites int) int64 {
	each := int64(unsafe.Sizeof(Site{}))
	if sites > MaxScanned {
		each += ConflictBytes
	}
	return each * int64(sites)
}

var errLongList = errors.New("a conflict list is too long")

// New returns a locator for one site or more. It keeps and reorders them.
func New(ctx context.Context, sites []Site) (*Locator, error) {
	if len(sites) <= MaxScanned {
		return &Locator{sites: sites, top: upTo(len(sites))}, nil
	}
	b, _, err := buildShuffled(ctx, sites, append(levelSizes(len(sites)/lastGrowth), len(sites)), false)
	if err != nil {
		return nil, err
	}
	return b.Locator, nil
}

// levelSizes returns the ascending sizes of the levels that end with n sites.
func levelSizes(n int) []int {
	if n <= maxTop {
		return []int{n}
	}
	return append(levelSizes(n/growth), n)
}

func upTo(n int) []int32 {
	all := make([]int32, n)
	for i := range all {
		all[i] = int32(i)
	}
	return all
}

// buildShuffled tries shuffles until one has short lists. Their seeds are fixed, so a build can be repeated.
func buildShuffled(ctx context.Context, sites []Site, sizes []int, withLast bool) (*builder, *diagram, error) {
	for attempt := uint64(0); ; attempt++ {
		random.New(attempt).Shuffle(len(sites), func(i, j int) { sites[i], sites[j] = sites[j], sites[i] })
		b := &builder{Locator: &Locator{sites: sites}}
		last, err := b.build(ctx, sizes, withLast)
		steps.From(ctx).Add(b.steps)
		if !errors.Is(err, errLongList) {
			return b, last, err
		}
	}
}

// builder adds one level after another to a locator.
type builder struct {
	*Locator
	cones []predicate.Site
	steps int
	// eachDiagram, if not nil, gets each diagram while the levels end in it.
	eachDiagram func(*diagram) error

	scratch  envelope.Scratch
	boundary envelope.Envelope
	conics   []*envelope.Conic
	probe    envelope.Conic
}

// build makes levels of the given sizes, and returns the last diagram that it needed.
// That is the one of all sites only if withLast is set.
func (b *builder) build(ctx context.Context, sizes []int, withLast bool) (*diagram, error) {
	b.cones = make([]predicate.Site, len(b.sites))
	for i := range b.cones {
		b.cones[i] = b.cone(int32(i))
	}
	all := upTo(sizes[0])
	d, err := b.newDiagram(ctx, sizes[0], func(dst []int32, _ int32) []int32 { return append(dst, all...) })
	if err != nil {
		return nil, err
	}
	b.top = slices.DeleteFunc(all, d.hides)
	for _, size := range sizes[1:] {
		if err := b.announce(d); err != nil {
			return nil, err
		}
		c, err := b.findConflicts(ctx, d, size)
		if err != nil {
			return nil, err
		}
		if size < len(b.sites) || withLast {
			if d, err = b.newDiagram(ctx, size, c.appendCandidates); err != nil {
				return nil, err
			}
			c.dropHidden(d)
		}
		b.levels = append(b.levels, c.level)
	}
	return d, b.announce(d)
}

func (b *builder) announce(d *diagram) error {
	if b.eachDiagram == nil {
		return nil
	}
	return b.eachDiagram(d)
}
