// Package kernel is the map of the exact geometry. All other code asks these packages, and does no
// arithmetic of its own to decide topology.
//
//	exact       arithmetics of rising cost: floats with an error bound, double-doubles, big numbers
//	predicate   decisions on distances (Lemma 2.1) and on conics (Lemma 2.2)
//	floatconic  the same decisions on conics in floats alone, which say when they cannot tell
//	squared     rounded squares of distances, with the margins that make them safe for pruning
//	envelope    envelopes of conics that share a focus (Lemma 2.2)
//	outline     a polygon's simplicity, hull and trapezoids
package kernel
