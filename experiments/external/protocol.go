package external

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
)

const (
	protocolVersion = 1
	readyMessage    = `{"ready": true}`
)

// The four messages, in the order in which they pass.
type (
	opening struct {
		Version int             `json:"version"`
		Scene   json.RawMessage `json:"scene"`
		Eps     float64         `json:"eps"`
		Delta   float64         `json:"delta"`
		Seed    uint64          `json:"seed"`
		Ties    uncertain.Ties  `json:"ties"`
		Params  map[string]any  `json:"params,omitempty"`
		demands
	}
	readiness struct {
		Ready       bool     `json:"ready,omitempty"`
		Unsupported *string  `json:"unsupported,omitempty"`
		Counters    counters `json:"counters,omitempty"`
		demands
	}
	request struct {
		Queries [][2]float64 `json:"queries"`
	}
	reply struct {
		// Pointers tell null, which is how JavaScript writes NaN, from 0.
		Answers  [][][]*float64 `json:"answers"`
		Seconds  *float64       `json:"seconds,omitempty"`
		Counters counters       `json:"counters,omitempty"`
	}
)

// demands are what a program written for the first release would overlook.
// One that heeds them repeats them when it is ready.
type demands struct {
	Nearest  int      `json:"nearest,omitempty"`
	Features []string `json:"features,omitempty"`
}

func demandsOf(scene datasets.Scene, o estimate.Options) demands {
	d := demands{Features: featuresOf(scene)}
	if o.Nearest > 1 {
		d.Nearest = o.Nearest
	}
	return d
}

// encodeLine also takes the line breaks out of a scene.
func encodeLine(message any) ([]byte, error) {
	line, err := json.Marshal(message)
	return append(line, '\n'), err
}

func encodeOpening(scene datasets.Scene, o estimate.Options, params map[string]any) ([]byte, error) {
	var text bytes.Buffer
	if err := datasets.WriteJSON(&text, scene); err != nil {
		return nil, err
	}
	return encodeLine(opening{
		Version: protocolVersion, Scene: text.Bytes(), Eps: o.Eps, Delta: o.Delta, Seed: o.Seed, Ties: o.Ties,
		Params: params, demands: demandsOf(scene, o),
	})
}

func encodeRequest(queries []uncertain.Vec) ([]byte, error) {
	r := request{make([][2]float64, len(queries))}
	for i, q := range queries {
		r.Queries[i] = [2]float64{q.X, q.Y}
	}
	return encodeLine(r)
}

// maxStray is how far an estimate may lie outside [0, 1], as one with a bias or
// with noise can. It then counts as an error. Beyond that it is no probability at all.
const maxStray = 0.25

// decodeReply returns a reply, with an answer for each query in the order of the scene's n points.
func decodeReply(line []byte, queries []uncertain.Vec, n int) (r reply, answers [][]uncertain.Neighbor, err error) {
	err = json.Unmarshal(line, &r)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		for _, word := range []string{"NaN", "nan", "Infinity", "inf"} {
			// The fault is found within the word's first two letters.
			if bytes.Contains(line[max(0, syntax.Offset-2):min(int64(len(line)), syntax.Offset+int64(len(word)))], []byte(word)) && line[0] == '{' {
				return r, nil, fmt.Errorf("answered with %s, which is not a finite number", word)
			}
		}
	}
	switch {
	case err != nil || r.Answers == nil:
		return r, nil, unexpectedLine(line, `{"answers": [[[index, probability], ...], ...]}`)
	case len(r.Answers) != len(queries):
		return r, nil, fmt.Errorf("gave %d answers to a batch of %d", len(r.Answers), len(queries))
	case r.Seconds != nil && *r.Seconds < 0:
		return r, nil, fmt.Errorf("said that it took %v seconds", *r.Seconds)
	}
	answers = make([][]uncertain.Neighbor, len(queries))
	for i, pairs := range r.Answers {
		if answers[i], err = neighborsOf(pairs, n); err != nil {
			return r, nil, fmt.Errorf("answered the query %v,%v with %w", queries[i].X, queries[i].Y, err)
		}
	}
	return r, answers, nil
}

func neighborsOf(pairs [][]*float64, n int) ([]uncertain.Neighbor, error) {
	if pairs == nil {
		return nil, errors.New("null in place of a list")
	}
	neighbors := make([]uncertain.Neighbor, len(pairs))
	for i, pair := range pairs {
		if len(pair) != 2 || pair[0] == nil || pair[1] == nil {
			return nil, errors.New("an entry that is not two numbers, [index, probability]")
		}
		index, probability := *pair[0], *pair[1]
		if index != math.Trunc(index) || index < 0 || index >= float64(n) {
			return nil, fmt.Errorf("the index %v, but the points count from 0 to %d", index, n-1)
		}
		if probability < -maxStray || probability > 1+maxStray {
			return nil, fmt.Errorf("the probability %v", probability)
		}
		neighbors[i] = uncertain.Neighbor{Index: int(index), Probability: probability}
	}
	slices.SortFunc(neighbors, func(a, b uncertain.Neighbor) int { return cmp.Compare(a.Index, b.Index) })
	for i := 1; i < len(neighbors); i++ {
		if neighbors[i].Index == neighbors[i-1].Index {
			return nil, fmt.Errorf("the index %d twice", neighbors[i].Index)
		}
	}
	return neighbors, nil
}

// unexpectedLine describes a line that is not the message that was due.
func unexpectedLine(line []byte, due string) error {
	const shown = 60
	text := strings.TrimSpace(string(line[:min(len(line), shown)]))
	if len(line) > shown+1 {
		text += "…"
	}
	return fmt.Errorf("printed %q in place of %s (its other output belongs on standard error)", text, due)
}
