package experiments

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/pnn/experiments/internal/tidy"
)

func presented(t *testing.T, text string, measure func(tidy.Row)) Section {
	t.Helper()
	e, rows := measured(t, text, measure)
	section := Section{Name: e.Name}
	section.present(e, rows)
	return section
}

// microseconds gives each method a time at n = 10, and its square at any other n, with an sd of 0.2 over three seeds.
func microseconds(means map[string]float64) func(tidy.Row) {
	return func(r tidy.Row) {
		mean := means[r.Text("method")]
		if r.Int("n") != 10 {
			mean *= mean
		}
		r["points"], r["query_seconds"] = r["n"], 1e-6*(mean+0.2*(r.Number("seed")-2))
		r["max_error"], r["promised_error"], r["violations"], r["wrong_first"] = 0.0, r.Number("eps"), 0.0, 0.0
	}
}

const threeMethods = `methods = ["exact", "adaptive", "rtree"]
seeds = 3
scenes = [{ generator = "uniform", n = [100, 10] }]
`

func TestATableBoldsOnlyAWinBeyondTheNoise(t *testing.T) {
	section := presented(t, threeMethods+`table = { name = "main", rows = "method", columns = "n", value = "query_seconds", best = "min" }`,
		microseconds(map[string]float64{"exact": 2.3, "adaptive": 2, "rtree": 30}))
	files := (&Results{Sections: []Section{section}}).TableFiles(true)
	want := `mean time of a query (µs)

| method   |     n = 10 |       n = 100 |
| -------- | ---------: | ------------: |
| exact    | 2.3 ± 0.2† |     5.3 ± 0.2 |
| adaptive | 2.0 ± 0.2† | **4.0 ± 0.2** |
| rtree    | 30.0 ± 0.2 |   900.0 ± 0.2 |

Mean ± sd over 3 seeds. Bold is the best, by more than the noise. † Within the noise of the best. Throughout: uniform, ε = 0.01.
`
	if diff := cmp.Diff(want, string(files["a.main.md"])); diff != "" {
		t.Errorf("Markdown (-want +got):\n%s", diff)
	}
	for name, want := range map[string]string{
		"a.main.csv": "method,query_seconds n=10 mean,query_seconds n=10 sd,query_seconds n=10 seeds,query_seconds n=10 mark,",
		"a.main.tex": `\bfseries\boldmath 4.0 &`,
		"a.tex":      `\toprule`,
	} {
		if !strings.Contains(string(files[name]), want) {
			t.Errorf("%s lacks %s:\n%s", name, want, files[name])
		}
	}
}

// sketch writes each row as its group and labels, with a B for each bold cell and the marks of the others.
func sketch(table Table) (lines []string) {
	for _, row := range table.Rows {
		line := row.Group + "|" + strings.Join(row.Labels, ",") + "|"
		for _, cell := range row.Cells {
			line += map[bool]string{true: "B", false: cell.Marks}[cell.Best]
		}
		lines = append(lines, line)
	}
	return lines
}

func TestAMeanIsOverSeedsAlone(t *testing.T) {
	times := microseconds(map[string]float64{"exact": 9, "adaptive": 2, "rtree": 30})
	for name, c := range map[string]struct{ spec, want string }{
		"an unnamed ε gets rows, and an unnamed n groups": {
			"methods = ['exact', 'adaptive']\nseeds = 3\neps = [0.5, 0.1]\nscenes = [{ generator = 'uniform', n = [10, 20] }]\n" +
				"table = { rows = 'method', value = 'query_seconds', best = 'max' }",
			"n = 10|exact,|B n = 10|adaptive,0.5| n = 10|adaptive,0.1| n = 20|exact,|B n = 20|adaptive,0.5| n = 20|adaptive,0.1|"},
		"best in a row": {
			threeMethods + "table = { rows = 'n', columns = 'method', value = 'query_seconds', best = 'min', best_in = 'row' }",
			"|10|B |100|B"},
		"the usual table": {threeMethods, "|exact| |adaptive|BB |rtree|"},
		"sizes do not name a scene": {
			"methods = 'exact'\nscenes = [{ generator = 'uniform', n = 10 }, { generator = 'ring', n = [10, 20] }]\ntable = { columns = 'n' }",
			"uniform|exact| ring|exact|"},
	} {
		if got := strings.Join(sketch(presented(t, c.spec, times).Tables[0]), " "); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestACellThatWasCutShortCannotWin(t *testing.T) {
	section := presented(t, threeMethods+"table = { columns = 'n', value = 'query_seconds', best = 'min' }", func(r tidy.Row) {
		microseconds(map[string]float64{"exact": 9, "adaptive": 2, "rtree": 30})(r)
		r["cut_short"] = r["method"] == "adaptive" && r.Int("seed") == 1
	})
	if got, want := strings.Join(sketch(section.Tables[0]), " "), "|exact|BB |adaptive|‡‡ |rtree|"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAKeyWithoutEffectIsNamed(t *testing.T) {
	const chart = "chart = { x = 'n', y = 'query_seconds', "
	for keys, want := range map[string]string{
		chart + "fit = true }":                          "fit needs three different",
		chart + "slopes = [1, 0, 0, 2] }":               "the slope 2 needs a line number 4",
		chart + "bound = 'm_used' }":                    "no trial has a value of m_used",
		chart + "floor = 1e-9 }":                        "floor has no effect",
		chart + "having = 'max_error' }":                "having has no effect",
		chart + "middle = 'eps' }":                      "middle has no effect",
		chart + "per = 'generator' }":                   "per makes one chart",
		"chart = { x = 'n', y = 'm_used' }":             "nothing to draw",
		"table = { value = 'm_used' }":                  "no trial has a value of m_used",
		"table = { rows = 'seed', best = 'min' }":       "best marks nothing",
		chart + "slopes = [1], per = 'method' }":        "",
		"table = { columns = 'n', best = 'min' }":       "",
		"# the usual charts fit nothing, and are quiet": "",
	} {
		section := presented(t, threeMethods+keys, microseconds(map[string]float64{"exact": 9, "adaptive": 2, "rtree": 30}))
		if got := strings.Join(section.Warnings, "\n"); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", keys, got, want)
		}
	}
}

func TestTimingsOfDifferentMachinesAreMarked(t *testing.T) {
	for machines, want := range map[[2]string]bool{{"a", "a"}: false, {"a", "b"}: true, {"a; b", "a; b"}: true} {
		section := presented(t, threeMethods, func(r tidy.Row) {
			microseconds(map[string]float64{"exact": 9, "adaptive": 2, "rtree": 30})(r)
			r["machine"] = machines[r.Int("n")/100]
		})
		errors, times, notes := section.Charts[0], section.Charts[1], strings.Join(section.Tables[0].Notes, " ")
		if errors.Note != "" || strings.Contains(times.Note, "2 different") != want || strings.Contains(notes, "2 different") != want {
			t.Errorf("%v: the notes are %q, %q and %q", machines, errors.Note, times.Note, notes)
		}
	}
}
