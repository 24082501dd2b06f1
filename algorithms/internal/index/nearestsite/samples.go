package nearestsite

import (
	"context"
	"errors"
	"math"
	"math/bits"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/steps"
)

// Samples are ever smaller prefixes of one shuffle, from about n/log n sites down. Each has its own point
// location, and lists the conflicts of its sectors with all sites. It is safe for concurrent use.
//
// A descent through the levels of a [Locator] would not do: it searches a cell on each level, and every
// one of those may border on half of its level, which costs Θ(log² n).
type Samples struct {
	all     Locator // without levels
	samples []sample
}

type sample struct {
	level
	diagram *arrangement.Map // nil if one site hides all others
	siteOf  []int32          // for each face
}

// SampleSizes returns the ascending sizes of the samples of n sites. A few sites have none.
func SampleSizes(n int) []int {
	if n <= MaxScanned {
		return nil
	}
	return levelSizes(n / bits.Len(uint(n)))
}

// NewSamples builds at most so many samples, the largest first, of the given shuffle. It keeps and reorders the sites.
func NewSamples(ctx context.Context, sites []Site, count int, shuffle uint64) (*Samples, error) {
	sizes := SampleSizes(len(sites))
	for attempt := uint64(0); ; attempt++ {
		random.New(attempt, shuffle).Shuffle(len(sites), func(i, j int) { sites[i], sites[j] = sites[j], sites[i] })
		s := &Samples{all: Locator{sites: sites}}
		if sizes == nil {
			return s, nil
		}
		b := &builder{Locator: &Locator{sites: sites}}
		b.eachDiagram = func(d *diagram) error {
			if d.size() < sizes[max(0, len(sizes)-count)] {
				return nil
			}
			added, err := b.newSample(ctx, d)
			s.samples = append([]sample{added}, s.samples...)
			return err
		}
		_, err := b.build(ctx, sizes, true)
		steps.From(ctx).Add(b.steps)
		if !errors.Is(err, errLongList) {
			return s, err
		}
	}
}

func (b *builder) newSample(ctx context.Context, d *diagram) (sample, error) {
	c, err := b.findConflicts(ctx, d, len(b.sites))
	if err != nil {
		return sample{}, err
	}
	var arcs []arrangement.Arc
	for i := range d.arcs {
		if a := &d.arcs[i]; a.neighbor != AtInfinity {
			_, next := d.around(int32(i))
			from, to := a.conic.IntersectionAt(&a.from), a.conic.IntersectionAt(&d.arcs[next].from)
			arcs = append(arcs, arrangement.Arc{Curve: a.conic.Curve, From: from, To: to})
		}
	}
	if arcs == nil {
		return sample{level: c.level, siteOf: []int32{d.arcs[0].site}}, nil
	}
	m, err := arrangement.Build(ctx, arcs, arrangement.Limits{Jobs: 1, MaxEdges: math.MaxInt32})
	if err != nil {
		return sample{}, err
	}
	siteOf := make([]int32, m.Faces)
	for _, edge := range m.Edges {
		for _, member := range m.Bundle(edge.Bundle) {
			left := edge.Above // An arc runs counterclockwise about its site.
			if member.Rise > 0 {
				left = edge.Below
			}
			siteOf[left] = arcs[member.Arc].Curve.Focus.ID
		}
	}
	return sample{c.level, m, siteOf}, nil
}

// Len returns the number of samples.
func (s *Samples) Len() int { return len(s.samples) }

// Sites returns all sites, in the order that [Samples.Conflicts] indexes.
func (s *Samples) Sites() []Site { return s.all.sites }

// Conflicts returns the distance of the nearest site of the i-th largest sample, in O(log n) steps,
// and a list with that site and all nearer ones. For a sample of r sites it has O(n/r) expected length.
func (s *Samples) Conflicts(i int, from predicate.Comparator) (distance predicate.Distance, list []int32, steps int) {
	v := &s.samples[i]
	var at arrangement.Location
	if v.diagram != nil {
		at = v.diagram.Locate(from.Query)
	}
	nearest := v.siteOf[at.Face] // On an edge or at a vertex, the sites of all faces around tie.
	sector := s.all.sectorOf(&v.level, nearest, from.Query, &at.Steps)
	return s.all.sites[nearest].Distance(from), v.list(sector), at.Steps
}

// Least returns the least distance plus offset, in O(log n) expected steps.
func (s *Samples) Least(from predicate.Comparator) (distance predicate.Distance, steps int) {
	var list []int32
	if len(s.samples) == 0 {
		list = upTo(len(s.all.sites))
	} else {
		_, list, steps = s.Conflicts(0, from)
	}
	_, distance = s.all.scan(list, from, &steps)
	return distance, steps
}

// Bytes returns the memory that the samples hold.
func (s *Samples) Bytes() int64 {
	bytes := memory.Of(s.all.sites) + memory.Of(s.samples)
	for _, v := range s.samples {
		bytes += v.bytes() + memory.Of(v.siteOf)
		if v.diagram != nil {
			bytes += v.diagram.Bytes()
		}
	}
	return bytes
}
