package sample

import (
	"slices"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/random"
)

type mixture struct {
	parts      []Distribution
	scratch    []Scratch
	cumulative []float64
}

// NewMixture prepares a mixture, given a way to prepare its i-th part.
func NewMixture(m uncertain.Mixture, prepare func(int, *Scratch) (Distribution, error)) (Distribution, error) {
	d := &mixture{make([]Distribution, len(m)), make([]Scratch, len(m)), make([]float64, len(m))}
	for i, part := range m {
		own, err := prepare(i, &d.scratch[i])
		if err != nil {
			return nil, err
		}
		d.parts[i], d.cumulative[i] = own, part.W
	}
	accumulate(d.cumulative)
	return d, nil
}

func (d *mixture) Bytes() int64 {
	bytes := memory.Of(d.parts) + memory.Of(d.scratch) + memory.Of(d.cumulative)
	for _, part := range d.parts {
		bytes += part.Bytes()
	}
	return bytes
}

func (d *mixture) Draw(source *random.Source) uncertain.Vec {
	return d.parts[pick(d.cumulative, source.Float64())].Draw(source)
}

type histogram struct {
	uncertain.Histogram
	// cumulative has the cells row by row. One of weight 0 repeats the entry before it, and so is never picked.
	cumulative []float64
}

// NewHistogram prepares a histogram.
func NewHistogram(h uncertain.Histogram) Distribution {
	return &histogram{h, accumulate(slices.Concat(h.Weights...))}
}

func (d *histogram) Bytes() int64 { return memory.Of(d.cumulative) }

func (d *histogram) Draw(source *random.Source) uncertain.Vec {
	i, columns := pick(d.cumulative, source.Float64()), len(d.Weights[0])
	cell := d.Cell(i/columns, i%columns)
	between := func(low, high float64) float64 { return min(low+float64(source.Float64()*(high-low)), high) }
	return uncertain.Vec{X: between(cell.Min.X, cell.Max.X), Y: between(cell.Min.Y, cell.Max.Y)}
}

// accumulate turns weights into cumulative probabilities, in place.
func accumulate(weights []float64) []float64 {
	for i := 1; i < len(weights); i++ {
		weights[i] += weights[i-1]
	}
	total := weights[len(weights)-1]
	for i := range weights {
		weights[i] /= total
	}
	return weights
}
