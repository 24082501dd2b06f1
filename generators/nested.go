package generators

import (
	"errors"
	"fmt"
	"math"

	"example.com/pnn/algorithms/uncertain"
)

const (
	// nestedOctaves is log₂ of the widest scene, in radii of the smallest disk, at which both fit in a float64
	// and so do their squares.
	nestedOctaves = 1000
	// topOctave is log₂ of the widest scene that needs no shrinking to stay below [uncertain.MaxMagnitude].
	topOctave = 496
	// maxNestedProduct limits m·b. A bead passes the origin at 1/512(mb)² of its radius, which is then
	// 2⁻³⁹, and far above the rounding of its centre.
	maxNestedProduct = 1 << 15
)

// nestedCounts splits n into two rows of m disks, and b beads.
func nestedCounts(p Params) (m, b int) {
	if p.Beads == 0 {
		return p.N / 3, p.N / 3
	}
	return (p.N - p.Beads) / 2, p.Beads
}

// nestedWidth returns log₂ of L, the distance between the rows. Each bead is 2048(mb)² times the last.
func nestedWidth(m, b int) float64 { return 8 + float64(b)*math.Log2(2048*float64(m*b)*float64(m*b)) }

func checkNested(p Params) error {
	if p.Beads == 0 {
		const most = 96 // m = b = 32 gives a width of exactly 2¹⁰⁰⁰
		err := sizes{3, 3, most}.check(p)
		if p.N > most {
			return fmt.Errorf("%w, since float64 holds no ratio of radii beyond 2^%d; fewer beads allow more",
				err, nestedOctaves)
		}
		return err
	}
	m, b := nestedCounts(p)
	switch {
	case m < 1 || 2*m+b != p.N:
		return errors.New("n must exceed the beads by an even number, for two rows of equal length")
	case m > maxNestedProduct/b:
		return fmt.Errorf("float64 cannot place %d beads among rows of %d: their product must be at most %d",
			b, m, maxNestedProduct)
	case nestedWidth(m, b) > nestedOctaves:
		return fmt.Errorf("%d beads need radii in a ratio of about 2^%.0f, and float64 holds only 2^%d: take fewer",
			b, nestedWidth(m, b), nestedOctaves)
	}
	return nil
}

// nested has 2m²b crossings among pairwise disjoint disks. It lists m unit disks near the origin, m disks
// far along the x-axis, and b beads below it, each far larger than the last. A witness disk that touches
// one disk of each row turns about the origin, and holds bead k only while its direction is near k·d.
func nested(p Params) []uncertain.Distribution {
	m, b := nestedCounts(p)
	d := 1 / float64(4*m*b)
	gapShare := (d / 4) * (d / 4) / 2
	var beads []uncertain.Disk
	gap, radius := 16.0, 0.0
	for k := 1; k <= b; k++ {
		radius = gap / gapShare
		u := scaled(radius+gap, direction(float64(k)*d/(2*math.Pi)))
		beads, gap = append(beads, disk(u.Y, -u.X, radius)), 4*radius
	}
	width := mul(64, radius)
	farRadius := width / float64(100*m*b)
	disks := make([]uncertain.Disk, 2*m, p.N)
	for i := range m {
		disks[i], disks[m+i] = disk(float64(3*i), 1, 1), disk(width+mul(float64(3*i), farRadius), farRadius, farRadius)
	}
	// A power of two shrinks without rounding.
	_, octaves := math.Frexp(width)
	unit := math.Ldexp(1, min(0, topOctave-octaves))
	shapes := make([]uncertain.Distribution, p.N)
	for i, d := range append(disks, beads...) {
		shapes[i] = uncertain.Disk{Center: scaled(unit, d.Center), R: unit * d.R}
	}
	return shapes
}
