package sites

import (
	"slices"

	"example.com/pnn/algorithms/internal/container/median"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/boxes"
)

// Segment is a side of a polygon, its corners, and the next side of its ring, as sites. A single site is all four.
type Segment struct{ From, Side, To, Next int32 }

// DistinctCorners overwrites dst with the ends of some segments, in ascending order.
func DistinctCorners(dst []int32, segments []Segment) []int32 {
	dst = dst[:0]
	for _, segment := range segments {
		dst = append(dst, segment.From, segment.To)
	}
	slices.Sort(dst)
	return slices.Compact(dst)
}

// maxListed is the most corners or locations for which taking all beats a search.
const maxListed = 8

// index is what a shape of many corners or locations, or of several rings, has beside its lists.
type index struct {
	near, far capsuleTree
	// rivals has, for each far site, its neighbours in their farthest-site diagram.
	rivals map[int32][]int32
}

// capsuleTree bounds ranges of segments, down to single ones. It is in preorder.
type capsuleTree struct {
	segments []Segment
	nodes    []capsuleNode
}

// capsuleNode bounds a chain, whose ends are the capsule's, or else whole chains, and then the capsule is a disk.
type capsuleNode struct {
	predicate.Capsule
	first  int32 // segment
	second int32 // child, or 0 for a leaf. The first child is the next node.
}

func (s *Scene) newIndex(chains [][]Segment, hull []int32) *index {
	made := &index{rivals: s.farthestNeighbors(hull)}
	s.addChains(&made.near, chains)
	if len(hull) > 0 {
		s.addChains(&made.far, [][]Segment{appendSingles(nil, hull)})
	}
	return made
}

func appendSingles(dst []Segment, sites []int32) []Segment {
	for _, site := range sites {
		dst = append(dst, Segment{site, site, site, site})
	}
	return dst
}

// addChains adds a subtree: a k-d tree of the chains, and below it their halves.
func (s *Scene) addChains(t *capsuleTree, chains [][]Segment) {
	start := func(chain *[]Segment) uncertain.Vec { return s.Sites[(*chain)[0].From].At }
	i, first := len(t.nodes), len(t.segments)
	t.nodes = append(t.nodes, capsuleNode{first: int32(first)})
	capsule := predicate.Capsule{A: start(&chains[0]), B: s.Sites[chains[0][len(chains[0])-1].To].At}
	var halves [2][][]Segment
	switch chain := chains[0]; {
	case len(chains) > 1:
		box := boxes.Empty()
		for j := range chains {
			box = boxes.Extend(box, start(&chains[j]))
		}
		key := func(chain *[]Segment) float64 { return start(chain).X }
		if boxes.WiderAxis(box) == 1 {
			key = func(chain *[]Segment) float64 { return start(chain).Y }
		}
		median.Select(chains, len(chains)/2, key)
		capsule.A, capsule.B, halves = box.Center(), box.Center(), [2][][]Segment{chains[:len(chains)/2], chains[len(chains)/2:]}
	case len(chain) > 1:
		halves = [2][][]Segment{{chain[:len(chain)/2]}, {chain[len(chain)/2:]}}
	default:
		t.nodes[i].Capsule, t.segments = capsule, append(t.segments, chain[0])
		return
	}
	s.addChains(t, halves[0])
	t.nodes[i].second = int32(len(t.nodes))
	s.addChains(t, halves[1])
	s.BuildSteps += len(t.segments) - first
	for _, segment := range t.segments[first:] {
		capsule.Cover(s.Sites[segment.From].At)
	}
	t.nodes[i].Capsule = capsule
}

// AppendSegments appends all near sites of a shape.
func (s *Scene) AppendSegments(dst []Segment, shape int32) []Segment {
	if index := s.indexOf(shape); index != nil {
		return append(dst, index.near.segments...)
	}
	near := s.NearSites(shape)
	if s.KindOf(shape) != Polygon {
		return appendSingles(dst, near)
	}
	return appendRing(dst, near)
}

// appendRing appends the segments of a list of corners, each followed by its side.
func appendRing(dst []Segment, refs []int32) []Segment {
	for i := 0; i < len(refs); i += 2 {
		dst = append(dst, Segment{refs[i], refs[i+1], refs[(i+2)%len(refs)], refs[(i+3)%len(refs)]})
	}
	return dst
}

// Rivals reports whether a shape has a site among its far ones, and returns those
// that bound where it is the farthest. They may include the site itself.
func (s *Scene) Rivals(shape, site int32) (rivals []int32, has bool) {
	if index := s.indexOf(shape); index != nil {
		rivals, has = index.rivals[site]
		return rivals, has
	}
	return s.FarSites(shape), slices.Contains(s.FarSites(shape), site)
}

func (s *Scene) indexOf(shape int32) *index {
	if i := s.all[shape].index; i > 0 {
		return s.indexes[i-1]
	}
	return nil
}

// Locate appends the segments of a polygon on which q lies. If there are none, it reports whether q is inside.
func (f *Filter) Locate(dst []Segment, shape int32, q uncertain.Vec) (on []Segment, inside bool) {
	meet := func(segment Segment) {
		crosses, holds := predicate.CrossesRay(q, f.scene.Sites[segment.From].At, f.scene.Sites[segment.To].At)
		if inside = inside != crosses; holds {
			dst = append(dst, segment)
		}
	}
	start := len(dst)
	index := f.scene.indexOf(shape)
	if index == nil {
		f.all = f.scene.AppendSegments(f.all[:0], shape)
		for _, segment := range f.all {
			meet(segment)
		}
		return dst, inside && len(dst) == start
	}
	for f.nodes = append(f.nodes[:0], 0); len(f.nodes) > 0; f.Steps++ {
		i := f.nodes[len(f.nodes)-1]
		f.nodes = f.nodes[:len(f.nodes)-1]
		switch node := &index.near.nodes[i]; {
		case node.PlainlyExcludes(q): // The chain and its chord together do not surround q.
			crosses, _ := predicate.CrossesRay(q, node.A, node.B)
			inside = inside != crosses
		case node.second == 0:
			meet(index.near.segments[node.first])
		default:
			f.nodes = append(f.nodes, node.second, i+1)
		}
	}
	return dst, inside && len(dst) == start
}
