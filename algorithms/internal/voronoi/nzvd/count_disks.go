package nzvd

import (
	"context"
	"slices"
	"sort"

	"example.com/pnn/algorithms/internal/container/unionfind"
	"example.com/pnn/algorithms/internal/kernel/envelope"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/apollonius"
	"example.com/pnn/algorithms/internal/voronoi/ordinary"
	"example.com/pnn/algorithms/internal/voronoi/sites"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/parallel"
	"example.com/pnn/internal/progress"
	"example.com/pnn/internal/steps"
)

// CountDisks counts the nonzero Voronoi diagram of disks, with ties split, in
// O(n) memory for each job.
//
// Each disk has one curve, which is connected once infinity is added to the
// plane. So the diagram's components are those of a union-find over the curves,
// and Euler's formula gives the faces.
func CountDisks(ctx context.Context, points []uncertain.Point, jobs int) (vertices, edges, faces int, err error) {
	s, err := apollonius.NewScene(ctx, points, apollonius.AllCurves)
	if err != nil {
		return 0, 0, 0, err
	}
	return countCells(ctx, s, jobs)
}

func countCells(ctx context.Context, s *sites.Scene, jobs int) (vertices, edges, faces int, err error) {
	counters, isOrdinary := make([]*counter, parallel.Workers(jobs)), make([]bool, len(s.Sites))
	for i := range counters {
		counters[i] = newCounter(ctx, s)
	}
	err = ordinary.Cells(progress.Part(ctx, 0, 0.5), s, jobs, func(worker int, cell *ordinary.Cell) {
		isOrdinary[cell.Site()] = true
		counters[worker].addOrdinary(cell)
	})
	if err != nil {
		return 0, 0, 0, err
	}
	var others []int32
	for shape := range int32(len(s.Shapes)) {
		if !isOrdinary[s.FarSites(shape)[0]] {
			others = append(others, shape)
		}
	}
	meter := progress.Start(progress.Part(ctx, 0.5, 1), len(others))
	err = parallel.For(ctx, jobs, len(others), func(worker, i int) error {
		c := counters[worker]
		c.allEdges += c.countCell(others[i])
		meter.Add(1)
		return nil
	})
	if err != nil {
		return 0, 0, 0, err
	}

	curves, present, components := unionfind.New(len(s.Shapes)+1), make([]bool, len(s.Shapes)), 1
	for _, c := range counters {
		vertices, edges = vertices+c.vertices, edges+c.allEdges
		for shape := range int32(len(s.Shapes)) {
			if c.present[shape] && !present[shape] {
				present[shape] = true
				components++
			}
		}
		for curve := range int32(len(curves)) {
			if curves.Join(curve, c.curves.Find(curve)) {
				components--
			}
		}
	}
	return vertices, edges, edges - vertices + components, nil
}

// counter sweeps a ray around one cell after another.
//
// Inside the cell, curves are chords, with both ends on its boundary. Each edge is counted
// where it starts, counterclockwise. A vertex on the cell boundary is seen from several
// cells, with the same curves; it counts in the cell where the first of them goes on.
type counter struct {
	*apollonius.Cell
	vertices, allEdges int
	edges              int // in this cell
	total              *steps.Counter
	curves             unionfind.Sets // the shapes, and then infinity
	present            []bool

	own      int32
	contacts []boundaryContact
	sorted   []*boundaryContact
	chords   chords
	through  []int32 // scratch: the curves through one place
	observer observer
}

// observer is told the events of the sweep around each cell, in order.
type observer interface {
	// begin follows the search for contacts: the chords are as at the cut.
	begin()
	// crossed follows the reordering of n chords, from gap on, that met inside the cell.
	crossed(gap, n int, at *envelope.Direction)
	// touched follows the exchange of the chords that are on the cell boundary in one direction.
	touched(contacts []*boundaryContact, isVertex bool, starts int)
	end()
}

// boundaryContact is a direction in which a shape's curve is on the cell boundary.
type boundaryContact struct {
	at envelope.Direction
	chord
	// before and after are 1 where it is inside the cell, and -1 outside. A curve that
	// runs along the cell boundary, with sign 0, is a certain point's, and an edge of that point's cell.
	before, after int8
}

func newCounter(ctx context.Context, s *sites.Scene) *counter {
	return &counter{Cell: apollonius.NewCell(s), total: steps.From(ctx), curves: unionfind.New(len(s.Shapes) + 1), present: make([]bool, len(s.Shapes))}
}

// addOrdinary counts an ordinary cell.
func (c *counter) addOrdinary(cell *ordinary.Cell) {
	vertices, edges := cell.Size()
	c.vertices, c.allEdges = c.vertices+vertices, c.allEdges+edges
	for i, arc := range cell.Arcs {
		c.present[arc.Shape] = true
		c.curves.Join(arc.Shape, cell.Arcs[cell.Joined[i]].Shape)
	}
}

// countCell returns the number of edges in a shape's cell.
func (c *counter) countCell(shape int32) int {
	defer func() {
		c.total.Add(c.TakeSteps() + c.chords.steps)
		c.chords.steps = 0
	}()
	if !c.Open(c.FarSites(shape)[0]) {
		return 0
	}
	c.own, c.edges = shape, 0
	c.findContacts()
	if c.observer != nil {
		c.observer.begin()
		defer c.observer.end()
	}
	for contacts := c.sorted; len(contacts) > 0; {
		at, n := &contacts[0].at, 1
		for n < len(contacts) && contacts[n].at.Unify(at) == 0 {
			n++
		}
		// Chords that meet in this same direction, but not on the cell boundary, are seen to next.
		c.countCrossings(at)
		c.chords.exchange(contacts[:n])
		isVertex, starts := c.countOnBoundary(contacts[:n])
		if c.observer != nil {
			c.observer.touched(contacts[:n], isVertex, starts)
		}
		contacts = contacts[n:]
	}
	c.countCrossings(&predicate.Last)
	return c.edges
}

// findContacts fills c.contacts and c.sorted, and starts the sweep with the chords across the cut.
func (c *counter) findContacts() {
	c.contacts = c.contacts[:0]
	c.chords.clear()
	for _, shape := range c.Candidates {
		if shape == c.own {
			continue
		}
		slits := len(c.Slits)
		conic := c.Bisector(c.NearSites(shape)[0])
		if len(c.Slits) > slits {
			c.addSlitEnd(shape)
		}
		if !envelope.IsCurve(conic) {
			continue
		}
		intervals := c.Compare(c.Whole(conic), c.Boundary)
		next := chord{shape, conic, &predicate.Last}
		for i := len(intervals) - 1; i > 0; i-- {
			if s := &intervals[i]; s.Equal {
				c.contacts = append(c.contacts, boundaryContact{s.From, next, int8(intervals[i-1].Sign), int8(s.Sign)})
				next.until = &c.contacts[len(c.contacts)-1].at
			}
		}
		if intervals[0].Sign > 0 {
			c.chords.add(next)
		}
	}
	if c.IsCertain(c.own) { // Its own curve is the cell boundary.
		for _, piece := range c.Boundary[1:] {
			c.contacts = append(c.contacts, boundaryContact{at: piece.From, chord: chord{shape: c.own}})
		}
	}
	c.sorted = c.sorted[:0]
	for i := range c.contacts {
		c.sorted = append(c.sorted, &c.contacts[i])
	}
	slices.SortFunc(c.sorted, func(a, b *boundaryContact) int {
		c.Steps++
		return a.at.Unify(&b.at)
	})
	c.chords.start()
}

// addSlitEnd adds the contact of a disk that touches the cell's own. Its curve
// never enters the cell, but meets the cell boundary at the end of the slit behind them.
func (c *counter) addSlitEnd(shape int32) {
	_, behind := c.Rays(c.Slits[len(c.Slits)-1])
	c.contacts = append(c.contacts, boundaryContact{behind.Direction, chord{shape: shape}, -1, -1})
}

// countCrossings counts the vertices inside the cell before a direction.
func (c *counter) countCrossings(before *envelope.Direction) {
	for {
		gap, n := c.chords.cross(before)
		if n == 0 {
			return
		}
		c.vertices++
		c.edges += n
		for _, chord := range c.chords.order[gap+1 : gap+n] {
			c.curves.Join(c.chords.order[gap].shape, chord.shape)
		}
		if c.observer != nil {
			c.observer.crossed(gap, n, &c.chords.at)
		}
	}
}

func (c *counter) join(curves []int32) {
	for _, curve := range curves[1:] {
		c.curves.Join(curves[0], curve)
	}
}

// countOnBoundary counts what happens where some curves are on the cell boundary in one direction.
// It returns whether it counted a vertex there, and how many edges.
func (c *counter) countOnBoundary(contacts []*boundaryContact) (isVertex bool, starts int) {
	at := &contacts[0].at
	before, after := c.Boundary.Around(at)
	certain := c.IsCertain(c.own)
	infinite := !envelope.IsCurve(before) || !envelope.IsCurve(after) || after.IntersectionAt(at).IsInfinite()

	c.through = c.through[:0]
	first, goesOnHere := int32(len(c.Shapes)), false
	record := func(shape int32, here bool) {
		if c.through, c.present[shape] = append(c.through, shape), true; shape < first {
			first, goesOnHere = shape, here
		}
	}
	for _, contact := range contacts {
		if contact.after > 0 {
			starts++
		}
		if contact.shape != c.own && (!infinite || contact.before > 0 || contact.after > 0) {
			record(contact.shape, contact.after > 0)
		}
	}
	certainBeyond := envelope.IsCurve(after) && after.Other.Offset == 0
	if certainBeyond {
		record(c.shapeOfSite(after.Other), false)
	}
	if certain && (envelope.IsCurve(before) || envelope.IsCurve(after)) {
		record(c.own, true)
	}
	// Two certain points share the edge between them, and the first one counts it.
	if certain && envelope.IsCurve(after) && (!certainBeyond || c.Focus.ID < after.Other.ID) {
		starts++
	}

	switch {
	case infinite:
		c.through = append(c.through, int32(len(c.Shapes)))
	case len(c.through) == 1 && !certain && contacts[0].before > 0 && contacts[0].after > 0:
		return false, 0 // One curve grazes the cell boundary, and stays on its conic.
	case goesOnHere:
		isVertex = true
		c.vertices++
	}
	c.edges += starts
	c.join(c.through)
	return isVertex, starts
}

// shapeOfSite returns the disk that has a site. Disks share no sites, so both come in one order.
func (c *counter) shapeOfSite(site *predicate.Site) int32 {
	return int32(sort.Search(len(c.Shapes), func(i int) bool { return c.FarSites(int32(i))[0] >= site.ID }))
}
