package units

import "testing"

func TestSeconds(t *testing.T) {
	for seconds, want := range map[float64]string{0: "0 s", 2e-10: "0.2 ns", 1e-6: "1 µs", 12.46e-6: "12.5 µs", 0.9996e-3: "1 ms", 0.3: "300 ms", 1234: "1230 s"} {
		if got := Seconds(seconds); got != want {
			t.Errorf("%v is %q, want %q", seconds, got, want)
		}
	}
}

func TestDigitsFollowTheSpread(t *testing.T) {
	for want, c := range map[string][2]float64{
		"12.3 ± 0.4": {12.345, 0.4321}, "12.35 ± 0.14": {12.346, 0.141}, "12,300 ± 500": {12345, 456},
		"0.0420 ± 0.0010": {0.042, 0.001}, "1,234,567": {1234567, 0}, "0.333": {1.0 / 3, 0}, "0": {0, 0},
		"1.05": {1.048576, 1e-6}, "(3.1 ± 0.4)×10⁻⁷": {3.1e-7, 4e-8}, "−0.25 ± 0.05": {-0.25, 0.05}, "0.0 ± 0.3": {-0.01, 0.3},
	} {
		if got := WithSpread(c[0], c[1]); got != want {
			t.Errorf("%v is written as %s, want %s", c, got, want)
		}
	}
}

func TestOneUnitSuitsARange(t *testing.T) {
	for want, c := range map[string][2]float64{"ns": {2e-7, 9e-7}, "µs": {2e-7, 0.05}, "ms": {2e-7, 3}, "s": {0.5, 1e7}} {
		if got := For(Time, c[0], c[1]).Name; got != want {
			t.Errorf("%v has the unit %s, want %s", c, got, want)
		}
	}
}

func TestLengths(t *testing.T) {
	for text, want := range map[string]float64{"2in": 144, "25.4 mm": 72, "10pt": 10, "3": 0, "-1in": 0, "NaNin": 0} {
		if got, err := Length(text); (err != nil) != (want == 0) || got < want-1e-9 || got > want+1e-9 {
			t.Errorf("%s is %v (%v), want %v", text, got, err, want)
		}
	}
}
