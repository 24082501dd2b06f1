package paper

import (
	"context"
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/panel"
	"example.com/pnn/plots/internal/style"
)

// nested draws both panels in polar form, since no linear scale shows two of the beads at once.
func nested(ctx context.Context) (*canvas.Page, string, error) {
	m, err := construct(ctx, diagram.NZVD, "nested", 3*family)
	if err != nil {
		return nil, "", err
	}
	page, boxes := pair(175)
	unit := r2.Box{Max: boxes[0].Size()}
	a, b := panel.New(page, boxes[0], unit), panel.New(page, boxes[1], unit)
	a.Caption("a", "The disks, by distance and direction from the origin")
	a.Draw(func() { m.drawLogPolar(a) })
	b.Caption("b", "A witness disk holds each bead in turn")
	crossings := 0
	b.Draw(func() { crossings, err = m.drawTurns(b) })
	explain(page, panel.DiskKey(colored(minusHue).Pen(), 3, "near row D⁻"),
		panel.DiskKey(colored(plusHue).Pen(), 3, "far row D⁺"),
		panel.DiskKey(plain.Pen(), 3, "bead"), panel.LineKey(arcPen, "it holds a bead"),
		panel.DiskKey(dotPen, 2.2, "crossing"))
	ratio := uncertain.SupportOf(m.points[3*family-1].Distribution).R
	return page, fmt.Sprintf("The construction nested for m = %d: pairwise disjoint disks, with radius ratio 2^%.0f. "+
		"(a) Each bead nearly touches the origin, and lies wholly beyond the last. "+
		"The distance has a logarithmic scale, and the disks of the rows are only marked. "+
		"(b) A witness disk that touches one disk of each row turns about the origin. "+
		"It takes in each bead and lets it go, "+
		"which gives %d crossings.", family, math.Log2(ratio), crossings), err
}

// axisFont is for the words along the axes of a panel.
var axisFont = panel.Small(style.Ink, 0.5)

// drawLogPolar has the logarithm of the distance across, and the direction up.
func (m model) drawLogPolar(p *panel.Panel) {
	const left, bottom, samples = 30, 26, 400
	size := p.View.Size()
	octaves := math.Log2(r2.Norm(m.center(2*family-1))) + 4
	place := func(distance, angle float64) r2.Vec {
		return xy(left+(size.X-left)*math.Log2(max(distance, 1))/octaves,
			bottom+(size.Y-bottom-8)*(angle+math.Pi)/(1.5*math.Pi))
	}
	for i, point := range m.points {
		d := uncertain.SupportOf(point.Distribution)
		away, facing := r2.Norm(d.Center), math.Atan2(d.Center.Y, d.Center.X)
		if i < 2*family {
			p.Disk(colored([]color.NRGBA{minusHue, plusHue}[i/family]).Pen(), place(away, facing), 3)
			continue
		}
		var near, far []r2.Vec
		for k := range samples + 1 {
			off := math.Asin(d.R/away) * math.Cos(math.Pi*float64(k)/samples)
			across := away * math.Sin(off)
			beyond := away*math.Cos(off) + math.Sqrt(max(0, d.R*d.R-across*across))
			near = append(near, place((away-d.R)*(away+d.R)/beyond, facing+off))
			far = append(far, place(beyond, facing+off))
		}
		slices.Reverse(far)
		p.Polygon(plain.Pen(), append(near, far...)...)
		p.Text(place(math.Sqrt((away-d.R)*(away+d.R)), facing), 0, 0, "B"+panel.Subscript(i-2*family+1), symbol)
	}
	for power := 0; float64(power) < octaves; power += 20 {
		p.Text(place(math.Ldexp(1, power), -math.Pi), 0, -8, fmt.Sprint(power), axisFont)
	}
	p.Text(xy((size.X+left)/2, 7), 0, 0, "log₂ of the distance", axisFont)
	for turn, name := range []string{"left", "down", "right", "up"} {
		p.Text(place(1, float64(turn-2)*math.Pi/2), -17, 0, name, axisFont)
	}
}

// drawTurns has a line for each pair of a near and a far disk, along which the witness disk turns.
func (m model) drawTurns(p *panel.Panel) (crossings int, _ error) {
	const left, bottom = 40, 26
	size := p.View.Size()
	turn := func(at r2.Vec) float64 { return math.Atan2(at.X, -at.Y) }
	widest := turn(m.center(3*family-1)) + 0.6*turn(m.center(2*family))
	across := func(at r2.Vec) float64 { return left + (size.X-left)*turn(at)/widest }
	for pair := range family * family {
		i, j, y := pair/family, pair%family, bottom+(size.Y-bottom)*(float64(pair)+0.5)/(family*family)
		p.Line(faint, xy(left, y), xy(size.X, y))
		p.Text(xy(left/2, y), 0, 0, "D⁻"+panel.Subscript(i+1)+" D⁺"+panel.Subscript(j+1), axisFont)
		for k := 2 * family; k < 3*family; k++ {
			found := m.meeting([]int{i, family + j}, k)
			if len(found) != 2 {
				return 0, fmt.Errorf("a bead gives %d crossings, not two", len(found))
			}
			ends := []r2.Vec{xy(across(found[0].At), y), xy(across(found[1].At), y)}
			p.Line(arcPen, ends...)
			p.Dots(ends, 2.2, dotPen)
			crossings += len(ends)
		}
	}
	for k := range family {
		p.Text(xy(across(m.center(2*family+k)), bottom), 0, -6, "B"+panel.Subscript(k+1), symbol)
	}
	p.Text(xy((size.X+left)/2, 7), 0, 0, "direction of the witness disk's centre", axisFont)
	return crossings, nil
}
