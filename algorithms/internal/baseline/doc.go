// Package baseline is the map of the earlier methods that the paper sets itself against.
//
//	boxtree    branch and prune in an R-tree (Cheng, Kalashnikov and Prabhakar, 2004)
//	cluster    clustered samples (Kriegel, Kunath and Renz, 2007)
//	subregion  bounds on πᵢ without integration (Cheng, Chen, Mokbel and Chow, 2008)
//	pvindex    a box around each point's cell, in an R-tree
//
// Their tests share one more:
//
//	baselinetest  lattice scenes and brute-force twins
package baseline
