// Package container is the map of the data structures that know no geometry.
//
//	median     splitting a list at its median or a pivot
//	slots      numbers for the few points that one query meets
//	unionfind  a partition under merging
package container
