package plots

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.com/pnn/experiments"
)

func TestReportIsOfflineAndLeadsWithItsFindings(t *testing.T) {
	chart := experiments.Chart{
		Name: "a.1", Caption: "The caption.", LogX: true, LogY: true,
		Series: []experiments.Series{{Slope: 2, Samples: []experiments.Sample{{X: 1, Y: 1}, {X: 2, Y: 4}}}},
	}
	figure, err := chartOf(chart).Figure()
	if err != nil {
		t.Fatal(err)
	}
	results := &experiments.Results{
		Ledger: []experiments.Claim{{
			Name: "l", Where: "Lemma 1", Verdict: "failed", Experiments: []string{"a", "absent"}, Charts: []string{"a.1"},
			Tests:   []experiments.Test{{Rule: "The rule.", Figures: []string{"7 > 6"}, Experiment: "a", Rows: "3 of its 4 rows"}},
			Context: []string{"a remark"}, Power: []string{"a control is caught"},
		}},
		Findings: []experiments.Finding{{Sentence: "<b> grows as n^1.5.", Chart: "a.1", Claims: []string{"l", "absent"}}},
		Sections: []experiments.Section{
			{Name: "a", Command: "pnn --only a", Columns: []string{"n"}, Charts: []experiments.Chart{chart}, Omissions: []experiments.Omission{{}},
				Races: []experiments.Race{{Accuracy: "0.1", First: experiments.Entrant{Method: "mine", Seconds: 2e-6}}}},
		},
	}
	dir := t.TempDir()
	gallery := []PaperFigure{{Figure: figure, Name: "cell", Command: "pnn figure"}, {Figure: figure, Name: "example-pvd"}}
	if err := WriteReport(dir, results, gallery, PDF); err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(filepath.Join(dir, reportName))
	if err != nil {
		t.Fatal(err)
	}
	page := string(text)
	for _, link := range regexp.MustCompile(`(?:href|src)="([^"]*)"`).FindAllStringSubmatch(page, -1) {
		anchor, isAnchor := strings.CutPrefix(link[1], "#")
		_, err := os.Stat(filepath.Join(dir, link[1]))
		if found := err == nil || isAnchor && strings.Contains(page, `id="`+anchor+`"`) || link[1] == "data:,"; !found {
			t.Errorf("the link %s leads nowhere in the folder", link[1])
		}
	}
	for _, next := range []string{
		"contradict", "cell.svg", "&lt;b&gt; grows as n<sup>1.5</sup>.", "a.1.svg", "cell.svg", "pnn figure", "example-pvd.html",
		"1 failed", "<summary>", "Lemma 1", "The rule.", "Broken by", "7 &gt; 6", "tables/a.csv", "3 of its 4 rows",
		"Whether the rule can fail", "a control is caught", "decide nothing", "a remark", "a.1.svg", "</details>",
		"tables/a.csv", "pnn --only a", "mine 2 µs", "a.1.svg", "The caption.", "a.1.pdf",
	} {
		var found bool
		if _, page, found = strings.Cut(page, next); !found {
			t.Fatalf("%q is missing, or out of order", next)
		}
	}
}

func TestTheTablesOfPaperFiguresExist(t *testing.T) {
	for name, experiment := range figureExperiments {
		if _, err := experiments.Paper(experiments.Selection{Quick: true, Only: []string{experiment}}); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
