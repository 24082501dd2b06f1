//go:build latex || browser

package plots_test

import (
	"os"
	"path/filepath"
	"testing"

	"example.com/pnn/experiments"
	"example.com/pnn/plots"
)

func specFile(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "sweep.toml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// reportOn runs the spec at a path, and writes its report into dir.
func reportOn(t *testing.T, path, dir string, selection experiments.Selection, formats ...plots.Format) {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	spec, err := experiments.ReadSpec(file, path, selection)
	if err != nil {
		t.Fatal(err)
	}
	if err := experiments.Run(t.Context(), spec, dir, experiments.Options{}); err != nil {
		t.Fatal(err)
	}
	results, err := experiments.Load(dir)
	if err != nil {
		t.Fatal(err)
	}
	if err := (plots.Report{Results: results, Formats: formats}).Write(t.Context(), dir); err != nil {
		t.Fatal(err)
	}
}
