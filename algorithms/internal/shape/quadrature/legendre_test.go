package quadrature

import (
	"math"
	"testing"
)

func TestRulesAreExactUpToTheirDegree(t *testing.T) {
	check := func(name string, rule []Node, power int) {
		sum := 0.0
		for _, node := range rule {
			sum += node.W * math.Pow(node.X, float64(power))
		}
		if want := 1 / float64(power+1); !(math.Abs(sum-want) < 2e-15) {
			t.Fatalf("%s(%d) gives %v for x^%d, want %v", name, len(rule), sum, power, want)
		}
	}
	for n := 1; n <= MaxNodes; n++ {
		for power := range 2 * n {
			check("Rule", Rule(n), power)
			if n%2 == 0 && power%2 == 0 {
				check("EvenRule", EvenRule(n/2), power)
			}
		}
	}
}

func TestSmoothErrorEstimatesAKinkButNotARootAtAnEnd(t *testing.T) {
	var root, kink Sum
	for i := range Smooth() {
		node := &Smooth()[i]
		root.Add(node, math.Sqrt(node.X))
		kink.Add(node, math.Abs(node.X-0.3))
	}
	if math.Abs(root.Value-2.0/3) > 1e-15 || root.ErrorEstimate() > 1e-13 {
		t.Errorf("√x gives %v with the error estimate %v", root.Value, root.ErrorEstimate())
	}
	if miss := math.Abs(kink.Value - 0.29); kink.ErrorEstimate() < miss/10 {
		t.Errorf("a kink misses by %v with the error estimate %v", miss, kink.ErrorEstimate())
	}
}
