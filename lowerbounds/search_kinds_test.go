package lowerbounds

import (
	"errors"
	"strings"
	"testing"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
)

func TestSearchNamesAPointThatItCannotMove(t *testing.T) {
	location := uncertain.Discrete{{W: 1}}
	for _, d := range []uncertain.Distribution{
		uncertain.Mixture{{W: 1, Distribution: location}},
		uncertain.Histogram{DX: 1, DY: 1, Weights: [][]float64{{1}}},
		uncertain.WithExistence(location, 0.5),
	} {
		_, err := Search(t.Context(), []uncertain.Point{{ID: "odd", Distribution: d}}, 1, 1, diagram.Options{})
		if !errors.Is(err, errors.ErrUnsupported) || !strings.Contains(err.Error(), `"odd"`) {
			t.Errorf("%T: got %v", d, err)
		}
	}
}
