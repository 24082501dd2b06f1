package ledger

import (
	"fmt"
	"slices"
	"strings"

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
	// note says why a remark that seems to break a rule does not.
	note string
	// guard says that the check only rules something out, so that no scene needs to come near it.
	guard bool
	// groups splits the rows into groups that are judged apart, and filters narrow them.
	groups  []string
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
	// which ends the sentence "those with ...".
	which string
	keep  func(tidy.Row) bool
}

func (k check) decides() bool { return k.role >= certificate }

func (k check) rows(experiments Experiments) tidy.Rows {
	return slices.DeleteFunc(slices.Clone(experiments[k.Experiment]), func(r tidy.Row) bool {
		return slices.ContainsFunc(k.filters, func(f filter) bool { return !f.keep(r) })
	})
}

// describeRows says which rows of the experiment's table are judged, unless all are.
func (k check) describeRows(experiments Experiments) string {
	judged, all := k.rows(experiments), experiments[k.Experiment]
	var which []string
	for _, f := range k.filters {
		if slices.ContainsFunc(all, func(r tidy.Row) bool { return !f.keep(r) }) {
			which = append(which, f.which)
		}
	}
	if which == nil {
		return ""
	}
	return fmt.Sprintf("%d of its %d rows: those with %s", len(judged), len(all), strings.Join(which, ", and with "))
}

// run returns an outcome for each group, or nil if trials are missing.
func (k check) run(experiments Experiments) (outcomes []outcome) {
	rows := k.rows(experiments)
	if len(rows.With(k.columns...)) < len(rows) {
		return nil
	}
	for _, group := range rows.Groups(k.groups...) {
		o := k.judge(group)
		if o.finding == "" {
			return nil
		}
		if label := group[0].Label(k.groups); label != "" {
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
	k.groups = columns
	return k
}

// where keeps the rows whose column has one of the values.
func (k check) where(column string, values ...string) check {
	return k.keeping(column+" = "+strings.Join(values, " or "), func(r tidy.Row) bool {
		return slices.Contains(values, r.Text(column))
	})
}

func (k check) keeping(which string, keep func(tidy.Row) bool) check {
	k.filters = append(slices.Clone(k.filters), filter{which, keep})
	return k
}

// by keeps the rows of one method.
func (k check) by(method string) check { return k.where("method", method) }

// of judges the scenes of some generators, each apart.
func (k check) of(generators ...string) check {
	return k.where("generator", generators...).per("generator")
}

// asRemark reports the finding, and takes no part in the verdict. A note says why, if that is not plain.
func (k check) asRemark(note string) check {
	k.role, k.note = remark, note
	return k
}

// asGuard lets the check fail a claim, but not make it unstressed.
func (k check) asGuard() check {
	k.guard = true
	return k
}

// catches requires that some group break the rule. The rows are those of a control.
func (k check) catches(control string) check {
	k.role, k.control = power, control
	return k
}
