package experiments

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/store"
	"example.com/pnn/experiments/internal/tomltree"
	"example.com/pnn/internal/child"
)

// redoColumns are the parameters by whose values trials can be redone, as they can by their experiment.
var redoColumns = []string{"method", "generator", "family"}

// redoNames lists what a trial can be redone by, given its key.
func redoNames(key string) []string {
	words := strings.Split(key, " ")
	names := []string{words[0]}
	for _, word := range words[1:] {
		column, value, _ := strings.Cut(word, "=")
		if slices.Contains(redoColumns, column) {
			names = append(names, value)
		}
	}
	return names
}

func checkRedo(s *spec.Spec, names []string) error {
	if names == nil {
		return nil
	}
	known := map[string]bool{}
	for _, trial := range s.Trials() {
		for _, name := range redoNames(trial.Key) {
			known[name] = true
		}
	}
	for _, name := range names {
		if err := tomltree.Known("method or experiment", name, slices.Sorted(maps.Keys(known))); err != nil {
			return fmt.Errorf("cannot redo an %w", err)
		}
	}
	return nil
}

// startRedo stores which of the run's trials are to be measured again, before any is.
func (r *runner) startRedo(trials []spec.Trial) error {
	again := r.measuresAgain() && r.stored.triedAll(trials)
	if r.selection.Redo == nil && !again {
		return nil
	}
	var ids []string
	for _, trial := range trials {
		if (again || r.redoes(trial.Key)) && r.stored.settledSince(trial.ID, 0) {
			ids = append(ids, trial.ID)
		}
	}
	ids = slices.Compact(slices.Sorted(slices.Values(ids)))
	// They are two redos, so that a value that is put back later holds up no other trial.
	for _, ids := range [][]string{r.dormantToRedo(), ids} {
		if ids == nil {
			continue
		}
		redo := store.Redo{Number: r.stored.lastRedo + 1, IDs: ids}
		if err := r.journal.AppendRedo(redo); err != nil {
			return err
		}
		r.stored.addRedo(redo)
	}
	if ids != nil {
		r.notef("measuring afresh, in place of %d trials, which the tables keep until all the new are there", len(ids))
	}
	return nil
}

func (r *runner) redoes(key string) bool {
	return slices.ContainsFunc(redoNames(key), func(name string) bool {
		return slices.Contains(r.selection.Redo, name)
	})
}

// dormantToRedo returns the stored trials that the redo covers, but that the spec no longer names.
// If it names one again, that must not come back as it was before the redo.
func (r *runner) dormantToRedo() (ids []string) {
	named := idsOf(r.spec.Whole().Trials())
	for id, outcomes := range r.stored.outcomes {
		key := outcomes[len(outcomes)-1].Trial
		selected := r.spec.Selected == nil || slices.ContainsFunc(redoNames(key), func(name string) bool {
			return slices.Contains(r.spec.Selected, name)
		})
		if !named[id] && selected && r.redoes(key) && !r.stored.lacks(id) {
			ids = append(ids, id)
		}
	}
	slices.Sort(ids)
	return ids
}

func idsOf(trials []spec.Trial) map[string]bool {
	ids := make(map[string]bool, len(trials))
	for _, trial := range trials {
		ids[trial.ID] = true
	}
	return ids
}

// digestPrograms digests the first file that each outside command names, which is its script or its program.
// That is no part of a trial's ID, since a change to it need not change a result.
func digestPrograms(s *spec.Spec) map[string]string {
	digests := map[string]string{}
	for _, o := range append(s.Outside(), s.OutsideGenerators()...) {
		words, _ := child.Split(o.Command)
		i := slices.IndexFunc(words, func(word string) bool {
			info, err := os.Stat(word)
			return err == nil && info.Mode().IsRegular()
		})
		if i < 0 {
			continue
		}
		if content, err := os.ReadFile(words[i]); err == nil {
			digests[o.Name] = fmt.Sprintf("%.4x", sha256.Sum256(content))
		}
	}
	return digests
}

// programsOf returns the digests of the programs that take part in a trial.
func (r *runner) programsOf(trial spec.Trial) map[string]string {
	digests := maps.Clone(r.programs)
	maps.DeleteFunc(digests, func(name, _ string) bool {
		return trial.Params["method"] != name && trial.Params["generator"] != name
	})
	return digests
}

func (r *runner) warnOfChangedPrograms(trial spec.Trial) {
	for name, digest := range r.stored.current(trial, nil).Programs {
		if now := r.programs[name]; now != "" && now != digest {
			r.notef("warning: the program of %s has changed: --redo %[1]s measures its stored trials again", name)
		}
	}
}
