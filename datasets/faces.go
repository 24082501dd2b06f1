package datasets

import (
	"errors"
	"io"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/snapround"
	"example.com/pnn/internal/sphere"
)

// Face is a region of a diagram, clipped to a view, with what is true inside it.
type Face struct {
	// Polygons are the region's parts. Each is an outer ring and then its holes.
	// A ring may run either way round, and need not repeat its first corner.
	Polygons [][][]uncertain.Vec
	// Properties are written as JSON.
	Properties map[string]any
}

// planarCRS says that coordinates are no longitudes and latitudes, as RFC 7946 would have them.
// GDAL, and so QGIS and GeoPandas, read this member of the 2008 specification, and take null for WGS 84.
const planarCRS = `"crs": {"type": "name", "properties": ` +
	`{"name": "LOCAL_CS[\"plane\",UNIT[\"unknown\",1],AXIS[\"x\",EAST],AXIS[\"y\",NORTH]]"}}, `

// unprojectionShare, of the faces' reach, is how closely sides are followed as they bend in longitude and latitude.
const unprojectionShare = 1e-6

// WriteFaces writes faces as a GeoJSON feature collection. With a projection,
// they go back to longitude and latitude under RFC 7946, cut at the
// antimeridian; with nil, they keep their own coordinates, and the file says that these are planar.
//
// Every geometry is valid under Simple Features. For that, corners are rounded to 15 digits of the largest
// coordinate, a loop that a ring makes the wrong way round is dropped, and so is a face that is left with no area.
func WriteFaces(w io.Writer, faces []Face, projection *Projection) error {
	reach := reachOf(faces)
	head, size := `{"type": "FeatureCollection", `, 180.0
	switch {
	case !(reach <= math.MaxFloat64):
		return errors.New("a face has a corner that is not finite")
	case projection == nil:
		head, size = head+planarCRS, reach
	case reach > 90*sphere.Degree:
		return errors.New("the view is wider than a hemisphere: choose a smaller one")
	}
	grid := snapround.NewGrid(size)
	return writeJSONList(w, head+`"features": `, len(faces), func(i int) any {
		rings := orientedRings(faces[i], reach)
		if projection != nil {
			for j, ring := range rings {
				rings[j] = sphere.NewFrame(projection.Center).Unproject(ring, unprojectionShare*reach)
			}
		}
		polygons := grid.Polygons(rings)
		if len(polygons) == 0 {
			return nil
		}
		// One geometry type for all faces keeps them in one layer of a GIS.
		return feature{"Feature", faces[i].Properties, geometry{"MultiPolygon", closed(polygons)}}
	})
}

type feature struct {
	Type       string         `json:"type"`
	Properties map[string]any `json:"properties"`
	Geometry   geometry       `json:"geometry"`
}

type geometry struct {
	Type        string `json:"type"`
	Coordinates any    `json:"coordinates"`
}

// reachOf returns the greatest distance of a corner from the origin.
func reachOf(faces []Face) float64 {
	reach := 0.0
	for _, face := range faces {
		for _, rings := range face.Polygons {
			for _, ring := range rings {
				for _, corner := range ring {
					reach = max(reach, math.Hypot(corner.X, corner.Y))
				}
			}
		}
	}
	return reach
}

// orientedRings returns a face's rings, turned so that it is on their left. No corner is beyond reach.
func orientedRings(face Face, reach float64) (rings [][]uncertain.Vec) {
	for _, polygon := range face.Polygons {
		for i, ring := range polygon {
			area := 0.0
			for j := 2; j < len(ring); j++ {
				area += r2.Cross(r2.Scale(1/reach, r2.Sub(ring[j-1], ring[0])),
					r2.Scale(1/reach, r2.Sub(ring[j], ring[0])))
			}
			if (area > 0) != (i == 0) {
				ring = slices.Clone(ring)
				slices.Reverse(ring)
			}
			rings = append(rings, ring)
		}
	}
	return rings
}

// closed repeats the first corner of each ring.
func closed(polygons [][][]uncertain.Vec) [][][][2]float64 {
	parts := make([][][][2]float64, len(polygons))
	for i, polygon := range polygons {
		for _, corners := range polygon {
			ring := make([][2]float64, 0, len(corners)+1)
			for _, corner := range corners {
				ring = append(ring, [2]float64{corner.X, corner.Y})
			}
			parts[i] = append(parts[i], append(ring, ring[0]))
		}
	}
	return parts
}
