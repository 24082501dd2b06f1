//go:build latex

package plots_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/pnn/experiments"
	"example.com/pnn/experiments/external"
	"example.com/pnn/plots"
)

var articleFolder = flag.String("articles", "", "typeset the test articles in this `folder`, and keep them")

// typesetArticle returns the log of pdflatex on a body that refers to the report in d.
func (d desk) typesetArticle(name, preamble, body string) string {
	d.Helper()
	filler := strings.Repeat("The text of the paper runs on, so that its column can be seen. ", 12) + "\n\n"
	document := preamble + "\n\\begin{document}\n" + filler + body + filler + "\\end{document}\n"
	if err := os.WriteFile(filepath.Join(d.dir, name+".tex"), []byte(document), 0o600); err != nil {
		d.Fatal(err)
	}
	return d.run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", name+".tex")
}

func articleDesk(t *testing.T) desk {
	if *articleFolder != "" {
		return desk{t, filepath.Join(*articleFolder, t.Name())}
	}
	return desk{t, t.TempDir()}
}

func TestLaTeXTakesTheTutorialIntoTwoColumns(t *testing.T) {
	const study = "../examples/study/"
	method, err := external.Program("shortlist", "python3 "+study+"shortlist.py", time.Minute, os.Stderr)
	if err != nil {
		t.Fatal(err)
	}
	generator, err := external.GeneratorProgram("sunflower", "python3 "+study+"sunflower.py", time.Minute, os.Stderr)
	if err != nil {
		t.Fatal(err)
	}
	d := articleDesk(t)
	reportOn(t, study+"study.toml", d.dir, experiments.Selection{
		External: []external.Method{method}, Generators: []external.Generator{generator},
	}, plots.PDF, plots.TikZ)
	const preamble = `\documentclass[twocolumn]{article}\usepackage{booktabs,graphicx,tikz}`
	log := d.typesetArticle("tutorial", preamble, `
\begin{table}[h]\centering\caption{The table.}\input{tables/keep.main.tex}\end{table}
\begin{figure}[h]\centering\includegraphics{figures/keep.1.pdf}\caption{The chart as PDF.}\end{figure}
\begin{figure}[h]\centering\input{figures/keep.1.tex}\caption{The chart as TikZ.}\end{figure}`)
	if text := d.run("pdftotext", "tutorial.pdf", "-"); strings.Contains(log, "Overfull") || !strings.Contains(text, "±") {
		t.Errorf("a box is overfull, or the table is missing:\n%s\n%s", log, text)
	}
	// A chart of the usual width does not fit.
	if log := d.typesetArticle("wide", preamble, `\includegraphics{figures/keep.errors.pdf}`); !strings.Contains(log, "Overfull") {
		t.Errorf("no overfull box is reported:\n%s", log)
	}
}

func TestLaTeXFitsTheUsualTablesIntoAnArticle(t *testing.T) {
	d := articleDesk(t)
	spec := specFile(t, `[[experiment]]
name = "methods"
methods = ["exact", "spiral", "adaptive", "montecarlo", "montecarlo-stored"]
eps = [0.4, 0.3]
queries = 5
seeds = 2
scenes = [{ family = "f", generator = "discrete", n = [5, 10, 20, 40, 80, 160], k = [2, 3, 4, 5, 6] }]

[[experiment]]
name = "sizes"
metric = ["l2", "linf"]
scenes = [{ generator = ["uniform", "clustered"], n = [5, 9], lambda = [2, 3], scale = 2 }, { generator = "cubic", n = 8 }]`)
	reportOn(t, spec, d.dir, experiments.Selection{}, plots.TikZ)
	for name, packages := range map[string]string{"booktabs": `\usepackage{booktabs}`, "plain": ""} {
		log := d.typesetArticle(name, `\documentclass{article}\usepackage{longtable}`+packages, `\input{tables/sizes.tex}
\input{tables/methods.summary.tex}\input{tables/methods.quickest.tex}\input{tables/fits.tex}`)
		if strings.Contains(log, "Overfull") {
			t.Errorf("a box is overfull:\n%s", log)
		}
	}
}
