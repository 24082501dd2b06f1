// Package voronoi is the map of the diagrams, in the order of the steps that build one.
//
//	sites        each point's δᵢ and Δᵢ as simple distance functions, in a k-d tree
//	boundary     what all builders share: tracing arcs, one site at a time
//	apollonius   the cells of the diagram of Δ (Section 2.1)
//	ordinary     the cells in which nothing is degenerate, in plain floats with error bounds
//	nzvd         the nonzero Voronoi diagram (Theorems 2.5, 2.6 and 2.14)
//	rectilinear  the same under L1 and L∞
//	pvd          the probabilistic Voronoi diagram (Theorem 4.2)
//	arrangement  the sweep that joins arcs, and locates points among them
//	subdivision  a finished diagram's vertices, edges and faces
//	persistent   the faces' answers, stored as differences (Theorem 2.11)
//	clip         faces as polygons inside a box
package voronoi
