package distcdf

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

var ellipseTrials = flag.Int("ellipse.trials", 600, "how many circles to compare with strips")

var stripNodes, stripWeights = func() (x, w []float64) {
	x, w = make([]float64, 20), make([]float64, 20)
	quad.Legendre{}.FixedLocations(x, w, 0, 1)
	return x, w
}()

// graded integrates on panels that shrink toward both ends, where f may be like a square root.
func graded(f func(float64) float64, from, to float64) (sum float64) {
	for far := (to - from) / 2; far > (to-from)*1e-13; {
		near := max(far/3, far-(to-from)/10)
		for i, x := range stripNodes {
			step := near + (far-near)*x
			sum += stripWeights[i] * (far - near) * (f(from+step) + f(to-step))
		}
		far = near
	}
	return sum
}

// byStrips is the twin. It cuts the ellipse with semi-axes 1 and b into upright strips, whose masses are lengths or error functions.
func byStrips(b, cutoff float64, q uncertain.Vec, r float64) float64 {
	cuts := []float64{max(-1, q.X-r), min(1, q.X+r)}
	from, to := cuts[0], cuts[1]
	if from >= to {
		return 0
	}
	samples := []float64{min(max(q.X, from), to)}
	for i := range 2001 {
		samples = append(samples, min(from+(to-from)*math.Pow(math.Sin(math.Pi/4000*float64(i)), 2), to))
	}
	slices.Sort(samples)
	for _, side := range []float64{-b, b} {
		within := func(x float64) bool { return math.Hypot(x-q.X, side*math.Sqrt((1-x)*(1+x))-q.Y) < r }
		for i, high := range samples[1:] {
			if low := samples[i]; within(low) != within(high) {
				for range 60 {
					if middle := (low + high) / 2; within(middle) == within(low) {
						low = middle
					} else {
						high = middle
					}
				}
				cuts = append(cuts, low)
			}
		}
	}
	strip := func(x float64) float64 {
		rim, half := math.Sqrt(max((1-x)*(1+x), 0)), math.Sqrt(max((r-x+q.X)*(r+x-q.X), 0))
		low, high := max((q.Y-half)/b, -rim), min((q.Y+half)/b, rim)
		if !(low < high) {
			return 0
		}
		if cutoff == 0 {
			return (high - low) / math.Pi
		}
		k := cutoff / math.Sqrt2
		return k * math.Exp(-k*k*x*x) * (math.Erf(k*high) - math.Erf(k*low)) / (2 * math.SqrtPi) / -math.Expm1(-k*k)
	}
	slices.Sort(cuts)
	sum := 0.0
	for i, end := range cuts[1:] {
		sum += graded(strip, cuts[i], end)
	}
	return sum
}

// awkwardQuery is often on an axis, on the rim, or next to the evolute.
func awkwardQuery(rng *rand.Rand, b float64) uncertain.Vec {
	sin, cos := math.Sincos(2 * math.Pi * rng.Float64())
	nearOne, reach := 1+rng.NormFloat64()*math.Pow(10, -16*rng.Float64()), math.Pow(10, 2*rng.Float64()-1)
	switch rng.IntN(7) {
	case 0:
		return uncertain.Vec{X: reach * cos}
	case 1:
		return uncertain.Vec{Y: reach * sin * float64(rng.IntN(2))}
	case 2:
		return uncertain.Vec{X: nearOne * cos, Y: nearOne * b * sin}
	case 3:
		if b > 0.01 {
			return uncertain.Vec{X: nearOne * (1 - b*b) * cos * cos * cos, Y: (1 - b*b) / b * sin * sin * sin}
		}
	case 4:
		return uncertain.Vec{X: cos * rng.Float64(), Y: b * sin * rng.Float64()}
	}
	return uncertain.Vec{X: reach * cos, Y: reach * sin}
}

func TestEllipseMatchesStrips(t *testing.T) {
	rng, worst := random.New(1), 0.0
	for range *ellipseTrials {
		b := []float64{rng.Float64(), 0.5, 0.1, 0.01, 0.001, 1 - 1e-12, 1e-6, 1e-12, 0}[rng.IntN(9)]
		e := uncertain.Ellipse{SemiMajor: 1, SemiMinor: b, Cutoff: []float64{0, 0, 1, 3, 9, 12}[rng.IntN(6)]}
		from := predicate.Comparator{Query: awkwardQuery(rng, b)}
		var p Profile
		p.ResetEllipse(from, from.To(from.Query, 0), e)
		cuts := p.AppendCuts(nil)
		slices.Sort(cuts)
		i := rng.IntN(len(cuts) - 1)
		r := cuts[i] + (cuts[i+1]-cuts[i])*[]float64{rng.Float64(), 0.01 * rng.Float64(), 1 - 0.01*rng.Float64()}[rng.IntN(3)]
		got, density := p.At(r)
		if b < 1e-3 && density*r > 1e3 { // The twin's samples can miss the crossings.
			continue
		}
		p.AtSum(r, 0)
		want := byStrips(b, e.Cutoff, from.Query, r)
		if off := math.Abs(got - want); !(off < 2e-11+p.ObservedError()) {
			t.Errorf("%+v from %v within %v: got %v, want %v", e, from.Query, r, got, want)
		} else {
			worst = max(worst, off)
		}
		// The density is the slope.
		step := 1e-4 * min(r-cuts[i], cuts[i+1]-r, 0.01)
		below, _ := p.At(r - step)
		above, _ := p.At(r + step)
		if rise := 2 * step * density / p.Unit(); !(math.Abs(above-below-rise) <= 1e-5*rise+2e-11) {
			t.Errorf("%+v from %v within %v: the cdf rises by %v, and the density says %v", e, from.Query, r, above-below, rise)
		}
	}
	t.Logf("worst error %.2g", worst)
}
