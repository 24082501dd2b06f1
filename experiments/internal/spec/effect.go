package spec

import (
	"slices"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/experiments/internal/tomltree"
)

// checkKeysMatter finds the keys that every trial would ignore.
// Those that a released spec could have get only a warning.
func checkKeysMatter(t *tomltree.Table, e *Experiment) {
	some := func(holds func(tidy.Row) bool) bool {
		return slices.ContainsFunc(e.Trials(), func(trial Trial) bool { return holds(trial.Params) })
	}
	having := func(column string) bool { return some(func(p tidy.Row) bool { return p.Has(column) }) }
	for _, k := range experimentKnobs {
		if t.Has(k.key) && !having(k.name()) {
			t.Failf(k.key, "%s has no effect on any of these methods", k.key)
		}
	}
	warnUnless := func(matters bool, key, reason string) {
		if t.Has(key) && !matters {
			t.Warnf(key, "%s has no effect, since %s", key, reason)
		}
	}
	warnUnless(having(seedColumn), "seeds", "nothing in these trials is random")
	warnUnless(e.Outside != nil, paramsKey, "no method is an outside one, given by --external")
	warnUnless(some(usesItsReference), "reference", "scan is the only one for l1 and linf")
	if e.Queries != nil && e.Queries.Local {
		warnUnless(e.Queries.Everywhere || some(buildsDiagram), "local", "no method builds a diagram")
	}
}

func usesItsReference(params tidy.Row) bool {
	return !params.Has("metric") || params["metric"] == "l2" || params["reference"] == "scan"
}

func buildsDiagram(params tidy.Row) bool {
	method, _ := estimate.Lookup(params.Text("method"))
	return method.Diagram || params["reference"] == "pvd" || params["workload"] == "vertices"
}
