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

	quickjson "github.com/go-json-experiment/json"
)

// syncInterval bounds the work that a power cut can undo. A written line
// outlives the death of the process without any sync.
const syncInterval = time.Second

// Record is the outcome of one trial.
type Record struct {
	// Trial names the trial for a reader, and ID by all that decides its result.
	Trial string `json:"trial"`
	ID    string `json:"id,omitempty"`
	// Redo is the number of the [Redo] that asked for it, or 0.
	Redo int `json:"redo,omitempty"`
	// Machine counts from 1 in the manifest's list.
	Machine int `json:"machine,omitempty"`
	// Programs digests the files of the outside programs that took part.
	Programs map[string]string `json:"programs,omitempty"`
	// Values is an object of numbers and text by column. A run need not decode it.
	Values json.RawMessage `json:"values,omitempty"`
	// Skipped says why the trial does not apply to its scene.
	Skipped string `json:"skipped,omitempty"`
	// Costly says that it does apply, but was over its budget.
	Costly bool `json:"costly,omitempty"`
	// Failed says why there is no result. The next run tries again.
	Failed string `json:"failed,omitempty"`
}

// AddValues decodes the record's values into a row.
func (r *Record) AddValues(row map[string]any) {
	_ = quickjson.Unmarshal(r.Values, &row) // reading the journal has checked them
}

// Redo asks for some trials again. Its one line is stored whole or not at all.
type Redo struct {
	// Number is above that of every earlier redo in the folder.
	Number int      `json:"redo"`
	IDs    []string `json:"ids"`
}

// readJournal leaves out what follows the last newline, which is a write that was cut short.
func (p *Part) readJournal() error {
	path := filepath.Join(p.Dir, journalName)
	text, err := readWholeLines(path)
	if err != nil {
		return err
	}
	p.Records = make([]Record, 0, bytes.Count(text, []byte("\n")))
	number := 0
	for line := range bytes.Lines(text) {
		number++
		if len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		var entry struct {
			Record
			IDs []string `json:"ids"`
		}
		switch err := quickjson.Unmarshal(line, &entry); {
		case err == nil && entry.IDs != nil:
			p.Redos = append(p.Redos, Redo{entry.Redo, entry.IDs})
		case err == nil && entry.Trial != "" && (entry.Values == nil || entry.Values[0] == '{'):
			p.Records = append(p.Records, entry.Record)
		default:
			return fmt.Errorf("%s:%d: the line is damaged: delete it, and its trial runs again", path, number)
		}
	}
	return nil
}

func readWholeLines(path string) ([]byte, error) {
	text, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	return text[:bytes.LastIndexByte(text, '\n')+1], nil
}

// Writer appends trials to a store, which no other Writer can have open. It is
// safe for concurrent use.
type Writer struct {
	// Locked is false where the file system has no locks, so nothing keeps other Writers out.
	Locked bool

	// machine counts from 1 in the manifest's list.
	machine int

	mu      sync.Mutex
	journal *os.File
	release func()
	synced  time.Time
	// broken is the first failed write. It may have left half a line, which
	// must stay the last.
	broken error
}

// Open creates the store in dir, or goes on with it under a new manifest.
func Open(dir string, manifest Manifest, machine Machine) (*Writer, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	release, locked, err := claim(dir)
	if err != nil {
		return nil, err
	}
	w := &Writer{Locked: locked, release: release, synced: time.Now()}
	if err := w.open(dir, manifest, machine); err != nil {
		release()
		return nil, err
	}
	return w, nil
}

func (w *Writer) open(dir string, manifest Manifest, machine Machine) error {
	if err := checkWritable(dir); err != nil {
		return err
	}
	index, err := updateManifest(dir, manifest, machine)
	if err != nil {
		return err
	}
	w.machine = index + 1
	path := filepath.Join(dir, journalName)
	text, err := readWholeLines(path)
	if err != nil {
		return err
	}
	if err := os.Truncate(path, int64(len(text))); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	w.journal, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	return err
}

// Append stores one trial, as measured by the Writer's machine.
func (w *Writer) Append(record Record) error {
	record.Machine = w.machine
	return w.appendLine(record)
}

// AppendRedo stores the wish to measure some trials again.
func (w *Writer) AppendRedo(redo Redo) error { return w.appendLine(redo) }

func (w *Writer) appendLine(entry any) error {
	line, err := json.Marshal(entry)
	if err != nil {
		return err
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
