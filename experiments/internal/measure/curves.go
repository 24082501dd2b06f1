package measure

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/internal/unsupported"
)

// curves finds the most breakpoints on any curve γᵢ (Lemma 2.2), and the most
// crossings of any two (Lemma 2.9).
func curves(ctx context.Context, b *Bench, _ tidy.Row) (tidy.Row, error) {
	points, err := b.planar()
	if err != nil {
		return nil, err
	}
	return curvesOf(ctx, b, points)
}

func curvesOf(ctx context.Context, b *Bench, points []uncertain.Point) (tidy.Row, error) {
	d, err := diagram.Build(ctx, points, b.diagramOptions(nil))
	if err != nil {
		return nil, err
	}
	breakpoints, onCurve := make([]int, len(points)), make([]int, len(points))
	crossings, mostCrossings := map[[2]int]int{}, 0
	for v := range d.Counts().Vertices {
		vertex := d.Vertex(v)
		for a, i := range vertex.Near {
			onCurve[i]++
			// A curve breaks where it passes from one cell of the diagram of Δ to another.
			if len(vertex.Far) > 1 {
				breakpoints[i]++
			}
			for _, j := range vertex.Near[:a] {
				crossings[[2]int{j, i}]++
				mostCrossings = max(mostCrossings, crossings[[2]int{j, i}])
			}
		}
	}
	row := tidy.Row{
		"vertices": d.Counts().Vertices, "size": sizeOf(d.Counts()),
		"max_breakpoints": slices.Max(breakpoints), "breakpoint_bound": 2 * len(points), "max_crossings": mostCrossings,
		"max_curve_vertices": slices.Max(onCurve),
	}
	if ratio, ok := radiusRatio(points); ok {
		row["radius_ratio"], row["disjoint_budget"] = ratio, float64(len(points)*len(points))*(1+math.Log2(ratio))
	}
	if countLocations(points) > 0 {
		// docs/known.md derives this bound, for points in general position.
		most := slices.MaxFunc(points, func(a, b uncertain.Point) int { return len(locationsOf(a)) - len(locationsOf(b)) })
		row["crossing_bound"] = 2*len(points) + 8*len(locationsOf(most))
	}
	return row, nil
}

// radiusRatio returns the λ of a scene of disks.
func radiusRatio(points []uncertain.Point) (ratio float64, ok bool) {
	least, most := math.Inf(1), 0.0
	for _, p := range points {
		disk, _ := p.Distribution.(uncertain.Disk)
		least, most = min(least, disk.R), max(most, disk.R)
	}
	return most / least, least > 0 && !math.IsInf(most/least, 0)
}

// pairs looks at the curve γᵢⱼ of every two discrete points (Lemma 2.13).
//
// That curve is an edge path of the intersection of two convex polyhedra with k
// faces each, which has fewer than 4k vertices.
func pairs(ctx context.Context, b *Bench, _ tidy.Row) (tidy.Row, error) {
	points, err := b.planar()
	if err != nil {
		return nil, err
	}
	if countLocations(points) == 0 {
		return nil, unsupported.Errorf("only the curves of discrete points have corners")
	}
	var found, mostCorners, concave, controlConcave, k int
	for i, p := range points {
		k = max(k, len(locationsOf(p)))
		for _, other := range points[:i] {
			d, err := diagram.Build(ctx, []uncertain.Point{other, p}, b.diagramOptions(nil))
			if err != nil {
				return nil, err
			}
			for face := range d.Counts().Faces {
				// The curve of one point is the border of the face where the other is alone.
				corners, sides := outline(d, face)
				if len(d.Face(face)) == 1 {
					found, mostCorners, concave = found+1, max(mostCorners, len(corners)), concave+concaveSides(corners, sides)
				} else {
					controlConcave += concaveSides(corners, sides)
				}
			}
		}
	}
	whole, err := curvesOf(ctx, b, points)
	return tidy.Row{
		"curves": found, "max_corners": mostCorners, "corner_bound": 4 * k, "concave_edges": concave,
		"max_curve_vertices": whole["max_curve_vertices"], "outer_concave_edges": controlConcave,
	}, err
}

// outline returns the corners of a face, and its bounded sides, directed so that the face is on their left.
func outline(d *diagram.Diagram, face int) (corners map[int]diagram.Vertex, sides [][2]int) {
	corners = map[int]diagram.Vertex{}
	for e := range d.Counts().Edges {
		edge := d.Edge(e)
		ends := [2]int{edge.From, edge.To}
		if edge.Right == face {
			ends = [2]int{edge.To, edge.From}
		} else if edge.Left != face {
			continue
		}
		for _, v := range ends {
			if v != diagram.Infinity {
				corners[v] = d.Vertex(v)
			}
		}
		if !slices.Contains(ends[:], diagram.Infinity) {
			sides = append(sides, ends)
		}
	}
	return corners, sides
}

// concaveSides counts the sides that have a corner on their right, wherever
// within their error bounds the corners lie.
func concaveSides(corners map[int]diagram.Vertex, sides [][2]int) (count int) {
	for _, side := range sides {
		a, b := corners[side[0]], corners[side[1]]
		for _, c := range corners {
			ab, ac := r2.Sub(b.At, a.At), r2.Sub(c.At, a.At)
			// Each coordinate of a difference is off by at most slip, its own rounding included.
			reach := math.Abs(ab.X) + math.Abs(ab.Y) + math.Abs(ac.X) + math.Abs(ac.Y)
			slip := a.Error + b.Error + c.Error + 0x1p-50*reach
			if r2.Cross(ab, ac) < -slip*(reach+2*slip) {
				count++
				break
			}
		}
	}
	return count
}
