package experiments

import (
	"fmt"
	"slices"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"

	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/internal/units"
)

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
		once = once || slices.ContainsFunc(all, func(d dot) bool { return !d.HasSpread() })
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
		d.say("Where a time was taken once, its noise is unknown.")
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
			least := slices.Min(o.firsts.Numbers("seconds"))
			d.say("%s are level within the noise on %s, from %s a query.",
				english.WordSeries(o.leaders, "and"), c.describe(o.cases), units.Seconds(least))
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
	c := newCases(e, rows, questionColumns(e))
	var changed, same []dotRow
	for _, pair := range workloadPairs(e, rows) {
		easy, hard := timings(e, pair.easy, level, false), timings(e, pair.hard, level, false)
		if easy == nil || hard == nil {
			continue
		}
		winners := []string{easy[0].method, hard[0].method}
		loses := func(d dot) bool { return !slices.Contains(winners, d.method) }
		both := []dotRow{
			{name: c.nameOf(e, pair.easy[0]), dots: slices.DeleteFunc(easy, loses)},
			{name: c.nameOf(e, pair.hard[0]), dots: slices.DeleteFunc(hard, loses)},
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
	d := draft{name: "workloads", topic: finding.Topic, sentences: []string{c.coverage(), finding.Sentence}}
	d.chart = dotChart("The winners at easy and hard queries", "query_seconds", shown)
	if len(shown) < len(dots) {
		d.chart.Title += fmt.Sprintf(", in %d of %d rows", len(shown), len(dots))
	}
	d.chart.Note = mixedTimings(rows)
	return d, true
}
