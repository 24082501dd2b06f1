package sample

import (
	"math"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

type disk struct {
	center uncertain.Vec
	radius float64
	// A Gaussian has this falloff, and the mass inside its radius before it is cut off.
	falloff, inside float64
}

// Disk prepares a disk, perhaps of radius 0, whose density falls as exp(-falloff s²) at s radii from the centre.
func (s *Scratch) Disk(center uncertain.Vec, radius, falloff float64) Distribution {
	s.disk = newDisk(center, radius, falloff)
	return &s.disk
}

func newDisk(center uncertain.Vec, radius, falloff float64) disk {
	return disk{center, radius, falloff, -math.Expm1(-falloff)}
}

func (*disk) Bytes() int64 { return 0 }

// rimMargin keeps a draw inside the rim: the test of its squared radius is off by at most 6u (u = 2⁻⁵³), and this is 8u.
const rimMargin = 0x1p-50

// Draw draws from the unit disk by rejection. For a Gaussian the squared
// radius, which is uniform, then goes through the inverse cdf. The conversions
// stop fusing, which would change the draws from one processor to another.
func (d *disk) Draw(source *random.Source) uncertain.Vec {
	if d.radius == 0 {
		return d.center
	}
	for {
		x, y := 2*source.Float64()-1, 2*source.Float64()-1
		squared := float64(x*x) + float64(y*y)
		if squared >= 1 || squared == 0 {
			continue
		}
		scale := d.radius
		if d.falloff > 0 {
			scale *= math.Sqrt(-math.Log1p(-squared*d.inside) / (d.falloff * squared))
		}
		at := uncertain.Vec{X: d.center.X + float64(x*scale), Y: d.center.Y + float64(y*scale)}
		// Rounding may have pushed it out.
		if x, y = (at.X-d.center.X)/d.radius, (at.Y-d.center.Y)/d.radius; x*x+y*y < 1-rimMargin {
			return at
		}
	}
}
