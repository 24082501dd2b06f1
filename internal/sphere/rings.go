package sphere

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// Unwrap returns a polygon and its holes as rings of the plane whose x and y are longitude and
// latitude. Each side goes the short way round, so longitudes may run past ±180°. An outer
// ring that circles the globe is closed through the pole that it is nearer to.
func Unwrap[Ring ~[]r2.Vec](rings []Ring) []Ring {
	unwrapped := make([]Ring, len(rings))
	var west float64
	for i, ring := range rings {
		ring = unwrapRing(ring)
		own := slices.MinFunc(ring, func(a, b r2.Vec) int { return int(math.Copysign(1, a.X-b.X)) }).X
		if i == 0 {
			west = own
		}
		for c := range ring {
			ring[c].X -= 360 * math.Floor((own-west)/360)
		}
		unwrapped[i] = ring
	}
	return unwrapped
}

func unwrapRing[Ring ~[]r2.Vec](ring Ring) Ring {
	open, turns := follow(ring)
	if turns == 0 {
		return open
	}
	// From the corner nearest to the pole, the meridian to it crosses no side.
	lean := 0.0
	for i := 1; i < len(open); i++ {
		lean += (open[i].Y + open[i-1].Y) * (open[i].X - open[i-1].X) * turns
	}
	lean += (open[0].Y + open[len(open)-1].Y) * (open[0].X + 360*turns - open[len(open)-1].X) * turns
	pole, first := math.Copysign(90, lean), 0
	for i, corner := range ring {
		if corner.Y*pole > ring[first].Y*pole {
			first = i
		}
	}
	open, turns = follow(slices.Concat(ring[first:], ring[:first]))
	end := r2.Vec{X: open[0].X + 360*turns, Y: open[0].Y}
	if open = append(open, end); end.Y != pole {
		open = append(open, r2.Vec{X: end.X, Y: pole}, r2.Vec{X: open[0].X, Y: pole})
	}
	return open
}

// follow returns a copy of a ring with no side over 180° long, and its turns about the Earth's axis. A side from -180°
// to 180° is taken as it is written in a band or along a pole, as maps of the world have them. A side along a pole
// has no length, so the one written longest goes as far round as it takes to close the ring.
func follow[Ring ~[]r2.Vec](ring Ring) (open Ring, turns float64) {
	open = slices.Clone(ring)
	closing, longest := -1, -1.0
	for i, a := range ring {
		open[i].X += 360 * turns
		b := ring[(i+1)%len(ring)]
		span := math.Abs(b.X - a.X)
		alongPole := a.Y == b.Y && math.Abs(a.Y) == 90
		if alongPole && span > longest {
			closing, longest = i, span
		}
		asWritten := span <= 180 || span == 360 && (alongPole || spansTheMap(ring))
		if !asWritten {
			turns -= math.Round((b.X - a.X) / 360)
		}
	}
	if closing < 0 {
		return open, turns
	}
	for i := closing + 1; i < len(open); i++ {
		open[i].X -= 360 * turns
	}
	return open, 0
}

// spansTheMap reports whether all corners lie on two meridians a whole turn apart, as those of a band around the globe do.
func spansTheMap(ring []r2.Vec) bool {
	return !slices.ContainsFunc(ring, func(corner r2.Vec) bool { return Longitude(corner.X) != Longitude(ring[0].X) })
}

// maxBend is the share of a side's length by which its image may stray from a straight line. It is a tenth of [MaxDistortion].
const maxBend = MaxDistortion / 10

// ForwardRing projects a ring whose sides are straight in longitude and latitude. It adds corners where a side's image bends.
func (f Frame) ForwardRing(ring []r2.Vec) []r2.Vec {
	open, turns := follow(ring)
	var image []r2.Vec
	var add func(a, b, imageA, imageB r2.Vec, tolerance float64)
	add = func(a, b, imageA, imageB r2.Vec, tolerance float64) {
		middle, chord := r2.Scale(0.5, r2.Add(a, b)), r2.Sub(imageB, imageA)
		imageMiddle := f.Forward(middle)
		tolerance = max(tolerance, maxBend*max(r2.Norm(chord), r2.Norm(r2.Sub(imageMiddle, imageA))))
		if math.Abs(r2.Cross(chord, r2.Sub(imageMiddle, imageA))) <= tolerance*r2.Norm(chord) {
			image = append(image, imageA)
			return
		}
		add(a, middle, imageA, imageMiddle, tolerance)
		add(middle, b, imageMiddle, imageB, tolerance)
	}
	for i, a := range open {
		b := r2.Vec{X: open[0].X + 360*turns, Y: open[0].Y}
		if i+1 < len(open) {
			b = open[i+1]
		}
		add(a, b, f.Forward(ring[i]), f.Forward(ring[(i+1)%len(ring)]), 0)
	}
	return image
}
