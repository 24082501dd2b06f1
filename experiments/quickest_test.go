package experiments

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/experiments/internal/measure"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/generators"
)

func TestOnlyAMethodThatPromisesAndKeepsAnAccuracyCanWin(t *testing.T) {
	e := readSpec(t, "[[experiment]]\nname = 'a'\nmethods = 'all'\nscenes = [{ family = 'f', generator = 'uniform', n = 5 }]").spec.Experiments[0]
	var rows tidy.Rows
	add := func(method string, build, query float64, more tidy.Row) {
		more["family"], more["n"], more["method"], more["build_seconds"], more["query_seconds"] = "f", 5.0, method, build, query
		rows = append(rows, more)
	}
	estimate := func(eps, worst, violations float64) tidy.Row {
		return tidy.Row{"eps": eps, "promised_error": eps, "max_error": worst, "violations": violations, "wrong_first": 0.0}
	}
	add("exact", 0, 50, tidy.Row{"promised_error": 1e-9, "wrong_first": 0.0})
	add("lucky", 0, 3, estimate(0.1, 0.001, 0))
	add("cheat", 0, 1, estimate(0.01, 0.5, 7))
	add("stored", 60*QueriesPerBuild, 5, estimate(0.01, 0.01, 0))
	add("stored", 0, 4, estimate(0.1, 0.1, 0))
	rows[len(rows)-1]["query_low_seconds"] = 2.0
	add("guess", 0, 1, tidy.Row{"wrong_first": 2.0})
	add("wrong set", 0, 1, tidy.Row{"violations": 1.0})
	add("set", 0, 2, tidy.Row{})
	var got []string
	for _, r := range newRaces(e, rows) {
		got = append(got, fmt.Sprint(r.Scene, "|", r.Accuracy, "|", r.WithBuild, "|", r.First.Method, "|", r.Second.Method, "|", r.Close()))
	}
	want := strings.Split(`n = 5|0.1|false|lucky|stored|true
n = 5|0.1|true|lucky|stored|true
n = 5|0.01|false|stored|exact|false
n = 5|0.01|true|exact|stored|false
n = 5|exact|false|exact||false
n = 5|exact|true|exact||false
n = 5|ids only|false|set||false
n = 5|ids only|true|set||false`, "\n")
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("races (-want +got):\n%s", diff)
	}
}

// Results of one version must stay comparable. Methods may come and go.
func TestTheSuiteChangesOnlyWithItsVersion(t *testing.T) {
	for i, want := range [benchmarkVersion]string{"2aab7a058f60", "720612da0dc1"} {
		suite, err := BenchmarkOfVersion(i+1, Selection{})
		must(t, err)
		suite.spec.Experiments[0].Grid["method"] = []any{"adaptive"}
		if got := suite.spec.Fingerprint()[:12]; got != want {
			t.Errorf("version %d has the fingerprint %s, want %s", i+1, got, want)
		}
	}
}

func TestTheSuiteJudgesEachDiscreteSceneByItsPVDInTwoWorkloads(t *testing.T) {
	suite, err := Benchmark(Selection{})
	must(t, err)
	var rows tidy.Rows
	for _, trial := range suite.spec.Trials() {
		rows = append(rows, trial.Params)
	}
	for _, scene := range rows.Where("method", "pvd").Groups("family", "n") {
		first := scene[0]
		params := measure.GeneratorParams(first)
		points, err := generators.Generate(first.Text("generator"), params)
		must(t, err)
		_, notDiscrete := estimate.NewPlan("pvd", points, estimate.Options{})
		if len(scene) != 6 || len(scene.Where("workload", "uniform")) != 3 || (first["reference"] == "pvd") != (notDiscrete == nil) {
			t.Errorf("%d trials like %v", len(scene), first)
		}
	}
}
