package experiments

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"

	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/store"
)

// prepareFolder decides what becomes of the trials that the folder holds.
//
// A sweep goes on with its own, and refuses another's. The paper's experiments
// and the benchmark go on only with an unfinished run of their own: a reproduction that read its
// answers from a finished one would prove nothing.
func (r *runner) prepareFolder() error {
	parts, err := store.Read(r.dir)
	if err != nil || len(parts) == 0 {
		return err
	}
	fingerprint := r.spec.Fingerprint()
	other := slices.IndexFunc(parts, func(p store.Part) bool { return p.Manifest.Fingerprint != fingerprint })
	stored := len(mergeRecords(parts))
	finished := stored >= parts[0].Manifest.Trials
	// Only a whole reproduction or benchmark takes the place of a different one.
	replaces := other >= 0 && r.spec.Selected == nil && !slices.ContainsFunc(parts, r.isOfAnotherCommand)
	again := r.spec.Path == "" && r.Shards == 0 && (other < 0 && finished || replaces)
	switch {
	case r.Fresh || again:
		if err := store.Discard(parts...); err != nil {
			return err
		}
		r.notef("measuring afresh, in place of the %d trials in %s", stored, r.dir)
	case other >= 0:
		return fmt.Errorf("%s holds the results of another spec, or of other input files: choose another folder with --out, or discard them with --fresh", parts[other].Dir)
	}
	return nil
}

// SweepFolder returns dir or, if that is the folder of a shard, the one that holds it.
func SweepFolder(dir string) string {
	if store.IsShardDir(dir) {
		return filepath.Dir(filepath.Clean(dir))
	}
	return dir
}

func (r *runner) isOfAnotherCommand(part store.Part) bool {
	s, err := storedSpec(part)
	return err != nil || s.Command() != r.spec.Command()
}

func storedSpec(part store.Part) (*spec.Spec, error) {
	s := new(spec.Spec)
	if err := json.Unmarshal(part.Manifest.Spec, s); err != nil || !s.Sound() || s.Fingerprint() != part.Manifest.Fingerprint {
		return nil, fmt.Errorf("the spec in the manifest of %s was edited, or is that of another version of pnn", part.Dir)
	}
	return s, nil
}

// mergeRecords returns one record for each trial: its first result, or else its last failure.
func mergeRecords(parts []store.Part) map[string]store.Record {
	records := map[string]store.Record{}
	for _, part := range parts {
		for _, record := range part.Records {
			if old, stored := records[record.Trial]; !stored || old.Failed != "" {
				records[record.Trial] = record
			}
		}
	}
	return records
}
