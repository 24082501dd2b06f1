// Package ipe reads the objects of a drawing in the XML format of the editor Ipe 7.
package ipe

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/datasets/internal/text"
)

// Limits of a drawing, which is held in memory.
const (
	maxDepth   = 64
	maxObjects = 4_000_000
)

// Kind is the kind of an object.
type Kind int

// Other is an image, or a symbol that is no mark.
const (
	Other Kind = iota
	Path
	Mark
	Text
	Group
)

// Object is a thing on a page, or in a group.
type Object struct {
	Kind Kind
	Line int
	// Layer is empty within a group.
	Layer string
	// Custom is the attribute that Ipe keeps for other programs.
	Custom string
	// Matrix leads to the page from Outline or At, through all enclosing groups.
	Matrix Matrix

	Outline Outline // of a Path
	// Winding says that a Path is filled by the rule of nonzero winding, and not by the even-odd rule.
	Winding bool
	At      r2.Vec   // of a Mark
	Text    string   // of a Text
	Members []Object // of a Group
	// Fault, if not nil, says why the object cannot be understood.
	Fault error
}

// Page is a page of a drawing.
type Page struct {
	Line    int
	Objects []Object
	// Shown holds the layers that some view shows. It is nil if the page has no views, and so shows all.
	Shown map[string]bool
	// moves holds where the views that show a layer put it.
	moves map[string][]Matrix
}

// Drawing is a whole file.
type Drawing struct {
	// Keywords are those of its properties, and Styles the names of its style sheets.
	Keywords string
	Styles   []string
	Pages    []Page
}

type parser struct {
	*xml.Decoder
	objects int
}

// Read returns a drawing, given as UTF-8.
func Read(in io.Reader) (Drawing, error) {
	p := &parser{Decoder: xml.NewDecoder(in)}
	p.Strict = false // Ipe saves a custom attribute with its ampersands bare
	p.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil }
	var drawing Drawing
	err := p.children(func(xml.StartElement, int) error {
		return cmp.Or(p.children(func(element xml.StartElement, line int) error {
			switch element.Name.Local {
			case "page":
				page, err := p.page(line)
				drawing.Pages = append(drawing.Pages, page)
				return err
			case "info":
				drawing.Keywords = attribute(element, "keywords")
			case "ipestyle":
				drawing.Styles = append(drawing.Styles, attribute(element, "name"))
			}
			return p.Skip() // a style sheet's symbols have paths too
		}), io.EOF)
	})
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return drawing, text.Errorf(syntax.Line, "the drawing's XML is damaged or cut short: %.80s", syntax.Msg)
	} else if !errors.Is(err, io.EOF) {
		return drawing, err
	}
	return drawing, nil
}

// children visits the elements up to the end of the current one. visit must consume each.
func (p *parser) children(visit func(element xml.StartElement, line int) error) error {
	for {
		line, _ := p.InputPos()
		token, err := p.Token()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.EndElement:
			return nil
		case xml.StartElement:
			if err := visit(token, line); err != nil {
				return err
			}
		}
	}
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (p *parser) page(line int) (Page, error) {
	page, layer := Page{Line: line}, ""
	err := p.children(func(element xml.StartElement, line int) error {
		switch element.Name.Local {
		case "layer":
			layer = cmp.Or(layer, attribute(element, "name"))
		case "view":
			return p.view(element, &page)
		case "notes":
		default:
			// An object that names no layer is on that of the one before it.
			layer = cmp.Or(attribute(element, "layer"), layer, "alpha")
			moves := append(slices.Clip(page.moves[layer]), Identity)
			object, err := p.object(element, line, moves[0], 0)
			object.Layer = layer
			if len(page.moves[layer]) > 1 {
				return cmp.Or(err, text.Errorf(line, "the page's views transform the layer %.40q in different ways: keep one view", layer))
			}
			page.Objects = append(page.Objects, object)
			return err
		}
		return p.Skip()
	})
	return page, err
}

// view notes the layers that a view shows, and how it transforms them.
func (p *parser) view(element xml.StartElement, page *Page) error {
	transforms := map[string]Matrix{}
	err := p.children(func(child xml.StartElement, line int) error {
		if child.Name.Local == "transform" {
			matrix, err := ParseMatrix(attribute(child, "matrix"))
			if err != nil {
				return text.At(line, err)
			}
			transforms[attribute(child, "layer")] = matrix
		}
		return p.Skip()
	})
	if page.Shown == nil {
		page.Shown, page.moves = map[string]bool{}, map[string][]Matrix{}
	}
	for layer := range strings.FieldsSeq(attribute(element, "layers")) {
		move, found := transforms[layer]
		if !found {
			move = Identity
		}
		page.Shown[layer] = true
		if !slices.Contains(page.moves[layer], move) {
			page.moves[layer] = append(page.moves[layer], move)
		}
	}
	return err
}

func (p *parser) object(element xml.StartElement, line int, enclosing Matrix, depth int) (o Object, err error) {
	if p.objects++; p.objects > maxObjects {
		return o, text.Errorf(line, "the drawing has more than the limit of %d objects", maxObjects)
	}
	o = Object{Line: line, Custom: attribute(element, "custom"), Matrix: enclosing}
	if given := attribute(element, "matrix"); given != "" {
		var own Matrix
		own, o.Fault = ParseMatrix(given)
		o.Matrix = enclosing.After(own)
	}
	allowed := attribute(element, "transformations")
	switch name := element.Name.Local; {
	case name == "group" && depth == maxDepth:
		return o, text.Errorf(line, "the groups are nested deeper than the limit of %d levels", maxDepth)
	case name == "group":
		o.Kind, o.Matrix = Group, o.Matrix.restricted(allowed)
		err = p.children(func(element xml.StartElement, line int) error {
			member, err := p.object(element, line, o.Matrix, depth+1)
			member.Fault = cmp.Or(o.Fault, member.Fault)
			o.Members = append(o.Members, member)
			return err
		})
		return o, err
	case name == "path":
		var content string
		var fault error
		err = p.DecodeElement(&content, &element)
		o.Outline, fault = parsePath(content)
		o.Kind, o.Matrix, o.Winding, o.Fault = Path, o.Matrix.restricted(allowed), attribute(element, "fillrule") == "wind", cmp.Or(o.Fault, fault)
		return o, err
	case name == "text":
		o.Kind = Text
		err = p.DecodeElement(&o.Text, &element)
		return o, err
	case name == "use" && strings.HasPrefix(attribute(element, "name"), "mark/"):
		// A mark's place follows every transformation, whatever its symbol does.
		at, fault := parseNumbers(cmp.Or(attribute(element, "pos"), "0 0"), 2)
		if o.Kind, o.Fault = Mark, cmp.Or(o.Fault, fault); fault == nil {
			o.At = r2.Vec{X: at[0], Y: at[1]}
		}
	}
	return o, p.Skip()
}
