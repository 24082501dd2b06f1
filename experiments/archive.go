package experiments

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"

	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/store"
)

// archive is all that one folder and its shards have stored, under any spec.
type archive struct {
	parts []store.Part
	// outcomes holds those of each trial by its ID, in the order of the stores.
	outcomes map[string][]outcome
	// wanted holds the number of the last redo that asked for a trial, and lastRedo the highest.
	wanted   map[string]int
	lastRedo int
}

// outcome is a record, with the store that holds it.
type outcome struct {
	*store.Record
	part *store.Part
}

func newArchive(parts []store.Part) (*archive, error) {
	a := &archive{parts: parts, outcomes: map[string][]outcome{}, wanted: map[string]int{}}
	// Shards of version 1 share their spec, which is expanded once.
	firstIDs := map[string]map[string]string{}
	for i := range parts {
		part := &parts[i]
		var ids map[string]string
		if first := part.Manifest.First; first != nil {
			if firstIDs[first.Fingerprint] == nil {
				s, err := firstSpec(*part)
				if err != nil {
					return nil, err
				}
				firstIDs[first.Fingerprint] = idsByKey(s)
			}
			ids = firstIDs[first.Fingerprint]
		}
		for j := range part.Records {
			record := &part.Records[j]
			if record.ID == "" {
				record.ID = ids[record.Trial]
			}
			a.outcomes[record.ID] = append(a.outcomes[record.ID], outcome{record, part})
			a.lastRedo = max(a.lastRedo, record.Redo)
		}
		for _, redo := range part.Redos {
			a.addRedo(redo)
		}
	}
	return a, nil
}

func idsByKey(s *spec.Spec) map[string]string {
	ids := map[string]string{}
	for _, trial := range s.Trials() {
		ids[trial.Key] = trial.ID
	}
	return ids
}

func (a *archive) addRedo(redo store.Redo) {
	a.lastRedo = max(a.lastRedo, redo.Number)
	for _, id := range redo.IDs {
		a.wanted[id] = max(a.wanted[id], redo.Number)
	}
}

// settledSince reports whether a trial was measured or skipped in some redo or a later one. Redo 0 is the first run.
func (a *archive) settledSince(id string, redo int) bool {
	for _, o := range a.outcomes[id] {
		if o.Failed == "" && o.Redo >= redo {
			return true
		}
	}
	return false
}

// lacks reports whether a run must measure a trial.
func (a *archive) lacks(id string) bool { return !a.settledSince(id, a.wanted[id]) }

// unfinishedRedos returns the numbers of those that still lack a trial of the spec, and counts such trials.
func (a *archive) unfinishedRedos(named map[string]bool) (numbers map[int]bool, lacking int) {
	numbers = map[int]bool{}
	for _, part := range a.parts {
		for _, redo := range part.Redos {
			for _, id := range redo.IDs {
				if named[id] && !a.settledSince(id, redo.Number) {
					numbers[redo.Number] = true
				}
			}
		}
	}
	for id := range a.wanted {
		if named[id] && a.lacks(id) {
			lacking++
		}
	}
	return numbers, lacking
}

// current returns the outcome that stands for a trial: its result from the last finished redo, or else its
// last failure. So a table has all the old trials of a redo or all the new. It has no Record if there is none.
func (a *archive) current(trial spec.Trial, unfinished map[int]bool) (best outcome) {
	for _, o := range a.outcomes[trial.ID] {
		switch {
		case best.Record == nil || best.Failed != "":
			best = o
		case o.Failed != "" || unfinished[o.Redo]:
		case unfinished[best.Redo] || o.Redo > best.Redo:
			best = o
		case o.Redo == best.Redo && o.Trial == trial.Key && best.Trial != trial.Key:
			best = o // version 1 measured a trial once for each experiment that had it
		}
	}
	return best
}

// latest returns the store that was opened under the most recent spec.
func latest(parts []store.Part) store.Part {
	last := parts[0]
	for _, part := range parts {
		if part.Manifest.Serial >= last.Manifest.Serial {
			last = part
		}
	}
	return last
}

func fingerprintOf(specJSON []byte) string {
	return fmt.Sprintf("%x", sha256.Sum256(spec.Canonical(specJSON)))
}

// storedSpec returns the spec that a store was last opened under.
func storedSpec(part store.Part) (*spec.Spec, error) {
	if part.Manifest.Version < 2 {
		return firstSpec(part)
	}
	s := new(spec.Spec)
	err := json.Unmarshal(part.Manifest.Spec, s)
	if err != nil || !s.Sound() || fingerprintOf(part.Manifest.Spec) != part.Manifest.Fingerprint {
		return nil, editedError(part)
	}
	return s, nil
}

// firstSpec returns the one spec of a store that began in version 1.
func firstSpec(part store.Part) (*spec.Spec, error) {
	s := new(spec.Spec)
	err := json.Unmarshal(part.Manifest.First.Spec, s)
	if err != nil || !s.Sound() || s.Fingerprint() != part.Manifest.First.Fingerprint {
		return nil, editedError(part)
	}
	return s, nil
}

func editedError(part store.Part) error {
	return fmt.Errorf("the spec in the manifest of %s was edited, or is that of another version of pnn", part.Dir)
}
