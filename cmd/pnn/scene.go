package main

import (
	"cmp"
	"context"
	"io"
	"os"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/advice"
)

// sceneFlags are the flags of every command that reads a scene.
type sceneFlags struct {
	options datasets.Options
	bbox    boxValue
	set     *pflag.FlagSet
}

// readingFlag is the annotation of the flags for reading a file.
const readingFlag = "reading"

// addSceneFlags gives cmd the flags that [app.loadScene] obeys.
func addSceneFlags(cmd *cobra.Command) *sceneFlags {
	s := &sceneFlags{bbox: boxValue{wraps: true}, set: cmd.Flags()}
	flags, o := pflag.NewFlagSet("reading", pflag.ContinueOnError), &s.options
	o.Spell = advice.AsFlags
	flags.SortFlags = false
	flags.StringSliceVar(&o.ID, "id", nil, "the `COLUMNS` that together name a point")
	flags.StringVar(&o.X, "x", "", "the `COLUMN` of x or longitude")
	flags.StringVar(&o.Y, "y", "", "the `COLUMN` of y or latitude")
	flags.StringVar(&o.R, "r", "", "the `COLUMN` of the radius")
	flags.StringVar(&o.Sigma, "sigma", "", "the `COLUMN` of a Gaussian's standard deviation")
	flags.StringVar(&o.SemiMajor, "semi-major", "", "the `COLUMN` of an ellipse's semi-major axis")
	flags.StringVar(&o.SemiMinor, "semi-minor", "", "the `COLUMN` of an ellipse's semi-minor axis")
	flags.StringVar(&o.Angle, "angle", "",
		"the `COLUMN` of the major axis's angle, in degrees counterclockwise from +x (east)")
	flags.StringVar(&o.Azimuth, "azimuth", "",
		"the `COLUMN` of the major axis's azimuth, in degrees from +y (north) toward +x (east)")
	flags.StringVar(&o.SigmaX, "sigma-x", "", "the `COLUMN` of a Gaussian's standard deviation along x")
	flags.StringVar(&o.SigmaY, "sigma-y", "", "the `COLUMN` of a Gaussian's standard deviation along y")
	flags.StringVar(&o.Corr, "corr", "", "the `COLUMN` of the correlation of x and y")
	flags.StringVar(&o.W, "w", "", "the `COLUMN` of the weight of a location, or of a mixture's part")
	flags.StringVar(&o.Exists, "exists", "", "the `COLUMN` of the probability that a point exists")
	flags.StringVar(&o.WKT, "wkt", "", "the `COLUMN` of well-known text")
	flags.StringVar(&o.Unit, "unit", "",
		"the `UNIT` of radii, axes and other lengths, such as m, km, ft, mi, nmi, deg, arcmin, arcsec or mas")
	flags.StringVar(&o.MissingRadius, "missing-radius", "skip",
		"for a row without a radius: skip, error, or a `VALUE` to use")
	flags.StringArrayVar(&o.MissingValues, "missing-value",
		nil, "read `MARK`, such as -999, as a missing number; may be repeated")
	flags.StringVar(&o.BadRows, "bad-rows", "error",
		"the `ACTION` for a row or feature that cannot be read: error or skip")
	flags.Float64Var(&o.Confidence, "confidence",
		0, "read each radius or ellipse as holding a Gaussian point with probability `P`")
	flags.Float64Var(&o.Cutoff, "cutoff", 4, "cut Gaussians without a radius of their own off at `K` sigma")
	flags.BoolVar(&o.Planar, "planar", false, "take longitude and latitude as plain x and y")
	flags.BoolVar(&o.Geographic, "geographic", false, "take x and y as longitude and latitude")
	flags.BoolVar(&o.Sky, "sky", false, "take x and y as right ascension and declination")
	flags.Var(&s.bbox, "bbox", "keep only the points in this box (WEST,SOUTH,EAST,NORTH on the globe)")
	flags.StringVar(&o.Decimal, "decimal", "", "the decimal `MARK`, where the file leaves it open: point or comma")
	flags.StringVar(&o.Encoding, "encoding", "", "the file's character `ENCODING`, such as shift_jis")
	flags.StringVar(&o.Comment, "comment", "#", "the `MARK` that starts a comment line, or none")
	flags.VisitAll(func(flag *pflag.Flag) { flag.Annotations = map[string][]string{readingFlag: {}} })
	cmd.Flags().SortFlags = false // a command's own flags come before these
	cmd.Flags().AddFlagSet(flags)
	completeFlag(cmd, "unit", "m", "km", "ft", "mi", "nmi", "deg", "arcmin", "arcsec", "mas")
	completeFlag(cmd, "bad-rows", "error", "skip")
	completeFlag(cmd, "missing-radius", "skip", "error")
	completeFlag(cmd, "decimal", "point", "comma")
	return s
}

// addReadingTopic lists the flags for reading a file once, and takes them out of each command's help.
func addReadingTopic(root *cobra.Command) {
	holder := new(cobra.Command)
	addSceneFlags(holder)
	root.AddCommand(&cobra.Command{
		Use:   "reading",
		Short: "The flags for reading a file",
		Long: `Every command that reads a scene takes these flags. Most files need none, and
pnn inspect FILE shows how one is read. A COLUMN is a name, a number from 1, or none.

` + holder.Flags().FlagUsages(),
	})
	usage := root.UsageFunc()
	root.SetUsageFunc(func(cmd *cobra.Command) error {
		reads := false
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if flag.Annotations[readingFlag] != nil {
				flag.Hidden, reads = true, true // only now, so that the shell still completes it
			}
		})
		if err := usage(cmd); err != nil || !reads {
			return err
		}
		_, err := io.WriteString(cmd.OutOrStderr(),
			"\nFor the flags that say how to read FILE, run: pnn help reading\n")
		return err
	})
}

// loadScene reads the scene at path, or on standard input if path is "-". If
// anything was inferred, it says in one line what it read.
func (a *app) loadScene(ctx context.Context, path string, flags *sceneFlags) (datasets.Scene, error) {
	scene, reading, err := a.readScene(ctx, path, flags)
	if err != nil {
		return datasets.Scene{}, err
	}
	if reading.Inferred {
		a.notef("%s", reading.Line(inputName(path), scene))
	}
	if n := len(scene.Points); flags.bbox.box != nil {
		a.notef("--bbox keeps %d of %d points", n, n+reading.Outside)
	}
	return scene, nil
}

func (a *app) readScene(ctx context.Context, path string, flags *sceneFlags) (datasets.Scene, datasets.Reading, error) {
	options := flags.options
	options.Warn, options.Box = a.warn, flags.bbox.box
	if err := cmp.Or(options.Validate(), refuseZero(flags.set, "confidence", "cutoff")); err != nil {
		return datasets.Scene{}, datasets.Reading{}, usageError{err}
	}
	input, name, err := a.open(ctx, path)
	if err != nil {
		return datasets.Scene{}, datasets.Reading{}, err
	}
	defer func() { _ = input.Close() }()
	return datasets.Inspect(input, name, options)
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
	source := io.NopCloser(a.stdin)
	switch {
	case path != "-":
		if source, err = os.Open(path); err != nil {
			return nil, "", err
		}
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
	return reader, inputName(path), nil
}

// inputName is what messages call the file at path.
func inputName(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}
