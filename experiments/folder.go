package experiments

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"

	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/store"
	"example.com/pnn/internal/parallel"
)

// SweepFolder returns dir or, if that is the folder of a shard, the one that holds it.
func SweepFolder(dir string) string {
	if store.IsShardDir(dir) {
		return filepath.Dir(filepath.Clean(dir))
	}
	return dir
}

// openJournal readies the folder, and makes the run's spec the one that its tables follow.
func (r *runner) openJournal() (*store.Writer, error) {
	parts, err := store.ReadManifests(r.dir)
	if err != nil {
		return nil, err
	}
	shown, serial := r.spec, 1
	if len(parts) > 0 {
		earlier, err := r.keepOrDiscard(latest(parts))
		if err != nil {
			return nil, err
		}
		if earlier != nil {
			shown, serial = r.spec.Keeping(earlier), latest(parts).Manifest.Serial+1
		}
	}
	text, err := json.Marshal(shown)
	if err != nil {
		return nil, err
	}
	manifest := store.Manifest{
		Fingerprint: fingerprintOf(text), Serial: serial, Shard: r.Shard, Shards: r.Shards,
		Trials: len(shown.Trials()), Seeds: shown.Seeds(), Spec: text,
	}
	dir := r.dir
	if r.Shards > 0 {
		dir = store.ShardDir(dir, r.Shard, r.Shards)
	}
	return store.Open(dir, manifest, store.ThisMachine(r.Version, parallel.Workers(r.Jobs)))
}

// keepOrDiscard returns the spec of the folder's latest store, or nil if it discards the folder's trials.
func (r *runner) keepOrDiscard(last store.Part) (*spec.Spec, error) {
	if r.Fresh {
		return nil, r.discard()
	}
	earlier, err := storedSpec(last)
	if err != nil {
		return nil, err
	}
	if earlier.Command() != r.spec.Command() {
		return nil, fmt.Errorf("%s holds the results of another spec, that of 'pnn %s': "+
			"choose another folder with --out, or discard them with --fresh", r.dir, earlier.Command())
	}
	if !r.measuresAgain() || r.spec.Selected != nil {
		return earlier, nil
	}
	stored, err := r.readArchive()
	if err != nil {
		return nil, err
	}
	if earlier.Fingerprint() == r.spec.Fingerprint() && !stored.triedAll(r.spec.Trials()) {
		return earlier, nil
	}
	return nil, r.discard()
}

// measuresAgain reports whether the run goes on only with an unfinished one. That holds for the paper's
// experiments and the suite: a reproduction that read its answers from a finished one would prove nothing.
func (r *runner) measuresAgain() bool {
	return r.spec.Path == "" && r.Shards == 0 && r.selection.Redo == nil
}

// triedAll reports whether each trial has an outcome, if only a failure, from the last redo that asked for it.
func (a *archive) triedAll(trials []spec.Trial) bool {
	return !slices.ContainsFunc(trials, func(trial spec.Trial) bool {
		return !slices.ContainsFunc(a.outcomes[trial.ID], func(o outcome) bool { return o.Redo >= a.wanted[trial.ID] })
	})
}

func (r *runner) readArchive() (*archive, error) {
	parts, err := store.Read(r.dir)
	if err != nil {
		return nil, err
	}
	return newArchive(parts)
}

func (r *runner) discard() error {
	parts, err := store.Read(r.dir)
	if err != nil {
		return err
	}
	if err := store.Discard(parts...); err != nil {
		return err
	}
	trials := map[string]bool{}
	for _, part := range parts {
		for _, record := range part.Records {
			trials[record.Trial] = true
		}
	}
	r.notef("measuring afresh, in place of the %d trials in %s", len(trials), r.dir)
	return nil
}
