package diagram_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
)

// The brute-force twin shares no code with the builders. It computes in 384-bit
// floats, on scenes with small whole coordinates, and takes as zero what is below 2⁻²⁵⁰.
// Plain floats only spare it the comparisons that are far from a tie: see [roughError].
type long struct{ *big.Float }

func num(x float64) long { return long{new(big.Float).SetPrec(384).SetFloat64(x)} }

func (a long) add(b long) long { return long{new(big.Float).Add(a.Float, b.Float)} }
func (a long) sub(b long) long { return long{new(big.Float).Sub(a.Float, b.Float)} }
func (a long) mul(b long) long { return long{new(big.Float).Mul(a.Float, b.Float)} }
func (a long) div(b long) long { return long{new(big.Float).Quo(a.Float, b.Float)} }
func (a long) neg() long       { return long{new(big.Float).Neg(a.Float)} }
func (a long) abs() long       { return long{new(big.Float).Abs(a.Float)} }

func (a long) sign() int {
	if a.MantExp(nil) < -250 {
		return 0
	}
	return a.Sign()
}

func (a long) sqrt() long {
	if a.MantExp(nil) < -300 || a.Sign() <= 0 {
		return num(0)
	}
	return long{new(big.Float).Sqrt(a.Float)}
}

func (a long) float() float64 {
	x, _ := a.Float64()
	return x
}

// keyShift keeps tidy numbers clear of rounding ties.
var keyShift = num(1).div(num(7.3))

// key is the same for two computations of one number.
func (a long) key() float64 { return a.add(keyShift).float() }

func compareLong(a, b long) int { return a.sub(b).sign() }

type longVec struct{ x, y long }

func vec(v uncertain.Vec) longVec { return longVec{num(v.X), num(v.Y)} }

func (v longVec) add(w longVec) longVec { return longVec{v.x.add(w.x), v.y.add(w.y)} }
func (v longVec) sub(w longVec) longVec { return longVec{v.x.sub(w.x), v.y.sub(w.y)} }
func (v longVec) times(k long) longVec  { return longVec{v.x.mul(k), v.y.mul(k)} }
func (v longVec) dot(w longVec) long    { return v.x.mul(w.x).add(v.y.mul(w.y)) }
func (v longVec) left() longVec         { return longVec{v.y.neg(), v.x} }
func (v longVec) length() long          { return v.dot(v).sqrt() }
func (v longVec) float() uncertain.Vec  { return uncertain.Vec{X: v.x.float(), Y: v.y.float()} }

func (v longVec) norm(metric uncertain.Metric) long {
	switch metric {
	case uncertain.L1:
		return v.x.abs().add(v.y.abs())
	case uncertain.LInf:
		return slices.MaxFunc([]long{v.x.abs(), v.y.abs()}, compareLong)
	default:
		return v.length()
	}
}

// twinScene is a scene and a kind of diagram, as the twin sees them.
type twinScene struct {
	diagram.Options
	points   []uncertain.Point // for the weights of the PVD
	supports []support
}

func newTwinScene(points []uncertain.Point, o diagram.Options) twinScene {
	s := twinScene{Options: o, points: points}
	for _, p := range points {
		s.supports = append(s.supports, supportOf(p.Distribution))
	}
	return s
}

// roughDistances returns, in floats, each point's δ and Δ, and the least Δ.
// The Apollonius diagram compares greatest distances alone, so there δ is Δ.
func (s twinScene) roughDistances(least, greatest []float64, q uncertain.Vec) (_, _ []float64, reach float64) {
	reach = math.Inf(1)
	for _, p := range s.supports {
		far := p.roughGreatest(q, s.Metric)
		near := far
		if s.Kind != diagram.Apollonius {
			near = p.roughLeast(q, s.Metric)
		}
		least, greatest, reach = append(least, near), append(greatest, far), min(reach, far)
	}
	return least, greatest, reach
}

// mayChangeNear reports false only if the answer is the same everywhere within radius of q.
// It changes only where one point's δ equals another's Δ, and that is the least Δ (Lemma 2.1).
func (s twinScene) mayChangeNear(q uncertain.Vec, radius float64) bool {
	if s.Kind == diagram.PVD {
		return true
	}
	least, greatest, reach := s.roughDistances(make([]float64, 0, 8), make([]float64, 0, 8), q)
	slack := 4*radius + roughError(q) // A distance changes by at most √2 radius, under L1.
	for j, far := range greatest {
		for i, near := range least {
			if i != j && far <= reach+slack && math.Abs(near-far) <= slack {
				return true
			}
		}
	}
	return false
}

// answer returns text that is the same where the answer is.
func (s twinScene) answer(q longVec) string {
	if s.Kind == diagram.PVD {
		return fmt.Sprint(possibleWorlds(s.points, q, s.Ties))
	}
	rough := q.float()
	least, greatest, reach := s.roughDistances(nil, nil, rough)
	passes := func(i, j int) bool {
		if least[i] < greatest[j]-roughError(rough) {
			return true
		}
		a, b := s.supports[i], s.supports[j]
		near := a.least
		if s.Kind == diagram.Apollonius {
			near = a.greatest
		}
		own, rival := near(q, s.Metric), b.greatest(q, s.Metric)
		if order := compareLong(own, rival); order != 0 || s.Kind == diagram.Apollonius {
			return order <= 0
		}
		isSplit := s.Ties == uncertain.Split || s.Kind == diagram.Guaranteed
		return isSplit && a.hasLocationAt(q, own, s.Metric) && b.hasLocationAt(q, rival, s.Metric)
	}
	var members []int
	for i := range s.supports {
		member := least[i] <= reach+roughError(rough) && !math.IsInf(least[i], 1)
		for j := range s.supports {
			member = member && (i == j || passes(i, j))
		}
		if member {
			members = append(members, i)
		}
	}
	if s.Kind == diagram.Guaranteed && (len(members) != 1 || s.supports[members[0]].mayNotExist) {
		members = nil
	}
	return fmt.Sprint(members)
}

// worldUnit is divisible by the size of any tie among up to six points.
const worldUnit = 60

// locationsOf returns a discrete point's locations and the weight of its absence, all whole numbers if it exists by quarters.
func locationsOf(p uncertain.Point) (locations uncertain.Discrete, absent int) {
	located, exists := uncertain.Existence(p.Distribution)
	if exists == 1 {
		return located.(uncertain.Discrete), 0
	}
	for _, l := range located.(uncertain.Discrete) {
		locations = append(locations, uncertain.Location{At: l.At, W: 4 * exists * l.W})
		absent += int(4 * (1 - exists) * l.W)
	}
	return locations, absent
}

// possibleWorlds adds up, for each point, the whole-number weights of the worlds in which it is nearest.
func possibleWorlds(points []uncertain.Point, q longVec, ties uncertain.Ties) []int {
	away := make([][]long, len(points))
	var sorted []long
	for i, p := range points {
		locations, _ := locationsOf(p)
		for _, l := range locations {
			step := q.sub(vec(l.At))
			away[i], sorted = append(away[i], step.dot(step)), append(sorted, step.dot(step))
		}
	}
	slices.SortFunc(sorted, compareLong)
	ranks := make([][]int, len(points))
	for i := range away {
		for _, a := range away[i] {
			rank, _ := slices.BinarySearchFunc(sorted, a, compareLong)
			ranks[i] = append(ranks[i], rank)
		}
	}

	wins := make([]int, len(points))
	var choose func(i, weight, best int, winners []int)
	choose = func(i, weight, best int, winners []int) {
		if i == len(points) {
			for _, winner := range winners {
				if len(winners) == 1 || ties == uncertain.Split {
					wins[winner] += weight * worldUnit / len(winners)
				}
			}
			return
		}
		locations, absent := locationsOf(points[i])
		if absent > 0 {
			choose(i+1, weight*absent, best, winners)
		}
		for k, l := range locations {
			next, rank := winners, ranks[i][k]
			if rank < best {
				next = nil
			}
			if rank <= best {
				next = append(slices.Clip(next), i)
			}
			choose(i+1, weight*int(l.W), min(best, rank), next)
		}
	}
	choose(0, 1, len(sorted), nil)
	return wins
}
