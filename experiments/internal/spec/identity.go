package spec

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"maps"
	"slices"
	"strconv"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/experiments/internal/tidy"
)

// Results folders hold the IDs of their trials, so nothing here may change the ID of an existing one.

// idBytes makes a clash among a billion trials less likely than 10⁻¹¹.
const idBytes = 12

// labels are the parameters that decide nothing. A file counts by its content, and not by its path.
var labels = []string{familyColumn, fileColumn}

// usual holds the values that give the same trial as leaving a parameter out.
var usual = tidy.Row{
	"kind": "nzvd", "metric": "l2", "ties": "split", "nearest": 1.0, "all_queries": false,
	"delta": estimate.DefaultDelta, "reference": "exact", "workload": "uniform", "noise": 0.0, "disjoint": false,
}

// sharedInputs spells out what decides all of an experiment's trials.
func (e *Experiment) sharedInputs() string {
	inputs := []any{e.Measure, e.Timed, e.Comparison}
	if e.Queries != nil {
		queries := *e.Queries
		queries.File = nil
		inputs = append(inputs, queries, e.Queries.File.Identity())
	}
	text, _ := json.Marshal(inputs) // they are plain data
	return string(Canonical(text))
}

// Canonical returns valid JSON with its keys sorted, and with one spelling of each value.
func Canonical(text []byte) []byte {
	var value any
	_ = json.Unmarshal(text, &value)
	text, _ = json.Marshal(value)
	return text
}

// identify digests all that decides a trial's result.
func (e *Experiment) identify(shared string, scene Scene, params tidy.Row) string {
	text := append(make([]byte, 0, 512), shared...)
	method, _ := find(e.Outside, params.Text("method"))
	generator, _ := find(scene.Outside, params.Text("generator"))
	for _, input := range []string{scene.File.Identity(), method.Command, generator.Command} {
		text = strconv.AppendQuote(text, input)
	}
	for _, column := range slices.Sorted(maps.Keys(params)) {
		if slices.Contains(labels, column) || params[column] == usual[column] {
			continue
		}
		text = strconv.AppendQuote(text, column)
		switch value := params[column].(type) {
		case float64:
			text = strconv.AppendFloat(text, value, 'g', -1, 64)
		case bool:
			text = strconv.AppendBool(text, value)
		case string:
			text = strconv.AppendQuote(text, value)
		}
	}
	digest := sha256.Sum256(text)
	return hex.EncodeToString(digest[:idBytes])
}
