// Package mend repairs the small faults of polygons: repeated corners, spikes, and rings or parts that meet.
package mend

import (
	"cmp"
	"math"
	"slices"

	"github.com/peterstace/simplefeatures/geom"
	"github.com/peterstace/simplefeatures/rtree"
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/internal/boxes"
	"example.com/pnn/internal/sphere"
)

// Simplified boundaries often have parts that overlap a little, or a ring with
// a tiny twist. Such a region is mended in floating point, and then validated
// exactly like any other.
const (
	// maxChange is the share of its area by which mending may change a region. Beyond it, its meaning is in doubt.
	maxChange = 0.01
	// maxCrossings limits the work on one ring.
	maxCrossings = 200
)

// Region returns the union of the parts, each less its holes, where a ring holds
// what it surrounds an odd number of times. It returns nil if it fails, or if the
// result differs by more than maxChange from the area that the rings add up to.
func Region[R Ring](region [][]R, isSimple func(R) bool) [][]R {
	var parts []geom.Geometry
	nominal := 0.0
	for _, part := range region {
		var shape geom.Geometry
		for i, ring := range part {
			inside, ok := interior(ring, isSimple)
			if !ok {
				return nil
			}
			var err error
			if i == 0 {
				shape, nominal = inside, nominal+geometryOf(ring).Area()
			} else if shape, err = geom.Difference(shape, inside); err == nil {
				nominal -= geometryOf(ring).Area()
			} else {
				return nil
			}
		}
		parts = append(parts, shape)
	}
	union, err := geom.UnionMany(parts)
	if err != nil || !(math.Abs(union.Area()-nominal) <= maxChange*nominal) {
		return nil
	}
	return regionOf[R](union)
}

// OnSphere is [Region] for longitudes and latitudes. If a longitude is given,
// each part is first moved to within half a turn of it, which joins those that were cut at the antimeridian.
func OnSphere[R Ring](region [][]R, near *float64, isSimple func(R) bool) [][]R {
	unwrapped := make([][]R, len(region))
	for i, part := range region {
		if unwrapped[i] = sphere.Unwrap(part); near != nil {
			shift := r2.Vec{X: 360 * math.Round((*near-boxes.Around(unwrapped[i][0]...).Center().X)/360)}
			unwrapped[i] = moved(unwrapped[i:i+1], func(v r2.Vec) r2.Vec { return r2.Add(v, shift) })[0]
		}
	}
	if region = Region(unwrapped, isSimple); region == nil {
		return nil
	}
	return moved(region, func(v r2.Vec) r2.Vec {
		if sphere.Check(v) != nil {
			v.X = sphere.Longitude(v.X)
		}
		return v
	})
}

func moved[R Ring](region [][]R, move func(r2.Vec) r2.Vec) [][]R {
	return MapRings(region, func(ring R) (image R) {
		for _, corner := range ring {
			image = append(image, move(corner))
		}
		return WithoutRepeats(image)
	})
}

// interior returns what a ring surrounds an odd number of times.
func interior[R Ring](ring R, isSimple func(R) bool) (inside geom.Geometry, ok bool) {
	if isSimple(ring) {
		return geometryOf(ring), true
	}
	loops, ok := loopsOf(ring)
	for _, loop := range loops {
		if len(loop) < 3 {
			continue
		}
		var err error
		if !isSimple(loop) {
			return inside, false
		} else if inside, err = geom.SymmetricDifference(inside, geometryOf(loop)); err != nil {
			return inside, false
		}
	}
	return inside, ok
}

// loopsOf cuts a ring wherever it meets itself.
func loopsOf[R Ring](ring R) (loops []R, ok bool) {
	n := len(ring)
	if n < 3 || slices.ContainsFunc(ring, func(v r2.Vec) bool { return !inRange(v.X, v.Y) }) {
		return nil, false
	}
	boxOf := func(i int) rtree.Box {
		box := boxes.Around(ring[i], ring[(i+1)%n])
		return rtree.Box{MinX: box.Min.X, MinY: box.Min.Y, MaxX: box.Max.X, MaxY: box.Max.Y}
	}
	items := make([]rtree.BulkItem, n)
	for i := range items {
		items[i] = rtree.BulkItem{Box: boxOf(i), RecordID: i}
	}
	// A boundary's side is near a few others. A scribble's is near most, and is not worth the time.
	const pairsPerSide = 100
	tree, cuts, crossings, pairs := rtree.BulkLoad(items), make([][]r2.Vec, n), 0, 0
	for i := range n {
		_ = tree.RangeSearch(boxOf(i), func(j int) error {
			if pairs++; j > i+1 && (i > 0 || j < n-1) {
				if at, meet := meeting(ring[i], ring[i+1], ring[j], ring[(j+1)%n]); meet {
					cuts[i], cuts[j], crossings = append(cuts[i], at), append(cuts[j], at), crossings+1
				}
			}
			return nil
		})
		if crossings > maxCrossings || pairs > pairsPerSide*n {
			return nil, false
		}
	}
	var path R
	index := map[r2.Vec]int{}
	for i, corner := range ring {
		slices.SortFunc(cuts[i], func(a, b r2.Vec) int { return cmp.Compare(r2.Norm2(r2.Sub(a, corner)), r2.Norm2(r2.Sub(b, corner))) })
		for _, at := range append([]r2.Vec{corner}, cuts[i]...) {
			start, seen := index[at]
			if !seen {
				index[at], path = len(path), append(path, at)
				continue
			}
			for _, passed := range path[start+1:] {
				delete(index, passed)
			}
			loops, path = append(loops, slices.Clone(path[start:])), path[:start+1]
		}
	}
	return append(loops, path), true
}

// meeting returns the place where the sides ab and cd meet, unless they are parallel. A corner stays as it is.
func meeting(a, b, c, d r2.Vec) (r2.Vec, bool) {
	side := func(from, to, p r2.Vec) float64 { return r2.Cross(r2.Sub(to, from), r2.Sub(p, from)) }
	sa, sb, sc, sd := side(c, d, a), side(c, d, b), side(a, b, c), side(a, b, d)
	if sa == sb || min(sa, sb) > 0 || max(sa, sb) < 0 || min(sc, sd) > 0 || max(sc, sd) < 0 {
		return r2.Vec{}, false
	}
	if i := slices.Index([]float64{sa, sb, sc, sd}, 0); i >= 0 {
		return [...]r2.Vec{a, b, c, d}[i], true
	}
	return r2.Add(a, r2.Scale(sa/(sa-sb), r2.Sub(b, a))), true
}

func geometryOf[R Ring](ring R) geom.Geometry {
	numbers := make([]float64, 0, 2*len(ring)+2)
	for i := range len(ring) + 1 {
		numbers = append(numbers, ring[i%len(ring)].X, ring[i%len(ring)].Y)
	}
	return geom.NewPolygon([]geom.LineString{geom.NewLineString(geom.NewSequence(numbers, geom.DimXY))}).AsGeometry()
}

func regionOf[R Ring](g geom.Geometry) (region [][]R) {
	for _, part := range g.Dump() {
		polygon, ok := part.AsPolygon()
		if !ok || polygon.IsEmpty() {
			continue
		}
		var rings []R
		for _, sequence := range polygon.Coordinates() {
			ring := make(R, sequence.Length()-1)
			for i := range ring {
				ring[i] = r2.Vec(sequence.GetXY(i))
			}
			rings = append(rings, ring)
		}
		region = append(region, rings)
	}
	return region
}
