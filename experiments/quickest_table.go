package experiments

import "io"

// WriteRaces writes which method is quickest where, as CSV.
func (s Section) WriteRaces(w io.Writer) error { return s.raceTable().writeCSV(w) }

func (s Section) raceTable() resultTable {
	t := resultTable{name: s.Name + ".quickest", header: []string{
		"family", "scene", "accuracy", "with_build", "quickest", "seconds", "low_seconds", "high_seconds",
		"second", "second_seconds", "close", "workload", "reference",
	}}
	for _, r := range s.Races {
		var second any
		if r.Second.Method != "" {
			second = r.Second.Seconds
		}
		t.rows = append(t.rows, []any{
			r.Family, r.Scene, r.Accuracy, r.WithBuild, r.First.Method, r.First.Seconds, r.First.Low, r.First.High,
			r.Second.Method, second, r.Close(), r.Workload, r.Reference,
		})
	}
	return t
}
