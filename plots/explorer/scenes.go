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

// indexes returns, for each point of a scene with runs, its index among those of the file and then those sent.
func (r sceneRequest) indexes() (indexes []int) {
	for _, run := range r.Runs {
		for k := range run[1] {
			indexes = append(indexes, run[0]+k)
		}
	}
	return indexes
}

// spaceOf returns the file's space for a scene that comes from it, and a plain plane for any other.
func (e *Explorer) spaceOf(r sceneRequest) space {
	if r.Runs == nil {
		return space{}
	}
	return e.file.space
}

func (e *Explorer) points(r sceneRequest) ([]uncertain.Point, error) {
	return e.scenes.get(r.key(), nil, nil, func() ([]uncertain.Point, error) {
		sent, err := e.sentPoints(r)
		if err != nil || r.Runs == nil {
			return sent, err
		}
		var points []uncertain.Point
		all := slices.Concat(e.file.points, sent)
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

func (e *Explorer) sentPoints(r sceneRequest) ([]uncertain.Point, error) {
	if r.Runs != nil && r.Scene == nil {
		return nil, nil
	}
	sent, err := datasets.Read(bytes.NewReader(r.Scene), sentName, datasets.Options{})
	switch {
	case err != nil:
		return nil, aboutEdit(err)
	case sent.Geographic:
		return nil, errors.New("the page's scene must be planar")
	case e.spaceOf(r).world != nil:
		return nil, errors.New("a map of the world cannot be edited")
	}
	return sent.Points, checkSize(sent.Points, maxPoints, maxPieces)
}

// opening is a scene, and how best to look at it.
type opening struct {
	Scene  json.RawMessage  `json:"scene"`
	View   box              `json:"view"`
	Kind   diagram.Kind     `json:"kind"`
	Metric uncertain.Metric `json:"metric"`
	Color  string           `json:"color"`
	// Query is a place in view where several points can be nearest, if one was found.
	Query [2]float64 `json:"query"`
	// N is the size that a generator was given.
	N int `json:"n,omitempty"`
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
	// Digest is to be sent with each request. Sky and World describe the file's space.
	Digest string `json:"digest"`
	Sky    bool   `json:"sky"`
	World  bool   `json:"world"`
}

// The scene that the page opens with, if it is given none.
const firstGenerator, firstSeed = "uniform", 4

// sizeOf returns a size at which a generator's diagram can still be read.
func sizeOf(generator string) int {
	sizes := map[string]int{
		"cubic": 8, "equal-radius": 9, "quadratic": 6, "quartic": 5, "light-weights": 82, "discrete": 5, "lattice": 9, "polygons": 6, "ellipses": 6,
		"cubic-boxes": 6, "cubic-pairs": 6, "quadratic-squares": 5, "rosette": 4,
	}
	_, size, _ := generateRequest{Name: generator, N: cmp.Or(sizes[generator], 10), Step: 1}.points()
	return size
}

func (e *Explorer) start(ctx context.Context, _ struct{}) (reply startReply, err error) {
	reply.Seed, reply.Digest = firstSeed, e.file.digest
	for _, g := range generators.All() {
		reply.Generators = append(reply.Generators, choice{g.Name, g.Summary, sizeOf(g.Name), slices.Contains(g.Knobs, "seed")})
	}
	for _, m := range estimate.Methods() {
		if m.Approximate {
			reply.Methods = append(reply.Methods, choice{Name: m.Name, Summary: m.Summary})
		}
	}
	if e.file.points == nil {
		reply.Generator = firstGenerator
		reply.opening, err = generate(ctx, generateRequest{Name: firstGenerator, N: sizeOf(firstGenerator), Seed: firstSeed})
		return reply, err
	}
	reply.Name, reply.Unit = cmp.Or(e.options.Name, "your scene"), e.file.unit
	reply.Sky, reply.World = e.file.sky, e.file.world != nil
	if e.file.geographic() {
		reply.Unit = "km"
	}
	reply.opening, err = e.file.open(ctx)
	return reply, err
}

type generateRequest struct {
	Name string `json:"name"`
	N    int    `json:"n"`
	Seed uint64 `json:"seed"`
	// Step, if not 0, takes the next size that the construction has: above N if it is positive, or else below.
	Step int `json:"step"`
}

// widestStep is more than any construction has between two sizes.
const widestStep = 100

// points returns the scene and its size.
func (r generateRequest) points() ([]uncertain.Point, int, error) {
	sizes := []int{r.N}
	for _, way := range []int{cmp.Compare(r.Step, 0), -cmp.Compare(r.Step, 0)} {
		for k := 1; k <= widestStep && way != 0; k++ {
			sizes = append(sizes, r.N+way*k)
		}
	}
	var refusal error
	for _, n := range sizes {
		// Points that are smaller and simpler than by default give diagrams that are easier to read.
		points, err := generators.Generate(r.Name, generators.Params{N: min(n, maxPoints), Seed: r.Seed, K: 3, Scale: 0.65})
		if err == nil {
			return points, min(n, maxPoints), nil
		}
		refusal = cmp.Or(refusal, err)
	}
	return nil, 0, refusal
}

func generate(ctx context.Context, r generateRequest) (opening, error) {
	if r.N > maxPoints {
		return opening{}, fmt.Errorf("the explorer takes up to %d points", maxPoints)
	}
	points, size, err := r.points()
	if err != nil {
		return opening{}, err
	}
	view, kind := space{}.firstView(points), diagram.NZVD
	// In these constructions, what matters is much smaller or larger than the points' extent.
	switch n := float64(size); r.Name {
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
	text, err := sceneText(datasets.Scene{Points: points})
	if err != nil {
		return opening{}, err
	}
	q, err := space{}.uncertainPlace(ctx, points, view)
	return opening{Scene: text, View: boxOf(view), Kind: kind, Query: pairOf(q), N: size}, err
}

func (e *Explorer) fit(_ context.Context, r sceneRequest) (box, error) {
	points, err := e.points(r)
	if err != nil {
		return box{}, err
	}
	return boxOf(e.spaceOf(r).fit(points)), nil
}
