package estimate

import (
	"cmp"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
)

// The values that zero stands for in [Options].
const (
	DefaultEps   = 0.01
	DefaultDelta = 0.05
)

// Options tune an estimator. The zero value is ready to use, and a method
// ignores what it has no use for.
type Options struct {
	// Eps is the error allowed in each probability, and Delta the chance that a
	// randomized method may exceed it. Both lie strictly between 0 and 1.
	Eps, Delta float64
	Seed       uint64
	Ties       uncertain.Ties
	Metric     uncertain.Metric
	// AllQueries takes enough Monte-Carlo rounds for the error to hold at every
	// place at once (Theorems 4.3 and 4.5), and not just at any one.
	AllQueries bool
	// Rounds, M and Samples, if positive, replace what Eps would give for the
	// Monte-Carlo methods, spiral and discretize.
	Rounds, M, Samples int
	// Nearest is K: a point's probability is that of being among the K nearest. 0 means 1.
	// Within, if positive, counts only points no farther than that. See [Options.Needs].
	Nearest int
	Within  float64
	// Threshold, if positive, is the probability against which the answers will be
	// tested. A method that refines bounds may stop once they settle that test.
	Threshold float64
	// Window, if not nil, lets a method with a diagram build only what meets it.
	// Queries beyond it are answered directly.
	Window *r2.Box
	// Jobs limits the goroutines that build; 0 means one for each core.
	Jobs int
	// MaxBytes limits the memory of diagrams, the indexes of Section 3, stored rounds and samples.
	// 0 means 2 GiB, or half of a container's limit if that is less.
	MaxBytes int64
}

// Rule says where a number of Monte-Carlo rounds came from.
type Rule string

const (
	// OneQuery is s = ⌈ln(2n/δ) / 2ε²⌉, which bounds the error at any one place.
	OneQuery Rule = "one-query"
	// AllQueries is the paper's larger number, which bounds it everywhere at once.
	AllQueries Rule = "all-queries"
	// Chosen is [Options].Rounds.
	Chosen Rule = "chosen"
)

// TooLargeError reports stored rounds or samples that would exceed [Options].MaxBytes.
// The methods that build a diagram return a [diagram.TooLargeError].
type TooLargeError struct {
	Method string
	// Instead names a method that needs less.
	Instead         string
	Bytes, MaxBytes int64
}

func (e *TooLargeError) Error() string {
	return fmt.Sprintf("%s needs %d MiB, more than the limit of %d MiB (%s needs far less)",
		e.Method, (e.Bytes-1)>>20+1, e.MaxBytes>>20, e.Instead)
}

func (o Options) withDefaults() (Options, error) {
	o.Eps, o.Delta = cmp.Or(o.Eps, DefaultEps), cmp.Or(o.Delta, DefaultDelta)
	o.MaxBytes = memory.Limit(o.MaxBytes)
	switch {
	case !(0 < o.Eps && o.Eps < 1):
		return o, fmt.Errorf("eps must lie between 0 and 1, not %v", o.Eps)
	case !(0 < o.Delta && o.Delta < 1):
		return o, fmt.Errorf("delta must lie between 0 and 1, not %v", o.Delta)
	case o.Ties != uncertain.Split && o.Ties != uncertain.Strict:
		return o, fmt.Errorf("unknown tie rule %v", o.Ties)
	case o.Metric < uncertain.L2 || o.Metric > uncertain.LInf:
		return o, fmt.Errorf("unknown metric %v", o.Metric)
	case min(o.Rounds, o.M, o.Samples) < 0:
		return o, fmt.Errorf("rounds (%d), m (%d) and samples (%d) cannot be negative", o.Rounds, o.M, o.Samples)
	case o.Nearest < 0:
		return o, fmt.Errorf("the number of nearest points cannot be %d", o.Nearest)
	case !(0 <= o.Within && o.Within <= uncertain.MaxMagnitude):
		return o, fmt.Errorf("the greatest distance must lie between 0 and %v, not %v", uncertain.MaxMagnitude, o.Within)
	case o.MaxBytes < 0:
		return o, fmt.Errorf("the memory limit %d is negative", o.MaxBytes)
	}
	return o, nil
}

// scope returns what the options ask of a scene of n points.
func (o Options) scope(n int) scan.Scope {
	return scan.Scope{K: min(max(o.Nearest, 1), n), Within: cmp.Or(o.Within, math.Inf(1)), Except: scan.Nobody}
}
