package assemble

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
)

func TestOnlyTheCellsOfOneGridAreAHistogram(t *testing.T) {
	h := uncertain.Histogram{Min: r2.Vec{X: 100.1, Y: -0.3}, DX: 0.1, DY: 0.7,
		Weights: [][]float64{{1, 0, 2}, {0, 3, 4}}}
	cell := func(row, column int) uncertain.Component {
		return uncertain.Component{W: 9, Distribution: uncertain.Polygon(h.Cell(row, column).Vertices())}
	}
	var cells uncertain.Mixture
	for _, at := range [][2]int{{1, 2}, {0, 0}, {1, 1}, {0, 2}} {
		cells = append(cells, uncertain.Component{W: h.Weights[at[0]][at[1]],
			Distribution: cell(at[0], at[1]).Distribution})
	}
	if got, ok := asHistogram(cells); !ok || !cmp.Equal(got, h) {
		t.Errorf("the cells of %v make %v", h, got)
	}
	dented := cell(0, 1)
	dented.Distribution.(uncertain.Polygon)[0].X += 0.01
	for name, other := range map[string]uncertain.Component{"a repeat": cell(0, 0), "a far cell": cell(90, 90),
		"no box": dented} {
		if _, ok := asHistogram(append(cells[:4:4], other)); ok {
			t.Errorf("the cells and %s make a histogram", name)
		}
	}
}
