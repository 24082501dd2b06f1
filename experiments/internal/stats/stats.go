// Package stats gives the 95% intervals that verdicts and charts rest on.
package stats

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// tail is the probability left on each side of an interval.
const tail = 0.025

// Estimate is a value with its 95% confidence interval.
type Estimate struct{ Value, Low, High float64 }

// String writes the estimate to two decimals, as "2.55 [2.49, 2.61]".
func (e Estimate) String() string {
	// Adding 0 turns −0 into 0.
	round := func(v float64) float64 { return math.Round(100*v)/100 + 0 }
	return fmt.Sprintf("%.2f [%.2f, %.2f]", round(e.Value), round(e.Low), round(e.High))
}

// Exponent fits y = c·x^e by least squares on the logarithms, and returns e.
// It reports false unless the positive pairs have three different x.
func Exponent(xs, ys []float64) (Estimate, bool) {
	var u, v []float64
	for i, x := range xs {
		if x > 0 && ys[i] > 0 {
			u, v = append(u, math.Log(x)), append(v, math.Log(ys[i]))
		}
	}
	if len(slices.Compact(slices.Sorted(slices.Values(u)))) < 3 {
		return Estimate{}, false
	}
	intercept, slope := stat.LinearRegression(u, v, nil, false)
	var residual float64
	for i := range u {
		miss := v[i] - intercept - slope*u[i]
		residual += miss * miss
	}
	freedom, spread := len(u)-2, stat.Variance(u, nil)*float64(len(u)-1)
	reach := math.Sqrt(residual/float64(freedom)/spread) * distuv.StudentsT{Sigma: 1, Nu: float64(freedom)}.Quantile(1-tail)
	return Estimate{slope, slope - reach, slope + reach}, true
}

// Rate returns the share of hits among at least one try, with the exact
// binomial interval of Clopper and Pearson.
func Rate(hits, tries int) Estimate {
	k, n := float64(hits), float64(tries)
	rate := Estimate{Value: k / n, Low: 0, High: 1}
	if hits > 0 {
		rate.Low = distuv.Beta{Alpha: k, Beta: n - k + 1}.Quantile(tail)
	}
	if hits < tries {
		rate.High = distuv.Beta{Alpha: k + 1, Beta: n - k}.Quantile(1 - tail)
	}
	return rate
}
