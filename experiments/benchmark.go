package experiments

import (
	_ "embed"
	"fmt"

	"example.com/pnn/experiments/internal/spec"
)

// benchmarkVersion changes whenever the standard suite does. Results of one version can be compared.
const benchmarkVersion = 1

//go:embed benchmark.toml
var benchmarkTOML []byte

// Benchmark returns the standard suite. Its [Results] say which method is quickest where.
func Benchmark(selection Selection) (*Spec, error) {
	s, err := parse("", benchmarkTOML, selection)
	if err == nil {
		s.spec.Benchmark, s.spec.Title = benchmarkVersion, fmt.Sprintf("%s, version %d", s.spec.Title, benchmarkVersion)
	}
	return s, err
}

// suiteFlags returns the flags that choose the spec's version of the standard suite.
func suiteFlags(*spec.Spec) []string { return nil }
