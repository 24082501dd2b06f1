package main

import (
	"time"

	"github.com/schollz/progressbar/v3"
)

// quietTime is how long a stage goes on before it shows its progress.
const quietTime = 300 * time.Millisecond

// stageProgress returns a function that shows the progress of one stage after another.
func (a *app) stageProgress() func(stage string, done, total int) {
	const percent = 100
	var bar *progressbar.ProgressBar
	start := time.Now()
	// A bar that cannot be written is no fault.
	return func(stage string, done, total int) {
		switch {
		case done == total:
			if bar != nil {
				_ = bar.Finish()
			}
			bar, start = nil, time.Now()
		case bar != nil:
			_ = bar.Set(percent * done / total)
		case time.Since(start) > quietTime:
			bar = a.newProgress(stage, percent)
		}
	}
}
