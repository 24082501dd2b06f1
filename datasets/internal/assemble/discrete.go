package assemble

import (
	"cmp"
	"fmt"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/records"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/internal/advice"
)

// addPlace adds a record that is one location of a discrete point.
func (b *Builder) addPlace(r *records.Record) error {
	c, w := b.Columns, r.Values[role.W]
	unweighted := c.Has(role.W) && !w.Given
	if !w.Given {
		w.Value = 1
	}
	if err := b.checkLocation(r.At, w.Value); err != nil {
		return err
	}
	i, seen := b.find(r)
	switch {
	case seen && b.Points[i].Distribution != nil:
		return b.repeated(i)
	// Among other geometries, a point of one location may do without a weight.
	case (unweighted && (seen || c.Has(role.X))) || (seen && b.entries[i].unweighted):
		return advice.Errorf("a weight is missing: fill it in, or weigh all locations equally with {W none}")
	case !seen:
		i = b.newPoint(r, nil)
		b.entries[i].unweighted = unweighted
	}
	b.addLocation(i, r.Line, uncertain.Location{At: r.At, W: w.Value})
	return nil
}

// addLocations adds a whole discrete point.
func (b *Builder) addLocations(r *records.Record) error {
	if r.Weights != nil && len(r.Weights) != len(r.Places) {
		return fmt.Errorf("there are %d weights for %d locations", len(r.Weights), len(r.Places))
	}
	weight := func(i int) float64 {
		if r.Weights == nil {
			return 1
		}
		return r.Weights[i]
	}
	for i, at := range r.Places {
		if err := b.checkLocation(at, weight(i)); err != nil {
			return err
		}
	}
	if i, seen := b.find(r); seen {
		return b.repeated(i)
	}
	point := b.newPoint(r, nil)
	for i, at := range r.Places {
		b.addLocation(point, r.Line, uncertain.Location{At: at, W: weight(i)})
	}
	return nil
}

func (b *Builder) checkLocation(at uncertain.Vec, w float64) error {
	if w < 0 {
		return negative(role.W, w)
	}
	return cmp.Or(b.explain(b.Space.Check(at)), space.CheckMagnitude(w))
}

func (b *Builder) addLocation(point, line int, location uncertain.Location) {
	if e := &b.entries[point]; location.W == 0 {
		b.zeroWeight.Add(line)
	} else {
		e.locations = append(e.locations, location)
	}
}

// finishDiscrete gives the discrete points their locations, and drops those that reach outside the box.
func (b *Builder) finishDiscrete() error {
	b.Outside += len(b.outside)
	kept := b.Points[:0]
	for i, p := range b.Points {
		switch e := b.entries[i]; {
		case p.Distribution != nil:
		case b.outside[p.ID] && !e.numbered:
			continue
		case e.locations == nil:
			faulty := &records.Record{Line: e.line, Fault: fmt.Errorf("all weights of point %.40q are zero", p.ID)}
			if err := b.rejected.Judge(faulty, i+1, b.options); err != nil {
				return err
			}
			continue
		default:
			p.Distribution = uncertain.Discrete(e.locations)
		}
		kept = append(kept, p)
	}
	b.Points = kept
	return nil
}
