package uncertain

import (
	"errors"
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"
)

// Optional is a point that may not exist, as in the existential model of uncertain databases. It exists
// with the probability Exists, in (0, 1], independently of all others, and then follows Distribution.
type Optional struct {
	Distribution Distribution
	Exists       float64
}

// WithExistence returns d as a point that exists with the given probability. For 1, that is d itself.
func WithExistence(d Distribution, exists float64) Distribution {
	if exists == 1 {
		return d
	}
	return Optional{d, exists}
}

// Existence returns where a point lies if it exists, and the probability that it does.
func Existence(d Distribution) (located Distribution, exists float64) {
	if o, ok := d.(Optional); ok {
		return o.Distribution, o.Exists
	}
	return d, 1
}

// Exists returns the probability that the point exists: 1 unless it is [Optional].
func (p Point) Exists() float64 {
	_, exists := Existence(p.Distribution)
	return exists
}

// Bounds implements [Distribution].
func (o Optional) Bounds() r2.Box { return o.Distribution.Bounds() }

func (o Optional) validate() error { return o.check(validate) }

func (o Optional) check(checkLocated func(Distribution) error) error {
	if !(0 < o.Exists && o.Exists <= 1) {
		return fmt.Errorf("the probability that it exists must be above 0 and at most 1, not %v", o.Exists)
	}
	if _, twice := o.Distribution.(Optional); twice {
		return errors.New("it has two probabilities of existing")
	}
	return checkLocated(o.Distribution)
}

func (o Optional) support() Support { return o.Distribution.support() }

func (o Optional) transform(move func(Vec) Vec, factor float64) Distribution {
	return Optional{o.Distribution.transform(move, factor), o.Exists}
}
