package experiments

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/tidy"
)

// present works out what a section shows of its measured trials.
func (s *Section) present(e *spec.Experiment, rows tidy.Rows) {
	s.Scenes = describeScenes(e, rows)
	s.Charts, s.Warnings = newCharts(e, rows)
	s.Races = newRaces(e, rows)
	s.Remarks = omissionRemarks(s.Omissions, rows)
	if len(rows) == 0 {
		return
	}
	for _, wanted := range e.Tables {
		for _, warning := range s.addTable(e, wanted, rows) {
			s.Warnings = append(s.Warnings, fmt.Sprintf("table %s.%s: %s", e.Name, wanted.Name, warning))
		}
	}
	if e.Tables == nil {
		s.addTable(e, usualTable(e, rows), rows)
	}
}

func (s *Section) addTable(e *spec.Experiment, wanted spec.Table, rows tidy.Rows) (warnings []string) {
	summary, name := newSummary(e, wanted, rows), e.Name+"."+wanted.Name
	if len(summary.trials) > 0 {
		s.Tables = append(s.Tables, summary.pivot(name))
		s.unrounded = append(s.unrounded, summary.unrounded(name))
	}
	return summary.warnings()
}

// addFindings sums up each experiment of a user's spec. Of pnn's own, it says only which method is quickest where,
// after the two findings on the bounds and before the open problems. Rows holds each section's trials.
func (r *Results) addFindings(s *spec.Spec, rows []tidy.Rows) {
	var found []Finding
	for i, e := range s.Experiments {
		section := &r.Sections[i]
		var drafts []draft
		switch {
		case !s.IsPaper() && s.Benchmark == 0:
			drafts = sweepFindings(e, rows[i])
		case section.Races != nil:
			if quickest, ok := findQuickest(e, rows[i]); ok {
				drafts = append(drafts, quickest)
			}
		}
		if workloads, ok := findWorkloads(e, *section, rows[i]); ok {
			drafts = append(drafts, workloads)
		}
		for _, d := range drafts {
			if len(s.Experiments) > 1 && !s.IsPaper() {
				d.topic = section.Title + ": " + strings.ToLower(d.topic[:1]) + d.topic[1:]
			}
			found = append(found, section.publish(d))
		}
	}
	r.Findings = slices.Insert(r.Findings, min(2, len(r.Findings)), found...)
}

// publish adds a finding's chart to the section.
func (s *Section) publish(d draft) Finding {
	if d.chart.Note != "" {
		d.say("%s", d.chart.Note)
	}
	if lacking := s.Failed + s.Missing; lacking > 0 {
		d.say("It lacks %s that failed or did not run.", english.Plural(lacking, "trial", ""))
	}
	d.chart.Name = s.Name + "." + d.name
	s.Charts = append(s.Charts, d.chart)
	return Finding{
		Name: d.name + "-" + s.Name, Topic: d.topic, Sentence: strings.Join(d.sentences, " "),
		Chart: d.chart.Name, Claims: []string{},
	}
}
