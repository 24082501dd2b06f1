package plots

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"example.com/pnn/internal/atomicfile"
)

const (
	reportName = "index.html"
	// reportMark is in the head of every report, and tells it from another page of the same name.
	reportMark = `<meta name="generator" content="pnn">`

	inventoryName    = ".report.json"
	inventoryVersion = 1
	// unknownDigest matches no content.
	unknownDigest = "unknown"
)

// inventory holds the digest of each file as a report wrote it, which tells that file from one that a user changed.
type inventory struct {
	Version int               `json:"version"`
	Digests map[string]string `json:"sha256"`
}

const reportPath = `(?:tables|figures)/\w[\w.+-]*`

var (
	reportFile = regexp.MustCompile(`^(?:index\.html|` + reportPath + `)$`)
	reportLink = regexp.MustCompile(`href="(` + reportPath + `)"`)
)

// reportFolder replaces the files of a report, and loses none that a user asked for, made or changed.
type reportFolder struct {
	dir           string
	earlier, next map[string]string
	warn          func(string)
}

// CheckReportFolder returns an error if [Report.Write] would refuse dir: if it has an index.html that is no report.
func CheckReportFolder(dir string) error {
	_, err := openReportFolder(dir, nil)
	return err
}

func openReportFolder(dir string, warn func(string)) (*reportFolder, error) {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s is a file, and the results need a folder", dir)
	}
	f := &reportFolder{dir: dir, next: map[string]string{}, warn: warn}
	page, err := f.read(reportName)
	if err != nil {
		return nil, err
	}
	if page != nil && !bytes.Contains(page, []byte(reportMark)) {
		return nil, fmt.Errorf("%s is not a report of pnn, and would be overwritten: choose another folder with --out",
			f.path(reportName))
	}
	text, err := f.read(inventoryName)
	if err != nil {
		return nil, err
	}
	var stored inventory
	if json.Unmarshal(text, &stored) != nil || stored.Version != inventoryVersion {
		stored.Digests = f.inferDigests(page)
	}
	f.earlier = stored.Digests
	maps.DeleteFunc(f.earlier, func(name, _ string) bool { return !reportFile.MatchString(name) })
	return f, nil
}

// copyingTime is how much later than its page a table may be dated by a checkout or a copy of the folder.
const copyingTime = 2 * time.Second

// inferDigests serves a folder without an inventory. Its page was written last, so a newer file was changed since.
func (f *reportFolder) inferDigests(page []byte) map[string]string {
	pageInfo, err := os.Stat(f.path(reportName))
	if err != nil {
		return nil
	}
	digests := map[string]string{reportName: digestOf(page)}
	for _, link := range reportLink.FindAllSubmatch(page, -1) {
		name, latest := string(link[1]), pageInfo.ModTime()
		if !isExport(name) {
			latest = latest.Add(copyingTime)
		}
		digests[name] = unknownDigest
		if info, err := os.Stat(f.path(name)); err == nil && !info.ModTime().After(latest) {
			content, _ := f.read(name) // put reports an error
			digests[name] = digestOf(content)
		}
	}
	return digests
}

func digestOf(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content)) }

// isExport reports whether a file is written only on request.
func isExport(name string) bool {
	format, err := FormatOf(name)
	return err == nil && format != SVG
}

func (f *reportFolder) path(name string) string {
	return filepath.Join(f.dir, filepath.FromSlash(name))
}

// read returns nil for a file that does not exist.
func (f *reportFolder) read(name string) ([]byte, error) {
	content, err := os.ReadFile(f.path(name))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return content, err
}

func (f *reportFolder) write(name string, content []byte) error {
	if err := os.MkdirAll(filepath.Dir(f.path(name)), 0o777); err != nil {
		return err
	}
	return atomicfile.Write(f.path(name), func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

// exportedFormats lists the formats that earlier reports were asked for, and of which some file is still there.
func (f *reportFolder) exportedFormats() (formats []Format) {
	for name := range f.earlier {
		// The images beside a TikZ file were not asked for.
		if !isExport(name) || tikzImage.MatchString(name) {
			continue
		}
		if _, err := os.Stat(f.path(name)); err == nil {
			formats = append(formats, Format(strings.TrimPrefix(path.Ext(name), ".")))
		}
	}
	return formats
}

// put brings a file up to date. A user's changes stay in place until they would be stale, and then beside it.
func (f *reportFolder) put(name string, content []byte) error {
	old, err := f.read(name)
	if err != nil {
		return err
	}
	digest := digestOf(content)
	current := old != nil && (digest == f.earlier[name] || bytes.Equal(old, content))
	if !current && old != nil && digestOf(old) != f.earlier[name] {
		err = f.keep(name, old)
	}
	if !current && err == nil {
		err = f.write(name, content)
	}
	if err == nil {
		f.next[name] = digest
	}
	return err
}

// keep copies a user's version of a file to the first name that holds nothing else.
func (f *reportFolder) keep(name string, content []byte) error {
	ending := path.Ext(name)
	for number := 1; ; number++ {
		spare := fmt.Sprintf("%s.yours-%d%s", strings.TrimSuffix(name, ending), number, ending)
		taken, err := f.read(spare)
		if err != nil {
			return err
		}
		if taken == nil || bytes.Equal(taken, content) {
			f.warn(fmt.Sprintf("%s is not as pnn wrote it, and is drawn again: your version is now %s",
				f.path(name), f.path(spare)))
			return f.write(spare, content)
		}
	}
}

// retire deals with the files of charts and tables that the report no longer has. Those that nobody asked for or
// changed are removed. The others cannot be drawn again, so they are named.
func (f *reportFolder) retire() error {
	var left []string
	for _, name := range slices.Sorted(maps.Keys(f.earlier)) {
		if f.next[name] != "" {
			continue
		}
		content, err := f.read(name)
		switch {
		case err != nil || content == nil:
		case isExport(name) || digestOf(content) != f.earlier[name]:
			left = append(left, name)
			f.next[name] = f.earlier[name]
		default:
			err = os.Remove(f.path(name))
		}
		if err != nil {
			return err
		}
	}
	if left != nil {
		f.warn(fmt.Sprintf("these files in %s show earlier results, and are not drawn again: %s",
			f.dir, strings.Join(left, ", ")))
	}
	return nil
}

// replace makes files the report. One that cannot be written does not leave the others stale.
func (f *reportFolder) replace(files map[string][]byte) error {
	var failures []error
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if err := f.put(name, files[name]); err != nil {
			failures = append(failures, err)
			f.next[name] = cmp.Or(f.earlier[name], unknownDigest)
		}
	}
	if len(failures) > 1 {
		failures = []error{fmt.Errorf("%w (and %d more files)", failures[0], len(failures)-1)}
	}
	failures = append(failures, f.retire())
	text, err := json.MarshalIndent(inventory{inventoryVersion, f.next}, "", "  ")
	if err == nil {
		err = f.write(inventoryName, append(text, '\n'))
	}
	return errors.Join(append(failures, err)...)
}
