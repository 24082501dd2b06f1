// Package units knows the units of length and angle by their spellings, and converts between them.
package units

import (
	"math"
	"strings"

	"example.com/pnn/internal/sphere"
)

// Quantity is what a unit measures.
type Quantity int

// The zero Quantity is that of an unknown unit.
const (
	Length Quantity = iota + 1
	Arc             // an angle, which on the sphere is also a length
	Pixels
)

// Unit is a unit that a name can give.
type Unit struct {
	Name string
	// Size is in nanometres, of which every usual length is a whole number.
	Size     float64
	Quantity Quantity
}

// NanometresPerKm is the Size of a kilometre.
const (
	NanometresPerKm = 1e12
	degreeSize      = sphere.Degree * NanometresPerKm
)

// Named holds each unit under all its spellings, in lower case.
var Named = func() map[string]Unit {
	all := map[string]Unit{}
	add := func(q Quantity, size float64, spellings string) {
		names := strings.Fields(spellings)
		for _, name := range names {
			all[name] = Unit{names[0], size, q}
		}
	}
	add(Length, NanometresPerKm, "km kilometer kilometers kilometre kilometres")
	add(Length, 1e9, "m meter meters metre metres")
	add(Length, 1e7, "cm centimeters centimetres")
	add(Length, 1e6, "mm millimeters millimetres")
	add(Length, 1e3, "µm μm um micron microns micrometer micrometers micrometre micrometres")
	add(Length, 1, "nm nanometer nanometers nanometre nanometres")
	add(Length, 0.1, "Å å angstrom angstroms")
	add(Length, 25.4e6, "inch inches")
	add(Length, 304.8e6, "ft feet foot")
	add(Length, 914.4e6, "yd yards")
	add(Length, 1609.344e9, "mi mile miles")
	add(Length, 1852e9, "nmi nauticalmiles")
	add(Arc, degreeSize, "deg degree degrees dd decimaldegrees degreeseast degreesnorth")
	add(Arc, degreeSize/60, "arcmin arcmins arcminute arcminutes amin")
	add(Arc, degreeSize/3600, "arcsec arcsecs arcsecond arcseconds asec")
	add(Arc, degreeSize/3600e3, "mas milliarcsec milliarcseconds")
	add(Arc, degreeSize*15, "hours hourangle")
	add(Arc, sphere.Radius*NanometresPerKm, "rad radian radians")
	add(Pixels, 1, "px pix pixel pixels")
	return all
}()

// Convertible reports whether a length in one unit can be given in the other.
func (u Unit) Convertible(to Unit) bool {
	return u.Quantity != 0 && to.Quantity != 0 && (u.Quantity == Pixels) == (to.Quantity == Pixels)
}

// Ratio converts lengths from one unit to another. Its zero value keeps them.
type Ratio struct{ from, to float64 }

// In returns the conversion to another unit.
func (u Unit) In(to Unit) Ratio { return Ratio{u.Size, to.Size} }

// Of converts a length. It divides where it can, since 0.001 is not a float64 and 300 m should be 0.3 km.
func (r Ratio) Of(length float64) float64 {
	if r.from == r.to {
		return length
	}
	if divisor := r.to / r.from; divisor == math.Round(divisor) {
		return length / divisor
	}
	return length * (r.from / r.to)
}
