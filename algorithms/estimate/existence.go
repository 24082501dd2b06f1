package estimate

import (
	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/uncertain"
)

// tail is the probability that may be left to far points, where near ones may not exist. It is 3% of [exactEps].
const tail = 0x1p-35

const leastNormal = 0x1p-1022

// presence sums up which points of a scene exist.
type presence struct {
	sure, optional int
	// noOptional is the probability that none of the optional points does.
	noOptional float64
}

func (p *presence) add(exists float64) {
	if exists == 1 {
		p.sure++
		return
	}
	p.optional++
	p.noOptional *= 1 - exists
	if p.noOptional < leastNormal { // Below it, rounding would keep the product from ever reaching 0.
		p.noOptional = 0
	}
}

// without leaves out the point that a scope excepts, if any.
func (p presence) without(points []uncertain.Point, except int) presence {
	if except == scan.Nobody {
		return p
	}
	if exists := points[except].Exists(); exists == 1 {
		p.sure--
	} else {
		p.optional--
		p.noOptional = min(p.noOptional/(1-exists), 1)
	}
	return p
}

// bounds reports whether some distance holds all points that can be in a scope. If not, every point can be.
func (p presence) bounds(scope scan.Scope) bool {
	return scope.Limited() || p.sure >= scope.K || p.optional == 0
}

// settleUnmatched gives an answer with no greatest distance the chance that no point exists, which no query changes.
func (p *Plan) settleUnmatched(answer *Answer, points []uncertain.Point, except int) {
	if p.scope.Limited() || p.census.optional == 0 || !p.info.Method.Probabilities {
		return
	}
	answer.Unmatched = 0
	if others := p.census.without(points, except); others.sure == 0 {
		answer.Unmatched = others.noOptional
	}
}
