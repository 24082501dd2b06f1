package spec

import (
	"slices"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/experiments/external"
	"example.com/pnn/experiments/internal/measure"
	"example.com/pnn/experiments/internal/tomltree"
)

// allMethods stands for every built-in method.
const allMethods = "all"

// methods completes the grid's methods. The outside ones are added, unless the spec picks among them.
func (p *parser) methods(t *tomltree.Table, e *Experiment) {
	builtIn := collect(estimate.Methods(), func(m estimate.Method) string { return m.Name })
	outside := collect(p.outside.Methods, func(m external.Method) string { return m.Name })
	var names []string
	for _, name := range tomltree.All[string](t, "methods") {
		if err := tomltree.Known("method", name, slices.Concat(builtIn, outside, []string{allMethods})); err != nil {
			t.Failf("methods", "%w (a program of your own is named by --external NAME=COMMAND)", err)
		}
		if name == allMethods && !slices.Contains(outside, name) {
			names = append(names, builtIn...)
		} else {
			names = append(names, name)
		}
	}
	namesOutside := slices.ContainsFunc(outside, func(name string) bool { return slices.Contains(names, name) })
	if e.Measure == measure.Estimators && !namesOutside {
		names = append(names, outside...)
	}
	e.Grid["method"] = nil
	for _, name := range names {
		e.Grid["method"] = append(e.Grid["method"], name)
		if i := slices.Index(outside, name); i >= 0 {
			e.Outside = union(e.Outside, []Outside{{name, p.outside.Methods[i].Command}})
		}
	}
}
