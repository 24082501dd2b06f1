// Package probability is the map of the ways to find πᵢ(q) from a query's candidates (Section 4).
//
//	distsweep   Eq. (1) and (2), by growing a circle about the query
//	montecarlo  rounds drawn for each query (Theorem 4.3)
//	rounds      rounds drawn once and stored (Section 4.2)
package probability
