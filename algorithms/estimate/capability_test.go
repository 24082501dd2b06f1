package estimate_test

import (
	"errors"
	"strings"
	"testing"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
)

// Each capability is tried for real, so a row of the table cannot claim more or less than its method does.
func TestMethodsDoJustWhatTheyCan(t *testing.T) {
	certain := sceneOf(uncertain.Disk{}, uncertain.Disk{Center: vec(1, 0)}, uncertain.Disk{Center: vec(0, 1)})
	with := func(d uncertain.Distribution) []uncertain.Point {
		return append(sceneOf(d), certain[1:]...)
	}
	planar := func(points []uncertain.Point, o estimate.Options) func(string) error {
		return func(method string) error {
			_, err := estimate.New(t.Context(), method, points, o)
			return err
		}
	}
	tries := map[estimate.Capability]func(method string) error{
		estimate.KNearest:         planar(certain, estimate.Options{Nearest: 2}),
		estimate.DistanceLimit:    planar(certain, estimate.Options{Within: 1}),
		estimate.MetricLInf:       planar(certain, estimate.Options{Metric: uncertain.LInf}),
		estimate.ContinuousPoints: planar(with(uncertain.Disk{R: 0.25}), estimate.Options{Eps: 0.3}),
		estimate.Mixtures:         planar(with(uncertain.Mixture{{W: 1, Distribution: uncertain.Disk{}}}), estimate.Options{}),
		estimate.Existence:        planar(with(uncertain.Optional{Distribution: uncertain.Disk{}, Exists: 0.5}), estimate.Options{}),
		estimate.UncertainQueries: func(method string) error {
			_, err := estimate.NewMatcher(t.Context(), method, certain, estimate.Options{})
			return err
		},
		estimate.Sphere: func(method string) error {
			_, err := estimate.NewOnSphere(t.Context(), method, certain, estimate.Options{})
			return err
		},
	}
	for _, m := range estimate.Methods() {
		for capability, try := range tries {
			err := try(m.Name)
			refused := errors.Is(err, errors.ErrUnsupported) && strings.HasPrefix(err.Error(), m.Name+" ")
			if m.Can(capability) && err != nil || !m.Can(capability) && !refused {
				t.Errorf("%s can %b: %v, but the error is %v", m.Name, capability, m.Can(capability), err)
			}
		}
	}
}

func TestAnOutsideMethodGainsCapabilities(t *testing.T) {
	m := estimate.Method{Name: "mine", Probabilities: true}.With(estimate.KNearest)
	if err := m.Check(estimate.Probabilities | estimate.KNearest | estimate.ContinuousPoints); err != nil || m.Nearest {
		t.Errorf("the error is %v, and Nearest is %v", err, m.Nearest)
	}
	lack, ok := errors.AsType[*estimate.CapabilityError](m.Check(estimate.Options{Within: 1}.Needs()))
	if !ok || lack.Instead[0] != "exact" {
		t.Errorf("the error is %v", lack)
	}
}

func TestExcerptRefusesWhatIsNotOfItsScene(t *testing.T) {
	points := sceneOf(uncertain.Disk{}, uncertain.Disk{Center: vec(1, 0)}, uncertain.Disk{Center: vec(0, 1)})
	plan, err := estimate.NewPlan("exact", points, estimate.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, indexes := range [][]int{{0}, {-1, 0}, {1, 3}, {1, 1}, {2, 0}} {
		if _, err := plan.Excerpt(t.Context(), points[:2], indexes); err == nil {
			t.Errorf("the indexes %v are taken", indexes)
		}
	}
	if _, err := plan.Excerpt(t.Context(), sceneOf(uncertain.Disk{R: 1}), []int{0}); err == nil {
		t.Error("a disk stands for a certain point")
	}
}
