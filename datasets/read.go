// Package datasets reads and writes scenes and queries, and answers queries on the globe.
//
// A file may be a table, JSON, GeoJSON or an Ipe drawing, in any usual encoding,
// and may be in gzip or zip: its content tells which. What is ambiguous is an error
// that names the option that settles it.
//
// A file goes through these packages under internal:
//
//	text                  unpacks and decodes it
//	sheet, jsontree, ipe  parse its format
//	columns               gives each column its role
//	records               makes one kind of record of each row, feature or object
//	assemble              makes points of the records
//
// The others serve them: option, role, space, units, crs, and geometry (WKT, WKB and the nesting
// of rings). Package snapround makes the faces that are written valid.
package datasets

import (
	"io"
	"os"

	"example.com/pnn/datasets/internal/assemble"
	"example.com/pnn/datasets/internal/records"
	"example.com/pnn/datasets/internal/space"
)

// ReadFile reads the scene in the file at path.
func ReadFile(path string, options Options) (Scene, error) {
	file, err := os.Open(path)
	if err != nil {
		return Scene{}, err
	}
	defer func() { _ = file.Close() }()
	return Read(file, path, options)
}

// Read reads a scene. Messages call the input by name.
func Read(r io.Reader, name string, options Options) (Scene, error) {
	scene, _, err := Inspect(r, name, options)
	return scene, err
}

// Inspect is [Read], and also says how it read the file.
func Inspect(r io.Reader, name string, options Options) (Scene, Reading, error) {
	if err := options.Validate(); err != nil {
		return Scene{}, Reading{}, err
	}
	resolved := options.resolve(name)
	b := assemble.New(resolved)
	if err := records.Read(r, resolved, &b.Report, b); err != nil {
		return Scene{}, Reading{}, options.fault(name, err)
	}
	if err := b.Finish(); err != nil {
		return Scene{}, Reading{}, options.fault(name, err)
	}
	scene := Scene{Points: b.Points, Geographic: b.Space.IsSphere(), Sky: b.Space == space.Sky, Unit: b.Unit}
	if scene.Sky {
		scene.Frame = b.Columns.Frame()
	}
	return scene, readingOf(b, options.Spell), nil
}
