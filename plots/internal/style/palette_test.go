package style

import (
	"image/color"
	"math"
	"testing"
)

func TestTheRampDarkensSteadily(t *testing.T) {
	last := math.MaxUint8 + 1
	for i := range 21 {
		grey, _ := color.GrayModel.Convert(Ramp(float64(i) / 20)).(color.Gray)
		if int(grey.Y) >= last {
			t.Errorf("at %d/20 the ramp has the grey %d, after %d", i, grey.Y, last)
		}
		last = int(grey.Y)
	}
	if Ramp(math.NaN()) != Ramp(0) || Ramp(-1) != Ramp(0) || Ramp(2) != Ramp(1) {
		t.Error("an amount beyond the ramp does not get the colour of its end")
	}
}
