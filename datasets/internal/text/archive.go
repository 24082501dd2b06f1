package text

import (
	"archive/zip"
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
)

const (
	gzipMagic = "\x1f\x8b"
	zipMagic  = "PK\x03\x04"
)

// gzipReader reads the members of a gzip file one after another, past the zeros that tapes and some servers pad them with.
type gzipReader struct {
	in     *bufio.Reader
	member *gzip.Reader
}

func newGzipReader(in *bufio.Reader) (io.Reader, error) {
	member, err := gzip.NewReader(in)
	if err != nil {
		return nil, explain(err)
	}
	member.Multistream(false)
	return &gzipReader{in, member}, nil
}

func (g *gzipReader) Read(p []byte) (int, error) {
	for {
		n, err := g.member.Read(p)
		if !errors.Is(err, io.EOF) {
			return n, err
		} else if n > 0 {
			return n, nil
		}
		for next := byte(0); next == 0; {
			if next, err = g.in.ReadByte(); err != nil {
				return 0, err
			}
		}
		if err := cmp.Or(g.in.UnreadByte(), g.member.Reset(g.in)); err != nil {
			return 0, err
		}
		g.member.Multistream(false)
	}
}

// openZip returns the one table in a zip archive. Its index is at its end, so the archive is read whole.
func (c *Content) openZip(in io.Reader, options *Options) (io.Reader, error) {
	data, err := io.ReadAll(Limit(in, cmp.Or(options.MaxArchiveBytes, options.MaxBytes)))
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no member is ever written out
		return nil, fmt.Errorf("the zip archive is damaged or cut short (%w)", err)
	}
	files := slices.DeleteFunc(archive.File, func(f *zip.File) bool {
		return f.FileInfo().IsDir() || strings.HasPrefix(f.Name, "__MACOSX/") || strings.HasPrefix(path.Base(f.Name), ".")
	})
	var member *zip.File
	if meta := slices.IndexFunc(files, func(f *zip.File) bool { return path.Base(f.Name) == "meta.xml" }); meta >= 0 && otherArchive(files) == nil {
		member, err = c.describedMember(files, files[meta], options)
		c.Packing = "in a Darwin Core archive"
	} else {
		member, err = onlyTable(files)
		c.Packing = "in a zip archive"
	}
	if err != nil {
		return nil, err
	}
	c.member = member.Name
	c.Packing = fmt.Sprintf("%.80q %s", member.Name, c.Packing)
	return openMember(member)
}

func openMember(f *zip.File) (io.Reader, error) {
	if f.Flags&1 != 0 {
		return nil, fmt.Errorf("%.80q is encrypted in the zip archive: unpack it", f.Name)
	}
	content, err := f.Open()
	if err != nil {
		return nil, fmt.Errorf("%.80q cannot be read from the zip archive (%w): unpack it", f.Name, err)
	}
	return content, nil
}

// otherArchive reports a format that is a zip archive underneath.
func otherArchive(files []*zip.File) error {
	for _, f := range files {
		switch name := strings.ToLower(f.Name); {
		case name == "xl/workbook.xml" || name == "xl/workbook.bin":
			return errors.New("this is an Excel workbook: save its sheet as CSV")
		case name == "content.xml" || strings.HasSuffix(name, ".iwa"):
			return errors.New(workbook)
		case name == "[content_types].xml" && !slices.ContainsFunc(files, func(f *zip.File) bool { return strings.HasPrefix(f.Name, "xl/") }):
			return errors.New("this is an Office document: save its table as CSV")
		}
	}
	return nil
}

// onlyTable finds the file that holds the points, if there is no doubt.
func onlyTable(files []*zip.File) (*zip.File, error) {
	if err := otherArchive(files); err != nil {
		return nil, err
	}
	ending := func(endings string) (found []*zip.File) {
		for _, f := range files {
			name := strings.ToLower(path.Base(f.Name))
			isNote := slices.ContainsFunc([]string{"readme", "license", "licence", "citation", "rights", "metadata"}, func(start string) bool { return strings.HasPrefix(name, start) })
			if !isNote && slices.Contains(strings.Fields(endings), path.Ext(name)) {
				found = append(found, f)
			}
		}
		return found
	}
	tables := ending(".csv .tsv .tab .txt .dat .json .geojson .jsonl .ndjson .geojsons .ipe")
	// A download from GBIF has the interpreted records in this file, beside others.
	if i := slices.IndexFunc(tables, func(f *zip.File) bool { return path.Base(f.Name) == "occurrence.txt" }); i >= 0 {
		return tables[i], nil
	}
	switch {
	case ending(".shp") != nil:
		return nil, errors.New("this is a shapefile in a zip archive: unpack it, and " + WithGDAL)
	case len(tables) == 1:
		return tables[0], nil
	case tables == nil && ending(".kml") != nil:
		return nil, errors.New(keyhole)
	case tables == nil && len(files) == 1:
		return files[0], nil
	case tables == nil:
		return nil, errors.New("the zip archive holds no table, JSON or GeoJSON: unpack it")
	}
	const most = 8
	var names []string
	for _, f := range tables[:min(len(tables), most)] {
		names = append(names, fmt.Sprintf("%.80q", f.Name))
	}
	return nil, fmt.Errorf("the zip archive holds %d tables, such as %s: pipe the right one in, as in: unzip -p FILE %s | pnn inspect -",
		len(tables), strings.Join(names, ", "), names[0])
}
