package measure

import (
	"cmp"
	"context"
	"maps"
	"math"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/internal/unsupported"
)

// A control has a tenth of the rounds or samples, or half of m.
const (
	controlDraws = 10
	controlM     = 2
)

// guarantee measures Monte Carlo or spiral search, and beside it a control on the same queries.
func guarantee(ctx context.Context, b *Bench, params tidy.Row) (tidy.Row, error) {
	sound, err := estimators(ctx, b, params)
	if err != nil {
		return nil, err
	}
	row := tidy.Row{}
	for _, column := range []string{"queries", "max_error", "max_excess", "promised_error", "rounds_used", "m_used"} {
		if sound.Has(column) {
			row[column] = sound[column]
		}
	}
	control := func(changes tidy.Row, column string) (float64, error) {
		weaker := maps.Clone(params)
		maps.Copy(weaker, changes)
		measured, err := estimators(ctx, b, weaker)
		return measured.Number(column), err
	}
	switch rounds, m := row.Number("rounds_used"), row.Number("m_used"); {
	case rounds > 0:
		row["sharp_error"] = min(row.Number("promised_error"), hoeffding(len(b.scene.Points)*len(b.queries), rounds, b.estimateOptions(params).Delta))
		row["spoiled_error"], err = control(tidy.Row{"rounds": math.Ceil(rounds / controlDraws)}, "max_error")
	case m > 0:
		if row["spoiled_error"], err = control(tidy.Row{"m": math.Ceil(m / controlM)}, "max_error"); err == nil {
			// Fewer locations only lower an estimate. To err upward takes another method.
			row["spoiled_excess"], err = control(tidy.Row{"method": "montecarlo", "rounds": m}, "max_excess")
		}
	default:
		err = unsupported.Errorf("%s has neither rounds nor an m to reduce", params.Text("method"))
	}
	return row, err
}

// hoeffding returns the error that none of so many estimates passes, but with probability δ: the
// proof of Theorem 4.3, for the queries that were asked in place of the whole plane.
func hoeffding(estimates int, rounds, delta float64) float64 {
	return math.Sqrt(math.Log(2*float64(estimates)/cmp.Or(delta, estimate.DefaultDelta)) / (2 * rounds))
}
