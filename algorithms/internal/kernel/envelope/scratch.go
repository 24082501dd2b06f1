package envelope

import (
	"slices"

	"example.com/pnn/algorithms/internal/kernel/predicate"
)

// Scratch is one worker's scratch space for conics and envelopes about one focus.
type Scratch struct {
	// Steps counts the intervals compared, and whatever else its user adds.
	Steps int

	spare      []Envelope // for the halves of a merge
	conics     []Conic
	comparison Comparison
	single     Envelope
	selected   Envelope
	spans      []Span
}

// NewConic returns room for a conic, which is valid until the conics are cleared.
func (w *Scratch) NewConic() *Conic {
	if len(w.conics) == cap(w.conics) {
		w.conics = make([]Conic, 0, 2*cap(w.conics)+64) // The old ones stay where they are.
	}
	w.conics = w.conics[:len(w.conics)+1]
	return &w.conics[len(w.conics)-1]
}

// Compare returns the comparison of two envelopes, which is valid until the next call.
func (w *Scratch) Compare(a, b Envelope) Comparison {
	w.comparison = w.comparison.Compare(a, b)
	w.Steps += len(w.comparison)
	return w.comparison
}

// TakeSteps returns the steps since its last call.
func (w *Scratch) TakeSteps() (steps int) {
	steps, w.Steps = w.Steps, 0
	return steps
}

// Whole returns an envelope of one conic, which is valid until the next call.
func (w *Scratch) Whole(conic *Conic) Envelope {
	w.single = w.single.Whole(conic)
	return w.single
}

// Nearer overwrites a with the nearer of a and b.
func (w *Scratch) Nearer(a, b Envelope) Envelope {
	return w.Compare(a, b).Select(a, Nearer)
}

// Farther overwrites a with the farther of a and b.
func (w *Scratch) Farther(a, b Envelope) Envelope {
	if a.Is(AtFocus) {
		return append(a[:0], b...)
	}
	return w.Compare(a, b).Select(a, Farther)
}

// maxInserted is the most envelopes for which inserting one by one beats merging halves.
const maxInserted = 12

// Merge overwrites dst with what pick, [Nearer] or [Farther], chooses among dst and n small
// envelopes, in O(n log n) steps (Lemma 2.2). What part returns need only last until its next call.
func (w *Scratch) Merge(dst Envelope, pick func(*Interval) *Conic, n int, part func(i int) Envelope) Envelope {
	return w.merge(dst, pick, 0, n, part)
}

func (w *Scratch) merge(dst Envelope, pick func(*Interval) *Conic, from, to int, part func(int) Envelope) Envelope {
	if to-from <= maxInserted {
		for i := from; i < to; i++ {
			dst = w.Compare(dst, part(i)).Select(dst, pick)
		}
		return dst
	}
	middle := (from + to) / 2
	dst = w.merge(dst, pick, from, middle, part)
	var half Envelope
	if last := len(w.spare) - 1; last >= 0 {
		half, w.spare = w.spare[last][:0], w.spare[:last]
	}
	half = w.merge(append(half, part(middle)...), pick, middle+1, to, part)
	w.spare = append(w.spare, half)
	return w.Compare(dst, half).Select(dst, pick)
}

// Ray is a half-line from the focus.
type Ray struct {
	Line      predicate.Curve
	Direction Direction
	Inward    bool // whether the line runs toward the focus along it
}

// DistinctRays sorts rays in place, and keeps one for each direction.
func DistinctRays(rays []Ray) []Ray {
	slices.SortFunc(rays, func(a, b Ray) int { return a.Direction.Compare(&b.Direction) })
	return slices.CompactFunc(rays, func(a, b Ray) bool { return a.Direction.Compare(&b.Direction) == 0 })
}

// Rays returns both halves of a line through the focus, the inward one first.
func (w *Scratch) Rays(line predicate.Curve) (inward, outward Ray) {
	conic := w.NewConic()
	conic.SetRay(line)
	return Ray{line, Entering(conic, AtInfinity), true}, Ray{line, Entering(AtInfinity, conic), false}
}

// Reset frees all conics, for another focus.
func (w *Scratch) Reset() { w.conics = w.conics[:0] }

// FreeLast frees the latest conic.
func (w *Scratch) FreeLast() { w.conics = w.conics[:len(w.conics)-1] }

// Spans returns the arcs of an envelope, which are valid until the next call of this or of SelectSpans.
func (w *Scratch) Spans(e Envelope) []Span {
	w.spans = e.Spans(w.spans)
	return w.spans
}

// SelectSpans returns the arcs of the conics that pick chooses.
func (w *Scratch) SelectSpans(c Comparison, pick func(*Interval) *Conic) []Span {
	w.selected = c.Select(w.selected, pick)
	return w.Spans(w.selected)
}
