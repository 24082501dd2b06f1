// Package internal is the map of the machinery behind the library. Each folder has a map of its own.
//
//	kernel       exact arithmetic and predicates
//	container    small general data structures
//	shape        distances, cdfs and draws of one uncertain point, in the plane and on the sphere
//	voronoi      the diagrams of Sections 2 and 4.1
//	index        which points can be nearest: Section 3
//	probability  how probably each is: Section 4
//	baseline     the methods of other papers
package internal
