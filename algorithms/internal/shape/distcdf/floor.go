package distcdf

import "math"

// Mode returns a t up to which g(r)/r, the density of the squared distance, only
// rises, and from which it only falls. It reports false if none is known.
//
// For a uniform disk g/r is a multiple of the angle θ of the arc within the disk, and
// cos θ = (r + (d² - 1)/r) / 2d is least at r = √(d² - 1) if d > 1, and else only rises.
// A truncated Gaussian's has a dip where the circle first touches the rim.
func (p *Profile) Mode() (t float64, known bool) {
	k, uniformDisk := p.shape.(*disk)
	if !uniformDisk || k.d <= 1 {
		return p.Start, uniformDisk
	}
	return k.t(-1 / (k.d + math.Sqrt((k.d-1)*(k.d+1)))), true
}

// LogConcave reports whether log G is concave, as it is if the point's density is
// log-concave (Prékopa's theorem, on the convex set of all x and r with |x - q| ≤ r).
// Then g/G only falls, and so between two radii a and b, g is at least g(b) G(a)/G(b).
// A steep cdf is left out, as its density at a rounded radius says little.
func (p *Profile) LogConcave() bool {
	switch p.shape.(type) {
	case *disk, *gaussian, *ellipse:
		return !p.Steep
	}
	return false
}
