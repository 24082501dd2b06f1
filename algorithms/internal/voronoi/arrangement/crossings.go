package arrangement

import (
	"container/heap"

	"example.com/pnn/algorithms/internal/kernel/predicate"
)

// crossings is the queue of slots whose strands will meet the ones above them.
type crossings struct {
	sweep predicate.Sweep
	heap  []*slot
	steps int
}

func (m *crossings) first() *slot {
	if len(m.heap) == 0 {
		return nil
	}
	return m.heap[0]
}

func (m *crossings) set(at *slot, place predicate.Point) {
	if at.crossing = place; at.queued == None {
		heap.Push(m, at)
	} else {
		heap.Fix(m, at.queued)
	}
}

func (m *crossings) cancel(at *slot) {
	if at.queued != None {
		heap.Remove(m, at.queued)
	}
}

func (m *crossings) Len() int { return len(m.heap) }

func (m *crossings) Less(i, j int) bool {
	m.steps++
	return m.sweep.Compare(&m.heap[i].crossing, &m.heap[j].crossing) < 0
}

func (m *crossings) Swap(i, j int) {
	m.heap[i], m.heap[j] = m.heap[j], m.heap[i]
	m.heap[i].queued, m.heap[j].queued = i, j
}

func (m *crossings) Push(x any) {
	at := x.(*slot)
	at.queued = len(m.heap)
	m.heap = append(m.heap, at)
}

func (m *crossings) Pop() any {
	at := m.heap[len(m.heap)-1]
	m.heap, at.queued = m.heap[:len(m.heap)-1], None
	return at
}
