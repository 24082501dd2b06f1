package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Summary describes the values of one quantity over the seeds.
type Summary struct {
	Count int
	// SD is the sample standard deviation, or 0 for a single value.
	Mean, SD float64
	// Low and High enclose the values, and any repeats of them.
	Low, High float64
	// Fixed says that the quantity has no noise: it is no time, and no seed changes it.
	Fixed bool

	values []float64
}

// Summarize describes at least one value.
func Summarize(values []float64) Summary {
	s := Summary{Count: len(values), Low: slices.Min(values), High: slices.Max(values), values: values}
	s.Mean = s.Low
	if s.Low < s.High {
		s.Mean, s.SD = stat.MeanStdDev(values, nil)
	}
	return s
}

// HasSpread reports whether the noise is known: from several seeds, from repeats, or because there is none.
func (s Summary) HasSpread() bool { return s.Count > 1 || s.Low < s.High || s.Fixed }

// Differs reports whether two means differ by more than their noise: by more than the sum of the standard deviations,
// and by Student's two-sample t-test at 5%. Where one has a single seed, their ranges must lie apart.
func (s Summary) Differs(other Summary) bool {
	switch {
	case !s.HasSpread() || !other.HasSpread() || math.Abs(s.Mean-other.Mean) <= s.SD+other.SD:
		return false
	case s.Count == 1 || other.Count == 1:
		return s.High < other.Low || other.High < s.Low
	}
	// The noise of times and counts grows with their size, and that of their logarithms does not.
	a, b := s, other
	if s.Low > 0 && other.Low > 0 {
		a, b = s.logarithms(), other.logarithms()
	}
	m, n := float64(a.Count), float64(b.Count)
	pooled := ((m-1)*a.SD*a.SD + (n-1)*b.SD*b.SD) / (m + n - 2)
	reach := math.Sqrt(pooled*(1/m+1/n)) * distuv.StudentsT{Sigma: 1, Nu: m + n - 2}.Quantile(1-tail)
	return math.Abs(a.Mean-b.Mean) > reach
}

func (s Summary) logarithms() Summary {
	logs := make([]float64, len(s.values))
	for i, value := range s.values {
		logs[i] = math.Log(value)
	}
	return Summarize(logs)
}
