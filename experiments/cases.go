package experiments

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"

	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/generators"
)

// sceneCase is the trials of one scene and one question, over all methods and seeds.
type sceneCase struct {
	rows tidy.Rows
	// source is the family, file or generator, and name adds what tells the case from others of that source.
	source, name string
}

// cases is all that a finding covers.
type cases struct {
	all  []sceneCase
	rows tidy.Rows
	// noun is "scene", or "case" if one scene is asked in several ways.
	noun string
	// varied holds the columns that tell apart the cases of each source.
	varied map[string][]string
}

func sourceOf(row tidy.Row) string {
	return cmp.Or(row.Text("family"), row.Text("file"), row.Text("generator"))
}

// bySource groups rows by their family, or else their file or generator.
func bySource(rows tidy.Rows) (groups []tidy.Rows) {
	for _, family := range rows.Groups("family") {
		if family[0].Has("family") {
			groups = append(groups, family)
		} else {
			groups = append(groups, family.Groups("file", "generator")...)
		}
	}
	return groups
}

// newCases tells cases apart by some columns.
func newCases(e *spec.Experiment, rows tidy.Rows, columns []string) cases {
	c := cases{rows: rows, noun: "scene", varied: map[string][]string{}}
	afterScene := e.Params()[slices.Index(e.Params(), "seed")+1:]
	for _, source := range bySource(rows) {
		varied := source.Varied(columns)
		c.varied[sourceOf(source[0])] = varied
		if slices.ContainsFunc(varied, func(column string) bool { return slices.Contains(afterScene, column) }) {
			c.noun = "case"
		}
		for _, group := range source.Groups(varied...) {
			c.all = append(c.all, sceneCase{group, sourceOf(group[0]), c.nameOf(e, group[0])})
		}
	}
	return c
}

// nameOf returns the name of the case that holds a trial.
func (c cases) nameOf(e *spec.Experiment, trial tidy.Row) string {
	return join(sourceOf(trial), ", ", nameBy(e, trial, c.varied[sourceOf(trial)]))
}

// nameBy is a row's label, which also says where a scene leaves a parameter at its default.
func nameBy(e *spec.Experiment, row tidy.Row, columns []string) string {
	var parts []string
	for _, column := range columns {
		switch {
		case row.Has(column) && column == "workload":
			parts = append(parts, row.Text(column)+" queries")
		case row.Has(column):
			parts = append(parts, row.Label([]string{column}))
		case column == "family" || column == "file" || column == "generator":
			parts = append(parts, "no "+column)
		case !isSetting(e, column) && !row.Has("file"):
			parts = append(parts, "default "+tidy.Symbol(column))
		}
	}
	return strings.Join(parts, ", ")
}

// coverage says which scenes there are, and what kind of points they have.
func (c cases) coverage() string {
	var names []string
	for _, one := range c.all {
		names = append(names, one.name)
	}
	if len(names) > mostListed {
		names = nil
		for _, source := range bySource(c.rows) {
			names = append(names, sourceOf(source[0]))
		}
	}
	size := sizesOf(c.rows) + " points"
	if size == "1 points" {
		size = "1 point"
	}
	return fmt.Sprintf("This covers %s of %s: %s. The points are %s.", english.Plural(len(c.all), c.noun, ""),
		size, shortList(names), strings.ReplaceAll(shapesOf(c.rows, "or"), " points", ""))
}

func sizesOf(rows tidy.Rows) string {
	sizes := rows.Numbers("points")
	return span(humanize.Commaf(slices.Min(sizes)), humanize.Commaf(slices.Max(sizes)))
}

// shapesOf names the kinds of points. The trials of the first releases tell only whether all are discrete.
func shapesOf(rows tidy.Rows, conjunction string) string {
	var shapes []string
	for _, scene := range rows.Groups("shapes", "locations") {
		otherwise := "continuous points"
		if scene[0].Has("locations") {
			otherwise = "discrete points"
		}
		for shape := range strings.SplitSeq(cmp.Or(scene[0].Text("shapes"), otherwise), ", ") {
			if !slices.Contains(shapes, shape) {
				shapes = append(shapes, shape)
			}
		}
	}
	return english.WordSeries(shapes, conjunction)
}

// describe names some of the cases. A source stands for all of its own.
func (c cases) describe(some []sceneCase) string {
	switch {
	case len(some) < len(c.all):
	case len(some) == 2:
		return "both"
	case len(some) > 2:
		return fmt.Sprintf("all %d", len(some))
	}
	lacking := map[string]int{}
	for _, one := range c.all {
		lacking[one.source]++
	}
	for _, one := range some {
		lacking[one.source]--
	}
	var names []string
	for _, one := range some {
		if lacking[one.source] == 0 {
			one.name = one.source
		}
		names = append(names, one.name)
	}
	names = slices.Compact(names)
	if len(some) == 1 {
		return names[0]
	}
	return fmt.Sprintf("%d %ss (%s)", len(some), c.noun, shortList(names))
}

// A list within a sentence has at most so many items, and beyond the first two, so many characters.
const mostListed, longestList = 5, 100

func shortList(items []string) string {
	kept := len(items)
	if kept > mostListed {
		kept = mostListed - 1
	}
	for kept > 2 && len(strings.Join(items[:kept], "")) > longestList {
		kept--
	}
	if kept < len(items) {
		items = append(slices.Clone(items[:kept]), fmt.Sprintf("and %d more", len(items)-kept))
	}
	if strings.Contains(strings.Join(items, ""), ",") {
		return strings.Join(items, "; ")
	}
	return strings.Join(items, ", ")
}

func without(columns []string, some ...string) []string {
	return slices.DeleteFunc(slices.Clone(columns), func(column string) bool { return slices.Contains(some, column) })
}

// span writes "a to b", or one of them if they are the same.
func span(low, high string) string { return strings.Join(slices.Compact([]string{low, high}), " to ") }

// describeScenes has a line for each family, file or generator.
func describeScenes(e *spec.Experiment, rows tidy.Rows) (lines []string) {
	summaries := map[string]string{}
	for _, g := range generators.All() {
		summaries[g.Name] = g.Summary
	}
	for _, source := range bySource(rows) {
		parts := []string{sizesOf(source) + " " + shapesOf(source, "and")}
		for _, column := range e.Params()[:slices.Index(e.Params(), "seed")] {
			values := texts(source, column)
			switch {
			case values == nil || column == "n" || column == "family":
			case column == "generator" && len(values) == 1 && summaries[values[0]] != "":
				parts = append(parts, summaries[values[0]])
			case len(values) > 1 || values[0] != sourceOf(source[0]):
				parts = append(parts, tidy.Symbol(column)+" = "+shortList(values))
			}
		}
		lines = append(lines, sourceOf(source[0])+": "+strings.Join(parts, "; "))
	}
	return lines
}
