package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/datasets"
	"example.com/pnn/generators"
	"example.com/pnn/plots"
)

func TestALibraryRequestDrawsTheBytesOfTheCommand(t *testing.T) {
	folder := t.TempDir()
	pairs, world := filepath.Join(folder, "pairs.csv"), filepath.Join(folder, "world.csv")
	points, err := generators.Generate("discrete", generators.Params{N: 300, K: 2})
	if err == nil {
		err = datasets.WriteFile(pairs, datasets.Scene{Points: points})
	}
	if err == nil {
		err = os.WriteFile(world, []byte("id,lon,lat,r_km\na,2,48,9\nb,13,52,9\nc,139,35,9\nd,-70,-30,9\n"), 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	pvd := diagram.Options{Kind: diagram.PVD, MaxBytes: 1 << 20}
	for _, c := range []struct {
		file, flags, says string
		look              plots.Drawing
	}{
		{pairs, "", "300 points: ", plots.Drawing{}},
		{pairs, "--view 5,5,7,7", "300 points: ", plots.Drawing{View: new(r2.NewBox(5, 5, 7, 7))}},
		{pairs, "--kind pvd --max-memory 1MiB --view 5,5,5.2,5.2", "in view", plots.Drawing{Options: pvd, View: new(r2.NewBox(5, 5, 5.2, 5.2))}},
		{pairs, "--kind pvd --max-memory 1MiB --view 3,3,11,11", "no diagram", plots.Drawing{Options: pvd, View: new(r2.NewBox(3, 3, 11, 11))}},
		{world, "", "graticule", plots.Drawing{}},
		{world, "--view 5,48,11,53", "in view", plots.Drawing{View: new(r2.NewBox(5, 48, 11, 53))}},
	} {
		var output, got bytes.Buffer
		path := filepath.Join(folder, "picture.svg")
		args := append([]string{"diagram", c.file, "--width", "2.5in", "-o", path}, strings.Fields(c.flags)...)
		if code := (&app{stdout: &output, stderr: &output}).run(t.Context(), args); code != 0 {
			t.Fatalf("%s: exit code %d: %s", c.flags, code, &output)
		}
		scene, err := datasets.ReadFile(c.file, datasets.Options{})
		if err != nil {
			t.Fatal(err)
		}
		c.look.Width = 180
		request := plots.Request{Scene: scene, Look: c.look, Outputs: []plots.Output{{Writer: &got, Format: plots.SVG}}}
		if _, err := request.Run(t.Context()); err != nil {
			t.Fatal(err)
		}
		want, err := os.ReadFile(path)
		if err != nil || !bytes.Equal(got.Bytes(), want) || !strings.Contains(got.String(), c.says) {
			t.Errorf("%s %s: the pictures differ, or do not say %q; %v", filepath.Base(c.file), c.flags, c.says, err)
		}
	}
}
