package release

import (
	"bytes"
	"flag"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"
)

const (
	module   = "example.com/pnn"
	root     = "../.."
	releases = root + "/testdata/release"
	ending   = ".export"
)

var (
	record = flag.String("record", "", "first replace a snapshot with the API of the source in this `folder`")
	commit = flag.String("commit", "", "the release whose snapshot that is")
)

// snapshots returns the folder of each release's API.
func snapshots(t *testing.T) []string {
	found, _ := filepath.Glob(releases + "/*/api")
	if len(found) == 0 {
		t.Fatal("no release is recorded")
	}
	return found
}

func TestAPIKeepsTheRelease(t *testing.T) {
	if *record != "" {
		writeSnapshot(t, filepath.Join(releases, *commit, "api"), publicPackages(t, *record))
	}
	current := publicPackages(t, root)
	for _, snapshot := range snapshots(t) {
		for _, message := range breaks(readSnapshot(t, snapshot), current) {
			t.Errorf("%s: %s", snapshot, message)
		}
	}
}

func TestABrokenAPIIsCaught(t *testing.T) {
	find := func(api []*types.Package, name string) *types.Package {
		return api[slices.IndexFunc(api, func(p *types.Package) bool { return p.Name() == name })]
	}
	for want, change := range map[string]func([]*types.Package) []*types.Package{
		"generators: removed": func(api []*types.Package) []*types.Package {
			return slices.DeleteFunc(api, func(p *types.Package) bool { return p.Name() == "generators" })
		},
		"Params.N: removed": func(api []*types.Package) []*types.Package {
			params := find(api, "generators").Scope().Lookup("Params").Type().(*types.Named)
			params.SetUnderlying(types.NewStruct(nil, nil))
			return api
		},
		"Kind: changed": func(api []*types.Package) []*types.Package {
			find(api, "diagram").Scope().Lookup("Kind").Type().(*types.Named).SetUnderlying(types.Typ[types.Int])
			return api
		},
	} {
		for _, snapshot := range snapshots(t) {
			got := strings.Join(breaks(readSnapshot(t, snapshot), change(readSnapshot(t, snapshot))), "\n")
			if !strings.Contains(got, want) {
				t.Errorf("want %q among the breaks:\n%s", want, got)
			}
		}
	}
}

// breaks lists the changes that could stop a user's program from compiling.
func breaks(released, current []*types.Package) (messages []string) {
	report := apidiff.ModuleChanges(&apidiff.Module{Path: module, Packages: released}, &apidiff.Module{Path: module, Packages: current})
	for _, change := range report.Changes {
		if !change.Compatible {
			messages = append(messages, change.Message)
		}
	}
	return messages
}

// publicPackages returns the packages in dir that another module can import.
func publicPackages(t *testing.T, dir string) (public []*types.Package) {
	t.Helper()
	listed, err := packages.Load(&packages.Config{Dir: dir, Mode: packages.NeedName | packages.NeedFiles}, "./...")
	must(t, err)
	var paths []string
	for _, p := range listed {
		if p.Name == "main" || slices.Contains(strings.Split(p.PkgPath, "/"), "internal") {
			continue
		}
		paths = append(paths, p.PkgPath)
		// go test reuses a pass until a file that this process looked at changes.
		for _, file := range p.GoFiles {
			_, err := os.Stat(file)
			must(t, err)
		}
	}
	loaded, err := packages.Load(&packages.Config{Dir: dir, Mode: packages.NeedName | packages.NeedTypes}, paths...)
	must(t, err)
	if packages.PrintErrors(loaded) > 0 {
		t.Fatal("the packages do not compile")
	}
	for _, p := range loaded {
		public = append(public, p.Types)
	}
	return public
}

func writeSnapshot(t *testing.T, snapshot string, api []*types.Package) {
	t.Helper()
	must(t, os.RemoveAll(snapshot))
	for _, p := range api {
		var data bytes.Buffer
		// An empty file set keeps the paths of the source out.
		must(t, gcexportdata.Write(&data, token.NewFileSet(), p))
		file := filepath.Join(snapshot, strings.TrimPrefix(p.Path(), module)+ending)
		must(t, os.MkdirAll(filepath.Dir(file), 0o777))
		must(t, os.WriteFile(file, data.Bytes(), 0o666))
	}
}

func readSnapshot(t *testing.T, snapshot string) (api []*types.Package) {
	t.Helper()
	files, imports := os.DirFS(snapshot), map[string]*types.Package{}
	must(t, fs.WalkDir(files, ".", func(name string, _ fs.DirEntry, err error) error {
		stem, isPackage := strings.CutSuffix(name, ending)
		if err != nil || !isPackage {
			return err
		}
		data, err := fs.ReadFile(files, name)
		if err != nil {
			return err
		}
		p, err := gcexportdata.Read(bytes.NewReader(data), token.NewFileSet(), imports, path.Join(module, stem))
		api = append(api, p)
		return err
	}))
	if len(api) == 0 {
		t.Fatal("the snapshot is empty")
	}
	return api
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
