package persistent

import (
	"slices"
	"testing"

	"example.com/pnn/internal/random"
)

// randomTree grows a tree whose node i+1 differs from an earlier one by difference i, and returns every node's vector in full.
func randomTree(nodes, slots, lookback int) (tree []Link, differences, vectors [][]Entry) {
	rng := random.New(uint64(nodes), uint64(lookback))
	dense := [][]uint64{make([]uint64, slots)}
	for i := range nodes - 1 {
		parent := max(0, i-rng.IntN(lookback))
		entry := Entry{int32(rng.IntN(slots)), 1 + rng.Uint64N(3)}
		tree, differences = append(tree, Link{int32(i + 1), int32(parent), int32(i)}), append(differences, []Entry{entry})
		dense = append(dense, slices.Clone(dense[parent]))
		dense[i+1][entry.Slot] ^= entry.Bits
	}
	for _, values := range dense {
		var vector []Entry
		for slot, bits := range values {
			if bits != 0 {
				vector = append(vector, Entry{int32(slot), bits})
			}
		}
		vectors = append(vectors, vector)
	}
	return tree, differences, vectors
}

func TestVectorsComeBackFromLinearSpace(t *testing.T) {
	for _, shape := range []struct{ nodes, slots, lookback int }{{1, 1, 1}, {2000, 300, 1}, {2000, 300, 5}, {2000, 8, 2000}} {
		tree, differences, vectors := randomTree(shape.nodes, shape.slots, shape.lookback)
		root := shape.nodes / 2
		store := New(len(tree)+1, tree, int32(root), vectors[root], func(dst []Entry, i int32) []Entry { return append(dst, differences[i]...) })
		for node, want := range vectors {
			if got := store.Vector(nil, int32(node)); !slices.Equal(got, want) {
				t.Fatalf("%+v: node %d has %v, want %v", shape, node, got, want)
			}
		}
		if limit := 3*shape.nodes + shape.slots; len(store.slots) > limit {
			t.Errorf("%+v: %d entries are stored, more than %d", shape, len(store.slots), limit)
		}
	}
}

// Along this path a set grows to 500 and shrinks again, as the faces' sets do across a row of disks.
func TestASmallVectorIsReadQuicklyAfterALargeOne(t *testing.T) {
	const largest = 500
	var tree []Link
	for i := range int32(2 * largest) {
		tree = append(tree, Link{i, i + 1, i % largest})
	}
	store := New(len(tree)+1, tree, 0, nil, func(dst []Entry, slot int32) []Entry { return append(dst, Entry{slot, 1}) })
	for node := range int32(len(tree) + 1) {
		size := int(min(node, 2*largest-node))
		if read := store.Read(nil, node); len(read) > 3*size+spareEntries || len(Reduce(read)) != size {
			t.Fatalf("node %d reads %d entries for a vector of %d", node, len(read), size)
		}
	}
}
