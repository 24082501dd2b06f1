package arrangement

import (
	"context"
	"math"
)

// InSlabs returns the map swept again, with a border before every other endpoint event, and the number of slabs.
func (m *Map) InSlabs(ctx context.Context) (*Map, int, error) {
	again := &Map{arcs: m.arcs, given: m.given, sweep: m.sweep, bundles: []int32{0}}
	plan, err := again.schedule(ctx, 2)
	if err != nil {
		return nil, 0, err
	}
	plan.slabs = len(plan.endpoints) / 2
	err = again.sweepSlabs(ctx, plan, Limits{Jobs: 2, MaxEdges: math.MaxInt})
	return again, len(again.slabs), err
}
