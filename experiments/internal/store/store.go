// Package store keeps the trials of a sweep on disk, so that a run can stop at
// any moment and go on later, and so that shards can be merged.
//
// A store only grows: a line of its journal is never changed or removed. It is a folder with a
// manifest and a journal. The stores of shards are folders inside it:
//
//	manifest.json   the latest spec, and who measured
//	trials.jsonl    one line for each trial, appended as it ends, and one for each redo
//	shard-2-of-8/   the same two files, for one shard
package store

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"example.com/pnn/internal/atomicfile"
)

const (
	format  = "pnn results"
	version = 2

	manifestName = "manifest.json"
	journalName  = "trials.jsonl"
	shardPattern = "shard-%d-of-%d"
)

// Manifest says what a store's trials belong to.
type Manifest struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	// Fingerprint shows that Spec was not edited. Serial is highest for the latest spec in a folder.
	Fingerprint string `json:"fingerprint"`
	Serial      int    `json:"serial,omitempty"`
	// Shard counts from 1. It and Shards are 0 for the store of a whole sweep.
	Shard  int `json:"shard,omitempty"`
	Shards int `json:"shards,omitempty"`
	// Trials is the number of trials in the whole sweep.
	Trials   int             `json:"trials"`
	Seeds    []uint64        `json:"seeds"`
	Machines []Machine       `json:"machines"`
	Spec     json.RawMessage `json:"spec"`
	// First is nil unless the store began in version 1.
	First *FirstManifest `json:"version_1,omitempty"`
}

// FirstManifest is what the records of version 1 need, since they have no ID and no machine.
type FirstManifest struct {
	Fingerprint string `json:"fingerprint"`
	// Machines counts those at the start of the store's list that may have measured them.
	Machines int             `json:"machines"`
	Spec     json.RawMessage `json:"spec"`
}

// Part is the content of one store.
type Part struct {
	Dir      string
	Manifest Manifest
	Records  []Record
	Redos    []Redo
}

// ShardDir returns the folder of one shard of the store in dir.
func ShardDir(dir string, shard, shards int) string {
	return filepath.Join(dir, fmt.Sprintf(shardPattern, shard, shards))
}

// IsShardDir reports whether dir is named like the folder of a shard.
func IsShardDir(dir string) bool {
	var shard, shards int
	_, err := fmt.Sscanf(filepath.Base(dir), shardPattern, &shard, &shards)
	return err == nil && filepath.Base(dir) == fmt.Sprintf(shardPattern, shard, shards)
}

// Read returns the store in dir, if there is one, and those of its shards.
func Read(dir string) ([]Part, error) {
	parts, err := ReadManifests(dir)
	for i := 0; i < len(parts) && err == nil; i++ {
		err = parts[i].readJournal()
	}
	if err != nil {
		return nil, err
	}
	return parts, nil
}

// ReadManifests is [Read] without the journals.
func ReadManifests(dir string) ([]Part, error) {
	dirs, err := folders(dir)
	if err != nil {
		return nil, err
	}
	var parts []Part
	for _, dir := range dirs {
		manifest, err := readManifest(dir)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err != nil {
			return nil, err
		}
		parts = append(parts, Part{Dir: dir, Manifest: manifest})
	}
	return parts, nil
}

// folders returns dir, and the folders of shards inside it.
func folders(dir string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	dirs := []string{dir}
	for _, entry := range entries {
		if IsShardDir(entry.Name()) {
			dirs = append(dirs, filepath.Join(dir, entry.Name()))
		}
	}
	return dirs, nil
}

// Discard removes some stores, or none if one is read-only or a run is writing to it.
// A journal goes first, so that trials are never left without their manifest.
func Discard(parts ...Part) error {
	var paths []string
	for _, part := range parts {
		release, _, err := claim(part.Dir)
		if err != nil {
			return err
		}
		defer release()
		if err := checkWritable(part.Dir); err != nil {
			return err
		}
		paths = append(paths, filepath.Join(part.Dir, journalName), filepath.Join(part.Dir, manifestName))
	}
	for _, path := range paths {
		if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

func checkWritable(dir string) error {
	return cmp.Or(
		atomicfile.CheckWritable(filepath.Join(dir, journalName)),
		atomicfile.CheckWritable(filepath.Join(dir, manifestName)),
	)
}

func readManifest(dir string) (Manifest, error) {
	path := filepath.Join(dir, manifestName)
	text, err := os.ReadFile(path)
	if err != nil {
		return Manifest{}, err
	}
	// A newer manifest may have any shape, so its version is read first.
	var head struct {
		Format  string
		Version int
	}
	if err := json.Unmarshal(text, &head); err != nil || head.Format != format {
		return Manifest{}, fmt.Errorf("%s is damaged, or is not a manifest of pnn results", path)
	}
	if head.Version > version {
		return Manifest{}, fmt.Errorf("%s has format version %d, and this program reads up to %d: use a newer pnn", path, head.Version, version)
	}
	var manifest Manifest
	if err := json.Unmarshal(text, &manifest); err != nil {
		return Manifest{}, fmt.Errorf("%s is damaged: %w", path, err)
	}
	if manifest.Version < 2 {
		manifest.First = &FirstManifest{manifest.Fingerprint, len(manifest.Machines), manifest.Spec}
	}
	return manifest, nil
}

// updateManifest writes manifest, keeping what the stored records need of the one it replaces.
// It returns the place of the machine in the store's list.
func updateManifest(dir string, manifest Manifest, machine Machine) (int, error) {
	old, err := readManifest(dir)
	if errors.Is(err, fs.ErrNotExist) {
		if info, err := os.Stat(filepath.Join(dir, journalName)); err == nil && info.Size() > 0 {
			return 0, fmt.Errorf("%s has trials but no %s, so their spec is unknown", dir, manifestName)
		}
	} else if err != nil {
		return 0, err
	}
	manifest.Format, manifest.Version = format, version
	manifest.First, manifest.Machines = old.First, old.Machines
	if !slices.Contains(manifest.Machines, machine) {
		manifest.Machines = append(manifest.Machines, machine)
	}
	err = atomicfile.Write(filepath.Join(dir, manifestName), func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		return encoder.Encode(manifest)
	})
	return slices.Index(manifest.Machines, machine), err
}

// MachinesOf returns the machine that measured a record or, for one of version 1, all that may have.
func (m Manifest) MachinesOf(record *Record) []Machine {
	switch {
	case 0 < record.Machine && record.Machine <= len(m.Machines):
		return m.Machines[record.Machine-1 : record.Machine]
	case m.First != nil:
		return m.Machines[:max(0, min(m.First.Machines, len(m.Machines)))]
	default:
		return m.Machines
	}
}

// Keep stores a file in a folder within dir, and returns its path from there.
// Its name is its digest, so that it never replaces another trial's.
func Keep(dir, folder, ending string, content []byte) (string, error) {
	digest := sha256.Sum256(content)
	name := fmt.Sprintf("%s/%x%s", folder, digest[:8], ending)
	if err := os.MkdirAll(filepath.Join(dir, folder), 0o777); err != nil {
		return "", err
	}
	return name, atomicfile.Write(filepath.Join(dir, name), func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}
