package partitiontree

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"unsafe"

	"example.com/pnn/algorithms/internal/index/nearestsite"
	"example.com/pnn/algorithms/internal/index/twostage"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/parallel"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/steps"
)

const halfPlaneBytes = int64(unsafe.Sizeof(predicate.HalfPlane{}))

type builder struct {
	*tree
	budget  *twostage.Budget
	rng     *rand.Rand
	maxLeaf int
	bySides [maxSides][]int32
	steps   int
}

// dual is a piece, with the half-plane of its side on the level in hand.
type dual struct{ halfPlane, piece int32 }

func byHalfPlane(a, b dual) int { return cmp.Compare(a.halfPlane, b.halfPlane) }

func build(ctx context.Context, points []twostage.Places, budget *twostage.Budget, maxLeaf int) (*tree, error) {
	b := &builder{tree: new(tree), budget: budget, rng: random.New(0), maxLeaf: maxLeaf}
	for i, point := range points {
		if i == len(points)/16 { // The first points foretell the rest, which saves copying as the list grows.
			b.halfPlanes = slices.Grow(b.halfPlanes, int(min(int64(16*len(b.halfPlanes)), budget.MaxBytes/halfPlaneBytes)))
		}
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
	steps.From(ctx).Add(b.steps)
	return b.tree, b.fillRoots(ctx)
}

// fillRoots builds the trees of the first level side by side, each with its own random choices.
func (b *builder) fillRoots(ctx context.Context) error {
	var tasks []func(*builder) error
	for i, pieces := range b.bySides {
		parts := b.byTurns(pieces, 0)
		b.roots[i] = make([]node, len(parts))
		for j, part := range parts {
			tasks = append(tasks, func(own *builder) error {
				return own.fill(ctx, &b.roots[i][j], part, place{sides: i + 1})
			})
		}
	}
	return parallel.For(ctx, b.budget.Jobs, len(tasks), func(_, i int) error {
		own := &builder{tree: b.tree, budget: b.budget, rng: random.New(uint64(1 + i)), maxLeaf: b.maxLeaf}
		err := tasks[i](own)
		steps.From(ctx).Add(own.steps)
		return err
	})
}

// guess is a half-plane, with about the slope of its boundary.
type guess struct {
	slope float64
	index int32
}

// sortHalfPlanes sorts them and merges equal ones, so that their indexes compare as they do.
func (b *builder) sortHalfPlanes(ctx context.Context) error {
	var byTurns [4][]guess
	for i := range b.halfPlanes {
		h := &b.halfPlanes[i]
		byTurns[h.Turns] = append(byTurns[h.Turns], guess{h.GuessSlope(), int32(i)})
	}
	// Each number of turns has its own part of the result, in which copies leave a gap at the end.
	sorted, renamed := make([]predicate.HalfPlane, len(b.halfPlanes)), make([]int32, len(b.halfPlanes))
	err := parallel.For(ctx, b.budget.Jobs, len(byTurns), func(_, turns int) error {
		next, taken := 0, 0
		for _, earlier := range byTurns[:turns] {
			next += len(earlier)
		}
		compare := func(g, h guess) int {
			if taken++; ctx.Err() != nil {
				return 0
			}
			return predicate.CompareDuals(&b.halfPlanes[g.index], &b.halfPlanes[h.index])
		}
		// After a sort by floats, the exact one mostly needs one pass.
		order := byTurns[turns]
		slices.SortFunc(order, func(g, h guess) int {
			taken++
			return cmp.Compare(g.slope, h.slope)
		})
		slices.SortFunc(order, compare)
		for at, g := range order {
			if at == 0 || compare(order[at-1], g) != 0 {
				sorted[next] = b.halfPlanes[g.index]
				next++
			}
			renamed[g.index] = int32(next - 1)
		}
		steps.From(ctx).Add(taken)
		return ctx.Err()
	})
	b.halfPlanes = sorted
	for i := range b.pieces {
		for j, side := range b.pieces[i].sides {
			b.pieces[i].sides[j] = renamed[side]
		}
	}
	return cmp.Or(err, b.budget.Spend(memory.Of(b.halfPlanes)+memory.Of(b.pieces)))
}

// byTurns groups some pieces by the turns of the given side. Each group has a tree of its own.
func (b *builder) byTurns(pieces []int32, side int) [][]dual {
	parts := make([][]dual, 4)
	for _, p := range pieces {
		h := b.pieces[p].sides[side]
		turns := b.halfPlanes[h].Turns
		parts[turns] = append(parts[turns], dual{h, p})
	}
	return slices.DeleteFunc(parts, isEmpty)
}

func isEmpty(part []dual) bool { return len(part) == 0 }

// place says which of so many sides a node tests, and how deep it lies in that level's tree.
type place struct{ side, sides, depth int }

// newNodes returns a node for each part that is not empty.
func (b *builder) newNodes(ctx context.Context, parts [][]dual, at place) ([]node, error) {
	parts = slices.DeleteFunc(parts, isEmpty)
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
		n.next, err = b.newNodes(ctx, b.byTurns(pieces, at.side+1), place{at.side + 1, at.sides, 0})
	default:
		sites := make([]nearestsite.Site, len(pieces))
		for i, p := range pieces {
			sites[i].At = b.pieces[p].farthest
		}
		n.locator, err = b.budget.NewLocator(ctx, sites)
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
