package ledger

import (
	"slices"

	"example.com/pnn/experiments/internal/tidy"
)

// role is the part that a check plays in a verdict.
type role int

const (
	remark role = iota
	timing
	// power is a deciding check turned on a control: a deliberately faulty method, which has to break it.
	power
	// These decide, from the strongest evidence to the weakest.
	certificate
	exact
	statistical
)

// check reads some rows of one experiment.
type check struct {
	Plot
	role role
	// columns must have a value in every row, so that a check cannot pass for want of data.
	columns []string
	rule    string
	// control names the method of a check of power.
	control string
	// by splits the rows into groups that are judged apart, and filters narrow them.
	by      []string
	filters []filter
	judge   func(tidy.Rows) outcome
}

// outcome is the result of a check on one group of rows. Without a finding, the rows were too few.
type outcome struct {
	finding string
	passed  bool
	// near says that the rows come close to a statistical bound, and tightness ranks the groups by how close.
	near      bool
	tightness float64
	// unsure says that a fit lies above its bound, and passes only because its interval is wide.
	unsure bool
	// power says what the rule would reject on the same rows.
	power string
}

type filter struct {
	column string
	values []string
}

func (k check) decides() bool { return k.role >= certificate }

// run returns an outcome for each group, or nil if trials are missing.
func (k check) run(experiments Experiments) (outcomes []outcome) {
	rows := experiments[k.Experiment]
	for _, f := range k.filters {
		rows = rows.Where(f.column, f.values...)
	}
	if len(rows.With(k.columns...)) < len(rows) {
		return nil
	}
	for _, group := range rows.Groups(k.by...) {
		o := k.judge(group)
		if o.finding == "" {
			return nil
		}
		if label := group[0].Label(k.by); label != "" {
			o.finding = label + ": " + o.finding
			if o.power != "" {
				o.power = label + ": " + o.power
			}
		}
		outcomes = append(outcomes, o)
	}
	return outcomes
}

// per judges each group of rows apart.
func (k check) per(columns ...string) check {
	k.by = columns
	return k
}

// where keeps the rows whose column has one of the values.
func (k check) where(column string, values ...string) check {
	k.filters = append(slices.Clone(k.filters), filter{column, values})
	return k
}

// of judges the scenes of some generators, each apart.
func (k check) of(generators ...string) check {
	return k.where("generator", generators...).per("generator")
}

// asRemark reports the finding, and takes no part in the verdict.
func (k check) asRemark() check {
	k.role = remark
	return k
}

// catches requires that some group break the rule. The rows are those of a control.
func (k check) catches(control string) check {
	k.role, k.control = power, control
	return k
}
