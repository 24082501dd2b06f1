// Package sample draws the locations of uncertain points, for the Monte-Carlo
// methods (Theorems 4.3 and 4.5) and for Lemma 4.4. Every draw is a float that
// lies exactly within its point's region, so a point that cannot be nearest
// never is in a sample. The one exception is an ellipse too thin to hold floats.
package sample

import (
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

// sampleStreams keeps these streams apart from others of the same seed, such as those that made the scene.
const sampleStreams = 0x73616d706c65

// Distribution is a point made ready to draw from. It is safe for concurrent use.
type Distribution interface {
	Draw(source *random.Source) uncertain.Vec
	// Bytes is the memory that it holds. One that holds any is costly to prepare, and worth keeping.
	Bytes() int64
}

// Scratch is room for a distribution that is quick to prepare.
type Scratch struct {
	disk     disk
	discrete discrete
	ellipse  ellipse
}

// Sampler is one stream of draws.
type Sampler struct {
	Scratch
	source random.Source
	from   Distribution
}

// Start begins the draws from d that seed and stream name.
func (s *Sampler) Start(d Distribution, seed, stream uint64) {
	s.source, s.from = random.NewSource(seed, sampleStreams, stream), d
}

// Next returns the next draw.
func (s *Sampler) Next() uncertain.Vec { return s.from.Draw(&s.source) }

// Exists draws whether a point exists that does with the given probability. A sure one takes nothing from the stream.
func (s *Sampler) Exists(probability float64) bool {
	return probability == 1 || s.source.Float64() < probability
}
