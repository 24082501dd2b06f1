package quadrature

import (
	"math"
	"sync"
)

// Size is the number of nodes in [Smooth]: enough that most pieces of Eq. (1) need no halving.
const Size = 24

// SmoothNode is a node of [Smooth].
type SmoothNode struct {
	Node
	null [2]float64 // W times the two highest Legendre polynomials that the rule resolves
}

// Smooth returns a rule for functions that behave like a square root at 0 or 1.
// The change of variable x = sin²(πy/2) makes those smooth.
func Smooth() []SmoothNode { return SmoothOfSize(Size) }

// SmoothOfSize is [Smooth] with from 2 to Size nodes.
func SmoothOfSize(n int) []SmoothNode { return smoothRules()[n] }

var smoothRules = sync.OnceValue(func() (rules [][]SmoothNode) {
	rules = make([][]SmoothNode, Size+1)
	for n := range rules {
		for _, y := range Rule(n) {
			sin, cos := math.Sincos(math.Pi / 2 * y.X)
			w := y.W * math.Pi * sin * cos
			before, last := legendre(n-1, 2*y.X-1)
			rules[n] = append(rules[n], SmoothNode{Node{sin * sin, w}, [2]float64{w * before, w * last}})
		}
	}
	return rules
})

// Sum is an integral by [Smooth] in the making.
type Sum struct {
	Value float64
	null  [2]float64
}

// Add adds the function's value at a node.
func (s *Sum) Add(node *SmoothNode, value float64) {
	s.Value += node.W * value
	s.null[0] += node.null[0] * value
	s.null[1] += node.null[1] * value
}

// ErrorEstimate comes from the function's last Legendre coefficients. It is
// far above the real error of a smooth function, and about that of one with a kink.
func (s *Sum) ErrorEstimate() float64 { return math.Abs(s.null[0]) + math.Abs(s.null[1]) }
