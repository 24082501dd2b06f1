package predicate

import "example.com/pnn/algorithms/internal/kernel/exact"

// Leads reports whether facet a is greater than facet b, which has the same gradient.
func Leads(a, b *Site) bool { return CompareAlong(a.To, b.At, a.Offset, a.At, b.Offset) > 0 }

// MinLead returns a float that is not above facet a less facet b, which has the same gradient.
func MinLead(a, b *Site) float64 { return facetLead[exact.Ball](a, b).Lo() }

// facetLead returns a less b, at b's place.
func facetLead[T exact.Real[T]](a, b *Site) T {
	return floatDifference[T](a.Offset, b.Offset).Sub(vectorOf[T](a.To).dot(step[T](b.At, a.At)))
}
