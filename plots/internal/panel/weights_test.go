package panel

import (
	"image/color"
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/plots/internal/canvas"
)

func TestAPartIsTheDarkerTheMoreItWeighsAndTheSurerItExists(t *testing.T) {
	disk := func(x float64) uncertain.Distribution { return uncertain.Disk{Center: r2.Vec{X: x, Y: 1}, R: 0.9} }
	// Each is drawn with its shades rising at x = 1, 3 and 5, and nothing at 7.
	for name, points := range map[string][]uncertain.Distribution{
		"mixture":   {uncertain.Mixture{{W: 1, Distribution: disk(1)}, {W: 3, Distribution: disk(3)}, {W: 9, Distribution: disk(5)}}},
		"histogram": {uncertain.Histogram{DX: 2, DY: 2, Weights: [][]float64{{1e-6, 3, 9, 0}}}},
		"existence": {uncertain.WithExistence(disk(1), 0.1), uncertain.WithExistence(disk(3), 0.6), disk(5)},
	} {
		page := canvas.New(80, 20)
		p := New(page, page.Box(), r2.NewBox(0, 0, 8, 2))
		for _, d := range points {
			p.Point(d, Look{Color: color.NRGBA{A: 255}, Opacity: 0.16, Weight: 1})
		}
		img := page.Image()
		grey := func(x int) uint8 { return img.RGBAAt(x*img.Rect.Dx()/8, img.Rect.Dy()/4).R }
		if grey(7) != 255 || grey(1) >= grey(7) || grey(3) >= grey(1) || grey(5) >= grey(3) {
			t.Errorf("%s: the greys are %d, %d and %d, on %d", name, grey(1), grey(3), grey(5), grey(7))
		}
	}
}

func TestOnlyPointsThatSurelyExistBoundTheWitnessDisk(t *testing.T) {
	near, far := uncertain.Disk{R: 1}, uncertain.Disk{Center: r2.Vec{X: 5}, R: 2}
	points := []uncertain.Point{
		{Distribution: uncertain.WithExistence(near, 0.9)},
		{Distribution: uncertain.Mixture{{W: 9, Distribution: near}, {W: 1, Distribution: far}}},
	}
	if got := Witness(points, r2.Vec{}, uncertain.L2); got != 7 {
		t.Errorf("Δ is %v, want 7", got)
	}
	if got := Witness(points[:1], r2.Vec{}, uncertain.L2); !math.IsInf(got, 1) {
		t.Errorf("with no sure point, Δ is %v", got)
	}
}
