package sample

import (
	"math"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

// leastWidth, relative to the coordinates, is 16 units in their last place. In a
// thinner ellipse the floats are too few, and too uneven, to stand for it.
const leastWidth = 0x1p-48

type ellipse struct {
	predicate.Ellipse
	axis uncertain.Vec
	unit disk
	thin bool
}

// Ellipse prepares an ellipse whose density falls as exp(-falloff s²) at s of the way to the rim.
// Draws from one that is too thin to hold floats, as a segment is, are the floats next to it.
func (s *Scratch) Ellipse(e predicate.Ellipse, falloff float64) Distribution {
	reach := max(math.Abs(e.Center.X), math.Abs(e.Center.Y)) + e.SemiMajor
	s.ellipse = ellipse{e, predicate.UnitVector(e.Angle), newDisk(uncertain.Vec{}, 1, falloff), e.SemiMinor <= reach*leastWidth}
	return &s.ellipse
}

func (*ellipse) Bytes() int64 { return 0 }

// Draw stretches and turns a draw from the unit disk. The conversions stop fusing.
func (e *ellipse) Draw(source *random.Source) uncertain.Vec {
	for {
		unit := e.unit.Draw(source)
		x, y := unit.X*e.SemiMajor, unit.Y*e.SemiMinor
		at := uncertain.Vec{
			X: e.Center.X + (float64(x*e.axis.X) - float64(y*e.axis.Y)),
			Y: e.Center.Y + (float64(x*e.axis.Y) + float64(y*e.axis.X)),
		}
		// Rounding may have pushed it out.
		if e.thin || e.Contains(at, e.axis) {
			return at
		}
	}
}
