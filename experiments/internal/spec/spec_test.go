package spec

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("the error is %v, want one with %q", err, text)
	}
}

func parse(t *testing.T, text string) *Spec {
	t.Helper()
	s, err := Parse("s.toml", []byte(text), false)
	must(t, err)
	return s
}

func trialKeys(s *Spec) []string { return collect(s.Trials(), func(t Trial) string { return t.Key }) }

// head is three lines that make a whole spec.
const head = "[[experiment]]\nname = 'a'\nscenes = [{ generator = 'uniform', n = 5 }]\n"

func TestASceneOverridesItsExperiment(t *testing.T) {
	s := parse(t, `[[experiment]]
name = "a"
methods = "exact"
reference = "exact"
scenes = [{ generator = "discrete", n = 3, reference = "pvd" }, { generator = "discrete", n = 4 }]`)
	for i, want := range []string{"pvd", "exact"} {
		if got := s.Trials()[i].Params.Text("reference"); got != want {
			t.Errorf("scene %d has the reference %s, want %s", i, got, want)
		}
	}
}

func TestOnlyKeepsExperimentsAndFamilies(t *testing.T) {
	s, err := parse(t, head+`[[experiment]]
name = "b"
scenes = [{ family = "f", generator = "cubic", n = 4 }, { generator = "cubic", n = 8 }]`).Only([]string{"f", "a"})
	must(t, err)
	want := []string{"a generator=uniform n=5 seed=1", "b family=f generator=cubic n=4"}
	if diff := cmp.Diff(want, trialKeys(s)); diff != "" {
		t.Errorf("trials (-want +got):\n%s", diff)
	}
}

func TestSpecErrorsNameTheLineAndCause(t *testing.T) {
	scene := func(keys string) string {
		return "[[experiment]]\nname = 'a'\nscenes = [\n{ generator = 'cubic', n = 4 },\n{ " + keys + " },\n]"
	}
	for text, want := range map[string]string{
		"":                                        "s.toml:1: the spec has no [[experiment]]",
		"version = 2\nnew = 1":                    "s.toml:1: the spec has version 2",
		"titel = 'x'":                             `s.toml:1: unknown key "titel": did you mean "title"?`,
		"[[experiments]]":                         `s.toml:1: unknown key "experiments": did you mean "experiment"?`,
		"title = 'x'\ntitle = 'y'":                "s.toml:2: ",
		head + "seeds = [1,":                      "s.toml:4: ",
		head + "metods = ['exact']":               `s.toml:4: unknown key "metods": did you mean "methods"?`,
		head + "epsilon = 0.1":                    `s.toml:4: unknown key "epsilon": did you mean "eps"?`,
		head + "zzzzzz = 1":                       `s.toml:4: unknown key "zzzzzz": use kind, `,
		head + "n = 5":                            `s.toml:4: n belongs in a scene`,
		head + "quick.sedes = 1":                  `s.toml:4: unknown key "sedes": did you mean "seeds"?`,
		head + "methods = ['spirall']":            `s.toml:4: unknown method "spirall": did you mean "spiral"?`,
		head + "methods = []":                     "s.toml:4: methods is an empty list",
		head + "methods = 'spiral'\neps = 1":      "s.toml:5: eps must be between 0 and 1, not 1",
		head + "methods = 'spiral'\neps = nan":    "s.toml:5: eps must be finite",
		head + "methods = 'spiral'\neps = '.1'":   "s.toml:5: eps must be a number, not text in quotes",
		head + "methods = 'exact'\neps = 0.1":     "s.toml:5: eps has no effect on any of these methods",
		head + "methods='exact'\nqueries='all'":   `s.toml:5: queries must be a number up to 10000000, or "everywhere"`,
		head + "eps = 0.1":                        `s.toml:4: the measure "complexity" has no use for eps`,
		head + "measure = 'sampling'":             `s.toml:4: the measure "sampling" needs samples`,
		head + "measure = 'certificate'":          `s.toml:3: the measure "certificate" takes only the generators`,
		head + "methods = 'exact'\nbudget = 2":    `s.toml:5: budget must be a time in quotes`,
		head + "methods = 'exact'\nlocal = true":  `s.toml:5: local needs a view`,
		head + "methods = 'exact'\nview = [0, 1]": `s.toml:5: view must be [xmin`,
		head + "budget = '1s'":                    `s.toml:4: the measure "complexity" has no use for budget`,
		head + "seeds = 0":                        "s.toml:4: seeds must be a whole number from 1",
		head + "seeds = [-1]":                     "s.toml:4: seeds must be a whole number, 0 or more",
		head + "seeds = 2000000000":               "s.toml:3: the grids have more than 1000000 combinations",
		head + "timed = [true]":                   "s.toml:4: timed must be true or false, not a list",
		head + head:                               `s.toml:5: two experiments are named "a"`,
		"[[experiment]]\nname = '../a'":           "s.toml:2: the experiment needs a name for its files",
		"[[experiment]]\nname = 'a'":              "s.toml:1: the experiment needs scenes",

		head + "[[experiment.chart]]\nx='n'\ny='size'\n[[experiment.chart]]\nx='n'\ny='verticies'": `s.toml:9: unknown column "verticies": did you mean "vertices"?`,

		scene("generator = 'unifrom', n = 5"):            `s.toml:5: unknown generator "unifrom": did you mean "uniform"?`,
		scene("generator = 'uniform', n = 5, lamda = 2"): `s.toml:5: unknown key "lamda": did you mean "lambda"?`,
		scene("generator = 'uniform', n = 5, k = 2"):     `s.toml:5: the generator "uniform" has no k`,
		scene("generator = 'uniform', n = 5.5"):          "s.toml:5: n must be a whole number",
		scene("generator = 'uniform'"):                   "s.toml:5: a scene needs a generator and n, or a file",
		scene("generator = 'cubic', n = [8, 10]"):        "s.toml:5: cubic: n = 10 is not a multiple of 4",
		scene("file = 'absent.csv'"):                     "s.toml:5: open absent.csv",
		scene("file = '.'"):                              "s.toml:5: . is not a regular file",
		scene("file = 'absent.csv', n = 5"):              "s.toml:5: n does not go with a file",
	} {
		_, err := Parse("s.toml", []byte(text), false)
		wantError(t, err, want)
	}
}

func TestParametersWithoutEffectMakeNoTrials(t *testing.T) {
	s := parse(t, `[[experiment]]
name = "a"
methods = ["exact", "spiral", "montecarlo"]
eps = [0.1, 0.2, 0.1]
rounds = 9
seeds = [0, 7]
queries = "everywhere"
scenes = [{ generator = "quartic", n = 3 }]`)
	want := []string{
		"a generator=quartic n=3 method=exact",
		"a generator=quartic n=3 method=spiral eps=0.1",
		"a generator=quartic n=3 method=spiral eps=0.2",
		"a generator=quartic n=3 seed=0 method=montecarlo rounds=9",
		"a generator=quartic n=3 seed=7 method=montecarlo rounds=9",
	}
	if diff := cmp.Diff(want, trialKeys(s)); diff != "" {
		t.Errorf("trials (-want +got):\n%s", diff)
	}
}

func TestFingerprintFollowsWhatIsMeasured(t *testing.T) {
	file := filepath.Join(t.TempDir(), "scene.csv")
	fingerprint := func(content, sceneKeys, keys string) string {
		must(t, os.WriteFile(file, []byte(content), 0o600))
		return parse(t, "[[experiment]]\nname='a'\nmethods='exact'\nscenes=[{file='"+file+"'"+sceneKeys+"}]\n"+keys).Fingerprint()
	}
	base := fingerprint("0,0,1", "", "")
	if fingerprint("0,0,1", "", "title='T' # note\n[[experiment.chart]]\nx='points'\ny='bytes'") != base {
		t.Error("a title or a chart changes the fingerprint")
	}
	for change, other := range map[string]string{
		"content": fingerprint("0,0,2", "", ""),
		"reading": fingerprint("0,0,1", ",confidence=0.9", ""),
		"queries": fingerprint("0,0,1", "", "queries=7"),
		"seeds":   fingerprint("0,0,1", "", "seeds=2"),
		"timing":  fingerprint("0,0,1", "", "timed=false"),
	} {
		if other == base {
			t.Errorf("a change of %s leaves the fingerprint alone", change)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(head + "methods = ['exact']\nquick = { seeds = [1] }\n[[experiment.chart]]\nx = 'n'\ny = 'bytes'")
	f.Add("[[experiment]]\nname = 'a'\n[[experiment.scenes]]\ngenerator = 'discrete'\nn = [1, 2]\nquick.k = 2")
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "file") {
			t.Skip("the spec could name any file")
		}
		if _, err := Parse("s.toml", []byte(text), false); err != nil && !strings.HasPrefix(err.Error(), "s.toml:") {
			t.Errorf("the error %q does not name the file", err)
		}
	})
}
