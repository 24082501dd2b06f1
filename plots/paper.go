package plots

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/generators"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/paper"
)

// PaperFigure is a computed version of one of the paper's figures, or an example of a diagram.
type PaperFigure struct {
	*Figure
	// Name suits a file, such as "figure-5-cubic".
	Name string
	// Title and Caption are plain text.
	Title, Caption string
	// Command is a shell command that draws the figure.
	Command string
}

var exampleDisks = generators.Params{N: 10, Seed: 4, Scale: 0.6}

// example is a diagram of a small random scene.
type example struct {
	kind      diagram.Kind
	generator string
	params    generators.Params
	caption   string
}

var examples = []example{
	{diagram.NZVD, "uniform", exampleDisks,
		"Within a face, the same disks can be nearest. Its colour says how many they are."},
	{diagram.PVD, "discrete", generators.Params{N: 5, K: 2, Seed: 2, Scale: 0.8},
		"Each point has two possible locations. Within a face, every point has one probability of being nearest."},
	{diagram.Guaranteed, "uniform", exampleDisks,
		"In a coloured face, one disk is nearest wherever the points turn out to be."},
	{diagram.Apollonius, "uniform", exampleDisks,
		"The diagram of Δ: within a face, the same disk has the least greatest distance."},
}

var recipes = slices.Concat(paper.Figures, exampleRecipes(),
	[]paper.Figure{paper.Overview, paper.Cell, errorMapExample}, paper.Beyond)

func (e example) name() string { return "example-" + string(e.kind) }

func (e example) drawing(ctx context.Context) (d Drawing, err error) {
	d.Options.Kind = e.kind
	if d.Points, err = generators.Generate(e.generator, e.params); err != nil {
		return d, err
	}
	d.Diagram, err = diagram.Build(ctx, d.Points, d.Options)
	return d, err
}

func (e example) draw(ctx context.Context) (*canvas.Page, string, error) {
	d, err := e.drawing(ctx)
	if err != nil {
		return nil, "", err
	}
	d.Width = 340
	figure, err := d.Figure(ctx)
	if err != nil {
		return nil, "", err
	}
	return figure.page, e.caption, nil
}

func exampleRecipes() (all []paper.Figure) {
	for _, e := range examples {
		all = append(all, paper.Figure{Name: e.name(), Title: kindTitles[e.kind], Draw: e.draw})
	}
	return all
}

// PaperFigureNames lists the paper's nine figures in its order, one example of each kind of diagram, an overview,
// one cell, an error map, and the constructions that the paper lacks.
func PaperFigureNames() []string {
	names := make([]string, len(recipes))
	for i, recipe := range recipes {
		names[i] = recipe.Name
	}
	return names
}

// PaperFigures computes the named figures, or with no names all of [PaperFigureNames].
func PaperFigures(ctx context.Context, names ...string) ([]PaperFigure, error) {
	all := PaperFigureNames()
	if len(names) == 0 {
		names = all
	}
	figures := make([]PaperFigure, len(names))
	for k, name := range names {
		i := slices.Index(all, name)
		if i < 0 {
			return nil, fmt.Errorf("unknown figure %q: use %s", name, strings.Join(all, ", "))
		}
		page, caption, err := recipes[i].Draw(ctx)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		page.Title = recipes[i].Title
		figures[k] = PaperFigure{&Figure{page}, name, page.Title, caption, fmt.Sprintf("pnn figure %s -o %[1]s.pdf", name)}
	}
	return figures, nil
}
