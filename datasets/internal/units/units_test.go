package units

import "testing"

func TestRoundLengthsStayRound(t *testing.T) {
	for _, test := range []struct {
		from, to     string
		length, want float64
	}{{"m", "km", 300, 0.3}, {"nmi", "m", 2, 3704}, {"arcmin", "arcsec", 1.5, 90}, {"nm", "um", 700, 0.7}} {
		if got := Named[test.from].In(Named[test.to]).Of(test.length); got != test.want {
			t.Errorf("%v %s are %v %s, want %v", test.length, test.from, got, test.to, test.want)
		}
	}
	if Named["px"].Convertible(Named["m"]) || !Named["deg"].Convertible(Named["km"]) {
		t.Error("an angle is a length on the sphere, and a pixel is none")
	}
}
