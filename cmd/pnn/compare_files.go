package main

import (
	"context"
	"errors"
	"slices"

	"github.com/spf13/pflag"

	"example.com/pnn/experiments/compare"
	"example.com/pnn/internal/atomicfile"
	"example.com/pnn/internal/units"
	"example.com/pnn/plots"
)

// comparisonFiles are those that pnn compare writes beside its table.
type comparisonFiles struct {
	charts, maps []string
	perQuery     string
	width        float64
	bare         bool
}

func (f *comparisonFiles) addFlags(flags *pflag.FlagSet) {
	flags.StringArrayVarP(&f.charts, "output", "o", nil,
		"draw error against time in `FILE`: .svg, .pdf, .png, .ipe or .tex (may be repeated)")
	flags.StringArrayVar(&f.maps, "error-map", nil, "draw where each method errs in `FILE`, likewise")
	flags.Var((*lengthValue)(&f.width), "width", "the printed `LENGTH` across a picture, such as 3.3in or 85mm")
	flags.BoolVar(&f.bare, "bare", false, "leave out the heading of a picture")
	flags.StringVar(&f.perQuery, "per-query", "", "write the error and time of each query in `FILE`, as CSV")
}

func (f *comparisonFiles) check(flags *pflag.FlagSet) error {
	pictures := slices.Concat(f.charts, f.maps)
	for _, path := range pictures {
		if _, err := plots.FormatOf(path); err != nil {
			return usageError{err}
		}
	}
	switch {
	case flags.Changed("per-query") && (f.perQuery == "" || f.perQuery == "-"):
		return usagef("--per-query needs a file, since standard output has the table")
	case len(pictures) == 0 && (flags.Changed("width") || f.bare):
		return usagef("--width and --bare need a picture: add -o or --error-map")
	case slices.ContainsFunc(f.maps, func(path string) bool { return slices.Contains(f.charts, path) }),
		slices.Contains(pictures, f.perQuery):
		return usagef("two outputs have the same file")
	}
	if err := units.CheckWidth(f.width); err != nil && f.width != 0 {
		return usageError{err}
	}
	return nil
}

// write goes on after a fault, so that one file does not cost the others.
func (f *comparisonFiles) write(ctx context.Context, c compare.Comparison, result *compare.Result) (err error) {
	if f.perQuery != "" {
		err = atomicfile.Write(f.perQuery, result.WritePerQuery)
	}
	chart := func() (*plots.Figure, error) {
		chart := plots.ErrorAgainstTime(result)
		chart.Width, chart.Bare = f.width, f.bare
		return chart.Figure()
	}
	errorMap := func() (*plots.Figure, error) {
		measured, err := c.ErrorMap(ctx, result)
		if err != nil {
			return nil, err
		}
		return plots.ErrorDrawing{Map: measured, Width: f.width, Bare: f.bare}.Figure(ctx)
	}
	return errors.Join(err, saveEach(f.charts, chart), saveEach(f.maps, errorMap))
}

func saveEach(paths []string, draw func() (*plots.Figure, error)) error {
	if len(paths) == 0 {
		return nil
	}
	figure, err := draw()
	for i := 0; err == nil && i < len(paths); i++ {
		err = figure.Save(paths[i])
	}
	return err
}
