package external

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/kballard/go-shellquote"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/experiments/internal/counting"
)

func TestCountersAreMeansOverTheQueriesSinceTheStart(t *testing.T) {
	m := self(t, 0, os.Stderr, "say", `{"ready": true, "counters": {"leaves": 512}}`,
		`{"answers": [[]], "counters": {"visited": 1000}}`, `{"answers": [[]], "counters": {"visited": 3, "rare": 1}}`,
		`{"answers": [[]], "counters": {"visited": 5}}`)
	estimator, err := m.New(t.Context(), generated(t, "discrete"), estimate.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = estimator.(io.Closer).Close() }()
	ask := func() error {
		_, err := estimator.Query(nil, uncertain.Vec{})
		return err
	}
	err = ask()
	means := counting.Start(estimator)
	if err := errors.Join(err, ask(), ask()); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(map[string]float64{"leaves": 512, "visited": 4, "rare": 0.5}, means(2)); diff != "" {
		t.Errorf("counters (-want +got):\n%s", diff)
	}
}

func TestBadCountersAreNamed(t *testing.T) {
	for counters, want := range map[string]string{
		`{"a": null}`: "a, which is not a number", `{"a,b": 1}`: "cannot name a counter", `{"leaves": 1}`: "both for its build",
	} {
		m := self(t, 0, os.Stderr, "say", `{"ready": true, "counters": {"leaves": 1}}`, `{"answers": [[]], "counters": `+counters+"}")
		_, err := askOnce(t.Context(), m, generated(t, "discrete"))
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s gives %v, want %q", counters, err, want)
		}
	}
}

func TestTheKNearestNeedAProgramThatSaysSo(t *testing.T) {
	for line, takes := range map[string]bool{ready: false, `{"ready": true, "nearest": 3}`: false, `{"ready": true, "nearest": 2}`: true} {
		estimator, err := self(t, 0, os.Stderr, "say", line).New(t.Context(), generated(t, "discrete"), estimate.Options{Nearest: 2})
		if takes != (err == nil) || !takes && !errors.Is(err, errors.ErrUnsupported) {
			t.Errorf("%s gives %v", line, err)
		}
		if err == nil {
			_ = estimator.(io.Closer).Close()
		}
	}
}

// countingEstimator counts its queries, and declares one feature.
type countingEstimator struct {
	estimate.Estimator
	depth, asked float64
	feature      string
}

func (c *countingEstimator) Query(buffer []uncertain.Neighbor, q uncertain.Vec) (estimate.Answer, error) {
	c.asked++
	return c.Estimator.Query(buffer, q)
}

func (c *countingEstimator) Counters() (build, queries map[string]float64) {
	return map[string]float64{"depth": c.depth}, map[string]float64{"asked": c.asked}
}

func (c *countingEstimator) Takes(feature string) bool { return feature == c.feature }

func buildCounting(feature string) Builder {
	return func(ctx context.Context, scene datasets.Scene, o estimate.Options) (estimate.Estimator, error) {
		if featuresOf(scene) != nil {
			scene.Points = []uncertain.Point{{ID: "a", Distribution: uncertain.Disk{R: 1}}} // it is never asked
		}
		exact, err := datasets.NewEstimator(ctx, "exact", scene, o)
		depth, _ := Params(ctx)["depth"].(float64)
		return &countingEstimator{Estimator: exact, depth: depth, feature: feature}, err
	}
}

func TestServeHasParamsCountersAndTheKNearest(t *testing.T) {
	scene := generated(t, "discrete")
	scene.Points = scene.Points[:2]
	message, err := encodeOpening(scene, estimate.Options{Nearest: 2}, map[string]any{"depth": 4})
	if err != nil {
		t.Fatal(err)
	}
	for feature, want := range map[string][]string{
		"nearest": {`{"ready":true,"counters":{"depth":4},"nearest":2}`, `[[[0,1],[1,1]]]`, `"counters":{"asked":2}}`},
		"":        {`{"unsupported":"its estimator has no method Takes`},
	} {
		var out bytes.Buffer
		in := string(message) + `{"queries": [[0, 0]]} {"queries": [[0, 0], [1, 1]]}`
		err := Serve(t.Context(), strings.NewReader(in), &out, buildCounting(feature))
		for i, line := range strings.Split(strings.TrimSpace(out.String()), "\n") {
			if err != nil || !strings.Contains(line, want[i]) {
				t.Errorf("line %d is %s, want %s; the error is %v", i+1, line, want[i], err)
			}
		}
	}
}

func TestAGeneratorsFaultsAreNamed(t *testing.T) {
	generate := func(timeout time.Duration, lines ...string) (datasets.Scene, error) {
		g, err := GeneratorProgram("own", shellquote.Join(append([]string{os.Args[0], "say"}, lines...)...), timeout, io.Discard)
		if err != nil {
			t.Fatal(err)
		}
		return g.Generate(t.Context(), 2, 1, nil)
	}
	if scene, err := generate(0, "x,y,r", "0,0,1", "2,0,1"); err != nil || len(scene.Points) != 2 {
		t.Errorf("got %v and %v", scene, err)
	}
	for want, lines := range map[string][]string{
		"failed (exit status 3)":               {"x,y,r", "0,0,1", "crash"},
		"printed no scene: its output: line 2": {"x,y,r", "0,0,-1"},
		"printed no scene":                     {},
	} {
		if _, err := generate(0, lines...); !strings.Contains(fmt.Sprint(err), ") "+want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := generate(20*time.Millisecond, "hang"); !strings.Contains(fmt.Sprint(err), "within 20ms") {
		t.Errorf("got %v", err)
	}
	if _, err := GeneratorProgram("uniform", "a", 0, nil); err == nil {
		t.Error("a built-in name passes")
	}
}

func TestNewKindsOfPointAreNeverMisreadInSilence(t *testing.T) {
	disk := uncertain.Disk{R: 1}
	histogram := uncertain.Histogram{DX: 1, DY: 1, Weights: [][]float64{{1, 2}}}
	for feature, d := range map[string]uncertain.Distribution{
		"exists": uncertain.WithExistence(disk, 0.5), "histogram": histogram, "mixture": uncertain.Mixture{{W: 1, Distribution: disk}},
	} {
		scene := datasets.Scene{Points: []uncertain.Point{{ID: "a", Distribution: d}}}
		warnings, err := os.Create(filepath.Join(t.TempDir(), "stderr"))
		if err != nil {
			t.Fatal(err)
		}
		for name, c := range map[string]struct {
			method Method
			takes  bool
		}{
			"a released program":       {self(t, 0, warnings, "say", ready), true},
			"one that crashes on it":   {self(t, 0, io.Discard, "say", "crash"), false},
			"one with another feature": {self(t, 0, warnings, "say", `{"ready": true, "features": ["other"]}`), true},
			"one that repeats it":      {self(t, 0, warnings, "say", `{"ready": true, "features": ["`+feature+`"]}`), true},
			"released code":            {Method{Name: "mine", Build: buildCounting("")}, false},
			"code that declares it":    {Method{Name: "mine", Build: buildCounting(feature)}, true},
		} {
			estimator, err := c.method.New(t.Context(), scene, estimate.Options{})
			refused := errors.Is(err, errors.ErrUnsupported) && strings.Contains(err.Error(), feature)
			if c.takes && err != nil || !c.takes && !refused {
				t.Errorf("%s, for %s: %v", feature, name, err)
			}
			if closer, ok := estimator.(io.Closer); ok {
				_ = closer.Close()
			}
		}
		_ = warnings.Close()
		if said, _ := os.ReadFile(warnings.Name()); strings.Count(string(said), "may misread a scene with \""+feature) != 2 {
			t.Errorf("want a warning from each program that does not repeat %s:\n%s", feature, said)
		}
	}
	nested := uncertain.WithExistence(uncertain.Mixture{{W: 1, Distribution: histogram}}, 0.5)
	got := featuresOf(datasets.Scene{Points: []uncertain.Point{{Distribution: nested}}})
	if diff := cmp.Diff([]string{"exists", "histogram", "mixture"}, got); diff != "" {
		t.Errorf("features (-want +got):\n%s", diff)
	}
}

func TestAProgramsAnswerHasTheChanceThatNoPointExists(t *testing.T) {
	scene := generated(t, "uniform")
	for i, p := range scene.Points {
		scene.Points[i].Distribution = uncertain.WithExistence(p.Distribution, 0.5)
	}
	m := self(t, 0, os.Stderr, "say", `{"ready": true, "features": ["exists"]}`, `{"answers": [[]]}`)
	batch, err := askOnce(t.Context(), m, scene)
	if err != nil || batch.Answers[0].Unmatched != 1.0/32 {
		t.Errorf("got %+v and %v, want 1/32 unmatched", batch, err)
	}
}
