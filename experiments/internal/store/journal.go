package store

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"time"
)

// syncInterval bounds the work that a power cut can undo. A written line
// outlives the death of the process without any sync.
const syncInterval = time.Second

// Record is the outcome of one trial.
type Record struct {
	// Trial names the trial by its parameters.
	Trial string `json:"trial"`
	// Values holds numbers and text by column.
	Values map[string]any `json:"values,omitempty"`
	// Skipped says why the trial does not apply to its scene.
	Skipped string `json:"skipped,omitempty"`
	// Costly says that it does apply, but was over its budget.
	Costly bool `json:"costly,omitempty"`
	// Failed says why there is no result. The next run tries again.
	Failed string `json:"failed,omitempty"`
}

// readJournal returns the whole lines of a journal, and their length in bytes.
// What follows the last newline is a write that was cut short.
func readJournal(dir string) (records []Record, length int64, err error) {
	path := filepath.Join(dir, journalName)
	text, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, 0, err
	}
	text = text[:bytes.LastIndexByte(text, '\n')+1]
	number := 0
	for line := range bytes.Lines(text) {
		number++
		if len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		var record Record
		if err := json.Unmarshal(line, &record); err != nil || record.Trial == "" {
			return nil, 0, fmt.Errorf("%s:%d: the line is damaged: delete it, and its trial runs again", path, number)
		}
		records = append(records, record)
	}
	return records, int64(len(text)), nil
}

// Writer appends trials to a store, which no other Writer can have open. It is
// safe for concurrent use.
type Writer struct {
	// Locked is false where the file system has no locks, so nothing keeps other Writers out.
	Locked bool

	mu      sync.Mutex
	journal *os.File
	release func()
	synced  time.Time
	// broken is the first failed write. It may have left half a line, which
	// must stay the last.
	broken error
}

// Open creates the store in dir, or goes on with one of the same fingerprint.
func Open(dir string, manifest Manifest) (*Writer, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	release, locked, err := claim(dir)
	if err != nil {
		return nil, err
	}
	journal, err := openJournal(dir, manifest)
	if err != nil {
		release()
		return nil, err
	}
	return &Writer{Locked: locked, journal: journal, release: release, synced: time.Now()}, nil
}

func openJournal(dir string, manifest Manifest) (*os.File, error) {
	if err := checkWritable(dir); err != nil {
		return nil, err
	}
	if err := updateManifest(dir, manifest); err != nil {
		return nil, err
	}
	_, length, err := readJournal(dir)
	if err != nil {
		return nil, err
	}
	path := filepath.Join(dir, journalName)
	if err := os.Truncate(path, length); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	return os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
}

// Append stores one trial.
func (w *Writer) Append(record Record) error {
	line, err := json.Marshal(record)
	if err != nil {
		return fmt.Errorf("cannot store trial %s: %w", record.Trial, err)
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.broken == nil {
		_, w.broken = w.journal.Write(append(line, '\n'))
	}
	if w.broken == nil && time.Since(w.synced) > syncInterval {
		w.broken, w.synced = w.journal.Sync(), time.Now()
	}
	if w.broken != nil {
		return fmt.Errorf("%w (the earlier trials are stored, and the next run goes on from there)", w.broken)
	}
	return nil
}

// Close puts the journal on disk, and frees the store for another Writer.
func (w *Writer) Close() error {
	defer w.release()
	return errors.Join(w.journal.Sync(), w.journal.Close())
}
