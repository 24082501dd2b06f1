// Package option holds the options of a reading, checked and with their defaults filled in.
package option

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/internal/advice"
)

// None turns a column or the comments off.
const None = "none"

// Set is datasets.Options as the readers need them.
type Set struct {
	ID []string
	// Columns holds the column that was chosen for each role but the id.
	Columns [role.Count]string
	// Space is the one that was asked for, if any.
	Space         space.Space
	Unit          string
	MissingValues []string
	SkipBadRows   bool
	Box           *r2.Box
	// A row without a radius gets DefaultRadius, if that is not nil, or is an error if RadiusRequired is set.
	DefaultRadius      *float64
	RadiusRequired     bool
	Confidence, Cutoff float64
	// Decimal is '.' or ',', or 0 if the file must show it.
	Decimal  byte
	Encoding string
	// Comment is empty if there are no comments.
	Comment string
	// ForQueries says that the options are those of a file of queries, and not its scene's.
	ForQueries bool
	// SceneSpace is the space of the scene, while its queries are read.
	SceneSpace space.Space
	Warnf      advice.Warnf
}

// Chose reports whether the user chose a column, or none, for any of the roles.
func (s Set) Chose(roles ...role.Role) bool {
	return slices.ContainsFunc(roles, func(r role.Role) bool { return s.Columns[r] != "" })
}
