package uncertain

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/internal/sphere"
)

func TestValidateNamesTheFault(t *testing.T) {
	for want, d := range map[string]Distribution{
		"is <nil>":          nil,
		"*uncertain.Disk":   &Disk{},
		"radius -1":         Disk{R: -1},
		"NaN is not":        Disk{R: math.NaN()},
		"beyond the limit":  Disk{Center: Vec{Y: -1e151}},
		"sigma 0":           Gaussian{R: 1},
		"+Inf is not":       Gaussian{R: 1, Sigma: math.Inf(1)},
		"needs 3 corners":   Polygon{{}, {X: 1}},
		"corners 1 and 4":   Polygon{{}, {X: 1}, {Y: 1}, {}},
		"touches itself":    Polygon{{}, {X: 1}, {X: 2}},
		"no locations":      Discrete{},
		"weight 0 is not p": Discrete{{W: 1}, {}},
	} {
		if err := Validate([]Point{{ID: "p", Distribution: d}}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", d, err, want)
		}
	}
}

func TestBounds(t *testing.T) {
	got := Bounds([]Point{
		{Distribution: Discrete{{At: Vec{X: -3, Y: 1}, W: 1}}},
		{Distribution: Polygon{{}, {X: 1, Y: -2}, {Y: 7}}},
		{Distribution: Gaussian{Center: Vec{X: 4}, R: 1e-30, Sigma: 1}}, // 4 + R rounds to 4.
	})
	if want := (r2.Box{Min: Vec{X: -3, Y: -2}, Max: Vec{X: math.Nextafter(4, 5), Y: 7}}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRulesReadTheirNames(t *testing.T) {
	var ties Ties
	var metric Metric
	if ties.UnmarshalText([]byte("Strict")) != nil || metric.UnmarshalText([]byte("linf")) != nil || ties != Strict || metric != LInf {
		t.Errorf("read %v and %v", ties, metric)
	}
	if err := metric.UnmarshalText([]byte("l3")); err == nil || !strings.Contains(err.Error(), "l2, l1, linf") {
		t.Errorf("l3 gave %v", err)
	}
}

func TestFitPlaneRefusesWhatIsNoScene(t *testing.T) {
	for _, points := range [][]Point{nil, {{}}, {{Distribution: Polygon{}}}} {
		if _, _, err := FitPlane(points); err == nil {
			t.Errorf("%v is taken", points)
		}
	}
}

// The middle of the southern side is farther from the other point than any corner is.
func TestFitPlaneHoldsASideThatBulges(t *testing.T) {
	far := Point{Distribution: Disk{Center: Vec{X: 180, Y: 80}}}
	center, got, _ := FitPlane([]Point{far, far, far, {Distribution: Polygon{{X: -40, Y: 85}, {X: 40, Y: 85}, {Y: 87}}}})
	if want := sphere.Stretch(sphere.NewFrame(center).Distance(Vec{Y: 85})); got < want {
		t.Errorf("the distortion is given as %v, but is %v there", got, want)
	}
}
