package explorer

import (
	"errors"
	"fmt"
	"regexp"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
)

// The library's messages name files, methods and options that the page does not have. These say the same in its words.

// sentName stands for the page's scene while it is read.
const sentName = "scene.json"

var placeInFile = regexp.MustCompile(`^` + regexp.QuoteMeta(sentName) + `:? ?(line \d+: )?`)

func aboutEdit(err error) error {
	fault := placeInFile.ReplaceAllString(err.Error(), "")
	return fmt.Errorf("this scene is not valid: %s. Undo takes the last change back", fault)
}

// aboutDiagram explains why a scene has no diagram of some kind and metric.
func aboutDiagram(err error, options diagram.Options) error {
	switch {
	case !errors.Is(err, errors.ErrUnsupported):
		return err
	case options.Metric != uncertain.L2 && options.Kind != diagram.NZVD:
		return errors.New("only the nonzero Voronoi diagram has L1 and L∞: choose it, or L2")
	case options.Metric != uncertain.L2:
		return errNotDisks
	case options.Kind == diagram.PVD:
		return errors.New("only discrete points have a probabilistic Voronoi diagram: " +
			"choose another diagram, and colour it by the most probable neighbour")
	}
	return err
}

var errNotDisks = errors.New("L1 and L∞ are for disks in a plane, and this scene has something else: choose L2")

// aboutEstimate explains why a method of the menu gives no estimate.
func aboutEstimate(err error, method string) string {
	_, tooLarge := errors.AsType[*estimate.TooLargeError](err)
	switch {
	case tooLarge:
		return fmt.Sprintf("The method %s needs too much memory for this scene: choose another, or a larger ε.", method)
	case errors.Is(err, errors.ErrUnsupported):
		return fmt.Sprintf("The method %s does not take this kind of point: choose another.", method)
	}
	return err.Error()
}
