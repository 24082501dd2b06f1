package stats

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

// The expected intervals are SciPy's: linregress and binomtest.
func TestIntervals(t *testing.T) {
	exponent, _ := Exponent([]float64{1, 2, 4, 8, 16, 32}, []float64{3, 11, 50, 180, 800, 0})
	for name, c := range map[string]struct{ got, want Estimate }{
		"exponent":  {exponent, Estimate{2.01502089, 1.91941717, 2.11062460}},
		"no hits":   {Rate(0, 200), Estimate{0, 0, 0.01827534}},
		"some hits": {Rate(7, 50), Estimate{0.14, 0.05819170, 0.26739600}},
		"all hits":  {Rate(5, 5), Estimate{1, 0.47817625, 1}},
	} {
		if diff := cmp.Diff(c.want, c.got, cmpopts.EquateApprox(0, 1e-7)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

func TestExponentNeedsThreeSizes(t *testing.T) {
	if e, ok := Exponent([]float64{1, 1, 2, 2, 4}, []float64{1, 2, 3, 4, 0}); ok {
		t.Errorf("fitted %v to two sizes", e)
	}
}

func TestStringHasNoNegativeZero(t *testing.T) {
	if got, want := (Estimate{-0.001, -0.104, 0.1}).String(), "0.00 [-0.10, 0.10]"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
