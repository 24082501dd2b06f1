package plots_test

import (
	"bytes"
	"errors"
	"testing"

	"example.com/pnn/generators"
	"example.com/pnn/plots"
)

func TestAPageOfAHundredDisksTakesUnderAMegabyte(t *testing.T) {
	d := drawingOf(t, "uniform", generators.Params{N: 100})
	for _, d.Color = range []string{"count", "likeliest"} {
		var page bytes.Buffer
		if err := d.WriteHTML(t.Context(), &page); err != nil || page.Len() >= 1e6 {
			t.Errorf("coloured by %s, it takes %d bytes; %v", d.Color, page.Len(), err)
		}
	}
}

func TestAPageRefusesTooManyFaces(t *testing.T) {
	d := drawingOf(t, "uniform", generators.Params{N: 2500})
	var page bytes.Buffer
	if err := d.WriteHTML(t.Context(), &page); !errors.Is(err, plots.ErrTooLargeForHTML) || page.Len() > 0 {
		t.Errorf("%d faces take %d bytes; %v", d.Diagram.Counts().Faces, page.Len(), err)
	}
}
