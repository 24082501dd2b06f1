// Package store keeps the trials of a sweep on disk, so that a run can stop at
// any moment and go on later, and so that shards can be merged.
//
// A store is a folder with a manifest and a journal. The stores of shards are
// folders inside it:
//
//	manifest.json   the spec, and who measured
//	trials.jsonl    one line for each trial, appended as it ends
//	shard-2-of-8/   the same two files, for one shard
package store

import (
	"cmp"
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
	version = 1

	manifestName = "manifest.json"
	journalName  = "trials.jsonl"
	shardPattern = "shard-%d-of-%d"
)

// Manifest says what a store's trials belong to.
type Manifest struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	// Fingerprint is the same for two specs exactly when they measure the same.
	Fingerprint string `json:"fingerprint"`
	// Shard counts from 1. It and Shards are 0 for the store of a whole sweep.
	Shard  int `json:"shard,omitempty"`
	Shards int `json:"shards,omitempty"`
	// Trials is the number of trials in the whole sweep.
	Trials   int             `json:"trials"`
	Seeds    []uint64        `json:"seeds"`
	Machines []Machine       `json:"machines"`
	Spec     json.RawMessage `json:"spec"`
}

// Part is the content of one store.
type Part struct {
	Dir      string
	Manifest Manifest
	Records  []Record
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
	dirs, err := folders(dir)
	if err != nil {
		return nil, err
	}
	var parts []Part
	for _, dir := range dirs {
		part := Part{Dir: dir}
		if part.Manifest, err = readManifest(dir); errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			return nil, err
		}
		if part.Records, _, err = readJournal(dir); err != nil {
			return nil, err
		}
		parts = append(parts, part)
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
	return manifest, nil
}

// updateManifest writes manifest, keeping the machines of the one it replaces.
func updateManifest(dir string, manifest Manifest) error {
	old, err := readManifest(dir)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		if info, err := os.Stat(filepath.Join(dir, journalName)); err == nil && info.Size() > 0 {
			return fmt.Errorf("%s has trials but no %s, so their spec is unknown", dir, manifestName)
		}
	case err != nil:
		return err
	case old.Fingerprint != manifest.Fingerprint:
		return fmt.Errorf("%s holds the results of another spec", dir)
	}
	manifest.Format, manifest.Version = format, version
	manifest.Machines = Union(old.Machines, manifest.Machines)
	return atomicfile.Write(filepath.Join(dir, manifestName), func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		return encoder.Encode(manifest)
	})
}

// Union returns machines, followed by those of more that it lacks.
func Union(machines, more []Machine) []Machine {
	for _, machine := range more {
		if !slices.Contains(machines, machine) {
			machines = append(machines, machine)
		}
	}
	return machines
}
