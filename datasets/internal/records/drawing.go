package records

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/url"
	"slices"
	"strings"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/columns"
	"example.com/pnn/datasets/internal/geometry"
	"example.com/pnn/datasets/internal/ipe"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/internal/advice"
)

// pointsLayer is the layer on which pnn draws the points. If a page has it, no other is read.
const pointsLayer = "points"

// drawingReader turns the objects of an Ipe drawing into records.
type drawingReader struct {
	visit func(*Record) error
	// frame is the map from the scene to the page.
	frame ipe.Matrix

	hidden, open, groupedMarks Tally
}

func readDrawingScene(in io.Reader, b sceneReader) error {
	own := columns.Own(space.Plane, "give each object a label of its own, or none")
	if err := b.Start(own, cmp.Or(b.options.Space, space.Plane)); err != nil {
		return err
	}
	b.Format, b.Inferred = "an Ipe drawing", true
	found := false
	err := readDrawing(in, b.Report, func(r *Record) error {
		found = true
		return b.Add(r)
	})
	if err != nil || found {
		return err
	}
	return fmt.Errorf("%w: draw circles, ellipses, polygons or marks", ErrNoPoints)
}

// readDrawing visits the points on the first page that has any object.
func readDrawing(in io.Reader, report *Report, visit func(*Record) error) error {
	drawing, err := ipe.Read(in)
	pages := slices.DeleteFunc(drawing.Pages, func(p ipe.Page) bool { return len(p.Objects) == 0 })
	if err != nil || len(pages) == 0 {
		return err
	}
	page, d := pages[0], &drawingReader{visit: visit}
	onlyPoints := slices.ContainsFunc(page.Objects, func(o ipe.Object) bool { return o.Layer == pointsLayer })
	if d.frame, err = frameOf(page.Objects); err != nil {
		return err
	}
	if err := checkOwnFigure(drawing, onlyPoints, d.frame != ipe.Matrix{}, report); err != nil {
		return err
	}
	d.frame = cmp.Or(d.frame, ipe.Identity)
	var elsewhere, laterPages Tally
	for _, o := range page.Objects {
		switch {
		case o.Kind == ipe.Text:
		case onlyPoints && o.Layer != pointsLayer:
			elsewhere.Add(o.Line)
		case !onlyPoints && page.Shown != nil && !page.Shown[o.Layer]:
			d.hidden.Add(o.Line)
		default:
			if err := d.object(o); err != nil {
				return err
			}
		}
	}
	for _, later := range pages[1:] {
		laterPages.Add(later.Line)
	}
	report.Omit(laterPages, "page", "after the first", "")
	report.Omit(elsewhere, "object", "on other layers than "+pointsLayer, "")
	report.Omit(d.hidden, "object", "on hidden layers", "")
	report.Omit(d.open, "object", "with no inside, such as lines, arrows and images", "")
	report.Omit(d.groupedMarks, "mark", "in a group with one shape", "ungroup them to make them points")
	return nil
}

// checkOwnFigure refuses a figure of pnn's that does not hold its scene as it was. Its keywords say whether it does.
func checkOwnFigure(drawing ipe.Drawing, hasPoints, hasFrame bool, report *Report) error {
	const instead = "read the scene's own file instead"
	_, verdict, marked := strings.Cut(drawing.Keywords, "pnn-scene:")
	switch {
	case marked && !strings.HasPrefix(verdict, " whole"):
		return fmt.Errorf("this figure does not hold its scene, since%.120s: %s, or clear the figure's keywords to read what is drawn", verdict, instead)
	case slices.Contains(drawing.Styles, "pnn") && !hasPoints:
		return fmt.Errorf("this figure of pnn's has no layer called %s, so its points are missing: %s", pointsLayer, instead)
	case !marked && hasFrame && slices.Contains(drawing.Styles, "pnn"):
		report.Warnf("this figure does not say that it holds its whole scene: points beyond its view are missing, " +
			"and a scene on the globe is in km of its projection")
	}
	return nil
}

// settings reads an object's custom attribute, such as "id=a&cutoff=4". Another program's says nothing.
func settings(o ipe.Object) url.Values {
	values, _ := url.ParseQuery(o.Custom)
	return values
}

// frameOf returns the first frame that an object gives, or the zero matrix.
func frameOf(objects []ipe.Object) (ipe.Matrix, error) {
	for _, o := range objects {
		if given := settings(o).Get("frame"); given != "" {
			frame, err := ipe.ParseMatrix(given)
			if err != nil || frame.Determinant() == 0 {
				return frame, fmt.Errorf("line %d: the frame %.40q is not the six numbers of an invertible matrix", o.Line, given)
			}
			return frame, nil
		}
		if frame, err := frameOf(o.Members); err != nil || frame != (ipe.Matrix{}) {
			return frame, err
		}
	}
	return ipe.Matrix{}, nil
}

func isShape(o ipe.Object) bool {
	return o.Kind == ipe.Path && (o.Fault != nil || !o.Outline.IsEmpty())
}

// object visits the point that an object is, or the points that it holds.
func (d *drawingReader) object(o ipe.Object) error {
	switch {
	case o.Kind == ipe.Group:
		return d.group(o)
	case o.Kind == ipe.Mark || isShape(o):
		return d.point(o, []ipe.Object{o}, "")
	case o.Kind != ipe.Text:
		d.open.Add(o.Line)
	}
	return nil
}

// group reads one shape, or some marks, as one point with its label. Any other group is only a way to move several together.
func (d *drawingReader) group(group ipe.Object) error {
	var shapes, marks, rest []ipe.Object
	var labels []string
	nested := false
	for _, o := range group.Members {
		switch {
		case isShape(o):
			shapes = append(shapes, o)
		case o.Kind == ipe.Mark:
			marks = append(marks, o)
		case o.Kind == ipe.Text:
			labels = append(labels, strings.Trim(o.Text, "$ \t\r\n"))
		default:
			rest, nested = append(rest, o), nested || o.Kind == ipe.Group
		}
	}
	if nested || len(shapes) > 1 || len(shapes)+len(marks) == 0 {
		rest = group.Members
	} else {
		label := ""
		if len(labels) == 1 {
			label = labels[0]
		}
		if shapes != nil && !settings(group).Has("id") {
			for _, mark := range marks {
				d.groupedMarks.Add(mark.Line)
			}
		} else if shapes == nil {
			shapes = marks
		}
		if err := d.point(group, shapes, label); err != nil {
			return err
		}
	}
	for _, o := range rest {
		if err := d.object(o); err != nil {
			return err
		}
	}
	return nil
}

// point visits the record of an object whose parts are one path, or marks.
func (d *drawingReader) point(whole ipe.Object, parts []ipe.Object, label string) error {
	setting := func(name string) string { return cmp.Or(settings(whole).Get(name), settings(parts[0]).Get(name)) }
	r := &Record{Line: whole.Line, noun: "object", ID: cmp.Or(setting("id"), label)}
	r.HasID = r.ID != ""
	for _, part := range parts {
		r.fail(part.Fault)
	}
	if r.Fault == nil && parts[0].Kind == ipe.Mark {
		r.fail(d.marks(r, parts))
	} else if r.Fault == nil {
		r.fail(d.path(r, parts[0], setting("cutoff")))
	}
	return d.visit(r)
}

func (d *drawingReader) marks(r *Record, marks []ipe.Object) error {
	r.Kind = geometry.SeveralPlaces
	for _, mark := range marks {
		r.Places = append(r.Places, d.frame.Undo(mark.Matrix).Apply(mark.At))
		w, err := settingNumber("w", settings(mark).Get("w"))
		if err != nil {
			return err
		} else if w.Given {
			r.Weights = append(r.Weights, w.Value)
		}
	}
	return nil
}

func settingNumber(name, text string) (Optional, error) {
	v, ok := columns.Sampled(text)
	if text != "" && (!ok || v < 0) {
		return Optional{}, fmt.Errorf("the custom attribute has %s=%.40q, which is not a number of at least 0", name, text)
	}
	return Optional{v, ok}, nil
}

func (d *drawingReader) path(r *Record, o ipe.Object, cutoffText string) (err error) {
	outline, toScene := o.Outline, d.frame.Undo(o.Matrix)
	switch {
	case outline.Curved > 0:
		return advice.Errorf("the shape has arcs or splines: redraw it as a polygon, or leave it out with {BadRows skip}")
	case len(outline.Ellipses) > 1 || (outline.Ellipses != nil && outline.Rings != nil):
		return errors.New("a circle or an ellipse is joined with other subpaths: decompose the path, or draw polygons")
	case outline.Rings != nil:
		rings := make([]uncertain.Polygon, len(outline.Rings))
		for i, ring := range outline.Rings {
			for _, corner := range ring {
				rings[i] = append(rings[i], toScene.Apply(corner))
			}
		}
		r.Kind = geometry.Area
		r.Region, err = geometry.Nest(rings, o.Winding)
		return err
	}
	ellipse := toScene.After(outline.Ellipses[0])
	major, minor, angle := ellipse.Axes()
	cutoff, err := settingNumber("cutoff", cutoffText)
	r.Kind, r.At = geometry.OnePlace, ellipse.Origin()
	if v := &r.Values; major != minor {
		v[role.SemiMajor], v[role.SemiMinor], v[role.Angle], v[role.Cutoff] = Optional{major, true}, Optional{minor, true}, Optional{angle, true}, cutoff
	} else if v[role.R] = (Optional{major, true}); cutoff.Value > 0 {
		v[role.Sigma] = Optional{major / cutoff.Value, true}
	}
	return err
}
