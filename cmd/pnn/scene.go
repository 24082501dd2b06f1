package main

import (
	"context"
	"fmt"
	"io"
	"iter"
	"os"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/advice"
	"example.com/pnn/internal/sphere"
)

// sceneFlags are the flags of every command that reads a scene.
type sceneFlags struct {
	options datasets.Options
	bbox    boxValue
	set     *pflag.FlagSet
}

// addSceneFlags gives cmd the flags that [app.loadScene] obeys.
func addSceneFlags(cmd *cobra.Command) *sceneFlags {
	s := &sceneFlags{bbox: boxValue{wraps: true}, set: cmd.Flags()}
	flags, o := cmd.Flags(), &s.options
	o.Spell = advice.AsFlags
	flags.SortFlags = false // a command's own flags come before these
	flags.StringSliceVar(&o.ID, "id", nil, "the `COLUMNS` that together name a point")
	flags.StringVar(&o.X, "x", "", "the `COLUMN` of x or longitude")
	flags.StringVar(&o.Y, "y", "", "the `COLUMN` of y or latitude")
	flags.StringVar(&o.R, "r", "", "the `COLUMN` of the radius")
	flags.StringVar(&o.Sigma, "sigma", "", "the `COLUMN` of a Gaussian's standard deviation")
	flags.StringVar(&o.SemiMajor, "semi-major", "", "the `COLUMN` of an ellipse's semi-major axis")
	flags.StringVar(&o.SemiMinor, "semi-minor", "", "the `COLUMN` of an ellipse's semi-minor axis")
	flags.StringVar(&o.Angle, "angle", "", "the `COLUMN` of the major axis's angle, in degrees counterclockwise from +x (east)")
	flags.StringVar(&o.Azimuth, "azimuth", "", "the `COLUMN` of the major axis's azimuth, in degrees from +y (north) toward +x (east)")
	flags.StringVar(&o.SigmaX, "sigma-x", "", "the `COLUMN` of a Gaussian's standard deviation along x")
	flags.StringVar(&o.SigmaY, "sigma-y", "", "the `COLUMN` of a Gaussian's standard deviation along y")
	flags.StringVar(&o.Corr, "corr", "", "the `COLUMN` of the correlation of x and y")
	flags.StringVar(&o.W, "w", "", "the `COLUMN` of a location's weight")
	flags.StringVar(&o.WKT, "wkt", "", "the `COLUMN` of well-known text")
	flags.StringVar(&o.Unit, "unit", "", "the `UNIT` of radii, axes and other lengths, such as m, km, ft, mi, nmi, deg, arcmin, arcsec or mas")
	flags.StringVar(&o.MissingRadius, "missing-radius", "skip", "for a row without a radius: skip, error, or a `VALUE` to use")
	flags.StringArrayVar(&o.MissingValues, "missing-value", nil, "read `MARK`, such as -999, as a missing number; may be repeated")
	flags.StringVar(&o.BadRows, "bad-rows", "error", "the `ACTION` for a row or feature that cannot be read: error or skip")
	flags.Float64Var(&o.Confidence, "confidence", 0, "read each radius or ellipse as holding a Gaussian point with probability `P`")
	flags.Float64Var(&o.Cutoff, "cutoff", 4, "cut Gaussians without a radius of their own off at `K` sigma")
	flags.BoolVar(&o.Planar, "planar", false, "take longitude and latitude as plain x and y")
	flags.BoolVar(&o.Geographic, "geographic", false, "take x and y as longitude and latitude")
	flags.BoolVar(&o.Sky, "sky", false, "take x and y as right ascension and declination")
	flags.Var(&s.bbox, "bbox", "keep only the points in this box (WEST,SOUTH,EAST,NORTH on the globe)")
	flags.StringVar(&o.Decimal, "decimal", "", "the decimal `MARK`, where the file leaves it open: point or comma")
	flags.StringVar(&o.Encoding, "encoding", "", "the file's character `ENCODING`, such as shift_jis")
	flags.StringVar(&o.Comment, "comment", "#", "the `MARK` that starts a comment line, or none")
	completeFlag(cmd, "unit", "m", "km", "ft", "mi", "nmi", "deg", "arcmin", "arcsec", "mas")
	completeFlag(cmd, "bad-rows", "error", "skip")
	completeFlag(cmd, "missing-radius", "skip", "error")
	completeFlag(cmd, "decimal", "point", "comma")
	return s
}

// loadScene reads the scene at path, or on standard input if path is "-". If
// anything was inferred, it says in one line what it read.
func (a *app) loadScene(ctx context.Context, path string, flags *sceneFlags) (datasets.Scene, error) {
	file, err := a.readScene(ctx, path, flags)
	if err != nil {
		return datasets.Scene{}, err
	}
	if file.Inferred {
		a.notef("%s", file.summary())
	}
	if n := len(file.scene.Points); flags.bbox.box != nil {
		a.notef("--bbox keeps %d of %d points", n, n+file.Outside)
	}
	return file.scene, nil
}

func (a *app) readScene(ctx context.Context, path string, flags *sceneFlags) (file sceneFile, err error) {
	options := flags.options
	options.Warn, options.Box = a.warn, flags.bbox.box
	if err := options.Validate(); err != nil {
		return file, usageError{err}
	}
	if err := refuseZero(flags.set, "confidence", "cutoff"); err != nil {
		return file, err
	}
	input, name, err := a.open(ctx, path)
	if err != nil {
		return file, err
	}
	defer func() { _ = input.Close() }()
	file.name = name
	file.scene, file.Reading, err = datasets.Inspect(input, name, options)
	return file, err
}

// queries yields the queries in the file at path, or on standard input if path is "-".
func (a *app) queries(ctx context.Context, path string, scene datasets.Scene, flags *sceneFlags) iter.Seq2[datasets.Query, error] {
	return func(yield func(datasets.Query, error) bool) {
		input, name, err := a.open(ctx, path)
		if err != nil {
			yield(datasets.Query{}, err)
			return
		}
		defer func() { _ = input.Close() }()
		options, checked := flags.options, false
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
			a.warn(fmt.Sprintf("the query %v,%v looks like degrees, but the scene is planar, and lies about %.6g,%.6g: ask in its coordinates",
				at.X, at.Y, box.Center().X, box.Center().Y))
		}
		return
	}
}

// project returns the scene's points in one plane, and reports the distortion.
// The projection is nil for a planar scene.
func (a *app) project(scene datasets.Scene) ([]uncertain.Point, *datasets.Projection, error) {
	points, projection, err := scene.Project()
	if projection != nil {
		a.notef("%v", projection)
	}
	return points, projection, err
}

// open opens the file at path, or standard input for "-", and returns its name
// for messages. Reading stops when ctx ends, even while it waits for input.
func (a *app) open(ctx context.Context, path string) (input io.ReadCloser, name string, err error) {
	source, name := io.NopCloser(a.stdin), "standard input"
	switch {
	case path != "-":
		if source, err = os.Open(path); err != nil {
			return nil, "", err
		}
		name = path
	case a.stdinTaken:
		return nil, "", usagef("only one file can be standard input")
	default:
		a.stdinTaken = true
	}
	reader, writer := io.Pipe()
	stop := context.AfterFunc(ctx, func() { writer.CloseWithError(ctx.Err()) })
	go func() {
		defer stop()
		_, err := io.Copy(writer, source)
		writer.CloseWithError(err)
		_ = source.Close()
	}()
	return reader, name, nil
}
