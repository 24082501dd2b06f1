// Package index is the map of the structures that say which points can be nearest (Section 3).
//
//	scan           Lemma 2.1, by looking at every point
//	kdtree         the practical index, of linear size, that most methods use
//	twostage       the frame of the proved indexes: find Δ(q), then report δᵢ(q) < Δ(q)
//	nearestsite    point location in weighted Voronoi diagrams
//	voronoitree    Theorem 3.1, and the larger structure of Theorem 3.2
//	conflictlists  Theorem 3.1's O(log n + t), in expectation
//	rangetree      both stages under L1 and L∞
//	partitiontree  the near-linear structure of Theorem 3.2
package index
