package sample

import (
	"unsafe"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/outline"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/random"
)

// Polygon is a polygon or a region, cut up for sampling. It is safe for concurrent use.
type Polygon struct {
	pieces []outline.Trapezoid
	// cumulative has two entries for each piece: the triangles on its left and its right side.
	cumulative []float64
}

// NewPolygon prepares a polygon, or reports why it is not simple.
func NewPolygon(corners uncertain.Polygon) (*Polygon, error) {
	pieces, err := outline.Trapezoids(corners)
	if err != nil {
		return nil, err
	}
	return fromTrapezoids(pieces, corners.Bounds().Size()), nil
}

// NewRegion prepares a region, or reports why its rings do not form one.
func NewRegion(parts uncertain.Region) (*Polygon, error) {
	pieces, err := outline.RegionTrapezoids(parts)
	if err != nil {
		return nil, err
	}
	return fromTrapezoids(pieces, parts.Bounds().Size()), nil
}

func fromTrapezoids(pieces []outline.Trapezoid, size r2.Vec) *Polygon {
	p := &Polygon{pieces: pieces, cumulative: make([]float64, 0, 2*len(pieces))}
	for _, piece := range pieces {
		for _, x := range [...]float64{piece.From, piece.To} {
			// Heights are taken from a corner, and in shares of the box, to keep their digits.
			base := piece.Lower.Left.Y
			side := (height(piece.Upper, x, base) - height(piece.Lower, x, base)) / size.Y
			p.cumulative = append(p.cumulative, max(side*((piece.To-piece.From)/size.X), 0x1p-1000))
		}
	}
	accumulate(p.cumulative)
	return p
}

// Bytes returns the memory held.
func (p *Polygon) Bytes() int64 {
	return int64(unsafe.Sizeof(*p)) + memory.Of(p.pieces) + memory.Of(p.cumulative)
}

// height returns the y of a side at x, less base.
func height(s outline.Side, x, base float64) float64 {
	return s.Left.Y - base + float64((s.Right.Y-s.Left.Y)*((x-s.Left.X)/(s.Right.X-s.Left.X)))
}

// Draw implements [Distribution].
func (p *Polygon) Draw(source *random.Source) uncertain.Vec {
	triangle := pick(p.cumulative, source.Float64())
	piece := &p.pieces[triangle/2]
	// Rounding may push a draw out, and a sliver may hold no float but its corners.
	for range 32 {
		// Across a triangle, x has a linear density, as the less or the greater of two uniforms has.
		a, b := source.Float64(), source.Float64()
		share := min(a, b)
		if triangle%2 == 1 {
			share = max(a, b)
		}
		x, base := min(piece.From+float64(share*(piece.To-piece.From)), piece.To), piece.Lower.Left.Y
		low, high := height(piece.Lower, x, base), height(piece.Upper, x, base)
		at := r2.Vec{X: x, Y: base + (low + float64(source.Float64()*(high-low)))}
		if predicate.Orient(piece.Lower.Left, piece.Lower.Right, at) >= 0 && predicate.Orient(piece.Upper.Left, piece.Upper.Right, at) <= 0 {
			return at
		}
	}
	return piece.Lower.Left
}
