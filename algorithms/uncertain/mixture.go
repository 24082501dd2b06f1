package uncertain

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/internal/boxes"
)

// Mixture is a distribution that is one of its parts, which may overlap.
// A part's probability is its weight divided by the sum of the weights.
type Mixture []Component

// Component is one part of a mixture: a distribution of any kind but [Mixture] and [Optional]. W is positive.
type Component struct {
	W            float64
	Distribution Distribution
}

// TotalWeight returns the sum of the weights.
func (m Mixture) TotalWeight() float64 {
	total := 0.0
	for _, part := range m {
		total += part.W
	}
	return total
}

// Bounds implements [Distribution].
func (m Mixture) Bounds() r2.Box {
	box := boxes.Empty()
	for _, part := range m {
		box = boxes.Union(box, part.Distribution.Bounds())
	}
	return box
}

func (m Mixture) validate() error { return m.check(validate) }

// check checks the weights and the kinds of the parts, and then each part by itself.
func (m Mixture) check(checkPart func(Distribution) error) error {
	if len(m) == 0 {
		return errors.New("the mixture has no parts")
	}
	for i, part := range m {
		if err := part.check(checkPart); err != nil {
			return fmt.Errorf("part %d of the mixture: %w", i+1, err)
		}
	}
	return nil
}

func (c Component) check(checkPart func(Distribution) error) error {
	switch c.Distribution.(type) {
	case Mixture:
		return errors.New("it is a mixture within a mixture")
	case Optional:
		return errors.New("only a whole point can have a probability of existing")
	}
	if c.W <= 0 {
		return fmt.Errorf("the weight %v is not positive", c.W)
	}
	if err := checkNumbers(c.W); err != nil {
		return err
	}
	return checkPart(c.Distribution)
}

func (m Mixture) support() Support {
	var locations Discrete
	total := m.TotalWeight()
	for _, part := range m {
		var own Discrete
		if _, costly := part.Distribution.(Histogram); !costly {
			own = part.Distribution.support().Locations
		}
		if own == nil {
			return Support{Rings: []Polygon{polygonOf(m.Bounds())}}
		}
		ownTotal := own.TotalWeight()
		for _, location := range own {
			locations = append(locations, Location{location.At, share(part.W/total, location.W/ownTotal)})
		}
	}
	return Support{Locations: locations}
}

// share multiplies two probabilities, and keeps the result positive.
func share(a, b float64) float64 { return max(a*b, math.SmallestNonzeroFloat64) }

// polygonOf returns a box's corners, anticlockwise from the least.
func polygonOf(box r2.Box) Polygon {
	return Polygon{box.Min, {X: box.Max.X, Y: box.Min.Y}, box.Max, {X: box.Min.X, Y: box.Max.Y}}
}

func (m Mixture) transform(move func(Vec) Vec, factor float64) Distribution {
	return m.mapped(func(d Distribution) Distribution { return d.transform(move, factor) })
}

// mapped changes each part. One that becomes a mixture, as a histogram may, gives its parts to the whole.
func (m Mixture) mapped(change func(Distribution) Distribution) Mixture {
	changed := make(Mixture, 0, len(m))
	for _, part := range m {
		image := change(part.Distribution)
		inner, nested := image.(Mixture)
		if !nested {
			changed = append(changed, Component{part.W, image})
		}
		total := inner.TotalWeight()
		for _, own := range inner {
			changed = append(changed, Component{share(part.W, own.W/total), own.Distribution})
		}
	}
	return changed
}

// IsComposite reports whether d is a [Mixture] or a [Histogram], which may be [Optional].
func IsComposite(d Distribution) bool {
	switch located, _ := Existence(d); located.(type) {
	case Mixture, Histogram:
		return true
	}
	return false
}

// ComponentsOf returns any valid distribution, given that it exists, as parts that are not composite, with
// weights that sum to 1. A histogram gives a polygon for each cell of positive weight.
func ComponentsOf(d Distribution) Mixture {
	parts := partsOf(d).mapped(func(part Distribution) Distribution {
		if h, ok := part.(Histogram); ok {
			return h.cells()
		}
		return part
	})
	total := parts.TotalWeight()
	for i := range parts {
		parts[i].W = share(parts[i].W/total, 1)
	}
	return parts
}

// partsOf returns a mixture's own parts, and any other distribution as one.
func partsOf(d Distribution) Mixture {
	located, _ := Existence(d)
	if m, ok := located.(Mixture); ok {
		return m
	}
	return Mixture{{1, located}}
}
