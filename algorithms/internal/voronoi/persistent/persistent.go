// Package persistent stores the answers of all faces of a diagram as persistent sets,
// in space linear in the differences between neighbouring faces (Theorem 2.11).
// A face is a node of a connected graph, and its answer a sparse vector.
//
// It walks around a spanning tree and keeps the steps. It keeps a whole vector of t entries wherever
// the last one and the steps since have over 3t. So reading takes O(t) time, and each whole vector is
// under a third of what lies before it: in all they have half as many entries as the steps.
package persistent

import (
	"cmp"
	"slices"
	"sort"

	"example.com/pnn/internal/memory"
)

// Entry is a nonzero component of a vector, or of the exclusive or of two.
// Exclusive or keeps floats exact along any path, where sums would drift.
type Entry struct {
	Slot int32
	Bits uint64
}

// Reduce combines the entries of each slot, drops zeros and sorts the rest, in place.
func Reduce(entries []Entry) []Entry {
	slices.SortFunc(entries, func(a, b Entry) int { return cmp.Compare(a.Slot, b.Slot) })
	kept := entries[:0]
	for _, entry := range entries {
		if last := len(kept) - 1; last >= 0 && kept[last].Slot == entry.Slot {
			entry.Bits, kept = entry.Bits^kept[last].Bits, kept[:last]
		}
		if entry.Bits != 0 {
			kept = append(kept, entry)
		}
	}
	return kept
}

// Link joins two nodes whose vectors differ by the difference with this number.
type Link struct{ A, B, Difference int32 }

// Store holds the vectors. It is safe for concurrent use.
type Store struct {
	difference func(dst []Entry, number int32) []Entry
	steps      []int32 // the differences along the walk
	reached    []int32 // for each node, the steps taken when the walk first got there
	snapshots  []snapshot
	slots      []int32
	bits       []uint64
}

// snapshot is the vector after so many steps: slots and bits from the previous snapshot's end to this one's.
type snapshot struct {
	steps int32
	end   int
}

// spareEntries may be read beyond 3t, so that tiny vectors do not each get a snapshot.
const spareEntries = 32

// New returns the store for those of some nodes that the links of a tree join, given the
// vector of one of them. difference appends the entries of a difference.
func New(nodes int, tree []Link, root int32, vector []Entry, difference func(dst []Entry, number int32) []Entry) *Store {
	s := &Store{difference: difference, steps: make([]int32, 0, 2*len(tree)), reached: make([]int32, nodes)}
	var current dense
	pending := s.keep(slices.Clone(vector))
	current.apply(pending)
	walk(nodes, tree, root, func(link Link, node int32, forward bool) {
		before := len(pending)
		if pending = difference(pending, link.Difference); len(pending) > before {
			s.steps = append(s.steps, link.Difference)
			current.apply(pending[before:])
		}
		if forward {
			s.reached[node] = int32(len(s.steps))
		}
		if len(pending) > 3*current.nonzero+spareEntries {
			pending = s.keep(pending)
		}
	})
	return s
}

// dense is a vector with all its slots.
type dense struct {
	bits    []uint64
	nonzero int
}

func (d *dense) apply(entries []Entry) {
	for _, e := range entries {
		if missing := int(e.Slot) + 1 - len(d.bits); missing > 0 {
			d.bits = append(d.bits, make([]uint64, missing)...)
		}
		before := d.bits[e.Slot]
		d.bits[e.Slot] ^= e.Bits
		d.nonzero += int(min(d.bits[e.Slot], 1)) - int(min(before, 1))
	}
}

func (s *Store) keep(vector []Entry) []Entry {
	vector = Reduce(vector)
	for _, entry := range vector {
		s.slots, s.bits = append(s.slots, entry.Slot), append(s.bits, entry.Bits)
	}
	s.snapshots = append(s.snapshots, snapshot{int32(len(s.steps)), len(s.slots)})
	return vector
}

// walk goes depth first around a tree, and reports each step and the node that it leads to.
func walk(nodes int, tree []Link, root int32, visit func(link Link, node int32, forward bool)) {
	// A node's links form a list. Half 2i leaves A of link i, and half 2i+1 leaves B.
	first, next := slices.Repeat([]int32{-1}, nodes), make([]int32, 2*len(tree))
	for i, link := range tree {
		next[2*i], first[link.A] = first[link.A], int32(2*i)
		next[2*i+1], first[link.B] = first[link.B], int32(2*i+1)
	}
	var path []int32
	for node := root; ; {
		half := first[node]
		forward := half >= 0
		switch {
		case forward:
			if first[node] = next[half]; len(path) > 0 && half == path[len(path)-1]^1 {
				continue
			}
			path = append(path, half)
		case len(path) == 0:
			return
		default:
			half, path = path[len(path)-1], path[:len(path)-1]
		}
		link := tree[half/2]
		node = link.A + link.B - node
		visit(link, node, forward)
	}
}

// Vector overwrites dst with a node's vector, sorted by slot.
func (s *Store) Vector(dst []Entry, node int32) []Entry { return Reduce(s.Read(dst, node)) }

// Read overwrites dst with the stored entries that [Reduce] makes a node's vector of.
func (s *Store) Read(dst []Entry, node int32) []Entry {
	steps := s.reached[node]
	last := sort.Search(len(s.snapshots), func(i int) bool { return s.snapshots[i].steps > steps }) - 1
	dst = s.appendSnapshot(dst[:0], last)
	for _, number := range s.steps[s.snapshots[last].steps:steps] {
		dst = s.difference(dst, number)
	}
	return dst
}

func (s *Store) appendSnapshot(dst []Entry, number int) []Entry {
	start := 0
	if number > 0 {
		start = s.snapshots[number-1].end
	}
	for i := start; i < s.snapshots[number].end; i++ {
		dst = append(dst, Entry{s.slots[i], s.bits[i]})
	}
	return dst
}

// Group is a set of slots that count together, with their weight.
type Group struct{ Number, Weight int32 }

// Sizes returns, for each node, the total weight of the groups that have a slot in its vector. It goes once more along the walk.
func (s *Store) Sizes(groupOf func(slot int32) Group) []int32 {
	var vector []uint64
	var groups []Group
	var present []int32 // the slots of each group
	size, after := int32(0), make([]int32, 0, len(s.steps)+1)
	count := func(slot, change int32) {
		if group := groups[slot]; vector[slot] != 0 {
			before := present[group.Number]
			present[group.Number] += change
			size += group.Weight * (min(present[group.Number], 1) - min(before, 1))
		}
	}
	apply := func(entries []Entry) {
		for _, e := range entries {
			for int(e.Slot) >= len(vector) {
				group := groupOf(int32(len(vector)))
				vector, groups = append(vector, 0), append(groups, group)
				present = append(present, make([]int32, max(0, int(group.Number)+1-len(present)))...)
			}
			count(e.Slot, -1)
			vector[e.Slot] ^= e.Bits
			count(e.Slot, 1)
		}
		after = append(after, size)
	}
	entries := s.appendSnapshot(nil, 0)
	apply(entries)
	for _, number := range s.steps {
		entries = s.difference(entries[:0], number)
		apply(entries)
	}
	sizes := make([]int32, len(s.reached))
	for node, steps := range s.reached {
		sizes[node] = after[steps]
	}
	return sizes
}

// Steps returns the work that the store took to make: its walk, and the entries of its whole vectors.
func (s *Store) Steps() int { return len(s.steps) + len(s.slots) }

// Bytes returns the memory that the store holds.
func (s *Store) Bytes() int64 {
	return memory.Of(s.steps) + memory.Of(s.reached) + memory.Of(s.snapshots) + memory.Of(s.slots) + memory.Of(s.bits)
}
