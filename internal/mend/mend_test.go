package mend

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
)

func square(x, y, side float64) []r2.Vec {
	return []r2.Vec{{X: x, Y: y}, {X: x + side, Y: y}, {X: x + side, Y: y + side}, {X: x, Y: y + side}}
}

func TestOnlyASmallOverlapIsMended(t *testing.T) {
	simple := func([]r2.Vec) bool { return true }
	if got := Region([][][]r2.Vec{{square(0, 0, 1)}, {square(0.99, 0, 1)}}, simple); len(got) != 1 {
		t.Errorf("two parts that overlap by 0.5%% become %v", got)
	}
	if got := Region([][][]r2.Vec{{square(0, 0, 1)}, {square(0.9, 0, 1)}}, simple); got != nil {
		t.Errorf("two parts that overlap by 5%% become %v", got)
	}
}

func TestASpikeIsDropped(t *testing.T) {
	tip := r2.Vec{X: 3}
	got, tips := WithoutSpikes([][][]r2.Vec{{{{}, tip, {X: 1}, {X: 1, Y: 1}, {Y: 1}}}}, false)
	if !slices.Equal(got[0][0], square(0, 0, 1)) || !slices.Equal(tips, []r2.Vec{tip}) {
		t.Errorf("got %v, without %v", got, tips)
	}
}
