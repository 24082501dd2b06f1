package uncertain

// Support is the set of places where a point can be, in one of the four forms
// that diagrams and drawings take: Locations, or else Rings, or else an Ellipse, or else a disk.
// It may share memory with its distribution.
type Support struct {
	// Locations are those of a discrete point. A certain point has one.
	Locations Discrete
	// Rings bound a region: a place is inside if an odd number of them surround it.
	Rings []Polygon
	// Ellipse is one with unequal axes. The other ellipses are disks or certain points.
	Ellipse *Ellipse
	// Center and R give a disk, and Sigma is positive if its density is Gaussian.
	// Beside an Ellipse, R and Sigma are those along its major axis.
	Center   Vec
	R, Sigma float64
}

// SupportOf returns the support of a distribution. That of a [Mixture] with
// a continuous part has no one form, and it gets its bounds: see [SupportsOf].
func SupportOf(d Distribution) Support { return d.support() }

// SupportsOf returns supports whose union is that of d: one for each part of a mixture, and else just its own.
func SupportsOf(d Distribution) []Support {
	parts := partsOf(d)
	supports := make([]Support, len(parts))
	for i, part := range parts {
		supports[i] = part.Distribution.support()
	}
	return supports
}

// PlacesOf returns all locations, corners and centres of a distribution.
func PlacesOf(d Distribution) (places []Vec) {
	for _, part := range partsOf(d) {
		places = part.Distribution.support().AppendPlaces(places)
	}
	return places
}

// AppendPlaces appends the locations, the corners or the centre.
func (s Support) AppendPlaces(dst []Vec) []Vec {
	if s.Locations == nil && s.Rings == nil {
		return append(dst, s.Center)
	}
	for _, location := range s.Locations {
		dst = append(dst, location.At)
	}
	for _, ring := range s.Rings {
		dst = append(dst, ring...)
	}
	return dst
}
