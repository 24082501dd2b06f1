// Package spec reads the description of a sweep, and expands it into trials.
package spec

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"

	"example.com/pnn/experiments/internal/measure"
)

// Spec is a sweep. Its JSON form is part of a store's manifest.
type Spec struct {
	Title string `json:"title"`
	// Path is the spec's file as the user named it. The paper's spec has none.
	Path  string `json:"path,omitempty"`
	Quick bool   `json:"quick,omitempty"`
	// Benchmark is the version of the standard suite, if this is it. It has no Path either.
	Benchmark int `json:"benchmark,omitempty"`
	// Ledger is the edition of the rules that judge the paper's experiments. The first has none.
	Ledger int `json:"ledger,omitempty"`
	// Selected is nil unless some experiments were picked from the file's.
	Selected    []string      `json:"only,omitempty"`
	Experiments []*Experiment `json:"experiments"`
	// Warnings name the keys that have no effect.
	Warnings []string `json:"-"`

	// whole holds all the experiments that Selected were picked from.
	whole []*Experiment
}

// Experiment is one table of results: a measure, taken over scenes × seeds × grid.
type Experiment struct {
	Name    string           `json:"name"`
	Title   string           `json:"title"`
	About   string           `json:"about,omitempty"`
	Measure string           `json:"measure"`
	Scenes  []Scene          `json:"scenes"`
	Seeds   []uint64         `json:"seeds"`
	Grid    Grid             `json:"grid,omitempty"`
	Queries *measure.Queries `json:"queries,omitempty"`
	Timed   bool             `json:"timed"`
	Display
	Comparison
	Outside []Outside `json:"external,omitempty"`
	// OwnGrid holds the parameters of the outside methods.
	OwnGrid Grid `json:"params,omitempty"`
	// Counters names the columns that outside methods reported, once their trials are read.
	Counters []string `json:"-"`

	// joined holds the experiments of other specs whose trials share this one's table.
	joined []*Experiment
	// trials is the expansion of the grids, once it is made.
	trials []Trial
}

// Outside records a method or a generator that is not built in. Nothing runs its Command from here.
type Outside struct {
	Name    string `json:"name"`
	Command string `json:"command,omitempty"`
}

// Scene is a generator with a grid of parameters, or a file.
type Scene struct {
	Grid Grid          `json:"grid"`
	File *measure.File `json:"file,omitempty"`
	// Pattern is the one that File matched, if it was not named alone.
	Pattern string `json:"pattern,omitempty"`
	// Outside lists the scene's outside generators, and OwnGrid holds their parameters.
	Outside []Outside `json:"external,omitempty"`
	OwnGrid Grid      `json:"params,omitempty"`
}

// Grid holds the values to try, by column.
type Grid map[string][]any

// IsPaper reports whether this is the spec of the paper's own experiments.
func (s *Spec) IsPaper() bool { return s.Command() == "reproduce" }

// Command names the command of pnn that runs the spec.
func (s *Spec) Command() string {
	switch {
	case s.Path != "":
		return "run"
	case s.Benchmark > 0:
		return "benchmark"
	default:
		return "reproduce"
	}
}

// Seeds returns every seed in use, ascending.
func (s *Spec) Seeds() []uint64 {
	var seeds []uint64
	for _, e := range s.Experiments {
		seeds = append(seeds, e.Seeds...)
	}
	slices.Sort(seeds)
	return slices.Compact(seeds)
}

// Fingerprint is the same for two specs with the same trials. Folders of version 1 hold it, so it must not change.
func (s *Spec) Fingerprint() string {
	digest := sha256.New()
	write := func(values ...any) { _, _ = fmt.Fprintln(digest, values...) }
	for _, e := range s.Experiments {
		write(e.Name, e.Measure, e.Timed)
		if q := e.Queries; q != nil {
			write(q.Count, q.Everywhere, q.File.Identity())
		}
		// These are written only if set, so that a stored spec without them keeps its fingerprint.
		if q := e.Queries; q != nil && q.View != nil {
			write(q.View, q.Local)
		}
		if e.Budget > 0 || e.Repeats > 0 || e.Outside != nil {
			write(e.Budget, e.Repeats, e.Outside)
		}
		for _, scene := range e.Scenes {
			write(scene.File.Identity())
		}
		for _, trial := range e.expand() {
			write(trial.Key)
		}
	}
	return hex.EncodeToString(digest.Sum(nil))
}

// Sound reports whether a spec that was read from a manifest is safe to expand and to name files by.
func (s *Spec) Sound() bool {
	trials := 0.0
	for _, e := range s.Experiments {
		if e == nil || !e.IsSound() || !namePattern.MatchString(e.Name) || measure.Lookup(e.Measure).Name != e.Measure {
			return false
		}
		for _, scene := range e.Scenes {
			trials += e.combinations(scene)
		}
	}
	return len(s.Experiments) > 0 && trials <= maxTrials
}
