package text

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
)

// Layout is how an archive says that its table is laid out.
type Layout struct {
	// Header names the columns, as far as they have names.
	Header  []string
	Further []Further
	// Defaults holds, by column, the value that an empty cell stands for.
	Defaults  map[int]string
	Separator byte
	// Quote is empty if cells are never quoted, and LineEnd if it is LF, CR or both.
	Quote, LineEnd string
	// HeaderLines is the number of lines before the first row.
	HeaderLines int
}

// Further is a column that is not in the file: another under a second name, or a constant if Source is -1.
type Further struct {
	Name, Default string
	Source        int
}

// described is a table in the meta.xml of a Darwin Core archive, after the Darwin Core text guide.
type described struct {
	Encoding    string   `xml:"encoding,attr"`
	Separator   *string  `xml:"fieldsTerminatedBy,attr"`
	Quote       *string  `xml:"fieldsEnclosedBy,attr"`
	LineEnd     *string  `xml:"linesTerminatedBy,attr"`
	HeaderLines int      `xml:"ignoreHeaderLines,attr"`
	Files       []string `xml:"files>location"`
	ID          *field   `xml:"id"`
	Fields      []field  `xml:"field"`
}

type field struct {
	Index   *int   `xml:"index,attr"`
	Term    string `xml:"term,attr"`
	Default string `xml:"default,attr"`
}

// Limits of a meta.xml: its size, and the columns of a table.
const (
	maxMetaBytes = 16 << 20
	MaxColumns   = 16384
)

// describedMember finds the table with coordinates, the core first, and takes its layout from meta.xml.
func (c *Content) describedMember(files []*zip.File, meta *zip.File, options *Options) (*zip.File, error) {
	content, err := openMember(meta)
	if err != nil {
		return nil, err
	}
	var archive struct {
		Core       []described `xml:"core"`
		Extensions []described `xml:"extension"`
	}
	decoder := xml.NewDecoder(Limit(content, maxMetaBytes))
	decoder.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil } // the terms are ASCII
	if err := decoder.Decode(&archive); err != nil {
		return nil, fmt.Errorf("the archive's meta.xml cannot be read: %w", err)
	}
	for _, table := range append(archive.Core, archive.Extensions...) {
		if !slices.ContainsFunc(table.Fields, func(f field) bool { return strings.EqualFold(path.Base(f.Term), "decimalLatitude") }) {
			continue
		}
		if len(table.Files) != 1 {
			return nil, fmt.Errorf("the archive spreads its records over %d files: unpack it, and join them", len(table.Files))
		}
		name := path.Join(path.Dir(meta.Name), strings.TrimSpace(table.Files[0]))
		i := slices.IndexFunc(files, func(f *zip.File) bool { return f.Name == name })
		if i < 0 {
			return nil, fmt.Errorf("the archive lacks %.80q, which its meta.xml names", name)
		}
		if _, err := Encoding(table.Encoding); err == nil && !strings.HasPrefix(strings.ToLower(table.Encoding), "utf") {
			options.Encoding = cmp.Or(options.Encoding, table.Encoding)
		}
		c.Layout, err = table.layout()
		return files[i], err
	}
	return nil, errors.New("no table of the Darwin Core archive has decimalLatitude and decimalLongitude")
}

// character reads an attribute that names one character or, if it may be empty, none.
func character(name string, given *string, standard string) (string, error) {
	if given == nil {
		return standard, nil
	}
	value := strings.NewReplacer(`\t`, "\t", `\n`, "\n", `\r`, "\r").Replace(*given)
	if len(value) > 1 && value != "\r\n" {
		return "", fmt.Errorf("the archive's meta.xml has %s=%.20q, which is not one character: unpack it, and save its table as CSV", name, *given)
	}
	return value, nil
}

func (d described) layout() (*Layout, error) {
	separator, separatorErr := character("fieldsTerminatedBy", d.Separator, ",")
	quote, quoteErr := character("fieldsEnclosedBy", d.Quote, `"`)
	lineEnd, lineEndErr := character("linesTerminatedBy", d.LineEnd, "\n")
	if err := cmp.Or(separatorErr, quoteErr, lineEndErr); err != nil {
		return nil, err
	}
	if len(separator) != 1 || separator == quote || separator == lineEnd || quote != "" && quote == lineEnd {
		return nil, errors.New("the archive's meta.xml needs different characters to end a field, to enclose one and to end a line")
	}
	l := &Layout{Separator: separator[0], Quote: quote, HeaderLines: d.HeaderLines, Defaults: map[int]string{}}
	l.LineEnd = strings.Trim(lineEnd, "\r\n")
	if d.ID != nil && d.ID.Index != nil {
		d.Fields = append(d.Fields, field{Index: d.ID.Index, Term: "id"})
	}
	for _, f := range d.Fields {
		name := path.Base(f.Term)
		switch {
		case f.Index == nil:
			l.Further = append(l.Further, Further{Name: name, Source: -1, Default: f.Default})
		case *f.Index < 0 || *f.Index >= MaxColumns:
			return nil, fmt.Errorf("the archive's meta.xml has a column %d, outside the limit of %d columns", *f.Index, MaxColumns)
		case *f.Index < len(l.Header) && l.Header[*f.Index] != "":
			l.Further = append(l.Further, Further{Name: name, Source: *f.Index, Default: f.Default})
		default:
			l.Header = append(l.Header, make([]string, max(0, *f.Index+1-len(l.Header)))...)
			l.Header[*f.Index] = name
			if f.Default != "" {
				l.Defaults[*f.Index] = f.Default
			}
		}
	}
	return l, nil
}

// Complete fills the empty cells of a row with their defaults, and appends the further columns.
func (l *Layout) Complete(cells []string) []string {
	for _, column := range l.Further {
		var cell string
		if column.Source >= 0 {
			cell = cells[column.Source]
		}
		cells = append(cells, cmp.Or(cell, column.Default))
	}
	for column, value := range l.Defaults {
		cells[column] = cmp.Or(cells[column], value)
	}
	return cells
}
