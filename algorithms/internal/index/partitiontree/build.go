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

// maxLeafPieces is the most pieces for which a scan beats the levels below.
const maxLeafPieces = 128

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

func newTree(ctx context.Context, points []twostage.Places, budget *twostage.Budget) (twostage.FirstStage, error) {
	return build(ctx, points, budget, maxLeafPieces)
}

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
	order, renamed := make([]int32, len(b.halfPlanes)), make([]int32, len(b.halfPlanes))
	for i := range order {
		order[i] = int32(i)
	}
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

// newLevel returns a tree for each number of turns that the given side of some pieces has.
func (b *builder) newLevel(ctx context.Context, pieces []int32, side, sides int) ([]node, error) {
	var byTurns [4][]dual
	for _, p := range pieces {
		h := b.pieces[p].sides[side]
		turns := b.halfPlanes[h].Turns
		byTurns[turns] = append(byTurns[turns], dual{h, p})
	}
	return b.newNodes(ctx, byTurns[:], side, sides)
}

// newNodes returns a node for each part that is not empty.
func (b *builder) newNodes(ctx context.Context, parts [][]dual, side, sides int) ([]node, error) {
	parts = slices.DeleteFunc(parts, func(part []dual) bool { return len(part) == 0 })
	nodes := make([]node, len(parts))
	for i, part := range parts {
		if err := b.fill(ctx, &nodes[i], part, side, sides); err != nil {
			return nil, err
		}
	}
	return nodes, b.budget.Spend(memory.Of(nodes))
}

func (b *builder) fill(ctx context.Context, n *node, duals []dual, side, sides int) (err error) {
	slices.SortFunc(duals, func(c, d dual) int {
		b.steps++
		return byHalfPlane(c, d)
	})
	pieces, distinct := make([]int32, len(duals)), make([]int32, len(duals))
	for i, d := range duals {
		pieces[i], distinct[i] = d.piece, d.halfPlane
	}
	distinct = slices.Compact(distinct)
	orient := b.orienter(ctx)
	n.lower, n.upper = slices.Clone(chain(distinct, 1, orient)), slices.Clone(chain(distinct, -1, orient))
	switch {
	case len(pieces) <= b.maxLeaf:
		n.pieces = pieces
	case side+1 < sides:
		n.next, err = b.newLevel(ctx, pieces, side+1, sides)
	default:
		b.lastSide = append(b.lastSide, canonicalSet{n, pieces})
	}
	err = cmp.Or(err, ctx.Err(), b.budget.Spend(memory.Of(n.lower)+memory.Of(n.upper)+memory.Of(n.pieces)))
	if err != nil || n.pieces != nil || len(distinct) == 1 { // No query splits one half-plane.
		return err
	}
	n.children, err = b.newNodes(ctx, b.quarter(ctx, duals), side, sides)
	return err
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
