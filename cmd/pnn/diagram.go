package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/sphere"
	"example.com/pnn/plots"
)

var diagramKinds = []string{string(diagram.NZVD), string(diagram.PVD), string(diagram.Guaranteed), string(diagram.Apollonius)}

type diagramCommand struct {
	*app
	options                  diagram.Options
	validate, local, sampled bool
	tolerance                string
	picture                  pictureFlags
	scene                    *sceneFlags
}

// diagramResult is what --json prints.
type diagramResult struct {
	Kind   diagram.Kind     `json:"kind"`
	Metric uncertain.Metric `json:"metric"`
	Ties   uncertain.Ties   `json:"ties"`
	N      int              `json:"n"`
	// The counts are null if nothing was counted, and with Local those of the view.
	Vertices *int `json:"vertices"`
	Edges    *int `json:"edges"`
	Faces    *int `json:"faces"`
	Local    bool `json:"local,omitempty"`
	// Tolerance is how far the polygons that stand for ellipses may be from them: in km on the sphere.
	Tolerance float64 `json:"tolerance,omitempty"`
	// OfPolygons names the counts that depend on those polygons, and so say little of the ellipses.
	OfPolygons []string `json:"of_polygons,omitempty"`
	// ToleranceArcsec is the same, on the sky.
	ToleranceArcsec float64 `json:"tolerance_arcsec,omitempty"`
	// Sampled says that the picture was drawn from queries, with no diagram.
	Sampled    bool              `json:"sampled,omitempty"`
	Validated  bool              `json:"validated"`
	Projection *projectionResult `json:"projection,omitempty"`
}

type projectionResult struct {
	Lon        float64 `json:"lon"`
	Lat        float64 `json:"lat"`
	Distortion float64 `json:"distortion"`
}

func newDiagramCommand(a *app) *cobra.Command {
	c := &diagramCommand{app: a}
	cmd := &cobra.Command{
		Use:   "diagram FILE",
		Short: "Count, draw or export a Voronoi diagram of uncertain points",
		Long: `Builds a diagram exactly, and prints its vertices, edges and faces. Within a face,

  nzvd        the same points can be nearest
  pvd         each point has the same probability of being nearest (discrete points)
  guaranteed  the same point is certainly nearest, or none is
  apollonius  the same point has the least greatest distance, Δ

With -o it also draws the diagram (.svg, .pdf, .png, .ipe, .tex), makes a page to explore it
in (.html), or exports its faces (.geojson) or vertices (.csv). A picture does not wait
for a mass of faces finer than a pixel: it is coloured from queries, unless --exact is given.
Without -o or --validate, the nzvd of disks is counted in little memory.
With --local, only what lies in --view is built and counted, in a scene of any size.
Ellipses are replaced by polygons within --tolerance. A scene too wide for one plane
is drawn from queries, on a map of the world.`,
		Example: `  pnn diagram disks.csv
  pnn diagram disks.csv --at 2.5,3 -o disks.svg -o disks.pdf
  pnn diagram disks.csv --color probability --point p3 --width 3.5in -o p3.png
  pnn diagram disks.csv --color entropy --range 0,2 -o figure.html
  pnn diagram disks.csv -o - --format csv
  pnn diagram many.csv --view 40,40,50,50 --local -o part.pdf
  pnn diagram quakes.csv --view -116.6,33.4,-116.4,33.6 -o faces.geojson`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := c.checkFlags(cmd); err != nil {
				return err
			}
			return c.run(cmd.Context(), args[0])
		},
	}
	flags := cmd.Flags()
	flags.StringVar((*string)(&c.options.Kind), "kind", string(diagram.NZVD), "the `KIND` of diagram: "+strings.Join(diagramKinds, ", "))
	completeFlag(cmd, "kind", diagramKinds...)
	addMetricFlag(cmd, &c.options.Metric)
	addTiesFlag(cmd, &c.options.Ties)
	flags.BoolVar(&c.validate, "validate", false, "check the diagram's structure and labels")
	flags.BoolVar(&c.local, "local", false, "build and count only what lies in --view")
	flags.StringVar(&c.tolerance, "tolerance", "", "the `LENGTH` within which polygons stand for ellipses (default: too fine to see)")
	flags.BoolVar(&c.sampled, "sampled", false, "build no diagram, and colour the picture from queries")
	c.picture.add(cmd)
	c.scene = addSceneFlags(cmd)
	return cmd
}

func (c *diagramCommand) checkFlags(cmd *cobra.Command) error {
	exports := slices.ContainsFunc(c.picture.files(nil), func(o plots.Output) bool { return !o.IsPicture() })
	switch {
	case !slices.Contains(diagramKinds, string(c.options.Kind)):
		return usagef("unknown kind %q: use %s", c.options.Kind, strings.Join(diagramKinds, ", "))
	case c.local && c.picture.view.box == nil:
		return usagef("--local needs --view XMIN,YMIN,XMAX,YMAX")
	case c.sampled && (c.local || c.validate || exports || c.tolerance != ""):
		return usagef("--sampled builds no diagram, so it goes with none of " +
			"--local, --validate, --tolerance, .geojson and .csv")
	case c.json && c.picture.takesStdout():
		return usagef("--json and -o - both need standard output: write the picture to a file")
	}
	c.picture.drawing.Options = c.options
	return cmp.Or(refuseZero(cmd.Flags(), "nearest"), c.picture.check(cmd, c.local))
}

func (c *diagramCommand) run(ctx context.Context, path string) error {
	scene, err := c.loadScene(ctx, path, c.scene)
	if err != nil {
		return err
	}
	look := c.picture.drawing
	look.View = c.picture.view.box
	look.Queries, err = c.places(scene, c.picture.queries)
	if err != nil {
		return err
	}
	look.Options.Jobs, look.Options.MaxBytes = c.jobs, c.maxBytes
	if c.tolerance != "" {
		look.Options.Tolerance, err = scene.ParseLength(c.tolerance)
		if err != nil {
			return usagef("--tolerance: %v", err)
		} else if look.Options.Tolerance == 0 {
			return usagef("--tolerance must be above 0")
		}
	}
	summary, err := plots.Request{
		Scene: scene, Look: look, PointID: c.picture.point, Outputs: c.picture.files(c.stdout),
		Local: c.local, Sampled: c.sampled, Validate: c.validate,
		Note: func(message string) { c.notef("%s", message) }, Warn: c.warn, Progress: c.stageProgress(),
	}.Run(ctx)
	switch _, misused := errors.AsType[*plots.RequestError](err); {
	case misused:
		return usageError{err}
	case errors.Is(err, datasets.ErrTooWide):
		return fmt.Errorf("%w; or draw it from queries, with just -o and the name of a picture", err)
	case errors.Is(err, plots.ErrTooLargeForHTML):
		return fmt.Errorf("%w; show a part with --view and --local, or write a .png or .pdf", err)
	case err != nil:
		return err
	}
	if summary.TooFine {
		c.notef("--exact builds the diagram all the same, and --view shows a part of it")
	}
	if summary.Tolerance > 0 {
		unit, size := scene.LengthUnit()
		c.notef("the diagram is approximate: it is that of polygons within %s of the ellipses (see --tolerance)",
			strings.TrimSpace(fmt.Sprintf("%.4g %s", summary.Tolerance/size, unit)))
		c.notef("its vertices and edges are those of the polygons, and grow in number as these get finer; its faces do not")
	}
	if c.picture.takesStdout() {
		return nil
	}
	return c.print(c.result(scene, summary))
}

func (c *diagramCommand) result(scene datasets.Scene, summary plots.Summary) diagramResult {
	result := diagramResult{
		Kind: c.options.Kind, Metric: c.options.Metric, Ties: c.options.Ties, N: len(scene.Points),
		Local: summary.Local, Tolerance: summary.Tolerance, Sampled: summary.Sampled, Validated: c.validate,
	}
	if counts := summary.Counts; counts != nil {
		result.Vertices, result.Edges, result.Faces = &counts.Vertices, &counts.Edges, &counts.Faces
	}
	if summary.Tolerance > 0 {
		result.OfPolygons = []string{"vertices", "edges"}
	}
	if p := summary.Projection; p != nil {
		result.Projection = &projectionResult{p.Center.X, p.Center.Y, p.Distortion}
		if scene.Sky {
			result.Projection.Lon = math.Mod(p.Center.X+360, 360)
			result.ToleranceArcsec = summary.Tolerance / sphere.Degree * 3600
		}
	}
	return result
}

func (c *diagramCommand) print(result diagramResult) error {
	if c.json {
		return c.printJSON(result)
	}
	header, row := []string{"kind", "n", "vertices", "edges", "faces"}, []any{string(result.Kind), result.N, "", "", ""}
	if result.Faces != nil {
		row[2], row[3], row[4] = *result.Vertices, *result.Edges, *result.Faces
	}
	if result.Local {
		header, row = append(header, "local"), append(row, "true")
	}
	if result.Tolerance > 0 {
		header, row = append(header, "tolerance"), append(row, result.Tolerance)
	}
	if result.ToleranceArcsec > 0 {
		header, row = append(header, "tolerance_arcsec"), append(row, result.ToleranceArcsec)
	}
	rows := c.newTable(header...)
	rows.Row(row...)
	return rows.Flush()
}
