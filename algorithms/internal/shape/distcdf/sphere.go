package distcdf

// Other is a cdf that another space supplies, such as the sphere. Its owner holds its memory.
type Other struct {
	CDF interface {
		// At returns the cdf, and the density for each unit, at a t within the range.
		At(t float64) (cdf, density float64)
		// AppendKinks appends each t at which the cdf is not smooth.
		AppendKinks(dst []float64) []float64
	}
}

// ResetOther makes p the profile of that cdf.
func (p *Profile) ResetOther(other *Other, r Range, unit float64) {
	p.shape, p.Range = other, r
	p.unit = unit
}

func (o *Other) at(t float64) (cdf, density float64) { return o.CDF.At(t) }
func (o *Other) appendKinks(dst []float64) []float64 { return o.CDF.AppendKinks(dst) }
func (*Other) observedError() float64                { return 0 }
