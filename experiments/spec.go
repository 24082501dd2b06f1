package experiments

import (
	"fmt"
	"io"
	"slices"

	"example.com/pnn/experiments/external"
	"example.com/pnn/experiments/internal/measure"
	"example.com/pnn/experiments/internal/spec"
)

const maxSpecBytes = 256 << 10

// Spec is a checked description of a sweep.
type Spec struct {
	spec *spec.Spec
	// selection is a pointer, which keeps a Spec comparable.
	selection *Selection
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
	// Generators holds generators that the spec's scenes may name.
	Generators []external.Generator
	// Redo names methods, experiments, generators or families, whose stored trials [Run] measures again.
	// Until it has them all, [Load] gives the old ones.
	Redo []string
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

func parse(path string, text []byte, selection Selection) (*Spec, error) {
	programs := spec.Programs{Methods: selection.External, Generators: selection.Generators}
	s, err := programs.Parse(path, text, selection.Quick)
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
		if !slices.Contains(s.Whole().Outside(), spec.Outside{Name: m.Name, Command: m.Command}) {
			return nil, fmt.Errorf("no experiment takes the outside method %s", m.Name)
		}
	}
	for _, g := range selection.Generators {
		if err := g.Check(); err != nil {
			return nil, err
		}
		if !slices.Contains(s.Whole().OutsideGenerators(), spec.Outside{Name: g.Name, Command: g.Command}) {
			return nil, fmt.Errorf("no scene names the outside generator %s", g.Name)
		}
	}
	if err := checkRedo(s, selection.Redo); err != nil {
		return nil, err
	}
	return &Spec{s, &selection}, nil
}

// CheckParamName refuses a name that an outside method's parameter cannot have, such as that of a column.
func CheckParamName(name string) error {
	return spec.CheckParam(name, measure.Lookup(measure.Estimators))
}
