package nearestsite

import (
	"cmp"
	"context"
	"slices"

	"example.com/pnn/algorithms/internal/kernel/envelope"
	"example.com/pnn/algorithms/internal/kernel/predicate"
)

// diagram is a level while it is built, with exact directions. Arc i bounds sector i.
type diagram struct {
	cells []int32
	arcs  []arc
}

type arc struct {
	from           envelope.Direction
	conic          *envelope.Conic
	site, neighbor int32
	twin           int32 // the same arc in the neighbour's cell
}

func (d *diagram) size() int { return len(d.cells) - 1 }

func (d *diagram) cell(site int32) []arc { return d.arcs[d.cells[site]:d.cells[site+1]] }

func (d *diagram) hides(site int32) bool { return len(d.cell(site)) == 0 }

// around returns the arcs before and after an arc in its cell.
func (d *diagram) around(i int32) (before, after int32) {
	first, end := d.cells[d.arcs[i].site], d.cells[d.arcs[i].site+1]
	return previous(i, first, end), first + (i+1-first)%(end-first)
}

// visitAdjacent visits the sectors that have a side in common with one.
func (d *diagram) visitAdjacent(sector int32, visit func(int32)) {
	before, after := d.around(sector)
	visit(before)
	visit(after)
	if d.arcs[sector].neighbor != AtInfinity {
		visit(d.arcs[sector].twin)
	}
}

// level returns the level of the diagram, without conflict lists.
func (d *diagram) level() level {
	sectors := make([]sector, len(d.arcs))
	for i := range d.arcs {
		sectors[i] = sector{d.arcs[i].from.Heading(), d.arcs[i].neighbor}
	}
	return level{cells: d.cells, sectors: sectors}
}

// newDiagram builds the cells of a prefix of the sites. The candidates of a site
// must have all its neighbours, or one that hides it. A site without any is hidden.
func (b *builder) newDiagram(ctx context.Context, size int, appendCandidates func(dst []int32, site int32) []int32) (*diagram, error) {
	const meanArcs = 6 // by Euler's formula
	d := &diagram{cells: make([]int32, 1, size+1), arcs: make([]arc, 0, meanArcs*size)}
	var candidates []int32
	for site := range int32(size) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		candidates = appendCandidates(candidates[:0], site)
		b.steps += len(candidates)
		slices.Sort(candidates) // Of equal sites the first then bounds a cell, as it hides the others.
		if len(candidates) > 0 && b.setBisectors(site, slices.Compact(candidates)) {
			d.addCell(site, b.nearest())
		}
		d.cells = append(d.cells, int32(len(d.arcs)))
	}
	d.pairTwins()
	return d, nil
}

// setBisectors puts a site's bisectors in b.conics, and reports whether no other site hides it.
func (b *builder) setBisectors(site int32, others []int32) bool {
	b.scratch.Reset()
	b.conics = b.conics[:0]
	focus := &b.cones[site]
	for _, i := range others {
		if i == site {
			continue
		}
		other, conic := &b.cones[i], b.scratch.NewConic()
		if conic.Set(predicate.Curve{Focus: focus, Other: other}) > 0 {
			b.conics = append(b.conics, conic)
		} else if other.Offset < focus.Offset || other.Offset == focus.Offset && i < site {
			return false
		}
	}
	return true
}

// nearest returns the envelope of b.conics and infinity, which is valid until the next call.
func (b *builder) nearest() envelope.Envelope {
	b.boundary = b.scratch.Merge(b.boundary.Whole(envelope.AtInfinity), envelope.Nearer, len(b.conics),
		func(i int) envelope.Envelope { return b.scratch.Whole(b.conics[i]) })
	b.steps += b.scratch.TakeSteps()
	return b.boundary
}

// addCell copies an envelope out of the scratch space.
func (d *diagram) addCell(site int32, e envelope.Envelope) {
	if len(e) == 1 {
		d.arcs = append(d.arcs, arc{from: predicate.First, conic: envelope.AtInfinity, site: site, neighbor: AtInfinity})
		return
	}
	pieces := e[1:] // The last goes on as the first.
	conics, first := make([]envelope.Conic, len(pieces)), len(d.arcs)
	for i, piece := range pieces {
		a := arc{conic: envelope.AtInfinity, site: site, neighbor: AtInfinity}
		if envelope.IsCurve(piece.Conic) {
			conics[i] = *piece.Conic
			a.conic, a.neighbor = &conics[i], piece.Conic.Other.ID
		}
		d.arcs = append(d.arcs, a)
	}
	cell := d.arcs[first:]
	for i := range cell {
		cell[i].from = envelope.Entering(cell[i].conic, cell[(i+len(cell)-1)%len(cell)].conic)
	}
}

// pairTwins matches the two sides of each edge. Two cells can share many edges,
// which they list in opposite orders from the ends of their bisector.
func (d *diagram) pairTwins() {
	byNeighbor := upTo(len(d.arcs))
	for site := range d.size() {
		slices.SortFunc(byNeighbor[d.cells[site]:d.cells[site+1]], func(i, j int32) int {
			return cmp.Or(cmp.Compare(d.arcs[i].neighbor, d.arcs[j].neighbor), cmp.Compare(i, j))
		})
	}
	// Sites come in ascending order, so each takes the next run of a later neighbour's arcs.
	unpaired := slices.Clone(d.cells)
	for site := range int32(d.size()) {
		for rest := byNeighbor[unpaired[site]:d.cells[site+1]]; len(rest) > 0; {
			neighbor, count := d.arcs[rest[0]].neighbor, 1
			for count < len(rest) && d.arcs[rest[count]].neighbor == neighbor {
				count++
			}
			if neighbor != AtInfinity {
				for d.arcs[byNeighbor[unpaired[neighbor]]].neighbor == AtInfinity {
					unpaired[neighbor]++
				}
				d.pair(rest[:count], byNeighbor[unpaired[neighbor]:][:count])
				unpaired[neighbor] += int32(count)
			}
			rest = rest[count:]
		}
	}
}

func (d *diagram) pair(own, others []int32) {
	n, ownStart, otherStart := len(own), d.firstAlongBisector(own), d.firstAlongBisector(others)
	for i := range n {
		a, b := own[(ownStart+i)%n], others[(otherStart+n-1-i)%n]
		d.arcs[a].twin, d.arcs[b].twin = b, a
	}
}

// firstAlongBisector returns which of a cell's arcs on one bisector comes first from its end at infinity.
func (d *diagram) firstAlongBisector(arcs []int32) int {
	if len(arcs) == 1 {
		return 0
	}
	end := envelope.Entering(d.arcs[arcs[0]].conic, envelope.AtInfinity)
	return max(0, slices.IndexFunc(arcs, func(i int32) bool { return d.arcs[i].from.Compare(&end) >= 0 }))
}
