//go:build browser

package plots_test

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/pnn/experiments"
	"example.com/pnn/internal/units"
	"example.com/pnn/plots"
)

// shownReport is what a reader finds on the page, and behind its links.
type shownReport struct {
	Quickest, Errors struct {
		Sentence string
		// Chart holds the texts of its picture.
		Chart []string
	}
	CSV, Scenes string
	// Faults lists the pictures that did not load, the links that lead nowhere, and a page that is too wide.
	Faults []string
}

const readReports = `
const reports = {};
for (const name of ["files", "plain", "scales"]) {
	const page = await open(name + "/index.html"), $ = (s) => page.document.querySelector(s);
	const all = (s) => [...page.document.querySelectorAll(s)], get = async (url) => (await fetch(url)).text();
	const finding = async (id) => {
		const svg = new DOMParser().parseFromString(await get($(id + " img").src), "image/svg+xml");
		return {sentence: $(id + " p").innerText, chart: [...svg.querySelectorAll("text")].map((t) => t.textContent)};
	};
	const faults = all("img").filter((img) => !img.naturalWidth).map((img) => img.src);
	for (const a of all("a")) {
		if (a.hash ? !page.document.getElementById(a.hash.slice(1)) : !(await fetch(a.href)).ok) faults.push(a.href);
	}
	if (page.document.documentElement.scrollWidth > page.innerWidth) faults.push("too wide");
	reports[name] = {
		quickest: await finding("#finding-quickest-a"), errors: await finding("#finding-errors-a"), faults,
		csv: await get($("a[href$='/a.csv']").href), scenes: $(".scenes").innerText,
	};
}
return reports;`

// sweep is a spec, and what its author knows of it.
type sweep struct {
	scenes, points string
	// name is that of a trial's scene.
	name func(trial map[string]string) string
}

var sweeps = map[string]sweep{
	"files": {`scenes = [{ file = "two.csv" }, { file = "three.csv" }]`, "disks or discrete",
		func(trial map[string]string) string { return trial["file"] }},
	"plain": {"seeds = 3\n" + `scenes = [{ generator = "gaussians", n = 30 }, { generator = "ellipses", n = 60 }]`,
		"Gaussians or ellipses",
		func(trial map[string]string) string { return trial["generator"] }},
	"scales": {`scenes = [{ generator = "uniform", n = 100, scale = [4, 1, 0.1], family = "disks" }]`, "disks",
		func(trial map[string]string) string { return "disks, scale = " + trial["scale"] }},
}

var sweptMethods = []string{"exact", "adaptive", "verifier"}

func TestBrowserFindingsAgreeWithTheirCSV(t *testing.T) {
	dir := t.TempDir()
	for name, s := range sweeps {
		spec := specFile(t, `[[experiment]]
name = "a"
methods = ["exact", "adaptive", "verifier"]
eps = 0.05
queries = 20
`+s.scenes)
		for file, text := range map[string]string{
			"two.csv":   "id,x,y,r\na,0,0,2\nb,1,0,1\n",
			"three.csv": "id,x,y,w\na,0,0,1\na,3,1,1\nb,1,0,1\nb,1,2,1\nc,2,2,1\nc,0,2,1\n",
		} {
			if err := os.WriteFile(filepath.Join(filepath.Dir(spec), file), []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		reportOn(t, spec, filepath.Join(dir, name), experiments.Selection{})
	}
	inBrowsers(t, dir, readReports, func(t *testing.T, reports map[string]shownReport) {
		for name, s := range sweeps {
			report := reports[name]
			if faults := append(s.check(t, report), report.Faults...); len(faults) > 0 {
				t.Errorf("%s: %q\n%s\n%s", name, faults, report.Quickest.Sentence, report.Errors.Sentence)
			}
			swap := strings.NewReplacer("exact", "adaptive", "adaptive", "verifier", "verifier", "exact").Replace
			report.Quickest.Sentence, report.Errors.Sentence = swap(report.Quickest.Sentence), swap(report.Errors.Sentence)
			if len(s.check(t, report)) == 0 {
				t.Errorf("%s: findings with the methods swapped pass too", name)
			}
		}
	})
}

func number(text string) float64 {
	value, _ := strconv.ParseFloat(text, 64)
	return value
}

// check works out from the CSV alone what the findings may say.
func (s sweep) check(t *testing.T, report shownReport) (faults []string) {
	require := func(ok bool, format string, args ...any) {
		if !ok {
			faults = append(faults, fmt.Sprintf(format, args...))
		}
	}
	lines, err := csv.NewReader(strings.NewReader(report.CSV)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var scenes []string
	seconds, worst := map[[2]string][]float64{}, map[string]float64{}
	for _, line := range lines[1:] {
		trial := map[string]string{}
		for i, column := range lines[0] {
			trial[column] = line[i]
		}
		method, scene := trial["method"], s.name(trial)
		scenes = slices.Compact(append(scenes, scene))
		seconds[[2]string{scene, method}] = append(seconds[[2]string{scene, method}], number(trial["query_seconds"]))
		worst[method] = max(worst[method], number(trial["max_error"]))
		require(trial["violations"] == "0", "a promise was broken")
	}
	coverage := regexp.MustCompile(fmt.Sprintf(`^This covers %d scenes of [\d to]+ points: %s\. The points are %s\.`,
		len(scenes), strings.Join(scenes, "[,;] "), s.points))
	require(coverage.MatchString(report.Quickest.Sentence) && coverage.MatchString(report.Errors.Sentence),
		"want %s", coverage)
	require(strings.Contains(report.Scenes, strings.Fields(s.points)[0]), "the scenes are described as %q", report.Scenes)

	for _, method := range sweptMethods {
		said := regexp.MustCompile(`([\d.]+) for ` + method).FindStringSubmatch(report.Errors.Sentence)
		require(said != nil && math.Abs(number(said[1])-worst[method]) <= 0.006*worst[method]+1e-12,
			"%s errs by %v", method, worst[method])
		require(slices.Contains(report.Quickest.Chart, method) && slices.Contains(report.Errors.Chart, method),
			"a chart lacks %s", method)
	}
	verdicts := strings.Split(report.Quickest.Sentence[strings.Index(report.Quickest.Sentence, "It ranks"):], ". ")
	for _, scene := range scenes {
		first, least := "", math.Inf(1)
		for _, method := range sweptMethods {
			mean, times := 0.0, seconds[[2]string{scene, method}]
			for _, time := range times {
				mean += time / float64(len(times))
			}
			if mean < least {
				first, least = method, mean
			}
		}
		speaksOf := regexp.MustCompile(`on (both|all \d|(.*[( ])?` + regexp.QuoteMeta(scene) + `[,;)])`)
		own := slices.DeleteFunc(slices.Clone(verdicts), func(sentence string) bool { return !speaksOf.MatchString(sentence) })
		require(len(own) == 1 && strings.Contains(own[0], first),
			"%s is quickest on %s, and the page says %q", first, scene, own)
		alone := len(own) == 1 && strings.Contains(own[0], "is quickest on "+scene)
		require(!alone || strings.Contains(own[0], units.Seconds(least)), "%s takes %s", scene, units.Seconds(least))
		require(slices.Contains(report.Quickest.Chart, scene), "the chart lacks %s", scene)
	}
	return faults
}

func TestBrowserALinkToAClaimShowsItsHeading(t *testing.T) {
	results := &experiments.Results{}
	for i := range 90 {
		results.Ledger = append(results.Ledger, experiments.Claim{
			Name: fmt.Sprint(i), Where: fmt.Sprint("Theorem ", i),
			Statement: strings.Repeat("A long statement. ", 20), Rule: "The rule.",
		})
	}
	results.Findings = []experiments.Finding{{Claims: []string{"40"}}}
	dir := t.TempDir()
	if err := plots.WriteReport(dir, results, nil, plots.SVG); err != nil {
		t.Fatal(err)
	}
	inBrowsers(t, dir, `
const page = await open("index.html"), row = page.document.getElementById("c-40").closest("details");
page.document.querySelector("a[href='#c-40']").click();
await new Promise((resolve) => setTimeout(resolve, 500));
return [row.querySelector("summary").getBoundingClientRect().top, row.open ? 1 : 0];`, func(t *testing.T, got [2]float64) {
		if got[0] < 0 || got[0] > 50 || got[1] != 1 {
			t.Errorf("the heading is %v pixels from the top, and open is %v", got[0], got[1])
		}
	})
}
