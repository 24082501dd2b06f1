package compare

import (
	"cmp"
	"slices"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
)

// score sums up some answers.
type score struct {
	maxError, sumError, maxExcess float64
	queries                       int
	violations, wrongFirst        int
	neighbors, nodes, locations   int
}

func (s *score) add(other score) {
	s.maxError, s.maxExcess = max(s.maxError, other.maxError), max(s.maxExcess, other.maxExcess)
	s.sumError += other.sumError
	s.queries += other.queries
	s.violations += other.violations
	s.wrongFirst += other.wrongFirst
	s.neighbors += other.neighbors
	s.nodes += other.nodes
	s.locations += other.locations
}

func (s *score) fill(row *Row) {
	row.Queries = s.queries
	n := float64(s.queries)
	row.MaxError, row.MeanError, row.MaxExcess = s.maxError, s.sumError/n, s.maxExcess
	row.Violations, row.WrongFirst = s.violations, s.wrongFirst
	row.MeanNeighbors = float64(s.neighbors) / n
	row.MeanNodes, row.MeanLocations = float64(s.nodes)/n, float64(s.locations)/n
}

// judge scores the answers of one estimator.
type judge struct {
	probabilities bool
	// eps is the estimator's promise, and accuracy the reference's.
	eps, accuracy float64
	// partial says that the truth may lack points that can be nearest.
	partial bool
}

// rounding covers the float64 sums and products of two methods that are exact on paper.
const rounding = 1e-12

func (r *Reference) newJudge(info estimate.Info) judge {
	return judge{probabilities: info.Method.Probabilities, eps: info.Eps, accuracy: r.info.Eps + rounding}
}

func (j judge) score(answer estimate.Answer, truth []uncertain.Neighbor) score {
	s := score{queries: 1, neighbors: len(answer.Neighbors), nodes: answer.Nodes, locations: answer.Locations}
	wrongSet := answer.Complete && !j.rightSet(answer.Neighbors, truth)
	wrongFirst := (j.probabilities || !answer.Complete) && !j.firstIsMostProbable(answer.Neighbors, truth)
	if j.probabilities {
		shortfall, excess := deviations(answer.Neighbors, truth)
		s.maxError, s.maxExcess = max(shortfall, excess), excess
	} else if wrongSet || wrongFirst {
		s.maxError = 1
	}
	s.sumError = s.maxError
	// A NaN is not within the promise either.
	if kept := s.maxError <= j.eps+j.accuracy; wrongSet || j.probabilities && !kept {
		s.violations = 1
	}
	if wrongFirst {
		s.wrongFirst = 1
	}
	return s
}

func (j judge) rightSet(listed, truth []uncertain.Neighbor) bool {
	unlisted := func(n uncertain.Neighbor) bool { return find(n.Index, listed) == nil }
	return (j.partial || len(listed) == len(truth)) && !slices.ContainsFunc(truth, unlisted)
}

// deviations returns the most by which an estimate lies below the truth, and above it.
func deviations(estimates, truth []uncertain.Neighbor) (shortfall, excess float64) {
	for _, n := range truth {
		shortfall = max(shortfall, n.Probability-probabilityOf(n.Index, estimates))
	}
	for _, n := range estimates {
		excess = max(excess, n.Probability-probabilityOf(n.Index, truth))
	}
	return shortfall, excess
}

// firstIsMostProbable accepts any point that the reference cannot tell from the most probable one.
func (j judge) firstIsMostProbable(estimates, truth []uncertain.Neighbor) bool {
	if len(estimates) == 0 || len(truth) == 0 {
		return len(truth) == 0
	}
	byProbability := func(a, b uncertain.Neighbor) int { return cmp.Compare(a.Probability, b.Probability) }
	first, best := slices.MaxFunc(estimates, byProbability), slices.MaxFunc(truth, byProbability)
	return probabilityOf(first.Index, truth) >= best.Probability-2*j.accuracy
}

func probabilityOf(index int, answer []uncertain.Neighbor) float64 {
	if n := find(index, answer); n != nil {
		return n.Probability
	}
	return 0
}

func find(index int, answer []uncertain.Neighbor) *uncertain.Neighbor {
	byIndex := func(n uncertain.Neighbor, index int) int { return cmp.Compare(n.Index, index) }
	if at, found := slices.BinarySearchFunc(answer, index, byIndex); found {
		return &answer[at]
	}
	return nil
}

// tally sums up the answers of one pass or batch.
type tally struct {
	score
	ratios [len(scores)]ratio
	// worst is the index of a query with the largest error.
	worst int
}

func (t *tally) merge(other tally) {
	if other.maxError > t.maxError {
		t.worst = other.worst
	}
	t.add(other.score)
	for i, r := range other.ratios {
		t.ratios[i] = ratio{t.ratios[i].part + r.part, t.ratios[i].whole + r.whole}
	}
}

func (t *tally) fill(row *Row) {
	t.score.fill(row)
	row.Scores, row.worst = map[string]float64{}, t.worst
	for i, r := range t.ratios {
		if r.whole > 0 {
			row.Scores[scores[i].name] = r.part / r.whole
		}
	}
}

// assess scores the answer to query i, which took so many seconds.
func (m *measurement) assess(p *pairing, i int, answer estimate.Answer, seconds float64) tally {
	truth, judge := m.answers[i], m.judge
	judge.partial = m.partial[i]
	t := tally{score: judge.score(answer, truth), worst: i}
	p.top, p.threshold = m.Top, m.Threshold
	p.set(answer.Neighbors, truth)
	for k, s := range scores {
		if s.ofSets || m.judge.probabilities {
			t.ratios[k] = s.of(p)
		}
	}
	if m.results != nil {
		m.results[i] = QueryResult{i + 1, m.placeOf(i), t.maxError, len(truth), seconds}
	}
	return t
}
