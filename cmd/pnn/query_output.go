package main

import (
	"context"
	"fmt"

	"github.com/schollz/progressbar/v3"

	"example.com/pnn/experiments/batch"
)

// maxWarnings imprecise answers get a warning each. The rest are counted.
const maxWarnings = 10

// answer prints a batch's answers, with a bar below them if it is not nil.
func (c *queryCommand) answer(ctx context.Context, b *batch.Batch, bar *progressbar.ProgressBar) error {
	out := b.CSV(c.stdout)
	if c.json {
		out = b.JSON(c.stdout)
	} else if isTerminal(c.stdout) {
		out = b.Aligned(c.stdout, c.queriesPath == "-")
	}
	w := &warningWriter{Writer: out, command: c, bar: bar}
	err := b.Run(ctx, w)
	if w.imprecise > maxWarnings {
		c.warn(fmt.Sprintf("%d answers in all may be off by more than %s promises, the worst by %.3g; "+
			"--json gives each its error_bound", w.imprecise, c.method, w.worst))
	}
	return err
}

// warningWriter warns of answers whose error matters, as they are written.
type warningWriter struct {
	batch.Writer
	command *queryCommand
	bar     *progressbar.ProgressBar

	unlisted, truncated bool
	imprecise           int
	worst               float64
}

func (w *warningWriter) Write(answers []batch.Answer, idle bool) error {
	if w.bar != nil {
		_ = w.bar.Clear()
		defer func() { _ = w.bar.Add(len(answers)) }()
	}
	for i := range answers {
		w.check(&answers[i])
	}
	return w.Writer.Write(answers, idle)
}

func (w *warningWriter) Finish() error {
	if w.bar != nil {
		_ = w.bar.Finish()
	}
	return w.Writer.Finish()
}

func (w *warningWriter) check(a *batch.Answer) {
	if a.Unlisted && !w.unlisted {
		w.unlisted = true
		w.command.warn("the error is so large that points with estimate 0, which are not listed, could pass too: " +
			"use a smaller --eps")
	}
	if a.Truncated && !w.truncated {
		w.truncated = true
		w.command.notef("too few points surely exist to bound the search, so %s stops once the unassigned probability "+
			"is below its error of %.3g, and leaves out farther points", w.command.method, a.Promise)
	}
	if !a.BreaksPromise() {
		return
	}
	w.imprecise++
	w.worst = max(w.worst, a.Bound)
	if w.imprecise <= maxWarnings {
		w.command.warn(fmt.Sprintf("query %d at %v,%v: the error may be up to %.3g, above the %.3g that %s promises",
			a.Number, a.At.X, a.At.Y, a.Bound, a.Promise, w.command.method))
	}
}
