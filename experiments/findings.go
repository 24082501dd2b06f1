package experiments

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"

	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/internal/units"
)

// draft is a finding on one experiment, with the chart that shows what it names.
type draft struct {
	name, topic string
	sentences   []string
	chart       Chart
}

func (d *draft) say(format string, args ...any) {
	d.sentences = append(d.sentences, fmt.Sprintf(format, args...))
}

// sweepFindings sums up any experiment.
func sweepFindings(e *spec.Experiment, rows tidy.Rows) (drafts []draft) {
	quickest, ranked := findQuickest(e, rows)
	if ranked {
		drafts = append(drafts, quickest)
	}
	compared := len(rows.With("method", "max_error")) > 0
	for i, column := range e.MainColumns() {
		switch {
		case len(rows.With(column)) == 0:
		case column == "max_error" && compared:
			drafts = append(drafts, findErrors(e, rows.With(column)))
		case i == 0 || column == "query_seconds" && !ranked:
			drafts = append(drafts, findRange(e, rows.With(column), column))
		}
	}
	return drafts
}

// dot is a method's value in one case.
type dot struct {
	method string
	summaryCell
}

// timings has the quickest setting of each method that [rank] admits, quickest first.
func timings(e *spec.Experiment, rows tidy.Rows, level accuracy, withBuild bool) (all []dot) {
	settings := rows.Groups(settingsOf(e)...)
	for _, entrant := range rank(rows, settingsOf(e), level, withBuild) {
		chosen := slices.IndexFunc(settings, func(seeds tidy.Rows) bool {
			return seeds[0]["method"] == entrant.Method && slices.Contains(rank(seeds, nil, level, withBuild), entrant)
		})
		all = append(all, dot{entrant.Method, summarize(settings[chosen], "query_seconds")})
	}
	return all
}

// leaders returns the quickest method and those within its noise. Timings taken once are ranked as they are.
func leaders(all []dot) (methods []string) {
	for i, t := range all {
		known := t.HasSpread() && all[0].HasSpread()
		if i == 0 || known && (t.Low <= all[0].High || !t.Differs(all[0].Summary)) {
			methods = append(methods, t.method)
		}
	}
	slices.Sort(methods)
	return methods
}

// headlineAccuracy is the middle ε or, without one, the first accuracy at which two methods meet.
func headlineAccuracy(e *spec.Experiment, c cases) (accuracy, bool) {
	levels := accuracies(c.rows)
	tolerances := len(texts(c.rows, "eps"))
	for _, level := range slices.Concat(levels[tolerances/2:], levels[:tolerances/2]) {
		if slices.ContainsFunc(c.all, func(one sceneCase) bool { return len(timings(e, one.rows, level, false)) > 1 }) {
			return level, true
		}
	}
	return accuracy{}, false
}

func describeAccuracy(level accuracy) string {
	switch level.name {
	case exactAccuracy:
		return "are exact"
	case setAccuracy:
		return "list the points that can be nearest"
	}
	return "promise and keep ε = " + level.name
}

// lead is the cases on which the same methods lead.
type lead struct {
	leaders []string
	cases   []sceneCase
	// firsts holds the method with the least mean on each, and its seconds.
	firsts tidy.Rows
}

func findQuickest(e *spec.Experiment, rows tidy.Rows) (draft, bool) {
	c := newCases(e, rows.With("method", "query_seconds"), questionColumns(e))
	level, ok := headlineAccuracy(e, c)
	if !ok {
		return draft{}, false
	}
	var leads []lead
	var dots []dotRow
	changed, once := 0, false
	for _, one := range c.all {
		all := timings(e, one.rows, level, false)
		ahead := leaders(all)
		i := slices.IndexFunc(leads, func(o lead) bool { return slices.Equal(o.leaders, ahead) })
		if i < 0 {
			i, leads = len(leads), append(leads, lead{leaders: ahead})
		}
		leads[i].cases = append(leads[i].cases, one)
		if all == nil {
			continue
		}
		// The chart has each method that the text can name.
		needed := len(leads[i].firsts.Where("method", all[0].method)) == 0
		dots = append(dots, dotRow{one.name, all, needed})
		leads[i].firsts = append(leads[i].firsts, tidy.Row{"method": all[0].method, "seconds": all[0].Mean})
		once = once || !all[0].HasSpread()
		if built := timings(e, one.rows, level, true); built != nil && !slices.Contains(ahead, built[0].method) {
			changed++
		}
	}
	d := draft{name: "quickest", topic: "Which estimator to use where", sentences: []string{c.coverage()}}
	d.say("It ranks the methods that %s.", describeAccuracy(level))
	d.sayLeads(c, leads)
	if changed > 0 {
		d.say("With the build spread over %s queries, another method leads on %d of %d.",
			humanize.Comma(QueriesPerBuild), changed, len(c.all))
	}
	if once {
		d.say("Times were taken once, so their noise is unknown.")
	}
	d.chart = dotChart("Methods that "+describeAccuracy(level), "query_seconds", dots)
	d.chart.Note = mixedTimings(c.rows)
	return d, true
}

// mostTies is the number of ties between methods that get a sentence each.
const mostTies = 2

func (d *draft) sayLeads(c cases, leads []lead) {
	slices.SortStableFunc(leads, func(a, b lead) int { return len(b.cases) - len(a.cases) })
	var ties []lead
	for _, o := range leads {
		switch len(o.leaders) {
		case 0:
			d.say("None does on %s.", c.describe(o.cases))
		case 1:
			d.say("%s is quickest on %s, at %s a query.", o.leaders[0], c.describe(o.cases), timesOf(o.firsts))
		default:
			ties = append(ties, o)
		}
	}
	if len(ties) <= mostTies {
		for _, o := range ties {
			d.say("%s are level within the noise on %s, from %s a query.",
				english.WordSeries(o.leaders, "and"), c.describe(o.cases), units.Seconds(slices.Min(o.firsts.Numbers("seconds"))))
		}
		return
	}
	var firsts tidy.Rows
	for _, o := range ties {
		firsts = append(firsts, o.firsts...)
	}
	var counts []string
	for _, won := range firsts.Groups("method") {
		counts = append(counts, fmt.Sprintf("%s on %d", won[0].Text("method"), len(won)))
	}
	d.say("On %d of %d no method leads by more than the noise. There the least mean is that of %s.",
		len(firsts), len(c.all), english.WordSeries(counts, "and"))
}

func timesOf(firsts tidy.Rows) string {
	seconds := firsts.Numbers("seconds")
	return span(units.Seconds(slices.Min(seconds)), units.Seconds(slices.Max(seconds)))
}

// findWorkloads gives the [workloadFinding] a chart: the winners of easy and of hard queries, first where they differ.
func findWorkloads(e *spec.Experiment, s Section, rows tidy.Rows) (draft, bool) {
	finding, ok := workloadFinding(e, s)
	if !ok {
		return draft{}, false
	}
	levels := accuracies(rows)
	level := levels[len(texts(rows, "eps"))/2]
	var changed, same []dotRow
	for _, pair := range workloadPairs(e, rows) {
		easy, hard := timings(e, pair.easy, level, false), timings(e, pair.hard, level, false)
		if easy == nil || hard == nil {
			continue
		}
		winners := []string{easy[0].method, hard[0].method}
		loses := func(d dot) bool { return !slices.Contains(winners, d.method) }
		name := func(trials tidy.Rows) string {
			return join(sourceOf(trials[0]), ", ", trials[0].Label([]string{"n", "workload"}))
		}
		both := []dotRow{
			{name: name(pair.easy), dots: slices.DeleteFunc(easy, loses)},
			{name: name(pair.hard), dots: slices.DeleteFunc(hard, loses)},
		}
		if winners[0] == winners[1] {
			same = append(same, both...)
		} else {
			both[0].needed, both[1].needed = true, true
			changed = append(changed, both...)
		}
	}
	dots := append(changed, same...)
	shown := dots[:min(len(dots), max(len(changed), mostDotRows))]
	c := newCases(e, rows, questionColumns(e))
	d := draft{name: "workloads", topic: finding.Topic, sentences: []string{c.coverage(), finding.Sentence}}
	d.chart = dotChart("The winners at easy and hard queries", "query_seconds", shown)
	if len(shown) < len(dots) {
		d.chart.Title += fmt.Sprintf(", in %d of %d rows", len(shown), len(dots))
	}
	d.chart.Note = mixedTimings(rows)
	return d, true
}

func findErrors(e *spec.Experiment, rows tidy.Rows) draft {
	c := newCases(e, rows, questionColumns(e))
	d := draft{name: "errors", topic: "How large the errors are", sentences: []string{c.coverage()}}
	var errors, broken, partial []string
	var dots []dotRow
	for _, trials := range rows.Groups("method") {
		method := trials[0].Text("method")
		worst := slices.Max(withoutRounding(trials, "max_error", 0))
		errors = append(errors, fmt.Sprintf("%s for %s", amount("max_error", worst), method))
		if violations := trials.Sum("violations"); violations > 0 {
			broken = append(broken, fmt.Sprintf("%s at %s of %s queries", method, humanize.Commaf(violations), humanize.Commaf(trials.Sum("queries"))))
		}
		if ran := len(trials.Groups(questionColumns(e)...)); ran < len(c.all) {
			partial = append(partial, fmt.Sprintf("%s on %d", method, ran))
		}
		settings := slices.DeleteFunc(trials.Varied(e.Params()), func(column string) bool { return !isSetting(e, column) })
		for i, setting := range trials.Groups(settings...) {
			largest := dot{method: method}
			largest.Mean = slices.Max(withoutRounding(setting, "max_error", 0))
			needed := i == 0 || largest.Mean == worst && worst > 0
			dots = append(dots, dotRow{join(method, ", ", setting[0].Label(settings)), []dot{largest}, needed})
		}
	}
	d.say("Over all settings and seeds, the largest error is %s.", english.WordSeries(errors, "and"))
	if broken != nil {
		d.say("A promise was broken by %s.", english.WordSeries(broken, "and"))
	} else if len(rows.With("violations")) > 0 {
		d.say("No method broke a promise.")
	}
	if partial != nil {
		d.say("Not every method ran on all %d: %s.", len(c.all), english.WordSeries(partial, "and"))
	}
	d.chart = dotChart("The largest error of each setting", "max_error", dots)
	d.chart.Caption = "Each marker is the largest error over all scenes and seeds."
	return d
}

// findRange says how far a column's means range, and how they grow with n.
func findRange(e *spec.Experiment, rows tidy.Rows, column string) draft {
	params := slices.DeleteFunc(e.Params(), func(column string) bool { return column == "seed" })
	c, quantity := newCases(e, rows, params), axisLabel(column)
	d := draft{name: strings.ReplaceAll(column, "_", "-"), topic: "The range of " + quantity, sentences: []string{c.coverage()}}
	var dots []dotRow
	least, most := 0, 0
	for i, one := range c.all {
		dots = append(dots, dotRow{name: one.name, dots: []dot{{one.rows[0].Text("method"), summarize(one.rows, column)}}})
		if dots[i].dots[0].Mean < dots[least].dots[0].Mean {
			least = i
		}
		if dots[i].dots[0].Mean > dots[most].dots[0].Mean {
			most = i
		}
	}
	dots[least].needed, dots[most].needed = true, true
	if low, high := amount(column, dots[least].dots[0].Mean), amount(column, dots[most].dots[0].Mean); least == most {
		d.say("The mean over the seeds is %s.", low)
	} else {
		d.say("The mean over the seeds runs from %s (%s) to %s (%s).", low, dots[least].name, high, dots[most].name)
	}
	var growths []string
	for _, sizes := range newCases(e, rows, slices.DeleteFunc(params, func(column string) bool { return column == "n" })).all {
		if exponent, ok := sizes.rows.Exponent("points", column); ok && sizes.rows[0].Has("n") {
			growths = append(growths, fmt.Sprintf("as n^%.2f (%s)", exponent.Value, sizes.name))
		}
	}
	if growths != nil {
		d.say("It scales %s.", shortList(growths))
	}
	d.chart = dotChart("The range of "+quantity, column, dots)
	if tidy.IsTiming(column) {
		d.chart.Note = mixedTimings(rows)
	}
	return d
}

// amount writes a value of a column with its unit.
func amount(column string, value float64) string {
	if tidy.IsTiming(column) {
		return units.Seconds(value)
	}
	unit := unitFor(column, value, value)
	return strings.TrimSpace(units.WithSpread(value/unit.Size, 0) + " " + unit.Name)
}

// dotRow is one row of a dot chart. A needed one is drawn even if there are too many.
type dotRow struct {
	name   string
	dots   []dot
	needed bool
}

// mostDotRows is about what fits beside the text of a finding.
const mostDotRows = 24

// dotChart has a row for each case, and a series for each method.
func dotChart(title, column string, rows []dotRow) Chart {
	chart := Chart{Title: title, XLabel: axisLabel(column), XSeconds: tidy.IsTiming(column)}
	chart.Caption = "Each marker is a mean over the seeds, and its bar is their range."
	stride := 1 + (len(rows)-1)/mostDotRows
	for i, row := range rows {
		if i%stride != 0 && !row.needed {
			continue
		}
		y := float64(len(chart.Rows))
		chart.Rows = append(chart.Rows, row.name)
		for _, dot := range row.dots {
			k := slices.IndexFunc(chart.Series, func(s Series) bool { return s.Method == dot.method })
			if k < 0 {
				k = len(chart.Series)
				chart.Series = append(chart.Series, Series{Method: dot.method, Scatter: true})
			}
			if !strings.Contains(row.name+",", dot.method+",") {
				chart.Series[k].Name = dot.method
			}
			sample := Sample{X: dot.Mean, Y: y, Left: dot.Low, Right: dot.High, Partial: dot.cutShort}
			chart.Series[k].Samples = append(chart.Series[k].Samples, sample)
		}
	}
	if len(chart.Rows) < len(rows) {
		chart.Title += fmt.Sprintf(", in %d of %d rows", len(chart.Rows), len(rows))
	}
	chart.chooseScales([]string{"y"})
	return chart
}
