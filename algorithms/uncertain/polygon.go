package uncertain

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/outline"
	"example.com/pnn/internal/boxes"
	"example.com/pnn/internal/mend"
)

// Polygon is the uniform distribution on a simple polygon. Its corners may run
// either way round, and the first is not repeated at the end.
type Polygon []Vec

// Bounds implements [Distribution].
func (p Polygon) Bounds() r2.Box { return boxes.Around(p...) }

func (p Polygon) validate() error {
	if len(p) < 3 {
		return fmt.Errorf("a polygon needs 3 corners, not %d", len(p))
	}
	for _, corner := range p {
		if err := checkNumbers(corner.X, corner.Y); err != nil {
			return err
		}
	}
	return outline.Check(p)
}

func (p Polygon) support() Support { return Support{Rings: []Polygon{p}} }

func (p Polygon) transform(move func(Vec) Vec, _ float64) Distribution { return p.moved(move) }

func (p Polygon) moved(move func(Vec) Vec) Polygon {
	moved := make(Polygon, len(p))
	for i, corner := range p {
		moved[i] = move(corner)
	}
	return mend.WithoutRepeats(moved)
}
