package canvas

import (
	"cmp"
	"image"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// Subject is the uncertain point that a path shows. An Ipe file keeps it, so that it can be read as a scene again.
type Subject struct {
	// ID may be empty.
	ID string
	// Cutoff is 0, or for a Gaussian its radius in multiples of σ.
	Cutoff float64
	// Weights, if not nil, has one for each circle of the path. Those are then marks of locations.
	Weights []float64
	// Frame takes the scene to the page: x, y goes to Frame[0] x + Frame[1] y + Frame[2].
	Frame [3]r2.Vec
	// Whole says that the path and these fields tell all about the point, provided that one that is Round stays an ellipse.
	Whole, Round bool
}

// sheet is a page as a list of the objects that an author would select and edit.
type sheet struct {
	objects []object
	groups  []group
}

type group struct {
	name string
	clip *r2.Box
}

// object is a path, a line of text or an image.
type object struct {
	layer string
	// clip is nil unless the object reaches beyond it.
	clip *r2.Box

	path    Path
	pen     Pen
	subject *Subject
	line    *line
	img     image.Image
	box     r2.Box
}

func (p *Page) sheet() *sheet {
	s := &sheet{groups: []group{{}}}
	for _, mark := range p.marks {
		mark(s)
	}
	return s
}

// layers lists the names of the layers, in the order of their first use.
func (s *sheet) layers() (names []string) {
	for _, o := range s.objects {
		if !slices.Contains(names, o.layer) {
			names = append(names, o.layer)
		}
	}
	return names
}

// overhang, in points, is too little to need a clip.
const overhang = 0.01

// add puts an object on the layer of its group. What is in no group, or in a whole view, goes on a layer of its kind.
func (s *sheet) add(o object, kind string, bounds r2.Box) {
	g := s.groups[len(s.groups)-1]
	if o.layer = cmp.Or(o.layer, g.name, kind); g.clip != nil {
		by := r2.Vec{X: overhang, Y: overhang}
		if room := (r2.Box{Min: r2.Sub(g.clip.Min, by), Max: r2.Add(g.clip.Max, by)}); !room.Contains(bounds.Min) || !room.Contains(bounds.Max) {
			o.clip = g.clip
		}
	}
	s.objects = append(s.objects, o)
}

func (s *sheet) shape(path Path, pen Pen) {
	path = path.withTrueEllipses()
	for _, part := range path.parts(pen.Fill == nil || path.onlyEllipses()) {
		kind := "faces"
		switch {
		case part.onlyEllipses():
			kind = "circles"
		case pen.Fill == nil && s.groups[len(s.groups)-1].clip == nil:
			kind = "frames"
		case pen.Fill == nil:
			kind = "curves"
		}
		s.add(object{path: part, pen: pen}, kind, part.bounds())
	}
}

func (s *sheet) point(path Path, pen Pen, subject *Subject) {
	path = path.withTrueEllipses()
	s.add(object{layer: "points", path: path, pen: pen, subject: subject}, "", path.bounds())
}

func (s *sheet) text(l line) { s.add(object{line: &l}, "labels", r2.Box{Min: l.anchor, Max: l.anchor}) }

func (s *sheet) picture(box r2.Box, img image.Image) { s.add(object{img: img, box: box}, "faces", box) }

func (s *sheet) beginGroup(name string, clip *r2.Box) {
	outer := s.groups[len(s.groups)-1]
	if clip != nil {
		name = outer.name
	}
	s.groups = append(s.groups, group{name, cmp.Or(clip, outer.clip)})
}

func (s *sheet) endGroup() { s.groups = s.groups[:len(s.groups)-1] }
