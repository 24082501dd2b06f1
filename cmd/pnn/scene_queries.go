package main

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/kballard/go-shellquote"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/advice"
	"example.com/pnn/internal/sphere"
)

// loadQueryPoints reads the second scene, and brings it to the first one's unit.
func (c *queryCommand) loadQueryPoints(ctx context.Context, scene datasets.Scene) ([]uncertain.Point, error) {
	flags, err := c.scene.forQueries()
	if err != nil {
		return nil, err
	}
	second, err := c.loadScene(ctx, c.pointsPath, flags)
	if err != nil && !flags.options.ForQueries && c.scene.changed() != nil {
		return nil, fmt.Errorf("%w (it was read with the scene's flags: "+
			"give it its own with --queries-as, or none with --queries-as '')", err)
	}
	if err != nil {
		return nil, err
	}
	points, converted, err := second.PointsIn(scene)
	if errors.Is(err, datasets.ErrOtherSpace) {
		return nil, fmt.Errorf("%s %w, with --planar, --geographic or --sky, perhaps in --queries-as",
			c.pointsPath, err)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", c.pointsPath, err)
	}
	if second.Frame != scene.Frame {
		c.warn(fmt.Sprintf("%s: the points are %s, but the scene is %s: their numbers are taken as they stand",
			c.pointsPath, second.Coordinates(), scene.Coordinates()))
	}
	if converted {
		c.notef("%s: converted from %s to the scene's %s", c.pointsPath, second.Unit, scene.Unit)
	}
	return points, nil
}

// forQueries returns the flags of a second file: those of --queries-as, if it is given, and else the scene's.
// Their advice is spelled as a --queries-as that keeps what it had.
func (s *sceneFlags) forQueries() (*sceneFlags, error) {
	own, given := *s, s.changed()
	if flag := s.set.Lookup("queries-as"); flag != nil && flag.Changed {
		holder := new(cobra.Command)
		parsed := addSceneFlags(holder)
		words, err := shellquote.Split(flag.Value.String())
		if err == nil {
			err = holder.Flags().Parse(words)
		}
		if err == nil && holder.Flags().NArg() > 0 {
			err = fmt.Errorf("%q is not a flag", holder.Flags().Arg(0))
		}
		if err != nil {
			return nil, usagef("--queries-as: %w", err)
		}
		own, given = *parsed, parsed.changed()
		own.options.ForQueries = true
	}
	own.options.Spell = func(settings ...advice.Setting) string { return s.asQueriesAs(given, settings) }
	return &own, nil
}

// changed returns the flags for reading that were given.
func (s *sceneFlags) changed() (given advice.Settings) {
	s.set.Visit(func(flag *pflag.Flag) {
		values := []string{flag.Value.String()}
		switch list, isList := flag.Value.(pflag.SliceValue); {
		case flag.Annotations[readingFlag] == nil:
			return
		case isList:
			values = list.GetSlice()
		case flag.NoOptDefVal == values[0]:
			values[0] = ""
		}
		for _, value := range values {
			given = append(given, advice.Setting{Option: flag.Name, Value: value})
		}
	})
	return given
}

// asQueriesAs spells advice for a second file.
func (s *sceneFlags) asQueriesAs(given, settings advice.Settings) string {
	if settings[0].Option == "ForQueries" { // The scene's flags were not used.
		given, settings = nil, settings[1:]
	}
	replaced := func(old advice.Setting) bool {
		return slices.ContainsFunc(settings, func(s advice.Setting) bool { return s.Name() == old.Name() })
	}
	lacksValue := settings[0].Value == "" && s.set.Lookup(settings[0].Name()).NoOptDefVal == ""
	if lacksValue && slices.ContainsFunc(given, replaced) {
		return advice.AsFlags(settings...)
	} else if lacksValue {
		return advice.AsFlags(settings...) + " in --queries-as"
	}
	kept := slices.DeleteFunc(slices.Clone(given), replaced)
	return "--queries-as " + shellquote.Join(advice.AsFlags(append(kept, settings...)...))
}

// queries yields the queries in the file at path, or on standard input if path is "-".
func (a *app) queries(ctx context.Context, path string, scene datasets.Scene,
	flags *sceneFlags) iter.Seq2[datasets.Query, error] {
	return func(yield func(datasets.Query, error) bool) {
		own, err := flags.forQueries()
		if err != nil {
			yield(datasets.Query{}, err)
			return
		}
		input, name, err := a.open(ctx, path)
		if err != nil {
			yield(datasets.Query{}, err)
			return
		}
		defer func() { _ = input.Close() }()
		options, checked := own.options, false
		options.Warn = func(message string) {
			checked = true
			a.warn(message)
		}
		for query, err := range datasets.ReadQueries(input, name, scene, options) {
			if err == nil && !checked {
				checked = true
				a.doubtQueries(scene, query.At)
			}
			if !yield(query, err) {
				return
			}
		}
	}
}

// doubtQueries warns, once, of a query that looks like degrees in a planar scene that lies far outside their range.
func (a *app) doubtQueries(scene datasets.Scene, queries ...uncertain.Vec) {
	const farOutside = 10_000 // as the metres of a national grid or of UTM are
	if scene.Geographic {
		return
	}
	for _, at := range queries {
		if sphere.Check(at) != nil || at == (uncertain.Vec{}) {
			continue
		}
		box := uncertain.Bounds(scene.Points)
		if max(box.Min.X, -box.Max.X, box.Min.Y, -box.Max.Y) > farOutside {
			a.warn(fmt.Sprintf("the query %v,%v looks like degrees, but the scene is planar, "+
				"and lies about %.6g,%.6g: ask in its coordinates",
				at.X, at.Y, box.Center().X, box.Center().Y))
		}
		return
	}
}

// placeTexts is a flag for X,Y that may be repeated. What a place means depends on the scene.
type placeTexts []string

// angleSign matches what sets an angle such as 10:00:04, 10 00 04 or 80.2W apart from a plain number.
var angleSign = regexp.MustCompile(`[:°hdNSEW]|\d \d`)

func (v *placeTexts) Set(text string) error {
	*v = append(*v, text)
	if angleSign.MatchString(text) && strings.Count(text, ",") == 1 {
		return nil
	}
	_, err := parseNumbers(text, v.Type())
	return err
}
func (*placeTexts) String() string { return "" }
func (*placeTexts) Type() string   { return "X,Y" }

// places returns the places of --at in a scene.
func (a *app) places(scene datasets.Scene, texts placeTexts) (places []uncertain.Vec, err error) {
	for _, text := range texts {
		at, err := scene.ParsePlace(text)
		if err != nil {
			form := map[bool]string{false: "LON,LAT", true: "RA,DEC"}[scene.Sky]
			if !scene.Geographic {
				form = "X,Y"
			}
			return nil, usagef("--at %s: %s; a query in this scene is %s",
				text, advice.Spelling(advice.AsFlags).Error(err), form)
		}
		places = append(places, at)
	}
	a.doubtQueries(scene, places...)
	return places, nil
}
