package datasets

import (
	"bufio"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/columns"
	"example.com/pnn/datasets/internal/units"
	"example.com/pnn/internal/atomicfile"
)

// WriteFile writes a scene atomically, in the format that the ending of path gives:
// .csv, .json or .geojson, which .gz may follow.
func WriteFile(path string, scene Scene) error {
	name, compressed := strings.CutSuffix(strings.ToLower(path), ".gz")
	formats := map[string]func(io.Writer, Scene) error{".csv": WriteCSV, ".json": WriteJSON, ".geojson": writeGeoJSON}
	write, known := formats[filepath.Ext(name)]
	if !known {
		return fmt.Errorf("cannot write %s: a scene's file ends in .csv, .json or .geojson, which .gz may follow", path)
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		if !compressed {
			return write(w, scene)
		}
		zipped := gzip.NewWriter(w)
		return errors.Join(write(zipped, scene), zipped.Close())
	})
}

func errNoFormat(d uncertain.Distribution) error { return fmt.Errorf("the format cannot hold a %T", d) }

// head returns the members of JSON or GeoJSON that say where the scene lies.
func (s Scene) head() (members string) {
	if s.Geographic {
		members += `"geographic": true, `
	} else if unit := units.Named[s.Unit].Name; unit != "" {
		members += `"unit": "` + unit + `", `
	}
	if s.Sky {
		members += `"sky": true, `
	}
	if s.Sky && columns.IsFrame(s.Frame) {
		members += `"frame": "` + s.Frame + `", `
	}
	return members
}

// writeJSONList writes an object that starts with head and ends with a list of
// n items. Items that are nil are left out.
func writeJSONList(w io.Writer, head string, n int, item func(int) any) error {
	out := bufio.NewWriter(w) // keeps its first error for Flush
	_, _ = out.WriteString(head + "[")
	separator := "\n  "
	for i := range n {
		value := item(i)
		if value == nil {
			continue
		}
		text, err := json.Marshal(value)
		if err != nil {
			return err
		}
		_, _ = out.WriteString(separator)
		_, _ = out.Write(text)
		separator = ",\n  "
	}
	_, _ = out.WriteString("\n]}\n")
	return out.Flush()
}
