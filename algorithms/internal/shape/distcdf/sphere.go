package distcdf

import "math"

// Other is a cdf that another space supplies, such as the sphere. Its owner holds its memory.
type Other struct {
	CDF interface {
		// At returns the cdf, and the density for each unit, at a t within the range.
		At(t float64) (cdf, density float64)
		// AppendKinks appends each t at which the cdf is not smooth.
		AppendKinks(dst []float64) []float64
	}
	tolerance float64
	failed    bool
}

// A cdf counts as wrong if it is off by roundingSlack times its estimated rounding error, and by rootError more. That
// is the error in a crossing of the circle with a curve that it touches, where half the digits are lost.
const roundingSlack, rootError = 4, 0x1p-32

// ResetOther makes p the profile of that cdf, and checks that it rises from 0 to 1.
func (p *Profile) ResetOther(other *Other, r Range, unit float64) {
	p.shape, p.Range = other, r
	p.unit = unit
	other.tolerance, other.failed = roundingSlack*r.RoundingError+rootError, false
	first, _ := other.CDF.At(r.Start)
	last, _ := other.CDF.At(r.End)
	other.expect(first, 0)
	other.expect(last, 1)
}

func (o *Other) expect(got, want float64) {
	o.failed = o.failed || !(math.Abs(got-want) <= o.tolerance)
}

func (o *Other) at(t float64) (cdf, density float64) {
	cdf, density = o.CDF.At(t)
	o.expect(cdf, clamp(cdf))
	if math.IsNaN(cdf + density) {
		o.failed = true
		return 0, 0
	}
	return cdf, density
}

func (o *Other) appendKinks(dst []float64) []float64 { return o.CDF.AppendKinks(dst) }

// observedError is 1 after a failed check, since how far a cdf is off in one place does not bound its error in another.
func (o *Other) observedError() float64 {
	if o.failed {
		return 1
	}
	return 0
}
