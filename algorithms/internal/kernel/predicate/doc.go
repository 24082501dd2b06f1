// Package predicate holds the exact geometric decisions: those on distances, such as
// δᵢ(q) < Δⱼ(q) in Lemma 2.1, and those on the conics γᵢⱼ = {δᵢ = Δⱼ} of Lemma 2.2.
//
// Each goes through stages, from cheap to exact: plain floats with a derived
// error bound, then [exact.Ball], which also proves the zeros of a lattice, and
// last [exact.Number]. Zero is a real answer. In the error bounds u is 2⁻⁵³.
// They hold with fused multiply-add, which only drops roundings, and overflow
// gives an infinity or NaN that passes no filter.
package predicate

import "gonum.org/v1/gonum/spatial/r2"

// Vec is a place in the plane.
type Vec = r2.Vec
