package estimate_test

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
)

func onGlobe(t *testing.T, method string, points []uncertain.Point, o estimate.Options) estimate.Estimator {
	t.Helper()
	e, err := estimate.NewOnSphere(t.Context(), method, points, o)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestNZVDTakesRegionsThatAProjectionMustMend(t *testing.T) {
	// The hole touches a side, and so crosses the chord that stands for its image.
	touching := uncertain.Region{{box(10, 60, 2), {vec(10.3, 60), vec(10.8, 61), vec(11.2, 61)}}}
	for name, c := range map[string]struct {
		region uncertain.Region
		at     uncertain.Vec
	}{
		"cut at the antimeridian": {uncertain.Region{{box(179.5, -17, 0.5)}, {box(-180, -17, 0.5)}}, vec(179.9, -16.8)},
		"cut from the pole":       {uncertain.Region{{{vec(0, 89), vec(120, 89), vec(-120, 89)}}}, vec(10, 89.5)},
		"hole at the south side":  {touching, vec(10.5, 61)},
	} {
		t.Run(name, func(t *testing.T) {
			points := sceneOf(c.region, uncertain.Disk{Center: vec(c.at.X, c.at.Y-4), R: 5})
			if got := indexes(ask(t, onGlobe(t, "nzvd", points, estimate.Options{}), c.at)); !slices.Equal(got, []int{0}) {
				t.Errorf("got %v, want only the region", got)
			}
		})
	}
}

// A diagram's answer counts no locations, which tells it from a direct one.
func TestAWindowOnTheGlobeIsInDegrees(t *testing.T) {
	var disks []uncertain.Distribution
	for i := range 25 {
		disks = append(disks, uncertain.Disk{Center: vec(178+float64(i%5), 50+float64(i/5)), R: 10})
	}
	window := r2.Box{Min: vec(179.5, 51.5), Max: vec(-179.5, 52.5)}
	e := onGlobe(t, "nzvd", sceneOf(disks...), estimate.Options{Window: &window})
	if inside := ask(t, e, vec(-179.9, 52.1)); inside.Locations != 0 || !slices.Equal(indexes(inside), []int{12}) {
		t.Errorf("the diagram does not answer within its window: %+v", inside)
	}
	if beyond := ask(t, e, vec(178, 50)); beyond.Locations == 0 {
		t.Errorf("the diagram answers beyond its window: %+v", beyond)
	}
	window.Max.Y = 500
	if _, err := estimate.NewOnSphere(t.Context(), "nzvd", sceneOf(disks...), estimate.Options{Window: &window}); err == nil {
		t.Error("a latitude of 500 is taken")
	}
}

func TestQueriesFarFromAProjectionAreAnsweredOnTheSphere(t *testing.T) {
	points := sceneOf(uncertain.Disk{Center: vec(0, 5)}, uncertain.Disk{Center: vec(8, -3)}, uncertain.Disk{Center: vec(-6, -4)},
		uncertain.Disk{Center: vec(1, 7), R: 300})
	flat, direct := onGlobe(t, "nzvd", points, estimate.Options{}), onGlobe(t, "nonzero", points, estimate.Options{})
	for lon := -180.0; lon < 180; lon += 0.25 {
		q := vec(lon, -60)
		if got, want := indexes(ask(t, flat, q)), indexes(ask(t, direct, q)); !slices.Equal(got, want) {
			t.Errorf("at %v: got %v, want %v", q, got, want)
		}
	}
}
