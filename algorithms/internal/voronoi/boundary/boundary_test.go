package boundary

import (
	"errors"
	"testing"
)

func TestCollectKeepsTheOrderAndTheLimit(t *testing.T) {
	const n = 10 * SampleStride
	tasks := 0
	newTracer := func() Tracer[int32] {
		return func(dst []Arc[int32], task int32) []Arc[int32] {
			tasks++
			return append(dst, Arc[int32]{Label: task})
		}
	}
	_, labels, err := Collect(t.Context(), n, Limits{Jobs: 1, MaxArcs: n}, newTracer)
	if err != nil || len(labels) != n {
		t.Fatalf("got %d arcs and %v", len(labels), err)
	}
	for i, label := range labels {
		if int(label) != i {
			t.Fatalf("arc %d is from task %d", i, label)
		}
	}
	if _, _, err := Collect(t.Context(), n, Limits{Jobs: 1, MaxArcs: n - 1}, newTracer); !errors.Is(err, ErrTooLarge) {
		t.Errorf("one arc too many gives %v", err)
	}
	tasks = 0
	if _, _, err := Collect(t.Context(), n, Limits{Jobs: 1, MaxArcs: n / 4}, newTracer); !errors.Is(err, ErrTooLarge) || tasks > n/SampleStride {
		t.Errorf("a hopeless scene gives %v after %d tasks", err, tasks)
	}
}
