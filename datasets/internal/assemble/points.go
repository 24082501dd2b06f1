package assemble

import (
	"cmp"
	"fmt"
	"strings"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/geometry"
	"example.com/pnn/datasets/internal/records"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/internal/advice"
)

// entry is what is known of a point while the file is read. Each of its rows gives a location or a part.
type entry struct {
	line      int
	locations uncertain.Discrete
	parts     []part
	// first is room for the only part that most points have.
	first [1]part
	// exists is 0 until a row gives it.
	exists float64
	// numbered says that the id is the record's number, and not from the file.
	numbered bool
	// closed says that no other row can join, since the first has no weight where one is needed.
	closed bool
}

// part is the shape of one row.
type part struct {
	uncertain.Component
	line int
}

// place adds a record to its point. After an error the scene is as before.
func (b *Builder) place(r *records.Record) error {
	switch exists := r.Values[role.Exists]; {
	case r.Kind == geometry.Nowhere:
		b.noPlace.Add(r.Line)
		return nil
	case r.ID == "":
		return advice.Errorf("the id is empty: fill it in, choose another column with {ID}, " +
			"or number the rows with {ID none}")
	case r.CRS.Space != space.Unstated && b.options.Space == space.Unstated &&
		(r.CRS.Space == space.Globe) != b.Space.IsSphere():
		return advice.Errorf("the SRID is of another kind than in the rows before: " +
			"say which all are with {Geographic} or {Planar}")
	case exists.Given && !(0 < exists.Value && exists.Value <= 1):
		return fmt.Errorf("exists is %v, but the probability that a point exists must be above 0 and at most 1",
			exists.Value)
	case r.Kind == geometry.OnePlace && !b.sizes.expected:
		return b.addLocation(r)
	}
	return b.addPart(r)
}

// addLocation adds a record that is one location of a discrete point, or of a mixture.
func (b *Builder) addLocation(r *records.Record) error {
	c, w := b.Columns, weightOf(r)
	if err := cmp.Or(checkWeight(w), b.explain(b.Space.Check(r.At))); err != nil {
		return err
	}
	// Among other geometries, a point of one location may do without a weight.
	unweighted := c.Has(role.W) && !r.Values[role.W].Given
	if unweighted && c.Has(role.X) {
		return advice.Errorf("a weight is missing: fill it in, or weigh all locations equally with {W none}")
	}
	e, err := b.join(r, unweighted)
	switch {
	case err != nil:
	case w == 0:
		b.zeroWeight.Add(r.Line)
	default:
		e.locations = append(e.locations, uncertain.Location{At: r.At, W: w})
	}
	return err
}

// addPart adds a record that is a whole point, or with a weight one part of a mixture.
func (b *Builder) addPart(r *records.Record) error {
	isWeighted := r.Values[role.W].Given
	if b.Columns.Mixes {
		if err := checkWeight(weightOf(r)); err != nil {
			return err
		}
	}
	d, err := b.distribution(r)
	if d == nil || err != nil {
		return err
	}
	e, err := b.join(r, !isWeighted || !b.Columns.Mixes)
	if err != nil {
		return err
	}
	if isWeighted || (r.Weights != nil && r.Kind != geometry.SeveralPlaces) {
		b.idleWeight.Add(r.Line)
	}
	if e.parts == nil {
		e.parts = e.first[:0]
	}
	e.parts = append(e.parts, part{uncertain.Component{W: weightOf(r), Distribution: d}, r.Line})
	return nil
}

// join returns the entry of a record's point, which may be new. A record that must be alone cannot share it.
func (b *Builder) join(r *records.Record, alone bool) (*entry, error) {
	i, seen := b.find(r)
	if !seen {
		i = b.newPoint(r)
	}
	e, exists := b.entries[i], r.Values[role.Exists].Value
	switch {
	case !seen:
		e.closed = alone
	case (alone || e.closed) && b.Columns.Has(role.W) && r.Weights == nil:
		return nil, fmt.Errorf("a weight is missing: each row of %.40q, which starts on line %d, needs a number there",
			r.ID, e.line)
	case alone || e.closed:
		return nil, advice.Errorf("the id %.40q is %w from line %d: %v",
			r.ID, records.ErrRepeated, e.line, b.Columns.RepeatHint)
	case exists != 0 && e.exists != 0 && exists != e.exists:
		return nil, fmt.Errorf("exists is %v, but %v in an earlier row of %.40q, which starts on line %d: "+
			"a point has one", exists, e.exists, r.ID, e.line)
	default:
		b.joined = true
	}
	e.exists = cmp.Or(e.exists, exists)
	return e, nil
}

// find returns the point that has the record's id from the file. A record's
// number is no such id, and gives way to one: 2 becomes #2.
func (b *Builder) find(r *records.Record) (int, bool) {
	i, seen := b.index[r.ID]
	if !seen || (r.HasID && !b.entries[i].numbered) {
		return i, seen
	}
	other := r.ID
	for taken := true; taken; _, taken = b.index[other] {
		other = "#" + other
	}
	if r.HasID {
		delete(b.index, r.ID)
		b.Points[i].ID, b.index[other] = other, i
	} else {
		r.ID = other
	}
	return 0, false
}

func (b *Builder) newPoint(r *records.Record) int {
	id := strings.Clone(r.ID) // or it would keep its whole line in memory
	b.index[id] = len(b.entries)
	b.Points = append(b.Points, uncertain.Point{ID: id})
	b.entries = append(b.entries, &entry{line: r.Line, numbered: !r.HasID})
	return len(b.entries) - 1
}

// finishPoints gives the points their distributions, and drops those that reach outside the box.
func (b *Builder) finishPoints() error {
	b.Outside += len(b.outside)
	kept := b.Points[:0]
	for i, p := range b.Points {
		e := b.entries[i]
		if b.outside[p.ID] && !e.numbered {
			continue
		}
		if d := b.combine(e); d != nil {
			p.Distribution = uncertain.WithExistence(d, cmp.Or(e.exists, 1))
			kept = append(kept, p)
			continue
		}
		faulty := &records.Record{Line: e.line, Fault: errAllZero(p.ID)}
		if err := b.rejected.Judge(faulty, i+1, b.options); err != nil {
			return err
		}
	}
	b.Points = kept
	return nil
}

// combine returns the simplest distribution that a point's rows make, or nil if they all weigh nothing.
func (b *Builder) combine(e *entry) uncertain.Distribution {
	// In a file without mixtures, a weight means something else, and may well be 0.
	if len(e.parts) == 1 && e.locations == nil && (e.parts[0].W != 0 || !b.joined) {
		return e.parts[0].Distribution
	}
	var mixture uncertain.Mixture
	locations := e.locations
	for _, p := range e.parts {
		disk, isDisk := p.Distribution.(uncertain.Disk)
		switch {
		case p.W == 0:
			b.zeroPart.Add(p.line)
			continue
		case isDisk && disk.R == 0:
			locations = append(locations, uncertain.Location{At: disk.Center, W: p.W})
		}
		mixture = append(mixture, p.Component)
	}
	switch {
	case len(locations) == 0 && len(mixture) == 0:
		return nil
	case len(locations) == len(mixture)+len(e.locations):
		return locations
	}
	for _, location := range e.locations {
		mixture = append(mixture, uncertain.Component{W: location.W, Distribution: uncertain.Disk{Center: location.At}})
	}
	// On the sphere, a box of over half a turn runs the other way round.
	if h, ok := asHistogram(mixture); ok && b.check(h) == nil && !(b.Space.IsSphere() && h.DX >= 180) {
		return h
	}
	return mixture
}
