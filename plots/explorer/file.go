package explorer

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/plots/internal/panel"
	"example.com/pnn/plots/internal/scope"
)

// file is the scene that the explorer was given, if any.
type file struct {
	space
	// points are those that are drawn and queried. Original has them as they were read, or else none.
	points   []uncertain.Point
	original datasets.Scene
	// text is the page's copy of the points. Digest tells this file from any other.
	text   []byte
	digest string
	// settings are those that it was downloaded with.
	settings *settings
}

// settings are how the page showed a scene. A download keeps them in its member "explorer".
type settings struct {
	Kind   diagram.Kind     `json:"kind"`
	Metric uncertain.Metric `json:"metric"`
	Color  string           `json:"color"`
	// Center is in the scene's own coordinates, since an edit may move its projection. Size is in its lengths.
	Center [2]float64 `json:"center"`
	Size   [2]float64 `json:"size"`
}

func newFile(o Options) (f file, err error) {
	f = file{space: space{projection: o.Projection, sky: o.Sky, unit: o.Unit}, points: o.Points}
	f.original = datasets.Scene{Geographic: o.Projection != nil, Sky: o.Sky, Unit: o.Unit}
	if o.Scene != nil {
		plane, err := scope.Flatten(*o.Scene, scope.Focus{})
		if err != nil {
			return f, err
		}
		f.space = space{projection: plane.Projection, sky: o.Scene.Sky, unit: o.Scene.Unit}
		f.points, f.original = plane.Points, *o.Scene
		if plane.TooWide != nil {
			f.world, _ = f.fitWorld(f.points)
		}
	}
	if f.points != nil || o.Scene != nil {
		if err := checkSize(f.points, maxOpenedPoints, maxOpenedPieces); err != nil {
			return f, fmt.Errorf("%w: select a part with --bbox, or use pnn diagram", err)
		}
		f.text, err = sceneText(datasets.Scene{Points: f.standIns(f.points)})
	}
	all := fmt.Appendf(nil, "%q %v %v %q %s", o.Name, f.projection, f.sky, f.unit, f.text)
	f.digest = fmt.Sprintf("%x", sha256.Sum256(all))
	f.settings = readSettings(o.Source)
	return f, err
}

// readSettings returns nil unless a file starts as the page's downloads do.
func readSettings(source io.Reader) *settings {
	if source == nil {
		return nil
	}
	decoder := json.NewDecoder(source)
	for _, want := range []json.Token{json.Delim('{'), "explorer"} {
		got, _ := decoder.Token()
		if got != want {
			return nil
		}
	}
	var s settings
	if decoder.Decode(&s) != nil || !panel.Resolves(panel.Around(vec(s.Center), s.Size[0], s.Size[1])) {
		return nil
	}
	return &s
}

func vec(place [2]float64) r2.Vec { return r2.Vec{X: place[0], Y: place[1]} }

func pairOf(v r2.Vec) [2]float64 { return [2]float64{v.X, v.Y} }

func (f *file) open(ctx context.Context) (opening, error) {
	o := opening{Scene: f.text, View: boxOf(f.firstView(f.points)), Kind: diagram.NZVD}
	if s := f.settings; s != nil {
		o.View = boxOf(panel.Around(f.onPage(vec(s.Center)), s.Size[0], s.Size[1]))
		o.Kind, o.Metric, o.Color = cmp.Or(s.Kind, o.Kind), s.Metric, s.Color
	}
	q, err := f.uncertainPlace(ctx, f.points, o.View.view())
	o.Query = pairOf(q)
	return o, err
}

func sceneText(scene datasets.Scene) ([]byte, error) {
	var text bytes.Buffer
	err := datasets.WriteJSON(&text, scene)
	return text.Bytes(), err
}

// saveScene writes the scene in its own coordinates and unit. A point that was not changed is as it was read.
func (e *Explorer) saveScene(_ context.Context, r drawRequest) (string, error) {
	points, err := e.points(r.sceneRequest)
	if err != nil {
		return "", err
	}
	s := e.spaceOf(r.sceneRequest)
	if s.projection != nil {
		points = slices.Clone(points)
		for i, index := range r.indexes() {
			if index < len(e.file.original.Points) {
				points[i] = e.file.original.Points[index]
			} else {
				points[i].Distribution = s.unproject(points[i].Distribution)
			}
		}
	}
	var scene datasets.Scene
	if r.Runs != nil {
		scene = e.file.original
	}
	scene.Points = points
	text, err := sceneText(scene)
	if err != nil || r.Kind == "" {
		return string(text), err
	}
	center, size := s.own(r.View.view().Center()), r.View.view().Size()
	shown, err := json.Marshal(settings{r.Kind, r.Metric, r.Color, pairOf(center), pairOf(size)})
	return fmt.Sprintf("{\"explorer\": %s,\n%s", shown, text[1:]), err
}
