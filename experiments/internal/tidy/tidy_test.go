package tidy

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

var trials = Rows{
	{"method": "b", "eps": 0.1, "n": 1e6},
	{"method": "a", "n": 1e6, "all_queries": true},
	{"method": "b", "eps": 0.01, "n": 1e6},
}

func TestRowsAreSelectedAndGroupedInTheirOrder(t *testing.T) {
	for name, c := range map[string]struct{ got, want any }{
		"with":    {trials.With("eps", "n"), Rows{trials[0], trials[2]}},
		"where":   {trials.Where("eps", "0.01", ""), trials[1:]},
		"groups":  {trials.Groups("method"), []Rows{{trials[0], trials[2]}, {trials[1]}}},
		"one":     {trials.Groups(), []Rows{trials}},
		"varied":  {trials.Varied([]string{"n", "all_queries", "eps", "absent"}), []string{"all_queries", "eps"}},
		"numbers": {trials.Numbers("eps"), []float64{0.1, 0, 0.01}},
		"sum":     {trials.Sum("n"), 3e6},
		"key":     {trials[1].Key([]string{"n", "eps", "all_queries"}), "n=1000000 all_queries=true"},
		"label":   {trials[0].Label([]string{"method", "absent", "eps"}), "b, ε = 0.1"},
	} {
		if diff := cmp.Diff(c.want, c.got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}
