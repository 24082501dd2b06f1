package predicate

// Balance is a sum of changes in probability. It is the float stage of deciding
// whether πᵢ changes across an edge of the PVD; rationals decide what it leaves open.
type Balance struct {
	sum, size float64
	terms     int
}

const (
	// shareRounding is twice the u that each rounding costs a sum or product of positive terms.
	shareRounding = 0x1p-52
	// shareUnderflow is far above the 2⁻¹⁰⁷⁴ that each of under 2⁶⁴ roundings can lose to underflow.
	shareUnderflow = 0x1p-900
)

// Plus adds sign·(after - before), for two probabilities that are 0 only if they truly are.
func (b Balance) Plus(sign int8, before, after float64) Balance {
	return Balance{b.sum + float64(sign)*(after-before), b.size + after + before, b.terms + 1}
}

// Sign returns the sign of the sum, and whether that is certain, given that each
// probability was made from positive terms by at most so many roundings.
func (b Balance) Sign(roundings int) (sign int, certain bool) {
	sign = signBeyond(b.sum, b.size*float64(roundings+b.terms)*shareRounding+shareUnderflow)
	return sign, sign != 0 || b.size == 0
}
