// Package quadrature holds Gauss-Legendre rules on [0, 1].
package quadrature

import (
	"math"
	"sync/atomic"
)

// MaxNodes is the size of the largest rule.
const MaxNodes = 128

// newtonSteps suffice, since the first guess has two digits and each step doubles them.
const newtonSteps = 6

// Node is a place at which to evaluate, and its weight.
type Node struct{ X, W float64 }

// Rule returns the rule of n nodes, which is exact up to degree 2n - 1.
func Rule(n int) []Node {
	if rule := rules[n].Load(); rule != nil {
		return *rule
	}
	rule := make([]Node, n)
	for i := range rule {
		rule[i] = findNode(n, i)
	}
	rules[n].Store(&rule)
	return rule
}

// EvenRule returns n nodes that are as good as 2n for a function that is even about 0.
func EvenRule(n int) []Node {
	if rule := evenRules[n].Load(); rule != nil {
		return *rule
	}
	rule := make([]Node, n)
	for i, node := range Rule(2 * n)[n:] {
		rule[i] = Node{2*node.X - 1, 2 * node.W}
	}
	evenRules[n].Store(&rule)
	return rule
}

// A rule is found when it is first asked for. Goroutines that race to it find the same one.
var (
	rules     [MaxNodes + 1]atomic.Pointer[[]Node]
	evenRules [MaxNodes/2 + 1]atomic.Pointer[[]Node]
)

// findNode finds the i-th root of the n-th Legendre polynomial by Newton's method.
// The table in gonum v0.17's quad.Legendre has a wrong weight for n = 26.
func findNode(n, i int) Node {
	z := -math.Cos(math.Pi * (float64(i) + 0.75) / (float64(n) + 0.5))
	var slope float64
	for range newtonSteps {
		before, value := legendre(n, z)
		slope = float64(n) * (before - z*value) / ((1 - z) * (1 + z))
		z -= value / slope
	}
	return Node{(1 + z) / 2, 1 / ((1 - z) * (1 + z) * slope * slope)}
}

// legendre returns the Legendre polynomials of degree n - 1 and n at z.
func legendre(n int, z float64) (before, value float64) {
	before, value = 1, z
	for k := 1.0; k < float64(n); k++ {
		before, value = value, ((2*k+1)*z*value-k*before)/(k+1)
	}
	return before, value
}
