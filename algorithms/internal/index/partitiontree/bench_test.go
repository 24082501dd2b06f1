package partitiontree

import (
	"fmt"
	"math"
	"testing"

	"example.com/pnn/algorithms/internal/index/twostage"
	"example.com/pnn/generators"
	"example.com/pnn/internal/steps"
)

func BenchmarkBuild(b *testing.B) {
	for _, n := range []int{1000, 10000} {
		points, err := generators.Generate("discrete", generators.Params{N: n, Seed: 1})
		if err != nil {
			b.Fatal(err)
		}
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			ctx, counter := steps.With(b.Context())
			for b.Loop() {
				if _, err := New(ctx, points, &twostage.Budget{Jobs: 1, MaxBytes: math.MaxInt64}); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(counter.Total())/float64(b.N), "steps/op")
		})
	}
}
