package spec

import (
	"encoding/json"
	"slices"

	"example.com/pnn/experiments/internal/tomltree"
)

// Display is how an experiment's results are shown. A change to it measures nothing.
type Display struct {
	Charts []Chart `json:"charts,omitempty"`
	Tables []Table `json:"tables,omitempty"`
}

// displayKeys are the keys of an experiment that fill its [Display].
var displayKeys = []string{"chart", "table"}

// readDisplay comes last, when the rest of the experiment is known to be sound.
func readDisplay(t *tomltree.Table, e *Experiment) Display {
	return Display{Charts: readCharts(t, e), Tables: readTables(t, e)}
}

// IsSound reports whether a display that was read from a manifest is safe to lay out and to name files by.
func (d Display) IsSound() bool {
	badChart := func(c Chart) bool { return len(c.Y) == 0 }
	badTable := func(t Table) bool {
		return !namePattern.MatchString(t.Name) || t.Best != nil && len(t.Best) != len(t.Values)
	}
	return !slices.ContainsFunc(d.Charts, badChart) && !slices.ContainsFunc(d.Tables, badTable)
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
	// Per lists parameters for each of whose values there is a chart, all on the same axes.
	Per names `json:"per,omitempty"`
	// Middle is a parameter of which only the middle value is drawn.
	Middle string `json:"middle,omitempty"`
	// Having is a column that a trial needs to be drawn.
	Having string `json:"having,omitempty"`
	// Floor is the value of y below which it is drawn at 0.
	Floor float64 `json:"floor,omitempty"`
	// Width is the printed one in points, and Bare leaves out the title.
	Width float64 `json:"width,omitempty"`
	Bare  bool    `json:"bare,omitempty"`
	// Usual marks a chart that the spec did not ask for.
	Usual bool `json:"usual,omitempty"`
}

// names is a list, which the first releases stored as one string.
type names []string

func (n *names) UnmarshalJSON(text []byte) error {
	if text[0] == '"' {
		text = slices.Concat([]byte("["), text, []byte("]"))
	}
	return json.Unmarshal(text, (*[]string)(n))
}

// Table says what to tabulate of an experiment.
type Table struct {
	Name string `json:"name"`
	// Rows and Columns are parameters, and Values the measured columns.
	Rows    []string `json:"rows,omitempty"`
	Columns []string `json:"columns,omitempty"`
	Values  []string `json:"values"`
	// Best holds "min", "max" or "none" for each of the Values, or nothing.
	Best []string `json:"best,omitempty"`
	// BestInRow compares the cells of a row, and not those of a column.
	BestInRow bool `json:"best_in_row,omitempty"`
	// Width is the printed one in points, and Bare leaves out the notes.
	Width float64 `json:"width,omitempty"`
	Bare  bool    `json:"bare,omitempty"`
}
