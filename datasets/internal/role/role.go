// Package role names what a column can hold.
package role

import (
	"strings"

	"example.com/pnn/internal/advice"
)

// Role is what a column holds.
type Role int

// The roles from X to Exists hold numbers, and those from R to Cutoff give a point's size.
const (
	ID Role = iota
	X
	Y
	R
	Sigma
	SemiMajor
	SemiMinor
	Angle
	Azimuth
	SigmaX
	SigmaY
	Corr
	Cutoff
	W
	Exists
	WKT
	Count
)

// ownNames are the names of the roles in the files that pnn writes, and options those of the fields that choose them.
var (
	ownNames = strings.Fields("id x y r sigma semi_major semi_minor angle azimuth sigma_x sigma_y corr cutoff w " +
		"exists wkt")
	options = strings.Fields("ID X Y R Sigma SemiMajor SemiMinor Angle Azimuth SigmaX SigmaY Corr Cutoff W Exists WKT")
)

func (r Role) String() string { return ownNames[r] }

// Setting returns the option that names the role's column, with a value, which may be empty.
func (r Role) Setting(value string) advice.Settings { return advice.Set(options[r], value) }

// Lengths are the sizes that are lengths.
var Lengths = []Role{R, Sigma, SemiMajor, SemiMinor, SigmaX, SigmaY}
