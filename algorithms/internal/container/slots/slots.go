// Package slots numbers the few points that one query meets, without a table
// as long as the scene and without the cost of a map.
package slots

// Table gives each new key the next slot, from 0. Call Reset before use.
type Table struct {
	cells []cell // open addressing, at most a quarter full
	used  int32
}

type cell struct{ key, slotPlusOne int32 }

const initialCells = 256

// Reset forgets all keys, in constant time however many there were.
func (t *Table) Reset() {
	if t.cells == nil {
		t.cells = make([]cell, initialCells)
	}
	t.cells, t.used = t.cells[:initialCells], 0
	clear(t.cells)
}

// Slot returns the slot of key. A new key gets the number of keys before it.
func (t *Table) Slot(key int32) int {
	c := t.find(key)
	if c.slotPlusOne != 0 {
		return int(c.slotPlusOne - 1)
	}
	t.used++
	*c = cell{key, t.used}
	if 4*int(t.used) > len(t.cells) {
		t.grow()
	}
	return int(t.used - 1)
}

func (t *Table) find(key int32) *cell {
	for i := uint64(key) * 0x9e3779b97f4a7c15 >> 32; ; i++ {
		if c := &t.cells[i&uint64(len(t.cells)-1)]; c.slotPlusOne == 0 || c.key == key {
			return c
		}
	}
}

// grow parks the old cells behind the new ones, so that a table that has been
// this large before allocates nothing.
func (t *Table) grow() {
	size := len(t.cells)
	if cap(t.cells) < 5*size {
		t.cells = append(make([]cell, 0, 5*size), t.cells...)
	}
	old := t.cells[4*size : 5*size]
	copy(old, t.cells)
	t.cells = t.cells[:4*size]
	clear(t.cells)
	for _, c := range old {
		if c.slotPlusOne != 0 {
			*t.find(c.key) = c
		}
	}
}
