//go:build browser

package plots_test

import (
	"encoding/json"
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/generators"
	"example.com/pnn/internal/random"
	"example.com/pnn/plots"
)

// hoverScript moves the pointer to shares of each page's picture. Half way, it zooms and pans.
const hoverScript = `
const all = [];
for (const [k, places] of %s.entries()) {
	const page = await open(k + ".html");
	const find = (selector) => page.document.querySelector(selector);
	while (find("#place").textContent === "the pointer") await new Promise((resolve) => setTimeout(resolve, 20));
	const [stage, svg] = [find("#stage"), find("#stage svg")];
	const [width, height] = ["width", "height"].map((name) => parseFloat(svg.getAttribute(name)));
	all.push(places.map(({X, Y}, i) => {
		if (i === places.length / 2) {
			const scale = svg.getScreenCTM().a;
			stage.dispatchEvent(new page.WheelEvent("wheel", {deltaY: -600, clientX: 300, clientY: 250, cancelable: true}));
			if (Math.abs(svg.getScreenCTM().a / scale - 4) > 0.01) throw new Error("the wheel did not zoom");
		}
		const at = new DOMPoint(X * width, Y * height).matrixTransform(svg.getScreenCTM());
		stage.dispatchEvent(new page.PointerEvent("pointermove", {clientX: at.x, clientY: at.y}));
		return {
			Place: find("#place").textContent, Sample: find("#sample").textContent,
			Rows: [...find("#answer").rows].map((row) => [...row.cells].map((cell) => cell.textContent)),
			Highlighted: page.document.querySelectorAll(".shown").length,
		};
	}));
}
return all;`

type hovered struct {
	Place, Sample string
	Rows          [][]string
	Highlighted   int
}

// htmlCase is a page, and places that are away from its edges: as shares of its picture, and in its scene.
type htmlCase struct {
	scene          datasets.Scene
	look           plots.Drawing
	shares, places []r2.Vec
	answers        [][]uncertain.Neighbor
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (c *htmlCase) choosePlaces(t *testing.T) {
	points, projection, err := c.scene.Project()
	if err != nil {
		t.Fatal(err)
	}
	view, rng := plots.Overview(points), random.New(1)
	exact := must(datasets.NewEstimator(t.Context(), "exact", c.scene, estimate.Options{}))
	built := must(diagram.Build(t.Context(), points, c.look.Options))
	for len(c.places) < 200 {
		share := r2.Vec{X: 0.01 + 0.98*rng.Float64(), Y: 0.01 + 0.98*rng.Float64()}
		at := r2.Vec{X: view.Min.X + share.X*view.Size().X, Y: view.Max.Y - share.Y*view.Size().Y}
		face, _ := built.Locate(at)
		// A browser may round the pointer to a pixel.
		nearEdge := slices.ContainsFunc(r2.NewBox(-1, -1, 1, 1).Vertices(), func(way r2.Vec) bool {
			other, _ := built.Locate(r2.Add(at, r2.Scale(view.Size().X/500, way)))
			return other != face
		})
		if nearEdge {
			continue
		}
		if c.scene.Sky {
			share.X = 1 - share.X
		}
		c.shares, c.places = append(c.shares, share), append(c.places, projection.Inverse(at))
		c.answers = append(c.answers, must(exact.Query(nil, projection.Inverse(at))).Neighbors)
	}
}

var numbers = regexp.MustCompile(`-?\d+(\.\d+)?`)

func (c *htmlCase) check(t *testing.T, k int, got hovered) {
	size := uncertain.Bounds(c.scene.Points).Size().X
	place, shown := c.places[k], numbers.FindAllString(got.Place, 2)
	if c.scene.Sky {
		place.X = math.Mod(place.X+360, 360)
	}
	if math.Hypot(must(strconv.ParseFloat(shown[0], 64))-place.X, must(strconv.ParseFloat(shown[1], 64))-place.Y) > size/100 {
		t.Errorf("%v is shown as %s", place, got.Place)
	}
	want := map[string]float64{}
	for _, n := range c.answers[k] {
		want[c.scene.Points[n.Index].ID] = n.Probability
	}
	wrong := len(got.Rows) != len(want) || got.Highlighted != len(want)
	for _, row := range got.Rows {
		p, listed := want[row[0]]
		wrong = wrong || !listed || c.look.Options.Kind == diagram.PVD && math.Abs(must(strconv.ParseFloat(row[1], 64))-p) > 1e-11
	}
	if c.look.Color == "likeliest" {
		id, value, _ := strings.Cut(strings.TrimPrefix(got.Sample, "Most probably nearest: "), ", about ")
		value, marked := strings.CutSuffix(value, " (sampled)")
		wrong = wrong || !marked || math.Abs(must(strconv.ParseFloat(value, 64))-want[id]) > 0.04
		for _, p := range want {
			wrong = wrong || p > want[id]+0.06
		}
	}
	if wrong {
		t.Errorf("at %v the page shows %v, want %v", place, got, want)
	}
}

func TestBrowserFigureAnswersAsAQueryDoes(t *testing.T) {
	disks := must(generators.Generate("uniform", generators.Params{N: 100}))
	disks[0].ID, disks[1].ID = `</script><img src=x onerror="document.write(1)">`, "<!-- &amp;"
	cases := []*htmlCase{
		{scene: datasets.Scene{Points: disks}},
		{scene: datasets.Scene{Points: disks[:12]}, look: plots.Drawing{Color: "likeliest"}},
		{
			scene: datasets.Scene{Points: must(generators.Generate("discrete", generators.Params{N: 5, K: 3}))},
			look:  plots.Drawing{Options: diagram.Options{Kind: diagram.PVD}},
		},
		{scene: datasets.Scene{Geographic: true, Sky: true, Points: []uncertain.Point{
			{ID: "a", Distribution: uncertain.Disk{Center: r2.Vec{X: -110, Y: 40}, R: 5}},
			{ID: "b", Distribution: uncertain.Disk{Center: r2.Vec{X: -109, Y: 40.3}, R: 15}},
		}}},
	}
	folder := t.TempDir()
	var shares [][]r2.Vec
	for k, c := range cases {
		page := plots.Output{Path: filepath.Join(folder, fmt.Sprint(k, ".html"))}
		must(plots.Request{Scene: c.scene, Look: c.look, Outputs: []plots.Output{page}}.Run(t.Context()))
		c.choosePlaces(t)
		shares = append(shares, c.shares)
	}
	inBrowsers(t, folder, fmt.Sprintf(hoverScript, must(json.Marshal(shares))), func(t *testing.T, all [][]hovered) {
		for i, c := range cases {
			for k := range c.places {
				c.check(t, k, all[i][k])
			}
		}
	})
}
