package uncertain

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/internal/boxes"
)

// Discrete is a distribution on finitely many locations. A location's
// probability is its weight divided by the sum of the weights.
type Discrete []Location

// Location is one possible place of a discrete point. W is positive.
type Location struct {
	At Vec
	W  float64
}

// TotalWeight returns the sum of the weights.
func (d Discrete) TotalWeight() float64 {
	total := 0.0
	for _, location := range d {
		total += location.W
	}
	return total
}

// Bounds implements [Distribution].
func (d Discrete) Bounds() r2.Box {
	box := boxes.Empty()
	for _, location := range d {
		box = boxes.Extend(box, location.At)
	}
	return box
}

func (d Discrete) validate() error {
	if len(d) == 0 {
		return errors.New("there are no locations")
	}
	for _, location := range d {
		if location.W <= 0 {
			return fmt.Errorf("the weight %v is not positive", location.W)
		}
		if err := checkNumbers(location.At.X, location.At.Y, location.W); err != nil {
			return err
		}
	}
	return nil
}

func (d Discrete) support() Support { return Support{Locations: d} }

func (d Discrete) transform(move func(Vec) Vec, _ float64) Distribution {
	moved := slices.Clone(d)
	for i := range moved {
		moved[i].At = move(moved[i].At)
	}
	return moved
}
