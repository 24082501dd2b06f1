package explorer

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/generators"
	"example.com/pnn/plots/internal/panel"
)

// box is a view as XMIN, YMIN, XMAX, YMAX.
type box [4]float64

func boxOf(b r2.Box) box { return box{b.Min.X, b.Min.Y, b.Max.X, b.Max.Y} }

func (b box) view() r2.Box {
	return r2.Box{Min: r2.Vec{X: b[0], Y: b[1]}, Max: r2.Vec{X: b[2], Y: b[3]}}
}

// sceneRequest is the part that all requests about a scene share.
type sceneRequest struct {
	Scene json.RawMessage `json:"scene"`
	// Runs, if any, make the scene from those of the opened file, followed by any in Scene. Each is a first index and a length.
	Runs   [][2]int         `json:"runs"`
	Metric uncertain.Metric `json:"metric"`
}

// key tells scenes apart.
func (r sceneRequest) key() []byte { return fmt.Appendf(nil, "%s %v", r.Scene, r.Runs) }

func (e *Explorer) points(r sceneRequest) ([]uncertain.Point, error) {
	return e.scenes.get(r.key(), nil, func() (points []uncertain.Point, err error) {
		var sent datasets.Scene
		if r.Runs == nil || r.Scene != nil {
			if sent, err = datasets.Read(bytes.NewReader(r.Scene), "scene.json", datasets.Options{}); err != nil {
				return nil, err
			}
			if sent.Geographic {
				return nil, errors.New("the page's scene must be planar")
			}
			if err := checkScene(sent.Points, maxPoints, maxPieces); err != nil || r.Runs == nil {
				return sent.Points, err
			}
		}
		all := slices.Concat(e.options.Points, sent.Points)
		for _, run := range r.Runs {
			first, length := run[0], run[1]
			if first < 0 || first > len(all) || length < 0 || length > len(all)-max(first, len(points)) {
				return nil, errors.New("the page has another scene than the server: reload it")
			}
			points = append(points, all[first:first+length]...)
		}
		if len(points) == 0 {
			return nil, errors.New("the scene has no points")
		}
		return points, nil
	})
}

// opening is a scene, and how best to look at it.
type opening struct {
	Scene json.RawMessage `json:"scene"`
	View  box             `json:"view"`
	Kind  diagram.Kind    `json:"kind"`
	// Query is a place in view where several points can be nearest, if one was found.
	Query [2]float64 `json:"query"`
}

func open(ctx context.Context, points []uncertain.Point, view r2.Box, kind diagram.Kind) (opening, error) {
	text, err := sceneText(points)
	if err != nil {
		return opening{}, err
	}
	q, err := uncertainPlace(ctx, points, view)
	return opening{Scene: text, View: boxOf(view), Kind: kind, Query: [2]float64{q.X, q.Y}}, err
}

func sceneText(points []uncertain.Point) ([]byte, error) {
	var text bytes.Buffer
	err := datasets.WriteJSON(&text, datasets.Scene{Points: points})
	return text.Bytes(), err
}

// choice is an entry of a menu.
type choice struct {
	Name    string `json:"name"`
	Summary string `json:"summary"`
	// N is a good size for a generator, and Random says that it takes a seed.
	N      int  `json:"n,omitempty"`
	Random bool `json:"random,omitempty"`
}

type startReply struct {
	opening
	// Name is that of the file, or else Generator made the scene.
	Name       string   `json:"name"`
	Generator  string   `json:"generator"`
	Seed       uint64   `json:"seed"`
	Unit       string   `json:"unit"`
	Generators []choice `json:"generators"`
	Methods    []choice `json:"methods"`
}

// The scene that the page opens with, if it is given none.
const firstGenerator, firstSeed = "uniform", 4

// sizeOf returns a size at which a generator's diagram can still be read.
func sizeOf(generator string) int {
	sizes := map[string]int{
		"cubic": 8, "equal-radius": 9, "quadratic": 6, "quartic": 5, "light-weights": 82, "discrete": 5, "lattice": 9, "polygons": 6, "ellipses": 6,
		"cubic-boxes": 6, "cubic-pairs": 6, "quadratic-squares": 5, "rosette": 4,
	}
	return cmp.Or(sizes[generator], 10)
}

func (e *Explorer) start(ctx context.Context, _ struct{}) (reply startReply, err error) {
	reply.Seed = firstSeed
	for _, g := range generators.All() {
		reply.Generators = append(reply.Generators, choice{g.Name, g.Summary, sizeOf(g.Name), slices.Contains(g.Knobs, "seed")})
	}
	for _, m := range estimate.Methods() {
		if m.Approximate {
			reply.Methods = append(reply.Methods, choice{Name: m.Name, Summary: m.Summary})
		}
	}
	if e.options.Points == nil {
		reply.Generator = firstGenerator
		reply.opening, err = generate(ctx, generateRequest{Name: firstGenerator, N: sizeOf(firstGenerator), Seed: firstSeed})
		return reply, err
	}
	reply.Name, reply.Unit = cmp.Or(e.options.Name, "your scene"), e.options.Unit
	if e.options.Projection != nil {
		reply.Unit = "km"
	}
	reply.opening, err = open(ctx, e.options.Points, firstView(e.options.Points), diagram.NZVD)
	return reply, err
}

type generateRequest struct {
	Name string `json:"name"`
	N    int    `json:"n"`
	Seed uint64 `json:"seed"`
}

func generate(ctx context.Context, r generateRequest) (opening, error) {
	if r.N > maxPoints {
		return opening{}, fmt.Errorf("the explorer takes up to %d points", maxPoints)
	}
	// Points that are smaller and simpler than by default give diagrams that are easier to read.
	points, err := generators.Generate(r.Name, generators.Params{N: r.N, Seed: r.Seed, K: 3, Scale: 0.65})
	if err != nil {
		return opening{}, err
	}
	view, kind := firstView(points), diagram.NZVD
	// In these constructions, what matters is much smaller or larger than the points' extent.
	switch n := float64(r.N); r.Name {
	case "cubic":
		view = panel.Around(r2.Vec{}, 2*n+2, 2*n+2)
	case "equal-radius":
		view = panel.Around(r2.Vec{Y: 2.5}, 8, 8)
	case "quadratic":
		view = panel.Around(r2.Vec{}, 4*n+4, 2*n*n)
	case "quartic":
		view, kind = panel.Around(r2.Vec{}, 2, 2), diagram.PVD
	case "discrete":
		kind = diagram.PVD
	}
	return open(ctx, points, view, kind)
}

func (e *Explorer) fit(_ context.Context, r sceneRequest) (box, error) {
	points, err := e.points(r)
	if err != nil {
		return box{}, err
	}
	return boxOf(panel.Fit(points)), nil
}

func (e *Explorer) saveScene(_ context.Context, r sceneRequest) (string, error) {
	points, err := e.points(r)
	if err != nil {
		return "", err
	}
	text, err := sceneText(points)
	return string(text), err
}
