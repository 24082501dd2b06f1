// Package exact holds the arithmetics behind every predicate: [Ball], a float
// with a proven error bound; [DoubleDouble], a longer one; and [Number], which never rounds.
//
// A formula is written once, over [Real]. A predicate evaluates it on balls,
// and again on numbers only if the ball holds zero without being zero.
// Formulas avoid division, which would leave the ring that numbers form.
package exact

// Real is what a formula may do with its operands.
type Real[T any] interface {
	// Of converts a finite float exactly. It ignores its receiver.
	Of(float64) T
	Add(T) T
	Sub(T) T
	Mul(T) T
	Neg() T
	// Sqrt requires that the true value is not negative.
	Sqrt() T
	// Sign returns -1, 0 or 1, and whether that is certain.
	Sign() (int, bool)
}

// Of converts a finite float exactly.
func Of[T Real[T]](x float64) T {
	var zero T
	return zero.Of(x)
}
