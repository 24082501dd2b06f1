package records

import (
	"cmp"
	"errors"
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
		case "disk", "gaussian", "ellipse", "polygon", "region", "locations":
			if member.Kind == jsontree.Object || member.Kind == jsontree.List {
				found = append(found, member)
			}
		}
	}
	// A row of a table may well have a region or an ellipse beside its coordinates.
	isX := func(member jsontree.Value) bool {
		return columns.Meanings[columns.ParseName(member.Name).Key].Role == role.X
	}
	if len(found) == 1 && columns.IsAmong(strings.ToLower(found[0].Name), "ellipse region") && slices.ContainsFunc(point.Items, isX) {
		return nil
	}
	return found
}

// readPoints reads our own format.
func readPoints(d document, b sceneReader) error {
	stated := space.Plane
	if d.head.Member("sky").Text == "true" {
		stated = space.Sky
	} else if d.head.Member("geographic").Text == "true" {
		stated = space.Globe
	}
	if err := b.Start(columns.Own(stated, "each point needs its own"), cmp.Or(b.options.Space, stated)); err != nil {
		return err
	}
	b.Format = "a JSON scene"
	numbers := newJSONNumbers(b.options)
	return d.items.Each(func(point jsontree.Value) error {
		id := point.Member("id")
		r := &Record{Line: point.Line, noun: "point", ID: id.Text, HasID: !id.IsNull()}
		r.fail(numbers.point(r, point))
		return text.At(point.Line, b.Add(r))
	})
}

// point fills in the shape of a point of our own format.
func (n *jsonNumbers) point(r *Record, point jsontree.Value) (err error) {
	members := shapeMembers(point)
	if len(members) != 1 {
		return errors.New(`a point needs exactly one of "disk", "gaussian", "ellipse", "polygon", "region" and "locations"`)
	}
	body := members[0]
	kind := strings.ToLower(body.Name)
	switch kind {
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
		if r.Values[role.R], r.Values[role.Sigma] = v[role.R], v[role.Sigma]; (kind == "gaussian") != v[role.Sigma].Given {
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

// The versions of the JSON scene format. A file has the first that can hold it.
const (
	FirstVersion  = 1
	ShapesVersion = 2 // adds ellipses and regions
)
