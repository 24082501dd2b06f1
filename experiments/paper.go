package experiments

import (
	_ "embed"
	"errors"
	"slices"

	"example.com/pnn/experiments/internal/ledger"
	"example.com/pnn/experiments/internal/spec"
)

var (
	//go:embed paper.toml
	paperTOML []byte
	//go:embed window.toml
	windowTOML []byte
)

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
	paper.Ledger = ledger.Edition
	return selection.apply(paper)
}
