// Package lowerbounds checks lower-bound proofs against computed diagrams, and searches for worse scenes.
//
// A total count proves little, since any curves may have made it. A certificate
// looks up each vertex or face that a proof promises, by the points that define it.
package lowerbounds

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/generators"
	"example.com/pnn/internal/memory"
)

// Certificate says how much of a proof's promise a diagram keeps.
type Certificate struct {
	// Theorem is the place in the paper that has the construction or its upper bound, and
	// Unit what its proof counts.
	Theorem, Unit string
	Kind          diagram.Kind
	// Counts is the size of the whole diagram.
	Counts diagram.Counts
	// Promised is the proof's count, and Certified the part of it that was found.
	Promised, Certified int
	// Fault describes the first broken promise. It is empty if the certificate holds.
	Fault string
}

// Holds reports whether everything that the proof promises was found.
func (c Certificate) Holds() bool { return c.Fault == "" }

// expect counts one promise if it is kept, and reports whether it is the first to be broken.
func (c *Certificate) expect(kept bool) (firstFault bool) {
	if kept {
		c.Certified++
	}
	return !kept && c.Holds()
}

type proof struct {
	name, theorem, unit string
	kind                diagram.Kind
	promised            func([]uncertain.Point) int
	check               func(*Certificate, subdivision, []uncertain.Point)
}

var proofs = []proof{
	{"cubic", "Theorem 2.7", "vertices", diagram.NZVD, ofCount(cubicVertices), checkCubic},
	{"equal-radius", "Theorem 2.8", "triples", diagram.NZVD, ofCount(equalRadiusTriples), checkEqualRadius},
	{"quadratic", "Theorem 2.10", "crossings", diagram.NZVD, ofCount(quadraticCrossings), checkQuadratic},
	{"quartic", "Lemma 4.1", "faces in the unit disk", diagram.PVD, quarticFaces, checkQuartic},
	// The paper has only upper bounds for these. docs/known.md gives their proofs.
	{"cubic-boxes", "Theorem 2.6", "vertices", diagram.NZVD, ofCount(gapVertices), checkGap},
	{"cubic-pairs", "Theorem 2.14", "vertices", diagram.NZVD, ofCount(gapVertices), checkGap},
	{"quadratic-squares", "Remark after Theorem 2.10", "crossings", diagram.NZVD, ofCount(quadraticCrossings), checkQuadraticSquares},
	{"rosette", "Theorem 2.14", "crossings", diagram.NZVD, rosetteCrossings, checkRosette},
	{"nested", "Theorem 2.10", "vertices", diagram.NZVD, nestedVertices, checkNested},
}

// paramsOf reads from a construction the knobs that decide which sizes it has.
func paramsOf(name string, points []uncertain.Point) generators.Params {
	p := generators.Params{N: len(points)}
	if name == "nested" && len(points) > 0 {
		p.Beads = len(points) - 2*nestedRow(points)
	}
	return p
}

// expectCrossings counts the promises that the curves of two points cross so often, at the place that where describes.
func (c *Certificate) expectCrossings(found, promised int, a, b uncertain.Point, where func() string) {
	c.Certified += min(found, promised)
	if found < promised && c.Holds() {
		c.Fault = fmt.Sprintf("the curves of %s and %s cross %d times, not %d, %s", a.ID, b.ID, found, promised, where())
	}
}

// ofCount makes a promise that depends only on the number of points.
func ofCount(promised func(n int) int) func([]uncertain.Point) int {
	return func(points []uncertain.Point) int { return promised(len(points)) }
}

// bytesPerPromise is less than a build needs for one vertex or face, with its edges.
const bytesPerPromise = 400

// subdivision is what the checks read of a [diagram.Diagram]. Tests put faulty ones behind it.
type subdivision interface {
	Counts() diagram.Counts
	Vertex(int) diagram.Vertex
	Edge(int) diagram.Edge
	Face(int) []uncertain.Neighbor
	Locate(uncertain.Vec) (int, bool)
}

// Names lists the constructions that have a certificate. Package generators makes them under the same names.
func Names() []string {
	names := make([]string, len(proofs))
	for i, p := range proofs {
		names[i] = p.name
	}
	return names
}

// Certify builds the diagram of points, and checks the named construction's
// proof against it. The points may be the construction or a variation of it,
// in the generator's order. Of options, only Jobs and MaxBytes are used.
//
// A broken promise is not an error: see [Certificate.Holds]. If a diagram that
// kept the promise would pass MaxBytes, a [diagram.TooLargeError] comes at once.
func Certify(ctx context.Context, name string, points []uncertain.Point, options diagram.Options) (Certificate, error) {
	i := slices.Index(Names(), name)
	if i < 0 {
		return Certificate{}, fmt.Errorf("unknown construction %q: use %s", name, strings.Join(Names(), ", "))
	}
	if err := generators.Check(name, paramsOf(name, points)); err != nil {
		return Certificate{}, err
	}
	p := proofs[i]
	promised := p.promised(points)
	limit := memory.Limit(options.MaxBytes)
	if int64(promised) > limit/bytesPerPromise {
		return Certificate{}, &diagram.TooLargeError{Kind: p.kind, MaxBytes: limit}
	}
	built, err := diagram.Build(ctx, points, diagram.Options{Kind: p.kind, Jobs: options.Jobs, MaxBytes: options.MaxBytes})
	if err != nil {
		return Certificate{}, err
	}
	c := Certificate{Theorem: p.theorem, Unit: p.unit, Kind: p.kind, Counts: built.Counts(), Promised: promised}
	p.check(&c, built, points)
	return c, nil
}
