// Package records reads a file of any format as one kind of record: an id, a geometry and the numbers of each role.
package records

import (
	"cmp"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/geometry"
	"example.com/pnn/datasets/internal/role"
)

// Record is one row or feature, whatever file it came from.
type Record struct {
	Line int
	// noun is what the file calls a record, where a line may hold several.
	noun  string
	ID    string
	HasID bool
	geometry.Shape
	Values [role.Count]Optional
	// weights, if not nil, has a weight for each of several places.
	Weights []float64
	// Parts or Histogram is what a composite record holds.
	Parts     []*Record
	Histogram *uncertain.Histogram
	// Caveat says that the source's caveat applies.
	Caveat bool
	// Fault is the first thing wrong with the record. It waits, since a record outside the box may have one.
	Fault error
}

// Optional is a number that a record may lack.
type Optional struct {
	Value float64
	Given bool
}

func (r *Record) fail(err error) { r.Fault = cmp.Or(r.Fault, err) }

// Given returns a number that is there.
func Given(value float64) Optional { return Optional{value, true} }

// AllPlaces returns the centres, locations and corners of the record and of its parts.
func (r *Record) AllPlaces() []uncertain.Vec {
	places := r.Shape.AllPlaces()
	for _, part := range r.Parts {
		places = append(places, part.AllPlaces()...)
	}
	if r.Histogram != nil && (uncertain.Point{Distribution: *r.Histogram}).Validate() == nil {
		places = append(places, uncertain.PlacesOf(*r.Histogram)...)
	}
	return places
}
