package uncertain

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/outline"
	"example.com/pnn/algorithms/internal/kernel/predicate"
)

func TestCompositeFaultsAreNamed(t *testing.T) {
	disk := Disk{R: 1}
	grid := func(rows ...[]float64) Histogram { return Histogram{DX: 1, DY: 1, Weights: rows} }
	for want, d := range map[string]Distribution{
		"no parts":                   Mixture{},
		"weight -1":                  Mixture{{1, disk}, {-1, disk}},
		"NaN":                        Mixture{{math.NaN(), disk}},
		"part 1 of the mixture: the": Mixture{{1, nil}},
		"within a mixture":           Mixture{{1, Mixture{{1, disk}}}},
		"only a whole point":         Mixture{{1, Optional{disk, 0.5}}},
		"ragged":                     grid([]float64{1, 2}, []float64{1}),
		"negative":                   grid([]float64{1, -2}),
		"all weights":                grid([]float64{0, 0}),
		"no cells":                   grid(),
		"limit of 65536":             grid(append(make([]float64, MaxCells), 1)),
		"not both positive":          Histogram{DX: 1, Weights: [][]float64{{1}}},
		"too small":                  Histogram{Min: Vec{X: 10}, DX: 1e-20, DY: 1, Weights: [][]float64{{1}}},
		"not 0":                      Optional{disk, 0},
		"not 1.5":                    Optional{disk, 1.5},
		"two probabilities":          Optional{Optional{disk, 0.5}, 0.5},
		"radius":                     Optional{Disk{R: -1}, 0.5},
	} {
		p := Point{Distribution: d}
		for _, err := range []error{p.Validate(), p.ValidateOnSphere()} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("the error is %v, want %q", err, want)
			}
		}
	}
}

// The patterns have holes, and cells that touch only at a corner.
func TestAHistogramsRingsHoldJustItsCells(t *testing.T) {
	for pattern := 1; pattern < 1<<16; pattern += 37 {
		h := Histogram{DX: 1, DY: 1, Weights: make([][]float64, 4)}
		for bit := range 16 {
			h.Weights[bit/4] = append(h.Weights[bit/4], float64(pattern>>bit&1))
		}
		rings := SupportOf(h).Rings
		for bit := range 16 {
			winding := 0
			for _, ring := range rings {
				if err := outline.Check(ring); err != nil {
					t.Fatalf("%v has the ring %v: %v", h.Weights, ring, err)
				}
				if inside := predicate.InPolygon(h.Cell(bit/4, bit%4).Center(), ring) > 0; inside && outline.Anticlockwise(ring) {
					winding++
				} else if inside {
					winding--
				}
			}
			if winding != pattern>>bit&1 {
				t.Fatalf("%v has the rings %v", h.Weights, rings)
			}
		}
	}
}

func TestAHistogramKeepsItsGridOnlyWhereItCan(t *testing.T) {
	h := Histogram{Min: Vec{X: 1, Y: 2}, DX: 1, DY: 2, Weights: [][]float64{{1, 0, 3}}}
	doubled := Transform(h, func(v Vec) Vec { return r2.Scale(2, v) }, 2)
	if want := (Histogram{Vec{X: 2, Y: 4}, 2, 4, h.Weights}); !reflect.DeepEqual(doubled, want) {
		t.Errorf("doubled, it is %v", doubled)
	}
	mirrored := Transform(Optional{Mixture{{8, h}}, 0.5}, func(v Vec) Vec { return Vec{X: -v.X, Y: v.Y} }, 1)
	cell := func(x float64) Polygon {
		return Polygon{{X: -x, Y: 2}, {X: -x - 1, Y: 2}, {X: -x - 1, Y: 4}, {X: -x, Y: 4}}
	}
	if want := (Optional{Mixture{{2, cell(1)}, {6, cell(3)}}, 0.5}); !reflect.DeepEqual(mirrored, want) {
		t.Errorf("mirrored, it is %v", mirrored)
	}
	flat, err := Flatten([]Point{{"h", Optional{h, 0.5}}}, Vec{X: 2, Y: 3})
	if err != nil || flat[0].Validate() != nil || flat[0].Exists() != 0.5 || ComponentsOf(flat[0].Distribution)[1].W != 0.75 {
		t.Errorf("projected, it is %v: %v", flat, err)
	}
}
