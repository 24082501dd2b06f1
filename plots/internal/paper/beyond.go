package paper

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/generators"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/panel"
	"example.com/pnn/plots/internal/style"
)

// Beyond lists the constructions that the paper lacks.
var Beyond = []Figure{
	{"cubic-boxes", "Ω(n³) vertices from squares", gap{
		generator: "cubic-boxes", view: panel.Around(xy(0, 0), 5, 5), scene: "The gap, around one small square",
		story: "P⁻ and P⁺ are m huge squares on each side of a gap, and m small squares lie along it.",
	}.draw},
	{"cubic-pairs", "Ω(n³) vertices from points with two locations", gap{
		generator: "cubic-pairs", view: panel.Around(xy(0, 0), 3.1, 3.1), scene: "The near locations",
		story: "P⁻ and P⁺ are m points each, with one location near (∓1, 0) and one far away. Each of m more points has two locations on the axis between them.",
	}.draw},
	{"quadratic-squares", "Ω(n²) vertices from disjoint squares", quadraticSquares},
	{"rosette", "Ω(kn²) vertices from points with k locations", rosette},
	{"nested", "Ω(n³) vertices from disjoint disks", nested},
}

// gap is a cubic construction in which a witness disk slides between two families, past m points.
type gap struct {
	generator, scene, story string
	view                    r2.Box
}

func (c gap) draw(ctx context.Context) (*canvas.Page, string, error) {
	m, err := construct(ctx, diagram.NZVD, c.generator, 3*family)
	if err != nil {
		return nil, "", err
	}
	const k = 2*family + 1
	g, err := m.grid(k)
	if err != nil {
		return nil, "", err
	}
	crossings, triples := m.crossings()
	page, boxes := pair(195)
	a := panel.New(page, boxes[0], c.view)
	b := panel.New(page, boxes[1], g.surroundings())

	a.Caption("a", c.scene)
	a.Draw(func() {
		m.drawFamilies(a)
		drawPoint(a, m.points[k], panel.Look{Color: style.Ink, Opacity: 0.35, Weight: 1.2})
		m.drawCurves(a, 0.3)
		a.Disk(witnessPen, g[1][1].At, m.delta(g[1][1].At))
		a.Dots(crossings, 1.5, canvas.Pen{Fill: style.Accent})
		side := 0.42 * c.view.Size().X
		a.Text(xy(-side, 0), 0, 10, "P⁻", dark(minusHue))
		a.Text(xy(side, 0), 0, 10, "P⁺", dark(plusHue))
	})
	b.Caption("b", "One grid of 𝑚 × 𝑚 vertices, "+times(b.Scale()/a.Scale()))
	m.drawGrid(b, g, xy(7, -7), xy(-8, -7))
	magnify(a, b)
	explain(page, panel.LineKey(curvePen(minusHue), "curves of P⁻"), panel.LineKey(curvePen(plusHue), "curves of P⁺"),
		panel.DiskKey(dotPen, 2.6, "their crossings"), witnessKey)
	return page, fmt.Sprintf("The construction %s for m = %d. (a) %s A witness disk that touches any P⁻ᵢ and any P⁺ⱼ takes in each of those points as it rises, and lets it go again. "+
		"(b) So each dot in (a) is a grid of m × m vertices. The diagram has %d of them, for %d triples.",
		c.generator, family, c.story, len(crossings), triples), nil
}

// surroundings returns a square view of a grid, with room for the names of its curves.
func (g grid) surroundings() r2.Box {
	bounds := uncertain.Polygon(places(slices.Concat(g[0][:], g[1][:], g[2][:]))).Bounds()
	side := 1.9 * max(bounds.Size().X, bounds.Size().Y)
	return panel.Around(bounds.Center(), side, side)
}

// stressPair draws all curves faintly, those of points i and j in their hues, and every crossing, which it counts.
func (m model) stressPair(p *panel.Panel, i, j int) (crossings int) {
	all := m.allCrossings()
	p.Draw(func() {
		p.Edges(m.Diagram, canvas.Pen{Stroke: style.Muted, Width: style.Hairline}, nil)
		p.Edges(m.Diagram, curvePen(minusHue), on(i))
		p.Edges(m.Diagram, curvePen(plusHue), on(j))
		for k, point := range m.points {
			drawPoint(p, point, cmp.Or(map[int]panel.Look{i: colored(minusHue), j: colored(plusHue)}[k], plain))
		}
		p.Dots(places(all), 1.4, canvas.Pen{Fill: style.Ink})
		p.Dots(places(m.meeting([]int{i, j})), 2.6, dotPen)
	})
	explain(p.Page, panel.LineKey(curvePen(minusHue), gamma(i)), panel.LineKey(curvePen(plusHue), gamma(j)),
		panel.DiskKey(dotPen, 2.6, "their crossings"), panel.DiskKey(canvas.Pen{Fill: style.Ink}, 1.4, "other crossings"))
	return len(all)
}

// single returns a panel that fills a page of a chart's width, above a row of keys.
func single(view r2.Box) *panel.Panel {
	const bottom, width = 17, style.ChartWidth - 2
	height := width * view.Size().Y / view.Size().X
	return panel.New(canvas.New(style.ChartWidth, bottom+height+1), rect(1, bottom, width, height), view)
}

func quadraticSquares(ctx context.Context) (*canvas.Page, string, error) {
	const n, i, j = 6, 0, 4
	m, err := construct(ctx, diagram.NZVD, "quadratic-squares", n)
	if err != nil {
		return nil, "", err
	}
	p := single(r2.NewBox(-15, -3, 15, 20))
	crossings := m.stressPair(p, i, j)
	return p.Page, fmt.Sprintf("The construction quadratic-squares for n = %d, above its axis of symmetry: that of Theorem 2.10, with a square around each disk. "+
		"The curves of any two squares that are not neighbours cross twice, at whole coordinates: %d crossings in all.", n, crossings), nil
}

func rosette(ctx context.Context) (*canvas.Page, string, error) {
	const n, k, i, j = 5, 4, 1, 3
	points, err := generators.Generate("rosette", generators.Params{N: n, K: k})
	if err != nil {
		return nil, "", err
	}
	m, err := build(ctx, diagram.NZVD, points)
	if err != nil {
		return nil, "", err
	}
	p := single(panel.Around(xy(0, 0), 2.8, 2.2))
	crossings := m.stressPair(p, i, j)
	return p.Page, fmt.Sprintf("The construction rosette for n = %d and k = %d. A certain point in the middle gives Δ everywhere. Each other point has its k locations at the corners "+
		"of a regular polygon, so its curve is one too. Two of those cross %d times, and there are %d crossings in all.", n, k, len(m.meeting([]int{i, j})), crossings), nil
}
