package batch

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"math"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
)

// jsonHead comes before the answers.
type jsonHead struct {
	Method     string           `json:"method"`
	N          int              `json:"n"`
	Geographic bool             `json:"geographic"`
	Ties       uncertain.Ties   `json:"ties"`
	Metric     uncertain.Metric `json:"metric"`
	Eps        float64          `json:"eps,omitempty"`
	Delta      float64          `json:"delta,omitempty"`
	Seed       uint64           `json:"seed,omitempty"`
	Rounds     int              `json:"rounds,omitempty"`
	Rule       estimate.Rule    `json:"rule,omitempty"`
	M          int              `json:"m,omitempty"`
	Spread     float64          `json:"spread,omitempty"`
	Samples    int              `json:"samples,omitempty"`
	Threshold  float64          `json:"threshold,omitempty"`
	Top        int              `json:"top,omitempty"`
	Nearest    int              `json:"nearest,omitempty"`
	Within     float64          `json:"within,omitempty"`
	Unit       string           `json:"unit,omitempty"` // of Within
	Tolerance  float64          `json:"tolerance,omitempty"`
}

type jsonAnswer struct {
	Query      string         `json:"query,omitempty"`
	ID         string         `json:"id,omitempty"` // of an uncertain query
	X          float64        `json:"x"`
	Y          float64        `json:"y"`
	Unmatched  *float64       `json:"unmatched,omitempty"`
	ErrorBound *float64       `json:"error_bound,omitempty"`
	Unlisted   bool           `json:"unlisted,omitempty"`
	Truncated  bool           `json:"truncated,omitempty"`
	Neighbors  []jsonNeighbor `json:"neighbors"`
}

type jsonNeighbor struct {
	ID          string   `json:"id"`
	Probability *float64 `json:"probability,omitempty"`
	Undecided   bool     `json:"undecided,omitempty"`
}

// JSON returns a writer that streams one object, with an answer on each line.
// After an error the object stays open, so that no program takes it for the whole.
func (b *Batch) JSON(w io.Writer) Writer {
	return &jsonWriter{fields: b.fields(), batch: b, out: bufio.NewWriterSize(w, 1<<16)}
}

type jsonWriter struct {
	fields
	batch  *Batch
	out    *bufio.Writer // keeps its first error for Flush
	opened bool
}

func (j *jsonWriter) open() error {
	q, info := j.batch.question, j.batch.Info
	head := jsonHead{
		Method: info.Method.Name, N: len(q.Scene.Points), Geographic: q.Scene.Geographic,
		Ties: q.Options.Ties, Metric: q.Options.Metric, Seed: q.Options.Seed, Nearest: q.Options.Nearest,
		Eps: info.Eps, Delta: info.Delta, Rounds: info.Rounds, Rule: info.Rule, M: info.M, Samples: info.Samples,
		Spread:    min(info.Spread, math.MaxFloat64), // JSON has no infinity
		Tolerance: info.Tolerance, Threshold: q.Threshold, Top: q.Top,
	}
	if unit, size := q.Scene.LengthUnit(); q.Options.Within > 0 {
		head.Within, head.Unit = q.Options.Within/size, unit
	}
	text, err := json.Marshal(head)
	if err != nil {
		return err
	}
	_, _ = j.out.Write(bytes.TrimSuffix(text, []byte("}")))
	_, _ = j.out.WriteString(`,"answers":[`)
	j.opened = true
	return nil
}

func (j *jsonWriter) Write(answers []Answer, _ bool) error {
	for i := range answers {
		line, err := json.Marshal(j.convert(&answers[i]))
		if err != nil {
			return err
		}
		if j.opened {
			_ = j.out.WriteByte(',')
		} else if err := j.open(); err != nil {
			return err
		}
		_, _ = j.out.WriteString("\n  ")
		_, _ = j.out.Write(line)
	}
	return j.out.Flush()
}

func (j *jsonWriter) convert(a *Answer) jsonAnswer {
	out := jsonAnswer{Query: a.ID, X: a.At.X, Y: a.At.Y, Unlisted: a.Unlisted, Truncated: a.Truncated}
	if j.batch.uncertain {
		out.ID = a.ID
	}
	if j.unmatched {
		out.Unmatched = &a.Unmatched
	}
	if j.bound || a.Truncated || a.Bound > a.Promise {
		out.ErrorBound = &a.Bound
	}
	out.Neighbors = make([]jsonNeighbor, len(a.Choices))
	for i, choice := range a.Choices {
		out.Neighbors[i] = jsonNeighbor{ID: j.batch.question.Scene.Points[choice.Index].ID, Undecided: choice.Undecided}
		if j.probability {
			out.Neighbors[i].Probability = &a.Choices[i].Probability
		}
	}
	return out
}

func (j *jsonWriter) Finish() error {
	if !j.opened {
		if err := j.open(); err != nil {
			return err
		}
	}
	_, _ = j.out.WriteString("\n]}\n")
	return j.out.Flush()
}
