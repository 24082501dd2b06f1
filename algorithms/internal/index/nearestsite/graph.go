package nearestsite

import (
	"context"
	"slices"

	"example.com/pnn/algorithms/internal/kernel/predicate"
)

// Graph is the diagram of all of some sites. It names them by their Owner, and is for one goroutine.
type Graph struct {
	b       *builder
	diagram *diagram
	level   level

	probes    int32
	testedFor []int32 // for each sector, the latest probe
	met       []int32
}

// NewGraph builds the diagram of distinct sites, in O(n log n) expected time. It keeps and reorders them.
func NewGraph(ctx context.Context, sites []Site) (*Graph, error) {
	b, d, err := buildShuffled(ctx, sites, levelSizes(len(sites)), true)
	if err != nil {
		return nil, err
	}
	return &Graph{b: b, diagram: d, level: d.level(), testedFor: make([]int32, len(d.arcs))}, nil
}

// Arcs visits the arcs of each cell that has an interior, counterclockwise, with the site across each or [AtInfinity].
func (g *Graph) Arcs(visit func(site, neighbor int32)) {
	for i := range g.diagram.arcs {
		if a := &g.diagram.arcs[i]; a.neighbor == AtInfinity {
			visit(g.b.sites[a.site].Owner, AtInfinity)
		} else {
			visit(g.b.sites[a.site].Owner, g.b.sites[a.neighbor].Owner)
		}
	}
}

// AppendMet appends the sites in whose closed cells a probe is somewhere as near as they are, or nearer,
// and perhaps some that only tie with it outside them. Those places are star-shaped about the probe's.
func (g *Graph) AppendMet(dst []int32, at predicate.Vec, offset float64) (met []int32, steps int) {
	b, d, probe := g.b, g.diagram, &predicate.Site{At: at, Offset: offset}
	g.probes, g.met, b.steps = g.probes+1, g.met[:0], 0
	test := func(sector int32) {
		if g.testedFor[sector] != g.probes && b.reaches(d, sector, probe) {
			g.met = append(g.met, sector)
		}
		g.testedFor[sector] = g.probes
	}
	nearest, _ := b.descend(predicate.Comparator{Query: at}, &b.steps)
	if site := &b.cones[nearest]; site.At == at && site.Offset == offset {
		probe = site // Predicates then see its ties without arithmetic.
	}
	test(b.sectorOf(&g.level, nearest, at, &b.steps))
	start := len(dst)
	for next := 0; next < len(g.met); next++ {
		dst = append(dst, b.sites[d.arcs[g.met[next]].site].Owner)
		d.visitAdjacent(g.met[next], test)
	}
	slices.Sort(dst[start:])
	return dst[:start+len(slices.Compact(dst[start:]))], b.steps
}

// reaches is winsIn with ties, in the closed sector. A tie at infinity is none, or collinear sites would all tie there.
func (b *builder) reaches(d *diagram, sector int32, probe *predicate.Site) bool {
	b.steps++
	a := &d.arcs[sector]
	focus := &b.cones[a.site]
	if sign := b.probe.Set(predicate.Curve{Focus: focus, Other: probe}); sign <= 0 {
		return sign == 0 || probe.Offset < focus.Offset
	}
	var r predicate.Relation
	if r.Relate(&b.probe, a.conic); r.Count < 2 && r.Sign >= 0 || r.Count == 2 && d.overlaps(sector, &r) {
		return true
	}
	_, next := d.around(sector)
	for i := range r.Count {
		root := &r.Roots[i]
		if (next == sector || holds(a.from.Compare(root) <= 0, root.Compare(&d.arcs[next].from) <= 0, next < sector)) &&
			!a.conic.IntersectionAt(root).IsInfinite() {
			return true
		}
	}
	return false
}
