// Package unionfind keeps a partition of the numbers from 0 under merging.
package unionfind

// Sets holds each number's parent. The root of a set is its least member.
type Sets []int32

// New returns n sets of one.
func New(n int) Sets {
	sets := make(Sets, n)
	for i := range sets {
		sets[i] = int32(i)
	}
	return sets
}

// Add returns a new number, in a set of its own.
func (s *Sets) Add() int32 {
	added := int32(len(*s))
	*s = append(*s, added)
	return added
}

// Find returns the least member of i's set.
func (s Sets) Find(i int32) int32 {
	for s[i] != i {
		s[i] = s[s[i]]
		i = s[i]
	}
	return i
}

// Join merges the sets of i and j, and reports whether they were two.
func (s Sets) Join(i, j int32) bool {
	i, j = s.Find(i), s.Find(j)
	s[max(i, j)] = min(i, j)
	return i != j
}

// Count returns the number of sets.
func (s Sets) Count() (count int) {
	for i, parent := range s {
		if int(parent) == i {
			count++
		}
	}
	return count
}

// Number numbers the sets from 0, in order of their least members. It returns
// each member's number in the memory of s, which it uses up.
func (s Sets) Number() (numbers []int32, count int) {
	for i, parent := range s {
		if int(parent) == i {
			s[i] = int32(count)
			count++
		} else {
			s[i] = s[parent]
		}
	}
	return s, count
}
