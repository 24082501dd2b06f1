package parallel

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"testing"
)

func TestEachTaskRunsOnce(t *testing.T) {
	for _, jobs := range []int{0, 1, 1000} {
		for _, n := range []int{0, 1, 33, 5001} {
			runs, byWorker := make([]int, n), make([]int, Workers(jobs))
			err := For(t.Context(), jobs, n, func(worker, i int) error {
				runs[i]++
				byWorker[worker]++
				return nil
			})
			if err != nil || slices.ContainsFunc(runs, func(count int) bool { return count != 1 }) {
				t.Errorf("%d tasks on %d jobs: some did not run once, and the error is %v", n, jobs, err)
			}
		}
	}
}

func TestWorkersAreAtMostTheCores(t *testing.T) {
	cores := runtime.GOMAXPROCS(0)
	for jobs, want := range map[int]int{-1: cores, 0: cores, 1: 1, cores + 1: cores} {
		if got := Workers(jobs); got != want {
			t.Errorf("%d jobs get %d workers, want %d", jobs, got, want)
		}
	}
}

func TestAnErrorOrTheContextStopsTheTasks(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	for _, c := range []struct {
		stop func() error
		want error
	}{
		{func() error { return errors.ErrUnsupported }, errors.ErrUnsupported},
		{func() error { cancel(); return nil }, context.Canceled},
	} {
		runs := 0
		err := For(ctx, 1, 1000, func(int, int) error {
			runs++
			return c.stop()
		})
		if !errors.Is(err, c.want) || runs != 1 {
			t.Errorf("%d tasks ran, with the error %v; want 1, with %v", runs, err, c.want)
		}
	}
}
