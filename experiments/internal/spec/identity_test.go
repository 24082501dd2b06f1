package spec

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/pnn/experiments/external"
)

var programs = Programs{
	Methods:    []external.Method{{Name: "mine", Command: "a"}},
	Generators: []external.Generator{{Name: "own", Command: "b"}},
}

const ownSpec = `[[experiment]]
name = "a"
methods = "mine"
params = { depth = 1, rule = "x", deep = true }
budget = "1s"
view = [0, 0, 1, 1]
scenes = [{ generator = "own", n = 5, params = { twist = 0.5 } }]
`

func firstID(t *testing.T, p Programs, text string) string {
	t.Helper()
	s, err := p.Parse("s.toml", []byte(text), false)
	must(t, err)
	return s.Trials()[0].ID
}

// Stored folders hold these, so a change here would have them all measured again.
func TestIDsStayAsTheyAreStored(t *testing.T) {
	for text, want := range map[string]string{head: "a413343db177105708944c67", ownSpec: "21e67a1129321dd622e49d4e"} {
		if got := firstID(t, programs, text); got != want {
			t.Errorf("the ID is %s, and was %s, for\n%s", got, want, text)
		}
	}
}

func TestAnIDFollowsAllThatDecidesAResult(t *testing.T) {
	base := firstID(t, programs, ownSpec)
	for old, edit := range map[string]string{
		"depth = 1": `depth = "1"`, "deep = true": "deep = false", "twist = 0.5": "twist = 0.50000001",
		`"1s"`: `"2s"`, "1, 1]": "1, 2]", "budget": "timed = false\nbudget", "view": "seeds = [2]\nview",
	} {
		if firstID(t, programs, strings.Replace(ownSpec, old, edit, 1)) == base {
			t.Errorf("%s leaves the ID alone", edit)
		}
	}
	method, generator := programs, programs
	method.Methods = []external.Method{{Name: "mine", Command: "c"}}
	generator.Generators = []external.Generator{{Name: "own", Command: "c"}}
	if firstID(t, method, ownSpec) == base || firstID(t, generator, ownSpec) == base {
		t.Error("a command leaves the ID alone")
	}
	builtIn := head + "methods = ['exact', 'mine']"
	if firstID(t, method, builtIn) != firstID(t, programs, builtIn) {
		t.Error("the command of one method changes the ID of another")
	}
}

func TestAFileCountsByItsContent(t *testing.T) {
	t.Chdir(t.TempDir())
	id := func(name, content, keys string) string {
		must(t, os.WriteFile(name, []byte(content), 0o600))
		return firstID(t, Programs{}, "[[experiment]]\nname = 'a'\nmethods = 'exact'\n"+keys)
	}
	base := id("a.csv", "1", "scenes = [{ file = 'a.csv' }]")
	if id("b.csv", "1", "scenes = [{ file = 'b.csv' }]") != base {
		t.Error("a file's name changes the ID")
	}
	if id("a.csv", "1", "scenes = [{ file = 'a.csv', r = 'size' }]") == base || id("a.csv", "2", "scenes = [{ file = 'a.csv' }]") == base {
		t.Error("a file's content, or the way to read it, leaves the ID alone")
	}
	const asked = "query_file = 'q.csv'\nscenes = [{ file = 'b.csv' }]"
	if first := id("q.csv", "1", asked); id("q.csv", "2", asked) == first {
		t.Error("the queries leave the ID alone")
	}
}

func TestAPatternGivesItsFilesInOrder(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "odd [name]")
	must(t, os.MkdirAll(filepath.Join(dir, "s", "folder.csv"), 0o777))
	for _, name := range []string{"s/b.csv", "s/a.csv", "s/.hidden.csv", "s/c.txt", "c[1].csv"} {
		must(t, os.WriteFile(filepath.Join(dir, name), nil, 0o600))
	}
	read := func(scenes string) (*Spec, error) {
		return Parse(filepath.Join(dir, "s.toml"), []byte("[[experiment]]\nname = 'a'\nscenes = ["+scenes+"]"), false)
	}
	s, err := read("{ file = 's/*.csv' }, { file = 'c[1].csv' }")
	must(t, err)
	if diff := cmp.Diff([]string{"a file=s/a.csv", "a file=s/b.csv", "a file=c[1].csv"}, trialKeys(s)); diff != "" {
		t.Errorf("trials (-want +got):\n%s", diff)
	}
	if e := s.Experiments[0]; e.Pattern("s/b.csv") != "s/*.csv" || e.Pattern("c[1].csv") != "" {
		t.Error("a file has the wrong pattern")
	}
	for scenes, want := range map[string]string{
		"{ file = '*.json' }": "s.toml:3: no file matches", "{ file = '[' }": "syntax error in pattern",
		"{ file = 's/a.csv' }, { file = 's/?.csv' }": "has s/a.csv twice",
	} {
		_, err := read(scenes)
		wantError(t, err, want)
	}
}

func TestBadParamsAreRefused(t *testing.T) {
	for edit, want := range map[[2]string]string{
		{"depth", "eps"}:                        "s.toml:4: pnn already has a column eps",
		{"depth", "max_error"}:                  "already has a column max_error",
		{"twist", "k"}:                          "s.toml:7: pnn already has a column k",
		{"depth", "limit_seconds"}:              "would pass for a measured time",
		{"depth", `"a b"`}:                      "cannot name a parameter",
		{"depth = 1", "depth = [[1]]"}:          "depth must be a number, text in quotes",
		{"depth = 1", "depth = [1, '1']"}:       "both with quotes and without",
		{"depth = 1", "depth = ''"}:             "depth cannot be empty",
		{"twist", "depth"}:                      "of both the generator and the methods",
		{"{ twist = 0.5 }", "1"}:                "params must be a table",
		{`"own"`, `"uniform"`}:                  "params are for an outside generator",
		{`"own"`, `"other"`}:                    "--external-generator NAME=COMMAND",
		{"n = 5", "n = 5, noise = 1"}:           `the outside generator "own" has no noise`,
		{`generator = "own", n = 5`, "file=''"}: "params does not go with a file",
	} {
		_, err := programs.Parse("s.toml", []byte(strings.Replace(ownSpec, edit[0], edit[1], 1)), false)
		wantError(t, err, want)
	}
}

func TestKeysWithoutEffectAreWarnedOf(t *testing.T) {
	const fixed = "[[experiment]]\nname = 'a'\nscenes = [{ generator = 'cubic', n = 4 }]\n"
	for text, want := range map[string]string{
		fixed + "seeds = 3":                                           "s.toml:4: seeds has no effect",
		head + "seeds = 3":                                            "",
		head + "methods = 'exact'\nparams.depth = 1":                  "s.toml:5: params has no effect",
		head + "methods = 'scan'\nmetric = 'l1'\nreference = 'exact'": "s.toml:6: reference has no effect",
		head + "methods = 'exact'\nview = [0, 0, 1, 1]\nlocal = true": "s.toml:6: local has no effect",
		head + "methods = 'nzvd'\nview = [0, 0, 1, 1]\nlocal = true":  "",
	} {
		got, _, _ := strings.Cut(strings.Join(parse(t, text).Warnings, "\n"), ",")
		if got != want {
			t.Errorf("the warning is %q, want %q", got, want)
		}
	}
	s, err := Parse("s.toml", []byte(head), true)
	if err != nil || len(s.Warnings) != 1 {
		t.Errorf("--quick without a quick table gives %v", err)
	}
}
