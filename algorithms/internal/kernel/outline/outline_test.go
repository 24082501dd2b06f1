package outline

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/internal/random"
)

// Small whole coordinates make this brute force exact in floats.
func turn(a, b, c r2.Vec) float64 { return r2.Cross(r2.Sub(b, a), r2.Sub(c, a)) }

func onSide(p, a, b r2.Vec) bool {
	return turn(a, b, p) == 0 && r2.Dot(r2.Sub(a, p), r2.Sub(b, p)) <= 0
}

func simpleByAllPairs(corners []r2.Vec) bool {
	n := len(corners)
	for i, a := range corners {
		b := corners[(i+1)%n]
		for j, c := range corners {
			d := corners[(j+1)%n]
			if j != i && j != (i+1)%n && onSide(c, a, b) || turn(a, b, c)*turn(a, b, d) < 0 && turn(c, d, a)*turn(c, d, b) < 0 {
				return false
			}
		}
	}
	return true
}

func area(pieces []Trapezoid) (sum float64) {
	for _, p := range pieces {
		x := (p.From + p.To) / 2
		height := func(s Side) float64 { return s.Left.Y + (s.Right.Y-s.Left.Y)*(x-s.Left.X)/(s.Right.X-s.Left.X) }
		sum += (p.To - p.From) * math.Abs(height(p.Upper)-height(p.Lower))
	}
	return sum
}

func TestSweepMatchesAllPairsOnALattice(t *testing.T) {
	rng := random.New(1)
	corners, simple := []r2.Vec{{}, {X: 1}, {Y: 1}}, 0
	// A random walk among simple polygons reaches shapes that luck alone would not.
	for range 40000 {
		next := append([]r2.Vec(nil), corners...)
		place, at := r2.Vec{X: float64(rng.IntN(7)), Y: float64(rng.IntN(7))}, rng.IntN(len(next))
		switch move := rng.IntN(8); {
		case move == 0 && len(next) > 3:
			next = append(next[:at], next[at+1:]...)
		case move < 4:
			next[at] = place
		default:
			next = append(append(next[:at:at], place), corners[at:]...)
		}
		want := simpleByAllPairs(next)
		if err := Check(next); (err == nil) != want {
			t.Fatalf("Check(%v) = %v, but simple is %v", next, err, want)
		}
		if !want {
			continue
		}
		corners, simple = next, simple+1
		shoelace := 0.0
		for i, a := range corners {
			shoelace += r2.Cross(a, corners[(i+1)%len(corners)]) / 2
		}
		if pieces, err := Trapezoids(corners); err != nil || math.Abs(area(pieces)-math.Abs(shoelace)) > 1e-9 {
			t.Fatalf("trapezoids of %v have area %v (%v), want %v", corners, area(pieces), err, math.Abs(shoelace))
		}
	}
	if simple < 1000 {
		t.Errorf("only %d polygons were simple", simple)
	}
}

func TestCheckRefuses(t *testing.T) {
	for name, corners := range map[string][]r2.Vec{
		"flat":      {{}, {X: 1}, {X: 2}},
		"bow tie":   {{}, {X: 1, Y: 1}, {X: 1}, {Y: 1}},
		"pentagram": {{Y: 10}, {X: 6, Y: -8}, {X: -9, Y: 3}, {X: 9, Y: 3}, {X: -6, Y: -8}},
		"twice":     {{}, {X: 1}, {Y: 1}, {}, {X: 1}, {Y: 1}},
	} {
		if Check(corners) == nil {
			t.Errorf("%s passed as simple", name)
		}
	}
}

// A comb keeps all of its sides on the sweep line at once.
func BenchmarkComb(b *testing.B) {
	const teeth = 50000
	corners := []r2.Vec{{X: -1, Y: 2 * teeth}, {X: -1}}
	for i := range teeth {
		corners = append(corners, r2.Vec{X: 100, Y: float64(2 * i)}, r2.Vec{Y: float64(2*i + 1)})
	}
	for b.Loop() {
		if err := Check(corners); err != nil {
			b.Fatal(err)
		}
	}
}
