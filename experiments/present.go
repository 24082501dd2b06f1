package experiments

import (
	"slices"

	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/tidy"
)

// present works out what a section shows of its measured trials.
func (s *Section) present(e *spec.Experiment, rows tidy.Rows) {
	s.Charts = newCharts(e, rows)
	s.Races = newRaces(e, rows)
	s.Remarks = omissionRemarks(s.Omissions, rows)
}

// addFindings puts those of the sections after the two on the bounds, and before the open problems.
func (r *Results) addFindings() {
	for _, section := range r.Sections {
		if finding, ok := quickestFinding(section); ok {
			r.Findings = slices.Insert(r.Findings, min(2, len(r.Findings)), finding)
		}
	}
}
