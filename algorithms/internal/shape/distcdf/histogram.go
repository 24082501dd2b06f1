package distcdf

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/boxes"
	"example.com/pnn/internal/memory"
)

// Up to shortChord diameters, six terms give a chord's angle and its segment to 10⁻¹² of themselves.
const shortChord = 1.0 / 8

// histogram is anchored at its place nearest to the query. The lines through the anchor cut it into at most
// four quadrants, each mirrored so that distance rises along both axes. A cdf walks the circle's arc through
// each, cell by cell, and so costs time for the cells that it crosses and not for all.
type histogram struct {
	frame
	// x and y each have the two halves of an axis: above the anchor and below it.
	x, y      [2]halfAxis
	quadrants []quadrant
}

// halfAxis has the lines of the grid on one side of the anchor, in sizes from it. The first is at 0.
type halfAxis struct {
	// lead is how far the query is behind the anchor.
	lead float64
	// powers are what each line adds to the squared distance from the query, less d².
	lines, powers []float64
	// The strip between two lines is part of the row or column cells, whose whole width is widths.
	cells  []int
	widths []float64
}

type quadrant struct {
	x, y *halfAxis
	// cells go row by row, and each row has one more at its end, of density 0.
	cells []cell
	// below is the probability of the rows below each line.
	below []float64
}

type cell struct {
	// before integrates the density along the row, up to this cell.
	density, before float64
}

// IsThin reports whether a histogram's cells are so narrow, beside the whole, that they need a frame each.
func IsThin(h uncertain.Histogram) bool {
	size := h.Bounds().Size()
	return !(thickness(h) >= minThickness*max(size.X, size.Y))
}

// thickness is at most a cell's area over its perimeter.
func thickness(h uncertain.Histogram) float64 { return min(h.DX, h.DY) / 4 }

// ResetHistogram makes p the profile of a histogram that is not thin.
func (p *Profile) ResetHistogram(from predicate.Comparator, origin predicate.Distance, h uncertain.Histogram) {
	k, box, width := reuse(&p.histogram), h.Bounds(), thickness(h)
	anchor, size := boxes.Nearest(box, from.Query), max(box.Size().X, box.Size().Y)
	k.frame = newFrame(from, origin, anchor, size, width)
	var lead r2.Vec
	if toward := r2.Sub(anchor, from.Query); k.d > 0 {
		lead = r2.Scale(k.d, divide(toward, r2.Norm(toward)))
	}
	layOutAxis(&k.x, len(h.Weights[0]), anchor.X, lead.X, size, func(i int) float64 { return h.Cell(0, i).Min.X })
	layOutAxis(&k.y, len(h.Weights), anchor.Y, lead.Y, size, func(i int) float64 { return h.Cell(i, 0).Min.Y })

	total := 0.0
	for _, row := range h.Weights {
		total += floats.Sum(row)
	}
	k.quadrants = k.quadrants[:0]
	least, greatest := math.Inf(1), 0.0
	for side := range 4 {
		if x, y := &k.x[side%2], &k.y[side/2]; len(x.cells) > 0 && len(y.cells) > 0 {
			k.quadrants = memory.Resize(k.quadrants, len(k.quadrants)+1)
			low, high := k.quadrants[len(k.quadrants)-1].fill(x, y, h.Weights, total)
			least, greatest = min(least, low), max(greatest, high)
		}
	}
	p.shape = k
	p.Range = Range{
		Start: k.tOfPower(least), End: k.tOfPower(greatest),
		Width: width, RoundingError: rounding * (size / width), unit: size,
	}
}

// layOutAxis shares the cells between line(0) and line(count) among the two sides of the anchor.
func layOutAxis(halves *[2]halfAxis, count int, anchor, lead, size float64, line func(int) float64) {
	for side := range halves {
		a := &halves[side]
		*a = halfAxis{math.Abs(lead), append(a.lines[:0], 0), append(a.powers[:0], 0), a.cells[:0], a.widths[:0]}
	}
	add := func(a *halfAxis, i int, reach float64) {
		if at := reach / size; at > 0 {
			a.lines, a.powers = append(a.lines, at), append(a.powers, at*(at+2*a.lead))
			a.cells, a.widths = append(a.cells, i), append(a.widths, (line(i+1)-line(i))/size)
		}
	}
	for i := range count {
		add(&halves[0], i, line(i+1)-anchor)
		add(&halves[1], count-1-i, anchor-line(count-1-i))
	}
}

// fill returns the least and the greatest power in the cells of positive weight.
func (q *quadrant) fill(x, y *halfAxis, weights [][]float64, total float64) (least, greatest float64) {
	q.x, q.y, q.cells, q.below = x, y, q.cells[:0], append(q.below[:0], 0)
	least = math.Inf(1)
	for j, row := range y.cells {
		before := 0.0
		for i, column := range x.cells {
			w := weights[row][column]
			if w > 0 {
				least = min(least, x.powers[i]+y.powers[j])
				greatest = max(greatest, x.powers[i+1]+y.powers[j+1])
			}
			density := w / total / (x.widths[i] * y.widths[j])
			q.cells = append(q.cells, cell{density, before})
			before += density * (x.lines[i+1] - x.lines[i])
		}
		q.cells = append(q.cells, cell{0, before})
		q.below = append(q.below, q.below[j]+before*(y.lines[j+1]-y.lines[j]))
	}
	return least, greatest
}

// solve returns the x ≥ 0 with x(x + 2 lead) = power, without cancellation.
func solve(lead, power float64) float64 {
	if power <= 0 {
		return 0
	}
	return power / (lead + math.Sqrt(lead*lead+power))
}

func (k *histogram) tOfPower(power float64) float64 { return k.t(solve(k.d, power)) }

func (k *histogram) at(t float64) (cdf, density float64) {
	u := k.u(t)
	if u <= 0 {
		return 0, 0
	}
	for i := range k.quadrants {
		mass, along := k.quadrants[i].within(k.d+u, u*(u+2*k.d))
		cdf, density = cdf+mass, density+along
	}
	return cdf, density
}

// within returns the probability inside the circle of the given radius and power, and the density's integral along
// it. It follows the arc up and to the left. Each step adds what lies left of a chord, and that chord's segment.
func (q *quadrant) within(radius, power float64) (mass, along float64) {
	x, y := q.x, q.y
	columns, rows := len(x.cells), len(y.cells)
	i, j := sort.SearchFloat64s(x.powers, power)-1, 0
	at := r2.Vec{X: solve(x.lead, power)}
	if i == columns { // The arc enters through the far side.
		rest := power - x.powers[columns]
		i, j = columns-1, sort.SearchFloat64s(y.powers, rest)-1
		if j == rows {
			return q.below[rows], 0
		}
		at = r2.Vec{X: x.lines[columns], Y: solve(y.lead, rest)}
		mass = q.below[j] + (at.Y-y.lines[j])*q.cells[j*(columns+1)+columns].before
	}
	perDiameter := 0.5 / radius
	for i >= 0 && j < rows {
		c, left := q.cells[j*(columns+1)+i], x.lines[i]
		var next r2.Vec
		if x.powers[i]+y.powers[j+1] < power {
			j++
			next = r2.Vec{X: solve(x.lead, power-y.powers[j]), Y: y.lines[j]}
		} else {
			next = r2.Vec{X: left, Y: solve(y.lead, power-x.powers[i])}
			i--
		}
		halfAngle, segment := chord(math.Sqrt(r2.Norm2(r2.Sub(next, at))) * perDiameter)
		mass += (next.Y-at.Y)*(c.before+c.density*((at.X+next.X)/2-left)) + c.density*segment*radius*radius
		along += c.density * halfAngle
		at = next
	}
	return mass, 2 * radius * along
}

// chord returns half the angle of a chord that is s diameters long, and the area that it cuts from a unit circle.
func chord(s float64) (halfAngle, segment float64) {
	y := s * s
	if s > shortChord {
		halfAngle = math.Asin(s)
		return halfAngle, halfAngle - s*math.Sqrt(1-y)
	}
	z := y * y // Terms go in pairs, which the processor works on side by side.
	return s * (1 + y*(1.0/6) + z*(3.0/40+y*(5.0/112)+z*(35.0/1152+y*(63.0/2816)))),
		s * y * (2.0/3 + y*(1.0/5) + z*(3.0/28+y*(5.0/72)+z*(35.0/704+y*(63.0/1664))))
}

// appendKinks appends the corners of the cells, and so also where the circle touches a line.
func (k *histogram) appendKinks(dst []float64) []float64 {
	for _, q := range k.quadrants {
		for _, x := range q.x.powers {
			for _, y := range q.y.powers {
				dst = append(dst, k.tOfPower(x+y))
			}
		}
	}
	return dst
}

func (*histogram) observedError() float64 { return 0 }
