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
var Smooth = sync.OnceValue(func() *[Size]SmoothNode {
	var rule [Size]SmoothNode
	for i, y := range Rule(Size) {
		sin, cos := math.Sincos(math.Pi / 2 * y.X)
		w := y.W * math.Pi * sin * cos
		before, last := legendre(Size-1, 2*y.X-1)
		rule[i] = SmoothNode{Node{sin * sin, w}, [2]float64{w * before, w * last}}
	}
	return &rule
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
