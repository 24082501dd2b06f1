package main

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/pnn/internal/units"
	"example.com/pnn/plots"
)

// pictureFlags are the flags that say how to draw or export a diagram.
type pictureFlags struct {
	outputs []string
	format  string
	scale   rangeValue
	view    boxValue
	queries placeTexts
	point   string
	drawing plots.Drawing
}

func (p *pictureFlags) add(cmd *cobra.Command) {
	flags, d := cmd.Flags(), &p.drawing
	p.view.wraps = true
	flags.StringArrayVarP(&p.outputs, "output", "o", nil,
		"write `FILE`: .svg, .pdf, .png, .ipe, .tex, .html, .geojson, .csv, or - for standard output (may be repeated)")
	flags.StringVar(&p.format, "format", "", "the `FORMAT` of -o -, such as png or csv (default svg)")
	flags.Var(&p.view, "view", "show this box (WEST,SOUTH,EAST,NORTH on the globe)")
	flags.StringSliceVar(&d.Layers, "layers", nil, "the `LAYERS` to draw, of "+strings.Join(plots.Layers(), ", ")+" (default: curves, regions, and labels if few)")
	flags.StringVar(&d.Color, "color", "", "colour the plane by `WHAT`: "+strings.Join(plots.Colorings(), ", ")+" (default: to suit the kind)")
	flags.Var(&p.scale, "range", "fix the ends of the colour scale, so that pictures can be compared")
	flags.StringVar(&p.point, "point", "", "map the probability that the point with this `ID` is nearest")
	flags.Var((*countValue)(&d.Nearest), "nearest", "colour by the points that can be among the `K` nearest, or by the probability that --point is")
	flags.Var(&p.queries, "at", "draw a query here, with its witness disk (may be repeated)")
	flags.StringVar(&d.Title, "title", "", "the `TEXT` of the heading")
	flags.Var((*lengthValue)(&d.Width), "width", "the printed `LENGTH` across, such as 3.5in or 85mm (default 6.5in)")
	flags.BoolVar(&d.Bare, "bare", false, "leave out the heading, legend and axes")
	flags.BoolVar(&d.Exact, "exact", false, "build faces however fine they are, and map exact probabilities however slow")
	completeFlag(cmd, "format", plots.OutputFormats()...)
	completeFlag(cmd, "layers", plots.Layers()...)
	completeFlag(cmd, "color", plots.Colorings()...)
}

// files returns the outputs, of which "-" goes to stdout.
func (p *pictureFlags) files(stdout io.Writer) (outputs []plots.Output) {
	for _, path := range p.outputs {
		output := plots.Output{Path: path}
		if path == "-" {
			output.Writer, output.Format = stdout, plots.Format(strings.ToLower(cmp.Or(p.format, "svg")))
		}
		outputs = append(outputs, output)
	}
	return outputs
}

func (p *pictureFlags) takesStdout() bool { return slices.Contains(p.outputs, "-") }

// check refuses what can be refused before the scene is read.
func (p *pictureFlags) check(cmd *cobra.Command, local bool) error {
	piped := 0
	for _, output := range p.files(nil) {
		if err := output.Check(); err != nil {
			return usageError{err}
		}
		if output.Path == "-" {
			piped++
		}
		if output.Path == "-" && isTerminal(cmd.OutOrStdout()) && (output.Format == plots.PNG || output.Format == plots.PDF) {
			return usagef("a terminal cannot show %s: redirect standard output, or name a file", output.Format)
		}
	}
	switch {
	case piped > 1:
		return usagef("only one -o can be standard output")
	case piped == 0 && p.format != "":
		return usagef("--format is for -o -: a file's format is that of its ending")
	}
	draws := slices.ContainsFunc(p.files(nil), plots.Output.IsPicture)
	for name := range strings.FieldsSeq("view layers color point nearest at title width bare sampled range exact") {
		if cmd.Flags().Changed(name) && !draws && (name != "view" || len(p.outputs) == 0 && !local) {
			return usagef("--%s is for a picture: add -o with a .svg, .pdf, .png, .ipe, .tex or .html file", name)
		}
	}
	d := &p.drawing
	d.Range = p.scale
	if p.point != "" && d.Color == "" {
		d.Color = "probability"
	}
	if (p.point != "") != (d.Color == "probability") {
		return usagef("--color probability and --point ID go together")
	}
	if d.Layers != nil && len(p.queries) > 0 {
		d.Layers = append(d.Layers, "query")
	}
	if slices.Contains(d.Layers, "query") && len(p.queries) == 0 {
		return usagef("the query layer needs --at X,Y")
	}
	if err := d.Check(); err != nil {
		return usageError{err}
	}
	return nil
}

// rangeValue is a flag for the ends of a colour scale.
type rangeValue [2]float64

func (v *rangeValue) Set(text string) error {
	ends, err := parseNumbers(text, v.Type())
	if err != nil {
		return err
	}
	if ends[0] >= ends[1] {
		return errors.New("LO must be below HI")
	}
	*v = rangeValue(ends)
	return nil
}
func (*rangeValue) String() string { return "" }
func (*rangeValue) Type() string   { return "LO,HI" }

// lengthValue is a flag for a length on paper, which it holds in points.
type lengthValue float64

func (v *lengthValue) Set(text string) error {
	points, err := units.Length(text)
	*v = lengthValue(points)
	return err
}
func (*lengthValue) String() string { return "" }
func (*lengthValue) Type() string   { return "LENGTH" }
