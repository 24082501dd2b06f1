package exact

// Polynomial lists coefficients, the constant first. The last is not zero.
type Polynomial []Number

// Add returns p + q.
func (p Polynomial) Add(q Polynomial) Polynomial {
	sum := make(Polynomial, max(len(p), len(q)))
	copy(sum, p)
	for i, c := range q {
		sum[i] = sum[i].Add(c)
	}
	for len(sum) > 0 && sum.leading().sign() == 0 {
		sum = sum[:len(sum)-1]
	}
	return sum
}

// Mul returns p q, for factors that are not zero.
func (p Polynomial) Mul(q Polynomial) Polynomial {
	product := make(Polynomial, len(p)+len(q)-1)
	for i, a := range p {
		for j, b := range q {
			product[i+j] = product[i+j].Add(a.Mul(b))
		}
	}
	return product
}

func (p Polynomial) leading() Number { return p[len(p)-1] }

func (p Polynomial) derivative() Polynomial {
	slope := make(Polynomial, len(p)-1)
	for i := range slope {
		slope[i] = p[i+1].Mul(Of[Number](float64(i + 1)))
	}
	return slope
}

// remainder returns a positive multiple of the remainder of p by q, which needs no division.
func (p Polynomial) remainder(q Polynomial) Polynomial {
	if q.leading().sign() < 0 {
		q = q.neg()
	}
	for len(p) >= len(q) {
		step := make(Polynomial, len(p)-len(q)+1)
		step[len(step)-1] = p.leading().Neg()
		p = p.Mul(Polynomial{q.leading()}).Add(q.Mul(step))
	}
	return p
}

func (p Polynomial) neg() Polynomial { return p.Mul(Polynomial{Of[Number](-1)}) }

// Fraction is a quotient with a positive denominator.
type Fraction struct{ Num, Den Number }

// Whole returns x / 1.
func Whole(x Number) Fraction { return Fraction{x, Pow2(0)} }

func (p Polynomial) signAt(x Fraction) int {
	value, power := p.leading(), Pow2(0)
	for i := len(p) - 2; i >= 0; i-- {
		power = power.Mul(x.Den)
		value = value.Mul(x.Num).Add(p[i].Mul(power))
	}
	return value.sign()
}

// signAfter returns the sign just to the right of x.
func (p Polynomial) signAfter(x Fraction) int {
	for ; ; p = p.derivative() {
		if sign := p.signAt(x); sign != 0 {
			return sign
		}
	}
}

// sturm is a polynomial, its derivative, and the negated remainders of Euclid's algorithm on them.
type sturm []Polynomial

// euclid returns p, q and the negated remainders. The last is their greatest common divisor.
func euclid(p, q Polynomial) []Polynomial {
	chain := []Polynomial{p, q}
	for len(q) > 1 {
		rest := p.remainder(q)
		if len(rest) == 0 {
			break
		}
		p, q = q, rest.neg()
		chain = append(chain, q)
	}
	return chain
}

func newSturm(p Polynomial) sturm { return euclid(p, p.derivative()) }

func (s sturm) changes(sign func(Polynomial) int) (count int) {
	before := sign(s[0])
	for _, p := range s[1:] {
		if own := sign(p); own != before {
			before = own
			count++
		}
	}
	return count
}

// rootsAbove counts the distinct roots greater than x, by Sturm's theorem.
func (s sturm) rootsAbove(x Fraction) int {
	return s.changes(func(p Polynomial) int { return p.signAfter(x) }) - s.changes(signAtInfinity)
}

func (s sturm) rootsBetween(low, high Number) int {
	return s.rootsAbove(Whole(low)) - s.rootsAbove(Whole(high))
}

func signAtInfinity(p Polynomial) int { return p.leading().sign() }

// Root is a real algebraic number: one of the real roots of a polynomial.
type Root struct {
	sturm sturm
	// above is the number of distinct roots that are greater.
	above int
}

// RootOf returns a fraction as a root.
func RootOf(x Fraction) Root { return GreatestRoot(Polynomial{x.Num.Neg(), x.Den}) }

// GreatestRoot returns the greatest real root of a polynomial that has one.
func GreatestRoot(p Polynomial) Root { return Root{sturm: newSturm(p)} }

// LeastRoot returns the least real root of a polynomial that has one.
func LeastRoot(p Polynomial) Root {
	s := newSturm(p)
	atMinusInfinity := func(p Polynomial) int { return signAtInfinity(p) * (len(p)%2*2 - 1) }
	return Root{s, s.changes(atMinusInfinity) - s.changes(signAtInfinity) - 1}
}

// CmpFraction returns the sign of r - x.
func (r Root) CmpFraction(x Fraction) int {
	switch above := r.sturm.rootsAbove(x); {
	case above > r.above:
		return 1
	case above == r.above && r.sturm[0].signAt(x) == 0:
		return 0
	}
	return -1
}

// fraction returns the root of a linear polynomial.
func (r Root) fraction() (x Fraction, linear bool) {
	p := r.sturm[0]
	if p.leading().sign() < 0 {
		p = p.neg()
	}
	return Fraction{p[0].Neg(), p[1]}, len(p) == 2
}

// Cmp returns the sign of r - s, given that low < r, s ≤ high. It halves that
// interval until they part, or until it holds only one root of each polynomial, and that a common one.
func (r Root) Cmp(s Root, low, high Number) int {
	if x, linear := s.fraction(); linear {
		return r.CmpFraction(x)
	}
	if x, linear := r.fraction(); linear {
		return -s.CmpFraction(x)
	}
	var common sturm
	if chain := euclid(r.sturm[0], s.sturm[0]); len(chain[len(chain)-1]) > 1 {
		common = newSturm(chain[len(chain)-1])
	}
	for common == nil || common.rootsBetween(low, high) == 0 || r.sturm.rootsBetween(low, high)+s.sturm.rootsBetween(low, high) > 2 {
		middle := low.Add(high).Mul(Pow2(-1))
		switch a, b := r.CmpFraction(Whole(middle)), s.CmpFraction(Whole(middle)); {
		case a > b:
			return 1
		case a < b:
			return -1
		case a > 0:
			low = middle
		default:
			high = middle
		}
	}
	return 0
}
