package partitiontree

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"example.com/pnn/algorithms/internal/index/nearestsite"
	"example.com/pnn/algorithms/internal/index/twostage"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/parallel"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/steps"
)

type builder struct {
	*tree
	budget   *twostage.Budget
	rng      *rand.Rand
	maxLeaf  int
	bySides  [maxSides][]int32
	lastSide []canonicalSet
	steps    int
}

// canonicalSet is a node of the last level, which waits for its locator.
type canonicalSet struct {
	node   *node
	pieces []int32
}

// dual is a piece, with the half-plane of its side on the level in hand.
type dual struct{ halfPlane, piece int32 }

func byHalfPlane(a, b dual) int { return cmp.Compare(a.halfPlane, b.halfPlane) }

func build(ctx context.Context, points []twostage.Places, budget *twostage.Budget, maxLeaf int) (*tree, error) {
	b := &builder{tree: new(tree), budget: budget, rng: random.New(0), maxLeaf: maxLeaf}
	for _, point := range points {
		if err := b.addPieces(ctx, point.At); err != nil {
			return nil, err
		}
		if budget.Spent()+memory.Of(b.halfPlanes) > budget.MaxBytes {
			return nil, twostage.ErrTooLarge
		}
	}
	if err := b.sortHalfPlanes(ctx); err != nil {
		return nil, err
	}
	if err := budget.Expect(memory.Of(b.halfPlanes) + memory.Of(b.pieces)); err != nil {
		return nil, err
	}
	for i, pieces := range b.bySides {
		var err error
		if b.roots[i], err = b.newLevel(ctx, pieces, 0, i+1); err != nil {
			return nil, err
		}
	}
	steps.From(ctx).Add(b.steps)
	return b.tree, parallel.For(ctx, budget.Jobs, len(b.lastSide), func(_, i int) (err error) {
		set := b.lastSide[i]
		sites := make([]nearestsite.Site, len(set.pieces))
		for j, p := range set.pieces {
			sites[j].At = b.pieces[p].farthest
		}
		set.node.locator, err = budget.NewLocator(ctx, sites)
		return err
	})
}

// sortHalfPlanes sorts them and merges equal ones, so that their indexes compare as they do.
func (b *builder) sortHalfPlanes(ctx context.Context) error {
	compare := func(i, j int32) int {
		b.steps++
		g, h := &b.halfPlanes[i], &b.halfPlanes[j]
		if g.Turns != h.Turns || ctx.Err() != nil {
			return cmp.Compare(g.Turns, h.Turns)
		}
		return predicate.CompareDuals(g, h)
	}
	order, renamed := b.guessOrder(), make([]int32, len(b.halfPlanes))
	slices.SortFunc(order, compare)
	distinct := make([]predicate.HalfPlane, 0, len(order))
	for at, i := range order {
		if at == 0 || compare(order[at-1], i) != 0 {
			distinct = append(distinct, b.halfPlanes[i])
		}
		renamed[i] = int32(len(distinct) - 1)
	}
	b.halfPlanes = distinct
	for i := range b.pieces {
		for j, side := range b.pieces[i].sides {
			b.pieces[i].sides[j] = renamed[side]
		}
	}
	return cmp.Or(ctx.Err(), b.budget.Spend(memory.Of(b.halfPlanes)+memory.Of(b.pieces)))
}

// guessOrder sorts the half-planes by floats, after which the exact sort mostly needs one pass.
func (b *builder) guessOrder() []int32 {
	type guess struct {
		slope        float64
		turns, index int32
	}
	guesses := make([]guess, len(b.halfPlanes))
	for i := range guesses {
		guesses[i] = guess{b.halfPlanes[i].GuessSlope(), int32(b.halfPlanes[i].Turns), int32(i)}
	}
	slices.SortFunc(guesses, func(g, h guess) int {
		b.steps++
		return cmp.Or(cmp.Compare(g.turns, h.turns), cmp.Compare(g.slope, h.slope))
	})
	order := make([]int32, len(guesses))
	for i, g := range guesses {
		order[i] = g.index
	}
	return order
}

// newLevel returns a tree for each number of turns that the given side of some pieces has.
func (b *builder) newLevel(ctx context.Context, pieces []int32, side, sides int) ([]node, error) {
	var byTurns [4][]dual
	for _, p := range pieces {
		h := b.pieces[p].sides[side]
		turns := b.halfPlanes[h].Turns
		byTurns[turns] = append(byTurns[turns], dual{h, p})
	}
	return b.newNodes(ctx, byTurns[:], place{side, sides, 0})
}

// place says which of so many sides a node tests, and how deep it lies in that level's tree.
type place struct{ side, sides, depth int }

// newNodes returns a node for each part that is not empty.
func (b *builder) newNodes(ctx context.Context, parts [][]dual, at place) ([]node, error) {
	parts = slices.DeleteFunc(parts, func(part []dual) bool { return len(part) == 0 })
	nodes := make([]node, len(parts))
	for i, part := range parts {
		if err := b.fill(ctx, &nodes[i], part, at); err != nil {
			return nil, err
		}
	}
	return nodes, b.budget.Spend(memory.Of(nodes))
}

func (b *builder) fill(ctx context.Context, n *node, duals []dual, at place) (err error) {
	slices.SortFunc(duals, func(c, d dual) int {
		b.steps++
		return byHalfPlane(c, d)
	})
	pieces, distinct := make([]int32, len(duals)), make([]int32, len(duals))
	for i, d := range duals {
		pieces[i], distinct[i] = d.piece, d.halfPlane
	}
	distinct = slices.Compact(distinct)
	switch {
	case len(pieces) <= b.maxLeaf:
		n.pieces = pieces
	case at.depth%2 == 0 && len(distinct) > 1:
	case at.side+1 < at.sides:
		n.next, err = b.newLevel(ctx, pieces, at.side+1, at.sides)
	default:
		b.lastSide = append(b.lastSide, canonicalSet{n, pieces})
	}
	if err == nil && n.pieces == nil && len(distinct) > 1 { // No query splits one half-plane.
		at.depth++
		n.children, err = b.newNodes(ctx, b.quarter(ctx, duals), at)
		distinct = cornersOf(n.children)
	}
	orient := b.orienter(ctx)
	n.lower, n.upper = slices.Clone(chain(distinct, 1, orient)), slices.Clone(chain(distinct, -1, orient))
	return cmp.Or(err, ctx.Err(), b.budget.Spend(memory.Of(n.lower)+memory.Of(n.upper)+memory.Of(n.pieces)))
}

// cornersOf returns the sorted corners of some nodes' hulls, which include those of the hull of them all.
func cornersOf(nodes []node) (corners []int32) {
	for i := range nodes {
		corners = append(append(corners, nodes[i].lower...), nodes[i].upper...)
	}
	slices.Sort(corners)
	return slices.Compact(corners)
}

// orienter returns the orientation of three dual points. Once ctx has ended it is 0, which ends every loop soon.
func (b *builder) orienter(ctx context.Context) func(f, g, h int32) int {
	return func(f, g, h int32) int {
		if b.steps++; ctx.Err() != nil {
			return 0
		}
		return predicate.OrientDuals(&b.halfPlanes[f], &b.halfPlanes[g], &b.halfPlanes[h])
	}
}
