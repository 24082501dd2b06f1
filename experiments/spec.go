package experiments

import (
	_ "embed"
	"errors"
	"fmt"
	"io"
	"slices"

	"example.com/pnn/experiments/external"
	"example.com/pnn/experiments/internal/spec"
)

const maxSpecBytes = 256 << 10

var (
	//go:embed paper.toml
	paperTOML []byte
	//go:embed window.toml
	windowTOML []byte
)

// Spec is a checked description of a sweep.
type Spec struct {
	spec *spec.Spec
	// outside is a pointer, which keeps a Spec comparable.
	outside *[]external.Method
}

// Selection chooses part of a spec. The zero value chooses all of it.
type Selection struct {
	// Quick applies the spec's "quick" tables, which make it smaller.
	Quick bool
	// Only names the experiments, or the families of scenes, to keep.
	Only []string
	// External holds methods that the spec may name. An experiment that compares
	// estimators, and names none of these, gets them all.
	External []external.Method
}

// ReadSpec reads a spec in TOML. Messages call it by path, and the files that it names are relative to path.
func ReadSpec(r io.Reader, path string, selection Selection) (*Spec, error) {
	text, err := io.ReadAll(io.LimitReader(r, maxSpecBytes+1))
	if err != nil {
		return nil, err
	}
	if path == "" {
		path = "spec"
	}
	if len(text) > maxSpecBytes {
		return nil, fmt.Errorf("%s: a spec has at most %d KiB", path, maxSpecBytes>>10)
	}
	return parse(path, text, selection)
}

// quickFamilies are all of the benchmark that a quick reproduction has.
var quickFamilies = []string{"sparse-disks", "small-k"}

// Paper returns the experiments that test the paper's claims, and then the quick
// form of the [Benchmark]. Their [Results] have a ledger.
func Paper(selection Selection) (*Spec, error) {
	paper, paperErr := spec.Parse("", paperTOML, selection.Quick)
	window, windowErr := spec.Parse("", windowTOML, selection.Quick)
	short := Selection{Quick: true}
	if selection.Quick {
		short.Only = quickFamilies
	}
	benchmark, err := Benchmark(short)
	if err := errors.Join(paperErr, windowErr, err); err != nil {
		return nil, err
	}
	paper.Experiments = slices.Concat(paper.Experiments, window.Experiments, benchmark.spec.Experiments)
	return selection.apply(paper)
}

func parse(path string, text []byte, selection Selection) (*Spec, error) {
	s, err := spec.Parse(path, text, selection.Quick, selection.External...)
	if err != nil {
		return nil, err
	}
	return selection.apply(s)
}

func (selection Selection) apply(s *spec.Spec) (*Spec, error) {
	s, err := s.Only(selection.Only)
	if err != nil {
		return nil, err
	}
	for _, m := range selection.External {
		if err := m.Check(); err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(s.Outside(), func(o spec.Outside) bool { return o.Name == m.Name }) {
			return nil, fmt.Errorf("no experiment takes the outside method %s", m.Name)
		}
	}
	return &Spec{s, &selection.External}, nil
}
