package store

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var testManifest = Manifest{Fingerprint: "a", Spec: []byte("{}")}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("the error is %v, want one with %q", err, text)
	}
}

func appendAll(t *testing.T, dir string, records ...Record) {
	t.Helper()
	w, err := Open(dir, testManifest, Machine{})
	must(t, err)
	for _, record := range records {
		must(t, w.Append(record))
	}
	must(t, w.Close())
}

func stored(t *testing.T, dir string) []Record {
	t.Helper()
	parts, err := Read(dir)
	must(t, err)
	return parts[0].Records
}

func TestJournalCutAtAnyByteGoesOn(t *testing.T) {
	records := []Record{{Trial: "a", Machine: 1, Values: []byte(`{"x":0.1}`)}, {Trial: "b\n", Machine: 1, Skipped: "no"}}
	dir := t.TempDir()
	appendAll(t, dir, records...)
	path := filepath.Join(dir, journalName)
	whole, err := os.ReadFile(path)
	must(t, err)
	for cut := range whole {
		must(t, os.WriteFile(path, whole[:cut], 0o600))
		appendAll(t, dir, records[len(stored(t, dir)):]...)
		if diff := cmp.Diff(records, stored(t, dir)); diff != "" {
			t.Fatalf("cut at byte %d (-want +got):\n%s", cut, diff)
		}
	}
}

func TestNothingFollowsAFailedWrite(t *testing.T) {
	dir := t.TempDir()
	w, err := Open(dir, testManifest, Machine{})
	must(t, err)
	must(t, w.Append(Record{Trial: "a"}))
	working := w.journal
	w.journal = nil
	wantError(t, w.Append(Record{Trial: "b"}), "the next run goes on")
	w.journal = working
	wantError(t, w.Append(Record{Trial: "c"}), "the next run goes on")
	must(t, w.Close())
	if got := stored(t, dir); len(got) != 1 {
		t.Errorf("stored %v, want the first trial alone", got)
	}
}

func TestDamageIsNamed(t *testing.T) {
	for _, c := range []struct{ file, text, want string }{
		{journalName, "{\"trial\":\"a\"}\n\x00\x00\n{\"trial\":\"b\"}\n", "trials.jsonl:2: the line is damaged"},
		{manifestName, `{"name": "a web app"}`, "not a manifest of pnn results"},
		{manifestName, `{"format": "pnn results", "version": 3, "trials": {}}`, "use a newer pnn"},
	} {
		dir := t.TempDir()
		appendAll(t, dir)
		must(t, os.WriteFile(filepath.Join(dir, c.file), []byte(c.text), 0o600))
		_, err := Read(dir)
		wantError(t, err, c.want)
	}
}

func TestTrialsWithoutTheirManifestAreRefused(t *testing.T) {
	dir := t.TempDir()
	appendAll(t, dir, Record{Trial: "a"})
	must(t, os.Remove(filepath.Join(dir, manifestName)))
	_, err := Open(dir, testManifest, Machine{})
	wantError(t, err, "their spec is unknown")
}

func TestOneWriterAtATime(t *testing.T) {
	dir := t.TempDir()
	w, err := Open(dir, testManifest, Machine{})
	must(t, err)
	_, err = Open(dir, testManifest, Machine{})
	wantError(t, err, "another run is writing")
	wantError(t, Discard(Part{Dir: dir}), "another run is writing")
	must(t, w.Close())
	must(t, Discard(Part{Dir: dir}))
}

func TestTurnsDoNotOverlap(t *testing.T) {
	dir := t.TempDir()
	atOnce := func() { t.Error("a free turn was waited for") }
	release, err := TakeTurn(t.Context(), dir, atOnce)
	must(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := TakeTurn(ctx, dir, cancel); !errors.Is(err, context.Canceled) {
		t.Errorf("a second turn began during the first: %v", err)
	}
	release()
	release, err = TakeTurn(t.Context(), dir, atOnce)
	must(t, err)
	release()
}
