package experiments

import (
	"embed"
	"fmt"
	"strconv"

	"example.com/pnn/experiments/internal/spec"
)

// benchmarkVersion is the latest. Each version of the standard suite has a file, which
// never changes in anything that decides a result. Results of one version can be compared.
const benchmarkVersion = 2

//go:embed benchmark-*.toml
var suites embed.FS

// Benchmark returns the standard suite, in its latest version. Its [Results] say which method is quickest where.
func Benchmark(selection Selection) (*Spec, error) {
	return BenchmarkOfVersion(benchmarkVersion, selection)
}

// BenchmarkOfVersion is [Benchmark] for any version, counted from 1.
func BenchmarkOfVersion(version int, selection Selection) (*Spec, error) {
	text, err := suites.ReadFile(fmt.Sprintf("benchmark-%d.toml", version))
	if err != nil {
		return nil, fmt.Errorf("the suite has no version %d: the latest is %d", version, benchmarkVersion)
	}
	s, err := parse("", text, selection)
	if err == nil {
		s.spec.Benchmark, s.spec.Title = version, fmt.Sprintf("%s, version %d", s.spec.Title, version)
	}
	return s, err
}

// suiteFlags returns the flags that choose the spec's version of the standard suite.
func suiteFlags(s *spec.Spec) []string {
	if s.Benchmark == 0 || s.Benchmark == benchmarkVersion {
		return nil
	}
	return []string{"--suite", strconv.Itoa(s.Benchmark)}
}
