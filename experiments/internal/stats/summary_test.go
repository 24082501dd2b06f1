package stats

import "testing"

func TestOnlyADifferenceBeyondTheNoiseCounts(t *testing.T) {
	of := func(values ...float64) Summary { return Summarize(values) }
	fixed := func(value float64) Summary {
		return Summary{Count: 1, Mean: value, Low: value, High: value, Fixed: true}
	}
	repeated := func(low, high float64) Summary { return Summary{Count: 1, Mean: low, Low: low, High: high} }
	for name, c := range map[string]struct {
		a, b Summary
		want bool
	}{
		// Both have an sd of 1, so t = gap·√1.5, and the tables give 2.776 for 4 degrees of freedom: a gap of 2.267.
		"just short":          {of(-1, 0, 1), of(1.2, 2.2, 3.2), false},
		"just beyond":         {of(-1, 0, 1), of(1.3, 2.3, 3.3), true},
		"noise in proportion": {of(11, 13), of(350, 1050), true},
		"sds that overlap":    {of(0, 2, 0, 2, 0, 2, 0, 2), of(2, 4, 2, 4, 2, 4, 2, 4), false},
		"no noise":            {of(3, 3), of(4, 4), true},
		"equal":               {of(3, 3), of(3, 3), false},
		"unknown noise":       {of(1), of(100, 101), false},
		"counts":              {fixed(3), fixed(4), true},
		"repeats apart":       {repeated(1, 2), repeated(3, 4), true},
		"repeats overlapping": {repeated(1, 3.5), repeated(3, 4), false},
	} {
		if c.a.Differs(c.b) != c.want || c.b.Differs(c.a) != c.want {
			t.Errorf("%s: want %v", name, c.want)
		}
	}
}
