package spec

import "example.com/pnn/experiments/internal/tomltree"

// Display is how an experiment's results are shown. A change to it measures nothing.
type Display struct {
	Charts []Chart `json:"charts,omitempty"`
}

// displayKeys are the keys of an experiment that fill its [Display].
var displayKeys = []string{"chart"}

// readDisplay comes last, when the rest of the experiment is known to be sound.
func readDisplay(t *tomltree.Table, e *Experiment) Display {
	return Display{Charts: readCharts(t, e)}
}

// Chart says what to draw of an experiment.
type Chart struct {
	Title   string   `json:"title,omitempty"`
	Caption string   `json:"caption,omitempty"`
	X       string   `json:"x"`
	Y       []string `json:"y"`
	YLabel  string   `json:"y_label,omitempty"`
	// By names the columns that tell series apart. By default they are worked out.
	By []string `json:"by,omitempty"`
	// Bound is a column to draw dashed, beside each series.
	Bound string `json:"bound,omitempty"`
	// Linear lists the axes, "x" or "y", that are not logarithmic.
	Linear []string `json:"linear,omitempty"`
	// Fit asks for the exponent of each series.
	Fit bool `json:"fit,omitempty"`
	// Slopes holds the slope of a guide line for each of the first series.
	Slopes []float64 `json:"slopes,omitempty"`
	// Per is a parameter for each of whose values there is a chart, all on the same axes.
	Per string `json:"per,omitempty"`
	// Middle is a parameter of which only the middle value is drawn.
	Middle string `json:"middle,omitempty"`
	// Having is a column that a trial needs to be drawn.
	Having string `json:"having,omitempty"`
	// Floor is the value of y below which it is drawn at 0.
	Floor float64 `json:"floor,omitempty"`
}
