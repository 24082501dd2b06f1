package sphere

import (
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/internal/boxes"
)

// LongitudeSpan returns the width of a range of longitudes and latitudes. Min.X exceeds Max.X in one across the antimeridian.
func LongitudeSpan(box r2.Box) float64 {
	if box.Max.X-box.Min.X >= 360 {
		return 360
	}
	return Eastward(box.Min.X, box.Max.X)
}

// Eastward returns the degrees from one longitude east to another.
func Eastward(from, to float64) float64 {
	degrees := Longitude(to) - Longitude(from)
	if degrees < 0 {
		degrees += 360
	}
	return degrees
}

// ForwardBox returns the box around the image of a range of longitudes and latitudes.
func (f Frame) ForwardBox(box r2.Box) r2.Box {
	const steps = 64
	image := boxes.Empty()
	for i := range steps + 1 {
		t := float64(i) / steps
		lon, lat := box.Min.X+t*LongitudeSpan(box), box.Min.Y+t*(box.Max.Y-box.Min.Y)
		onSides := [...]r2.Vec{{X: lon, Y: box.Min.Y}, {X: lon, Y: box.Max.Y}, {X: box.Min.X, Y: lat}, {X: box.Max.X, Y: lat}}
		for _, place := range onSides {
			image = boxes.Extend(image, f.Forward(place))
		}
	}
	return image
}
