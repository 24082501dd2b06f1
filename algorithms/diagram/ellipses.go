package diagram

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
)

const (
	// defaultToleranceShare, of the longer side of the window or the scene, is half a pixel in a picture 2,000 wide.
	defaultToleranceShare = 1.0 / 4000
	// leastToleranceShare, of its major semi-axis, is the closest that [uncertain.Ellipse.Polygon] comes to an ellipse.
	leastToleranceShare = 1e-9
	// cornerRounding is 8u, of an ellipse's distance from the origin plus its major semi-axis. Placing
	// a corner rounds by u of the first and 6u of the second: 3u for the two unit vectors and u for each step.
	cornerRounding = 0x1p-50
	// bytesPerCorner is what a corner of a polygon takes as a place and as sites, before any arc is traced.
	bytesPerCorner = 200
)

// ToleranceFor returns how far, at most, the polygons that stand for a scene's ellipses in
// its diagram are from them, and so how far any δᵢ or Δᵢ is off. It is 0 if the diagram is exact.
func (o Options) ToleranceFor(points []uncertain.Point) float64 {
	finest := 0.0
	for _, p := range points {
		mapEllipses(p.Distribution, func(e *uncertain.Ellipse) uncertain.Distribution {
			finest = max(finest, leastToleranceShare*e.SemiMajor+2*roundingOf(e), math.SmallestNonzeroFloat64)
			return nil
		})
	}
	if finest == 0 {
		return 0
	}
	tolerance := o.Tolerance
	if tolerance == 0 {
		view := uncertain.Bounds(points)
		if o.Window != nil {
			view = *o.Window
		}
		tolerance = defaultToleranceShare * max(view.Size().X, view.Size().Y)
	}
	return max(tolerance, finest)
}

func roundingOf(e *uncertain.Ellipse) float64 {
	return cornerRounding * (r2.Norm(e.Center) + e.SemiMajor)
}

// withPolygons returns a scene with a polygon in place of each ellipse.
func withPolygons(ctx context.Context, points []uncertain.Point, tolerance float64, o Options) ([]uncertain.Point, error) {
	points, room := slices.Clone(points), o.MaxBytes
	for i, p := range points {
		points[i].Distribution = mapEllipses(p.Distribution, func(e *uncertain.Ellipse) uncertain.Distribution {
			if room < 0 {
				return nil
			}
			polygon := e.Polygon(tolerance - roundingOf(e))
			room -= int64(len(polygon)) * bytesPerCorner
			return polygon
		})
		if room < 0 {
			return nil, &TooLargeError{o.Kind, o.MaxBytes}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return points, nil
}

// mapEllipses returns a distribution in which each ellipse of unequal axes, also as a part, is replaced.
func mapEllipses(d uncertain.Distribution, replace func(*uncertain.Ellipse) uncertain.Distribution) uncertain.Distribution {
	switch own := d.(type) {
	case uncertain.Optional:
		return uncertain.Optional{Distribution: mapEllipses(own.Distribution, replace), Exists: own.Exists}
	case uncertain.Mixture:
		parts := slices.Clone(own)
		for i := range parts {
			parts[i].Distribution = mapEllipses(parts[i].Distribution, replace)
		}
		return parts
	case uncertain.Ellipse:
		if e := uncertain.SupportOf(d).Ellipse; e != nil {
			return replace(e)
		}
	}
	return d
}
