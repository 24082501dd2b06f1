package compare

import (
	"cmp"
	"math"
	"slices"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
)

// ratio is what one answer adds to a score, which is the sum of the parts over the sum of the wholes. A mean
// over the queries has the whole 1, and a query at which a score is not defined adds nothing.
type ratio struct{ part, whole float64 }

// scores are the columns of [Row].Scores.
var scores = [...]struct {
	name string
	// ofSets says that the score also suits a method that only names points.
	ofSets bool
	of     func(*pairing) ratio
}{
	{"mean_candidates", true, candidates},
	{"total_variation", false, totalVariation},
	{"recall", true, recall},
	{"kendall_tau", false, kendallTau},
	{"top_precision", false, topPrecision},
	{"threshold_precision", false, thresholdPrecision},
	{"threshold_recall", false, thresholdRecall},
}

// pairing sets an answer beside the exact one. It keeps its memory for the next.
type pairing struct {
	top       int
	threshold float64
	// pairs has each point that either lists, in the order of the scene.
	pairs []pair

	sorted  []pair
	smaller []int
}

type pair struct {
	estimate, truth float64
	// listed says that the method names the point, and possible that the exact answer does.
	listed, possible bool
}

func (p *pairing) set(estimates, truth []uncertain.Neighbor) {
	p.pairs = p.pairs[:0]
	for len(estimates) > 0 || len(truth) > 0 {
		next := pair{
			listed:   len(truth) == 0 || len(estimates) > 0 && estimates[0].Index <= truth[0].Index,
			possible: len(estimates) == 0 || len(truth) > 0 && truth[0].Index <= estimates[0].Index,
		}
		if next.listed {
			next.estimate, estimates = estimates[0].Probability, estimates[1:]
		}
		if next.possible {
			next.truth, truth = truth[0].Probability, truth[1:]
		}
		p.pairs = append(p.pairs, next)
	}
}

func (p *pairing) count(holds func(pair) bool) (count float64) {
	for _, each := range p.pairs {
		if holds(each) {
			count++
		}
	}
	return count
}

// tieShare is the relative difference within which two probabilities are taken as equal. It covers
// rounding, and quadrature to 1e-9 of all but small ones. Being relative, it lets no factor change a ranking.
const tieShare = 1e-8

func reaches(probability, level float64) bool { return probability >= level-tieShare*math.Abs(level) }

func isPossible(each pair) bool { return each.possible }

func candidates(p *pairing) ratio { return ratio{p.count(isPossible), 1} }

func totalVariation(p *pairing) ratio {
	sum := 0.0
	for _, each := range p.pairs {
		sum += math.Abs(each.estimate - each.truth)
	}
	return ratio{sum / 2, 1}
}

func recall(p *pairing) ratio {
	return mean(p.count(func(each pair) bool { return each.possible && each.listed }), p.count(isPossible))
}

// mean makes a quotient count as one query, if it is defined.
func mean(numerator, denominator float64) ratio {
	if denominator == 0 {
		return ratio{}
	}
	return ratio{numerator / denominator, 1}
}

// topPrecision counts against a method each of the first K places that it leaves empty, if a point could fill it.
func topPrecision(p *pairing) ratio {
	if p.top == 0 || len(p.pairs) == 0 {
		return ratio{}
	}
	ranked := p.sortedBy(func(a, b pair) int { return cmp.Compare(b.truth, a.truth) })
	least := ranked[min(p.top, len(ranked))-1].truth
	var given, right float64
	for _, each := range p.sortedBy(func(a, b pair) int { return cmp.Compare(b.estimate, a.estimate) }) {
		if !each.listed || each.estimate <= 0 && !each.possible || given == float64(p.top) {
			continue
		}
		given++
		if each.possible && reaches(each.truth, least) {
			right++
		}
	}
	return mean(right, max(given, min(float64(p.top), p.count(isPossible))))
}

func (p *pairing) sortedBy(order func(a, b pair) int) []pair {
	p.sorted = append(p.sorted[:0], p.pairs...)
	slices.SortStableFunc(p.sorted, order)
	return p.sorted
}

func (p *pairing) accepted(each pair) bool {
	return p.threshold > 0 && reaches(each.estimate, p.threshold)
}

func (p *pairing) deserving(each pair) bool {
	return p.threshold > 0 && reaches(each.truth, p.threshold)
}

func (p *pairing) rightlyAccepted(each pair) bool { return p.accepted(each) && p.deserving(each) }

func thresholdPrecision(p *pairing) ratio {
	return ratio{p.count(p.rightlyAccepted), p.count(p.accepted)}
}

func thresholdRecall(p *pairing) ratio {
	return ratio{p.count(p.rightlyAccepted), p.count(p.deserving)}
}

// kendallTau is τ-b. An answer may have thousands of points, so it takes O(m log m) time for m of them.
func kendallTau(p *pairing) ratio {
	pairs := p.sortedBy(func(a, b pair) int { return cmp.Compare(a.estimate, b.estimate) })
	tiedEstimates := toRanks(pairs, func(each *pair) *float64 { return &each.estimate })
	slices.SortFunc(pairs, func(a, b pair) int { return cmp.Compare(a.truth, b.truth) })
	tiedTruths := toRanks(pairs, func(each *pair) *float64 { return &each.truth })

	// A Fenwick tree counts, by the rank of their estimates, the points whose truth is smaller.
	p.smaller = memory.Resize(p.smaller, len(pairs)+1)
	clear(p.smaller)
	below := func(rank int) (count int) {
		for ; rank > 0; rank &= rank - 1 {
			count += p.smaller[rank]
		}
		return count
	}
	surplus, counted := 0, 0 // of concordant pairs over discordant ones
	for _, each := range pairs {
		for ; pairs[counted].truth < each.truth; counted++ {
			for at := int(pairs[counted].estimate) + 1; at < len(p.smaller); at += at & -at {
				p.smaller[at]++
			}
		}
		rank := int(each.estimate)
		surplus += below(rank) - (counted - below(rank+1))
	}
	all := len(pairs) * (len(pairs) - 1) / 2
	return mean(float64(surplus), math.Sqrt(float64(all-tiedEstimates)*float64(all-tiedTruths)))
}

// toRanks replaces ascending values by the place of the first that they tie with, and counts the tied pairs.
func toRanks(pairs []pair, field func(*pair) *float64) (tied int) {
	rank, first := 0, math.Inf(-1)
	for i := range pairs {
		value := field(&pairs[i])
		if !reaches(first, *value) {
			rank, first = i, *value
		}
		*value, tied = float64(rank), tied+i-rank
	}
	return tied
}
