package sites

import (
	"math"
	"slices"

	"example.com/pnn/algorithms/internal/kernel/predicate"
)

// Filter picks the few sites of a large shape that can matter to one cell. It is for one goroutine.
//
// It goes down the shape's tree a level at a time. The best corner so far bounds the
// envelope in a sector, and a node that stays behind that bound is dropped.
type Filter struct {
	// Focus, Sectors and Extent tell where the envelope is wanted: in these directions, and no farther from the focus.
	Focus   *predicate.Site
	Sectors []predicate.Sector
	Extent  float64
	// Steps counts the nodes tested.
	Steps int

	scene    *Scene
	tree     *capsuleTree
	farthest bool
	nodes    []int32 // every list of nodes, one after another
	kept     []int32 // segments
	all      []Segment
	conic    predicate.PolarConic
}

// NewFilter returns a filter without a focus.
func (s *Scene) NewFilter() Filter { return Filter{scene: s} }

// IsIndexed reports whether a filter may leave out any of a shape's sites.
func (s *Scene) IsIndexed(shape int32) bool { return s.all[shape].index > 0 }

// AppendNear appends those of a shape's near sites that a witness disk may be the first to touch.
func (f *Filter) AppendNear(dst []Segment, shape int32) []Segment {
	if index := f.scene.indexOf(shape); index != nil {
		return f.appendKept(dst, &index.near, false)
	}
	return f.scene.AppendSegments(dst, shape)
}

// AppendFar appends those of a shape's far sites that a witness disk may be the last to contain. The focus must be none of them.
func (f *Filter) AppendFar(dst []Segment, shape int32) []Segment {
	if index := f.scene.indexOf(shape); index != nil && f.Focus.Offset == 0 {
		return f.appendKept(dst, &index.far, true)
	}
	return appendSingles(dst, f.scene.FarSites(shape))
}

func (f *Filter) appendKept(dst []Segment, tree *capsuleTree, farthest bool) []Segment {
	f.tree, f.farthest, f.kept = tree, farthest, f.kept[:0]
	for i := range f.Sectors {
		f.nodes = append(f.nodes[:0], 0)
		f.descend(&f.Sectors[i], f.nodes, maxSplits)
	}
	slices.Sort(f.kept)
	for _, i := range slices.Compact(f.kept) {
		dst = append(dst, tree.segments[i])
	}
	return dst
}

// These only save work.
const (
	// A sector with more than maxUnsplit nodes is split, if its halves together keep at most a quarter more.
	maxUnsplit = 8
	// maxSplits ends the splitting where many sites matter in almost one direction.
	maxSplits = 20
)

// descend keeps the segments below some nodes that matter in a sector.
func (f *Filter) descend(sector *predicate.Sector, nodes []int32, splits int) {
	for {
		if len(nodes) > maxUnsplit && splits > 0 {
			first, second := sector.Halves()
			if a, b := f.prune(&first, nodes), f.prune(&second, nodes); len(a)+len(b) <= len(nodes)+len(nodes)/4 {
				f.descend(&first, a, splits-1)
				f.descend(&second, b, splits-1)
				return
			}
		}
		start := len(f.nodes)
		for _, i := range nodes {
			if second := f.tree.nodes[i].second; second > 0 {
				f.nodes = append(f.nodes, i+1, second)
			} else {
				f.nodes = append(f.nodes, i)
			}
		}
		if len(f.nodes)-start == len(nodes) {
			break
		}
		nodes = f.prune(sector, f.nodes[start:])
	}
	for _, i := range nodes {
		f.kept = append(f.kept, f.tree.nodes[i].first)
	}
}

// prune returns those of some nodes that may matter in a sector.
func (f *Filter) prune(given *predicate.Sector, nodes []int32) []int32 {
	f.Steps += len(nodes)
	sector, floor := *given, given.BelowCircle(f.Extent)
	if f.farthest { // The last to be contained is the first to be touched in the opposite direction.
		sector = sector.Reversed()
	}
	best, highest := int32(-1), math.Inf(-1)
	for _, i := range nodes {
		first := f.tree.nodes[i].first
		if guess := sector.Guess(f.Focus, f.scene.Sites[f.tree.segments[first].From].At); guess > highest {
			best, highest = first, guess
		}
	}
	sign := 0
	if best >= 0 {
		sign = f.conic.Set(predicate.Curve{Focus: f.Focus, Other: &f.scene.Sites[f.tree.segments[best].From]})
	}
	switch bound := sector.Below(&f.conic); {
	// One site is enough if it lies in the focus's disk, or is contained only beyond the extent.
	case sign < 0, sign > 0 && f.farthest && -bound[0] < floor[0] && -bound[1] < floor[1]:
		f.kept = append(f.kept, best)
		return nil
	case sign > 0 && (f.farthest || bound[0]+bound[1] > floor[0]+floor[1]):
		floor = bound
	case f.farthest:
		return nodes
	}
	start := len(f.nodes)
	for _, i := range nodes {
		if !sector.IsBelow(f.Focus, &f.tree.nodes[i].Capsule, floor) {
			f.nodes = append(f.nodes, i)
		}
	}
	return f.nodes[start:]
}
