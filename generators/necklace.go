package generators

import (
	"cmp"
	"fmt"
	"math"

	"example.com/pnn/algorithms/uncertain"
)

const defaultNecklaceRatio = 8

func checkNecklace(p Params) error {
	// Beyond this, float64 cannot hold a gap of 0.1/λ beside λ.
	const maxLambda = 1e6
	if p.Lambda > maxLambda {
		return fmt.Errorf("lambda must be at most %v, not %v", maxLambda, p.Lambda)
	}
	return sizes{1, 3, maxPieces}.check(p)
}

// necklace makes the curves of two disks of radius λ cross about as often as
// Lemma 2.9 allows. Unit beads hug the side of p1 that faces p0, and each gives
// two crossings. The beads that find no room within ±60° wait in a row behind p1.
func necklace(p Params) []uncertain.Distribution {
	lambda := cmp.Or(p.Lambda, defaultNecklaceRatio)
	middle := lambda + 4
	disks := []uncertain.Distribution{disk(-middle, 0, lambda), disk(middle, 0, lambda)}
	beads := min(p.N-2, int(2*lambda/3)+1)
	step := 3 / (lambda + 1) / (2 * math.Pi)
	for b := range beads {
		offset := scaled(lambda+1+0.1/lambda, direction(mul(step, float64(2*b+1-beads)/2)))
		disks = append(disks, disk(middle-offset.X, offset.Y, 1))
	}
	for i := range p.N - len(disks) {
		disks = append(disks, disk(middle+lambda+float64(3*(i+1)), 0, 1))
	}
	return disks
}
