package records

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/columns"
	"example.com/pnn/datasets/internal/geometry"
	"example.com/pnn/datasets/internal/jsontree"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/datasets/internal/text"
)

// shapeMembers returns the members of a point of our own format that say where it is.
func shapeMembers(point jsontree.Value) (found []jsontree.Value) {
	for _, member := range point.Items {
		switch strings.ToLower(member.Name) {
		case "disk", "gaussian", "ellipse", "polygon", "region", "locations", "mixture", "histogram":
			if member.Kind == jsontree.Object || member.Kind == jsontree.List {
				found = append(found, member)
			}
		}
	}
	// A row of a table may well have a region or an ellipse beside its coordinates.
	isX := func(member jsontree.Value) bool {
		return columns.Meanings[columns.ParseName(member.Name).Key].Role == role.X
	}
	if len(found) == 1 && columns.IsAmong(strings.ToLower(found[0].Name), "ellipse region mixture histogram") &&
		slices.ContainsFunc(point.Items, isX) {
		return nil
	}
	return found
}

// readPoints reads our own format.
func readPoints(d document, b sceneReader) error {
	own := columns.Own(space.Plane, "each point needs its own")
	stated := cmp.Or(d.declare(own), space.Plane)
	own.Unitless = stated == space.Plane
	if err := b.Start(own, cmp.Or(b.options.Space, stated)); err != nil {
		return err
	}
	b.Format = "a JSON scene"
	numbers := newJSONNumbers(b.options)
	return d.items.Each(func(point jsontree.Value) error {
		id := point.Member("id")
		r := &Record{Line: point.Line, noun: "point", ID: id.Text, HasID: !id.IsNull()}
		r.fail(numbers.point(r, point))
		var err error
		r.Values[role.Exists], err = numbers.number(point.Member("exists"))
		r.fail(err)
		return text.At(point.Line, b.Add(r))
	})
}

// point fills in the shape of a point of our own format.
func (n *jsonNumbers) point(r *Record, point jsontree.Value) (err error) {
	members := shapeMembers(point)
	if len(members) != 1 {
		return errors.New(`a point needs exactly one of "disk", "gaussian", "ellipse", "polygon", "region", ` +
			`"locations", "mixture" and "histogram"`)
	}
	body := members[0]
	kind := strings.ToLower(body.Name)
	switch kind {
	case "mixture":
		r.Kind = geometry.Composite
		r.Parts, err = n.parts(body)
		return err
	case "histogram":
		r.Kind = geometry.Composite
		r.Histogram, err = n.histogram(body)
		return err
	case "polygon":
		corners, _, err := n.places(body)
		r.Kind, r.Region = geometry.Area, uncertain.Region{{corners}}
		return err
	case "region":
		r.Kind = geometry.Area
		r.Region, err = n.region(body)
		return err
	case "locations":
		r.Kind = geometry.SeveralPlaces
		if r.Places, r.Weights, err = n.places(body); err == nil && len(r.Places) == 0 {
			return errors.New("there are no locations")
		}
		return err
	}
	v, err := n.place(body)
	if err != nil {
		return err
	}
	r.Kind, r.At = geometry.OnePlace, uncertain.Vec{X: v[role.X].Value, Y: v[role.Y].Value}
	if kind != "ellipse" {
		r.Values[role.R], r.Values[role.Sigma] = v[role.R], v[role.Sigma]
		if (kind == "gaussian") != v[role.Sigma].Given {
			return errors.New(`a "gaussian" has a "sigma", and a "disk" has none`)
		}
		return nil
	}
	copy(r.Values[role.SemiMajor:role.W], v[role.SemiMajor:role.W])
	switch hasAxes := v[role.SemiMajor].Given && v[role.SemiMinor].Given; {
	case v[role.R].Given || v[role.Sigma].Given || hasAxes == (v[role.SigmaX].Given && v[role.SigmaY].Given):
		return errors.New(`an "ellipse" has a "semi_major" and a "semi_minor", and a "cutoff" if it is Gaussian`)
	case hasAxes && v[role.Angle].Given == v[role.Azimuth].Given && v[role.SemiMajor] != v[role.SemiMinor]:
		return errors.New(`an "ellipse" has either an "angle" or an "azimuth"`)
	}
	return nil
}

// parts reads the parts of a mixture. If none has a weight, they are equally likely.
func (n *jsonNumbers) parts(list jsontree.Value) ([]*Record, error) {
	if list.Kind != jsontree.List || len(list.Items) == 0 {
		return nil, text.Errorf(list.Line, `a "mixture" is a list of one or more parts, such as {"w": 1, "disk": ...}`)
	}
	var parts []*Record
	for _, item := range list.Items {
		w, err := n.number(item.Member("w"))
		part := &Record{Line: item.Line}
		switch {
		case err != nil:
		case item.Member("mixture").Kind != 0:
			err = errors.New("a mixture cannot hold a mixture: " +
				"list the inner parts in the outer one, with the products of the weights")
		case item.Member("exists").Kind != 0:
			err = errors.New(`"exists" goes beside the mixture, and not in a part`)
		case !w.Given && slices.ContainsFunc(item.Items, isWeight):
			err = errors.New(`a part's weight is a number called "w"`)
		case parts != nil && w.Given != parts[0].Values[role.W].Given:
			err = errors.New("some parts have a weight and some have none")
		default:
			err = n.point(part, item)
		}
		if err != nil {
			return nil, text.At(item.Line, err)
		}
		part.Values[role.W] = w
		parts = append(parts, part)
	}
	return parts, nil
}

func isWeight(member jsontree.Value) bool {
	return columns.Meanings[columns.ParseName(member.Name).Key].Role == role.W
}

// histogram reads a grid of weights, and gives each fault of a row the row's own line.
func (n *jsonNumbers) histogram(body jsontree.Value) (*uncertain.Histogram, error) {
	var h uncertain.Histogram
	for i, to := range []*float64{&h.Min.X, &h.Min.Y, &h.DX, &h.DY} {
		v, err := n.number(body.Member([]string{"x", "y", "dx", "dy"}[i]))
		if err != nil || !v.Given {
			return nil, cmp.Or(err, text.Errorf(body.Line,
				`a "histogram" needs a number for each of "x", "y", "dx" and "dy"`))
		}
		*to = v.Value
	}
	for _, row := range body.Member("weights").Items {
		weights, err := n.weights(row)
		switch {
		case row.Kind != jsontree.List:
			err = errors.New(`the "weights" of a histogram are a list of rows, such as [[1, 2], [3, 4]]`)
		case err != nil:
		case h.Weights != nil && len(weights) != len(h.Weights[0]):
			err = fmt.Errorf("the histogram is ragged: row %d has %d cells, and the first has %d",
				len(h.Weights)+1, len(weights), len(h.Weights[0]))
		case len(weights) > 0 && slices.Min(weights) < 0:
			err = fmt.Errorf("the weight %v is negative", slices.Min(weights))
		}
		if err != nil {
			return nil, text.At(row.Line, err)
		}
		h.Weights = append(h.Weights, weights)
	}
	return &h, nil
}

// The versions of the JSON scene format. A file has the first that can hold it.
const (
	FirstVersion    = 1
	ShapesVersion   = 2 // adds ellipses and regions
	MixturesVersion = 3 // adds mixtures, histograms and exists
)
