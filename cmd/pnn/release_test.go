package main

// These tests hold the program to what each release printed and stored, which
// scripts/record-release.sh put in testdata/release.

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/kballard/go-shellquote"
	"github.com/rogpeppe/go-internal/txtar"
	"github.com/spf13/pflag"

	"example.com/pnn/datasets"
	"example.com/pnn/plots/explorer"
)

var releases = []string{"0dc80a1", "0acfd44"}

// enterRelease moves into a copy of a release's files.
func enterRelease(t *testing.T, commit string) {
	t.Helper()
	dir, recorded := t.TempDir(), filepath.Join(projectRoot(t), "testdata", "release")
	must(t, os.CopyFS(dir, os.DirFS(filepath.Join(recorded, commit))))
	must(t, os.CopyFS(filepath.Join(dir, "inputs"), os.DirFS(filepath.Join(recorded, "inputs"))))
	t.Chdir(dir)
}

func inEachRelease(t *testing.T, test func(t *testing.T)) {
	for _, commit := range releases {
		t.Run(commit, func(t *testing.T) {
			enterRelease(t, commit)
			test(t)
		})
	}
}

func outputOf(t *testing.T, line string) string {
	t.Helper()
	var stdout, stderr bytes.Buffer
	words, err := shellquote.Split(line)
	must(t, err)
	if code := (&app{stdout: &stdout, stderr: &stderr}).run(t.Context(), words); code != 0 {
		t.Fatalf("pnn %s exits with %d: %s", line, code, &stderr)
	}
	return stdout.String()
}

func textOf(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	must(t, err)
	return string(content)
}

// replay answers each recorded request again, and reports how the answer departs from the release's.
func replay(t *testing.T, name string, answer func(*testing.T, string) string, departure func(released, current string) string) {
	inEachRelease(t, func(t *testing.T) {
		archive, err := txtar.ParseFile(name)
		if err != nil || len(archive.Files) == 0 {
			t.Fatalf("%s has no entries: %v", name, err)
		}
		_, noPython := exec.LookPath("python3")
		for _, file := range archive.Files {
			if noPython != nil && strings.Contains(file.Name, "python3") {
				continue
			}
			if fault := departure(string(file.Data), answer(t, file.Name)); fault != "" {
				t.Errorf("%s: %s", file.Name, fault)
			}
		}
	})
}

// flagsOf describes all flags of the command on a line, also those that its help leaves to another page.
func flagsOf(t *testing.T, line string) string {
	root := newRootCommand(&app{})
	root.InitDefaultCompletionCmd()
	command, _, err := root.Find(strings.Fields(strings.TrimSuffix(line, "--help")))
	must(t, err)
	command.InitDefaultHelpFlag()
	command.InitDefaultVersionFlag()
	all := pflag.NewFlagSet("", pflag.ContinueOnError)
	all.AddFlagSet(command.LocalFlags())
	all.AddFlagSet(command.InheritedFlags())
	all.VisitAll(func(flag *pflag.Flag) { flag.Hidden = false })
	return all.FlagUsages()
}

func TestReleasedCommandsAndFlagsStay(t *testing.T) { replay(t, "help.txtar", flagsOf, helpDeparture) }

func TestReleasedSeedsGiveTheSameScenes(t *testing.T) {
	replay(t, "generate.txtar", outputOf, func(released, current string) string { return cmp.Diff(released, current) })
}

func TestReleasedSeedsGiveTheSameAnswers(t *testing.T) {
	replay(t, "answers.txtar", outputOf, tableDeparture)
}

func TestReleasedJSONKeysStay(t *testing.T) { replay(t, "json.txtar", outputOf, keyDeparture) }

func TestReleasedRoutesStay(t *testing.T) {
	server, err := explorer.New(explorer.Options{})
	must(t, err)
	post := func(t *testing.T, line string) string {
		route, body, _ := strings.Cut(line, " ")
		request := httptest.NewRequest(http.MethodPost, "http://localhost/api/v1/"+route, strings.NewReader(body))
		request.Header.Set("Content-Type", "application/json")
		reply := httptest.NewRecorder()
		server.ServeHTTP(reply, request)
		if reply.Code != http.StatusOK {
			t.Errorf("%s gives %d: %s", route, reply.Code, reply.Body)
		}
		return reply.Body.String()
	}
	replay(t, "routes.txtar", post, keyDeparture)
}

func TestReleasedEstimatorsGetTheSameMessages(t *testing.T) {
	if _, err := exec.LookPath("python3"); err != nil {
		t.Skip(err)
	}
	enterRelease(t, "0acfd44")
	released := strings.Split(textOf(t, "received.jsonl"), "\n")
	must(t, os.Remove("received.jsonl"))
	outputOf(t, "query inputs/shapes.json --at 2,1 --method mine --external 'mine=python3 inputs/listener.py'")
	current := strings.Split(textOf(t, "received.jsonl"), "\n")
	for i, message := range released[:2] {
		var want, got map[string]any
		must(t, json.Unmarshal([]byte(message), &want))
		must(t, json.Unmarshal([]byte(current[i]), &got))
		maps.DeleteFunc(got, func(key string, _ any) bool { return want[key] == nil })
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("message %d (-released +current):\n%s", i+1, diff)
		}
	}
}

func TestReleasedShardsMerge(t *testing.T) {
	enterRelease(t, "0acfd44")
	outputOf(t, "plot shard-1 shard-2 --out merged")
	if fault := tableDeparture(textOf(t, "finished/tables/sizes.csv"), textOf(t, "merged/tables/sizes.csv")); fault != "" {
		t.Error(fault)
	}
}

func TestReleasedScenesOpenWhole(t *testing.T) { inEachRelease(t, openScenes) }

func openScenes(t *testing.T) {
	points := func(text string) any {
		var scene struct{ Points []any }
		must(t, json.Unmarshal([]byte(text), &scene))
		return scene.Points
	}
	scenes, _ := filepath.Glob("scenes/*.json")
	if len(scenes) == 0 {
		t.Fatal("no scene is recorded")
	}
	for _, name := range scenes {
		stem := strings.TrimSuffix(name, ".json")
		for _, ending := range []string{".json", ".csv", ".json.gz"} {
			scene, err := datasets.Read(strings.NewReader(textOf(t, stem+ending)), stem+ending, datasets.Options{})
			must(t, err)
			var written strings.Builder
			must(t, datasets.WriteJSON(&written, scene))
			if diff := cmp.Diff(points(textOf(t, stem+".json")), points(written.String())); diff != "" {
				t.Errorf("%s (-stored +read):\n%s", stem+ending, diff)
			}
		}
	}
}

func TestReleasedResultsOpenAndResume(t *testing.T) {
	for _, line := range []string{"plot finished", "run inputs/sweep.toml --out finished", "run inputs/sweep.toml --out interrupted"} {
		inEachRelease(t, func(t *testing.T) {
			t.Log(line)
			must(t, os.Rename("finished/tables", "released"))
			dir := line[strings.LastIndex(line, " ")+1:]
			trials, before := strings.Count(textOf(t, "finished/trials.jsonl"), "\n"), textOf(t, dir+"/trials.jsonl")
			before = before[:strings.LastIndex(before, "\n")+1]
			if stored := strings.Count(before, "\n"); stored == 0 || (stored < trials) != (dir == "interrupted") {
				t.Fatalf("%s starts with %d of %d trials", dir, stored, trials)
			}
			outputOf(t, line)
			if after := textOf(t, dir+"/trials.jsonl"); !strings.HasPrefix(after, before) || strings.Count(after, "\n") != trials {
				t.Errorf("want the stored trials kept, and each of the %d once:\n%s", trials, after)
			}
			for _, table := range []string{"estimators.csv", "sizes.csv"} {
				if fault := tableDeparture(textOf(t, "released/"+table), textOf(t, dir+"/tables/"+table)); fault != "" {
					t.Errorf("%s: %s", table, fault)
				}
			}
		})
	}
}

func TestReleasedReproductionKeepsItsVerdicts(t *testing.T) { inEachRelease(t, judgeAgain) }

func judgeAgain(t *testing.T) {
	for _, path := range []string{"quick/manifest.json", "quick/trials.jsonl"} {
		packed, err := gzip.NewReader(strings.NewReader(textOf(t, path+".gz")))
		must(t, err)
		content, err := io.ReadAll(packed)
		must(t, err)
		must(t, os.WriteFile(path, content, 0o666))
	}
	released, err := csv.NewReader(strings.NewReader(textOf(t, "quick/tables/ledger.csv"))).ReadAll()
	must(t, err)
	type claim struct{ Where, Verdict string }
	var report struct {
		Ledger      []claim
		Gaps        []string
		Experiments []struct{ Measured int }
	}
	must(t, json.Unmarshal([]byte(outputOf(t, "plot quick --json")), &report))
	// Each of the first release's two passing verdicts has since been split in two.
	weaker := map[string]string{"certified": "held", "consistent": "unstressed"}
	for _, row := range released[1:] {
		where, verdict := row[slices.Index(released[0], "where")], row[slices.Index(released[0], "verdict")]
		if verdict != "not tested" && !slices.Contains(report.Ledger, claim{where, verdict}) && !slices.Contains(report.Ledger, claim{where, weaker[verdict]}) {
			t.Errorf("the ledger lacks %s as %s or %s", where, verdict, weaker[verdict])
		}
	}
	if i := slices.IndexFunc(report.Ledger, func(c claim) bool { return c.Verdict == "failed" }); i >= 0 {
		t.Errorf("%s fails", report.Ledger[i].Where)
	}
	unread := strings.Count(textOf(t, "quick/trials.jsonl"), `"values":`)
	for _, e := range report.Experiments {
		unread -= e.Measured
	}
	if unread != 0 || len(report.Gaps) > 0 {
		t.Errorf("%d trials were not read, and the gaps are %q", unread, report.Gaps)
	}
}

var (
	flagLine     = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)( \S+)?  .*$`)
	defaultValue = regexp.MustCompile(`\(default [^)]*\)$`)
)

// flagFacts lists what a script can rely on in a help text.
func flagFacts(help string) (facts []string) {
	for _, match := range flagLine.FindAllStringSubmatch(help, -1) {
		short, name := match[1], match[2]
		facts = append(facts, fmt.Sprintf("%s (takes a value: %t)", name, match[3] != ""))
		if short != "" {
			facts = append(facts, short+" for "+name)
		}
		if value := defaultValue.FindString(match[0]); value != "" {
			facts = append(facts, name+" "+strings.NewReplacer("[", `"`, "]", `"`).Replace(value)) // it may have become a list
		}
	}
	return facts
}

func helpDeparture(released, current string) string {
	kept := flagFacts(current)
	if lost := slices.DeleteFunc(flagFacts(released), func(fact string) bool { return slices.Contains(kept, fact) }); len(lost) > 0 {
		return "lost " + strings.Join(lost, "; ")
	}
	return ""
}

// costColumn matches the columns of time, memory and work, whose values may improve.
var costColumn = regexp.MustCompile(`_seconds$|^(bytes|mean_nodes|mean_locations)$`)

// roundingAllowance covers quadrature to 1e-9, and is far below the weight of one Monte-Carlo round.
const roundingAllowance = 1e-8

// tableDeparture finds the first difference between two CSV tables. The current one may have more columns.
func tableDeparture(released, current string) string {
	want, wantErr := csv.NewReader(strings.NewReader(released)).ReadAll()
	got, gotErr := csv.NewReader(strings.NewReader(current)).ReadAll()
	if wantErr != nil || gotErr != nil || len(want) < 2 || len(got) != len(want) {
		return fmt.Sprintf("got\n%swant\n%s", current, released)
	}
	for i, column := range want[0] {
		j := slices.Index(got[0], column)
		if j < 0 {
			return "lost the column " + column
		}
		for row := 1; row < len(want) && !costColumn.MatchString(column); row++ {
			x, xErr := strconv.ParseFloat(want[row][i], 64)
			y, yErr := strconv.ParseFloat(got[row][j], 64)
			if near := xErr == nil && yErr == nil && math.Abs(x-y) <= roundingAllowance; !near && want[row][i] != got[row][j] {
				return fmt.Sprintf("%s in row %d is %s, and was %s", column, row, got[row][j], want[row][i])
			}
		}
	}
	return ""
}

// addKeys adds the path and the type of every value in a JSON document. The members of a list share a path.
func addKeys(keys map[string]bool, path string, value any) {
	if value != nil {
		keys[fmt.Sprintf("%s (%T)", path, value)] = true
	}
	switch value := value.(type) {
	case map[string]any:
		for key, member := range value {
			addKeys(keys, path+"."+key, member)
		}
	case []any:
		for _, member := range value {
			addKeys(keys, path+"[]", member)
		}
	}
}

// keyDeparture lists the keys of a JSON document that the current one lacks, or has with another type.
func keyDeparture(released, current string) string {
	var before, after any
	if err := errors.Join(json.Unmarshal([]byte(released), &before), json.Unmarshal([]byte(current), &after)); err != nil {
		return err.Error()
	}
	lost, kept := map[string]bool{}, map[string]bool{}
	addKeys(lost, "", before)
	addKeys(kept, "", after)
	maps.DeleteFunc(lost, func(key string, _ bool) bool { return kept[key] })
	if len(lost) == 0 {
		return ""
	}
	return "lost " + strings.Join(slices.Sorted(maps.Keys(lost)), "; ")
}

func TestSpoiledOutputDepartsFromTheRelease(t *testing.T) {
	const document = `{"rows": [{"n": 1}]}`
	for _, spoiled := range []string{`{"rows": [{"m": 1}]}`, `{"rows": [{"n": "1"}]}`, `{"rows": {"n": 1}}`, `{"rows": [`} {
		if keyDeparture(document, spoiled) == "" {
			t.Errorf("%q passes for %q", spoiled, document)
		}
	}
	help := outputOf(t, "generate --help")
	for old, spoiled := range map[string]string{"--seed SEED": "--sead SEED", "-o, ": "    ", `(default "-")`: `(default "a")`, "--json  ": "--json B"} {
		if helpDeparture(help, strings.ReplaceAll(help, old, spoiled)) == "" {
			t.Errorf("%q passes for %q", spoiled, old)
		}
	}
	const table = "id,p\na,0.5\n"
	for _, spoiled := range []string{"id,p\na,0.500001\n", "id,p\nb,0.5\n", "id,q\na,0.5\n", "id,p\n", "id,p\na,NaN\n"} {
		if tableDeparture(table, spoiled) == "" {
			t.Errorf("%q passes for %q", spoiled, table)
		}
	}
}
