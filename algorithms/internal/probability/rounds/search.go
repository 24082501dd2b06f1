package rounds

import (
	"math"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/kernel/squared"
	"example.com/pnn/algorithms/uncertain"
)

const (
	// batch is the number of trees descended in step: about as many cache misses as a core keeps in flight.
	batch = 16
	// placesPerLine fill a cache line of 64 bytes.
	placesPerLine = 4
)

// Search is the scratch space of one goroutine's queries.
type Search struct {
	// Nodes and Locations count what the last query looked at.
	Nodes, Locations int

	rounds *Rounds
	q      [2]float64
	// outside is the squared distance from q to the bounds, along each axis.
	outside [2]float64

	// The present round:
	places []uncertain.Vec
	splits []float64
	// least and second are the bits of the two least squares so far, and nearest the place of the first.
	least, second uint64
	nearest       int
	// limit is the greatest square of a place that may be as near.
	limit float64
	// gathering says that the search is for all places within limit, which go in near.
	gathering bool
	near      []int

	nearPlaces []uncertain.Vec
	tied       []int
	winners    []int32
	warm       float64 // keeps the compiler from dropping the reads that fetch leaves
}

// Each calls won for each round in order, with the points that are exactly nearest to q in it.
func (s *Search) Each(r *Rounds, q uncertain.Vec, won func(owners []int32)) {
	s.rounds, s.q, s.Nodes, s.Locations = r, [2]float64{q.X, q.Y}, r.count*r.depth, 0
	x, y := max(r.bounds.Min.X-q.X, q.X-r.bounds.Max.X, 0), max(r.bounds.Min.Y-q.Y, q.Y-r.bounds.Max.Y, 0)
	s.outside = [2]float64{x * x, y * y}
	var leaves, nearest [batch]int
	var limits [batch]float64
	for first := 0; first < r.count; first += batch {
		size := min(batch, r.count-first)
		s.descend(first, leaves[:size])
		for i, leaf := range leaves[:size] {
			s.searchFrom(first+i, leaf)
			nearest[i] = (first+i)*r.points + s.nearest
			if math.Float64frombits(s.second) <= s.limit {
				nearest[i], limits[i] = -1, s.limit
			}
		}
		for _, at := range nearest[:size] {
			s.warm += float64(r.owners[max(at, 0)])
		}
		for i, at := range nearest[:size] {
			if at >= 0 {
				won(r.owners[at : at+1])
			} else {
				won(s.settle(first+i, leaves[i], limits[i]))
			}
		}
	}
}

// descend finds the leaf of q in some rounds, and reads from its cache lines. Go has no other way to prefetch.
func (s *Search) descend(first int, leaves []int) {
	r := s.rounds
	for i := range leaves {
		leaves[i] = 1
	}
	for range r.depth {
		for i, node := range leaves {
			beyond := 0
			if s.q[r.axes[node]&1] >= r.splits[(first+i)<<r.depth+node] {
				beyond = 1
			}
			leaves[i] = 2*node + beyond
		}
	}
	sum := 0.0
	for i, leaf := range leaves {
		// The search often needs the leaf's sibling too.
		from, to := r.span(max(leaf/2, 1), max(r.depth-1, 0))
		for at := from; at <= from+2*maxLeaf; at += placesPerLine {
			sum += r.places[(first+i)*r.points+min(at, to-1)].X
		}
	}
	s.warm += sum
}

// searchFrom searches a round, outward from the leaf of q.
func (s *Search) searchFrom(round, leaf int) {
	r := s.rounds
	s.places, s.splits = r.places[round*r.points:][:r.points], r.splits[round<<r.depth:][:1<<r.depth]
	s.least, s.second = math.MaxUint64, math.Float64bits(math.Inf(1))
	s.scan(leaf)
	for node := leaf; node > 1; node /= 2 {
		axis := r.axes[node/2] & 1
		gap := s.q[axis] - s.splits[node/2]
		if gap*gap+s.outside[1-axis] <= s.limit {
			gaps := s.outside
			gaps[axis] = gap * gap
			s.visit(node^1, gaps)
		}
	}
}

// visit searches under a node, whose places are at least these squared gaps from q along the axes.
func (s *Search) visit(node int, gaps [2]float64) {
	s.Nodes++
	if node >= len(s.splits) {
		s.scan(node)
		return
	}
	axis := s.rounds.axes[node] & 1
	gap := s.q[axis] - s.splits[node]
	near := 2*node + 1 - int(math.Float64bits(gap)>>63)
	s.visit(near, gaps)
	gaps[axis] = max(gaps[axis], gap*gap)
	if gaps[0]+gaps[1] <= s.limit {
		s.visit(near^1, gaps)
	}
}

func (s *Search) scan(leaf int) {
	from, to := s.rounds.span(leaf, s.rounds.depth)
	q := uncertain.Vec{X: s.q[0], Y: s.q[1]}
	if s.gathering {
		for i := from; i < to; i++ {
			if squared.Distance(q, s.places[i]) <= s.limit {
				s.near = append(s.near, i)
			}
		}
		return
	}
	// The bits of floats that are not negative sort as the floats do, and min on integers mispredicts no branch.
	least, second, nearest := s.least, s.second, s.nearest-from
	for i, at := range s.places[from:to] {
		square := math.Float64bits(squared.Distance(q, at))
		if square < least {
			nearest = i
		}
		least, second = min(least, square), min(second, max(least, square))
	}
	s.least, s.second, s.nearest, s.limit = least, second, from+nearest, squared.Above(math.Float64frombits(least))
	s.Locations += to - from
}

// settle decides a round by predicates, among the places that floats cannot tell apart.
func (s *Search) settle(round, leaf int, limit float64) []int32 {
	if math.IsInf(limit, 1) { // No point exists.
		return nil
	}
	s.gathering, s.near, s.limit = true, s.near[:0], limit
	s.searchFrom(round, leaf)
	s.gathering, s.nearPlaces, s.winners = false, s.nearPlaces[:0], s.winners[:0]
	for _, i := range s.near {
		s.nearPlaces = append(s.nearPlaces, s.places[i])
	}
	s.tied = predicate.AppendNearest(s.tied[:0], uncertain.Vec{X: s.q[0], Y: s.q[1]}, s.nearPlaces)
	for _, at := range s.tied {
		s.winners = append(s.winners, s.rounds.owners[round*s.rounds.points+s.near[at]])
	}
	return s.winners
}
