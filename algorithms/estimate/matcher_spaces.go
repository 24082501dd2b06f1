package estimate

import (
	"gonum.org/v1/gonum/spatial/r3"

	"example.com/pnn/algorithms/internal/probability/montecarlo"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/internal/shape/spherical"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/random"
)

// plane is the [space] of a planar scene. It prepares draws only when a continuous query comes.
type plane struct {
	*estimator
	sampled func() (sampledScene, error)
}

func (*plane) validate(query uncertain.Point) error { return query.Validate() }

func (p *plane) prepare(c *jointScratch, query *uncertain.Point) error {
	ready, err := p.sampled()
	if err != nil {
		return err
	}
	draws, err := shape.Of(query).Sampler(&c.own)
	if err != nil {
		return err
	}
	c.planar, c.query = true, planarSource(query, draws)
	w := workspaces.Get().(*workspace)
	center := uncertain.Vec{X: c.query.Center.X, Y: c.query.Center.Y}
	c.reset(w.search.CandidatesIn(ready.tree, center, c.scope, c.query.Radius), w.search.Nodes)
	workspaces.Put(w)
	for at, i := range c.candidates {
		c.sources[at] = planarSource(&ready.points[i], ready.distribution(i, &c.scratch[at]))
	}
	return nil
}

func planarSource(p *uncertain.Point, draws sample.Distribution) montecarlo.Source {
	center, radius, _ := shape.Of(p).Cover(uncertain.L2)
	draw := func(source *random.Source) r3.Vec { return montecarlo.InSpace(draws.Draw(source)) }
	return montecarlo.Source{Center: montecarlo.InSpace(center), Radius: radius, Draw: draw}
}

func (*sphereEstimator) validate(query uncertain.Point) error { return query.ValidateOnSphere() }

func (e *sphereEstimator) prepare(c *jointScratch, query *uncertain.Point) error {
	source, cover, err := spherical.Source(query.Distribution, &c.own)
	if err != nil {
		return err
	}
	view := views.Get().(*spherical.View)
	view.Candidates(e.scene, cover.Center, c.scope, cover.Radius)
	c.reset(view.Indexes, view.Nodes)
	views.Put(view)
	c.planar, c.query, c.scope.Within = false, source, spherical.Chord(c.scope.Within)
	for at, i := range c.candidates {
		if c.sources[at], err = e.scene.Source(i, &c.scratch[at]); err != nil {
			return err
		}
	}
	return nil
}

// reset makes room for the candidates.
func (c *jointScratch) reset(candidates []int, nodes int) {
	c.candidates, c.nodes = append(c.candidates[:0], candidates...), nodes
	c.sources, c.scratch = memory.Resize(c.sources, len(candidates)), memory.Resize(c.scratch, len(candidates))
}
