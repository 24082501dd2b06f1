package estimate_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

var (
	sphereQueries = flag.Int("sphere.queries", 400, "queries of the lattice search on the sphere")
	sphereSeed    = flag.Uint64("sphere.seed", 1, "its seed")
)

func pick[T any](rng *rand.Rand, among ...T) T { return among[rng.IntN(len(among))] }

func wrapped(lon, lat float64) uncertain.Vec {
	return vec(math.Remainder(lon, 360), min(max(lat, -90), 90))
}

// sector is a box in longitude and latitude, with enough corners that no side is half a turn long.
func sector(west, width, south, north float64) (ring uncertain.Polygon) {
	steps := math.Floor(width/180) + 1
	for i := 0.0; i <= steps; i++ {
		ring = append(ring, wrapped(west+width*i/steps, south))
	}
	for i := steps; i >= 0; i-- {
		ring = append(ring, wrapped(west+width*i/steps, north))
	}
	return ring
}

// sphereCase is a shape, and a lattice that runs through its corners, sides, axes or centre.
type sphereCase struct {
	shape        uncertain.Distribution
	origin, step uncertain.Vec
}

func (c sphereCase) place(rng *rand.Rand) uncertain.Vec {
	at := wrapped(c.origin.X+c.step.X*float64(rng.IntN(9)-4), c.origin.Y+c.step.Y*float64(rng.IntN(9)-4))
	return pick(rng, at, at, at, at, wrapped(at.X+180, -at.Y), wrapped(at.X+180, -at.Y), vec(at.X, 90), vec(at.X, -90),
		wrapped(at.X+90, 0))
}

func randomSphereCase(rng *rand.Rand) sphereCase {
	lon := pick[float64](rng, 0, 160, 180, -120, 30, 179.75)
	if rng.IntN(2) == 0 {
		center, size := vec(lon, pick[float64](rng, 0, 0, 30, 89.75, 90)), pick(rng, 1.0/16, 1, 30, 89)
		km := size * degree * earthRadius
		var shape uncertain.Distribution = uncertain.Ellipse{
			Center: center, SemiMajor: km, SemiMinor: km * pick(rng, 0, 1e-6, 1e-3, 0.1, 0.5, 0.99),
			Angle: pick[float64](rng, 0, 90, 90, 180, 45), Cutoff: pick(rng, 0, 0, 2.5, 12),
		}
		shape = pick(rng, shape, shape, shape, shape, randomOnSphere(rng, rng.IntN(2), center, size))
		step := size * pick(rng, 0.25, 0.5, 0.249)
		return sphereCase{shape, center, vec(step, step)}
	}
	width, height := pick[float64](rng, 1, 50, 90, 180, 300), pick(rng, 0x1p-20, 0x1p-13, 0.25, 30, 60)
	south := pick(rng, 90-height, 90-2*height, 0, -height/2)
	if height < 0.1 {
		south = pick(rng, 90-height, 90-2*height)
	}
	ring := sector(lon, width, south, south+height)
	middle := wrapped(lon+width/2, south+height/2)
	shapes := []uncertain.Distribution{
		ring, ring, ring,
		sector(lon, width, -90, 90),
		uncertain.Polygon{wrapped(lon, south), wrapped(lon+min(width, 90), south), wrapped(lon, south+height)},
		uncertain.Polygon{wrapped(lon, 90-height), wrapped(lon+120, 90-height), wrapped(lon+240, 90-height)},
		uncertain.Region{{ring, sector(lon+width/4, width/2, south+height/4, south+3*height/4)}},
		uncertain.Region{{sector(lon, 1.0/1024, 0, 1.0/1024)}, {sector(lon+180, 1.0/1024, -1.0/1024, 0)}},
	}
	return sphereCase{pick(rng, shapes...), middle, vec(width/4, height/4)}
}

// moved turns a shape about the axis, and mirrors it in the equator if the sign is -1. It may reverse its rings.
func moved(d uncertain.Distribution, east, sign float64, reverse bool) uncertain.Distribution {
	move := func(at uncertain.Vec) uncertain.Vec { return wrapped(at.X+east, sign*at.Y) }
	if e, ok := d.(uncertain.Ellipse); ok {
		e.Center, e.Angle = move(e.Center), sign*e.Angle
		return e
	}
	d = uncertain.Transform(d, move, 1)
	if reverse {
		for _, ring := range uncertain.SupportOf(d).Rings {
			slices.Reverse(ring)
		}
	}
	return d
}

// sphereFault asks about a shape and a rival, and says what is wrong with the answers, if anything.
func sphereFault(t *testing.T, rng *rand.Rand, shape, rival uncertain.Distribution, q uncertain.Vec) (string, float64) {
	points := sceneOf(shape, rival)
	exact := askOnSphere(t, "exact", points, estimate.Options{}, q)
	p := vector(exact, 2)[0]
	if !(exact.Under < 0.01) {
		return fmt.Sprintf("exact gives %v, with the bound %v", p, exact.Under), exact.Under
	}
	method := pick(rng, "adaptive", "verifier")
	other := askOnSphere(t, method, points, estimate.Options{Eps: 0.01}, q)
	if got := vector(other, 2)[0]; !(got-other.Over-exact.Under <= p && p <= got+other.Under+exact.Under) {
		return fmt.Sprintf("exact gives %v, and %s %v", p, method, got), exact.Under
	}

	// By Bernstein's inequality, a right answer is further off once in 10⁹ queries.
	const rounds, logOdds = 1500, 21.5
	sampled := vector(askOnSphere(t, "montecarlo", points, estimate.Options{Rounds: rounds, Seed: rng.Uint64()}, q), 2)[0]
	if !(math.Abs(sampled-p) <= math.Sqrt(2*logOdds*p*(1-p)/rounds)+2*logOdds/(3*rounds)+exact.Under) {
		return fmt.Sprintf("exact gives %v, and montecarlo %v", p, sampled), exact.Under
	}

	east, sign, reverse := pick[float64](rng, 20, 90, 180, -37.25), pick[float64](rng, 1, -1), rng.IntN(2) == 0
	points = sceneOf(moved(shape, east, sign, reverse), moved(rival, east, sign, reverse))
	q = wrapped(q.X+east, sign*q.Y)
	if math.Abs(q.Y) == 90 {
		q.X = pick[float64](rng, 0, 180, -45)
	}
	image := askOnSphere(t, "exact", points, estimate.Options{}, q)
	if got := vector(image, 2)[0]; !(math.Abs(got-p) <= exact.Under+image.Under) {
		return fmt.Sprintf("exact gives %v, and %v when turned by %v and multiplied by %v", p, got, east, sign), exact.Under
	}
	return "", exact.Under
}

func TestSphereLatticeSearch(t *testing.T) {
	rng := random.New(*sphereSeed)
	faults, loose := 0, 0
	for trial := 0; trial < *sphereQueries && faults < 12; trial++ {
		c := randomSphereCase(rng)
		// A rival off the lattice is not at the very distance of a side that follows a circle about the query.
		at := wrapped(c.origin.X+c.step.X*(4*rng.Float64()-2), c.origin.Y-c.step.Y*2*rng.Float64())
		radius := c.step.Y * degree * earthRadius
		rival := pick[uncertain.Distribution](rng, uncertain.Disk{Center: at}, uncertain.Disk{Center: at},
			uncertain.Disk{Center: c.place(rng), R: radius}, moved(c.shape, c.step.X, 1, true))
		q := c.place(rng)
		fault, bound := sphereFault(t, rng, c.shape, rival, q)
		if fault != "" {
			faults++
			t.Errorf("%+v against %+v at %v: %s", c.shape, rival, q, fault)
		}
		if bound > 1e-6 {
			loose++
		}
	}
	t.Logf("%d of %d answers have a bound above 1e-6", loose, *sphereQueries)
}

// Against a cap that is the whole sphere, a point wins with the mean of (1 + cos s)/2, which for a sector has a closed form.
func TestSectorsAgainstTheWholeSphere(t *testing.T) {
	rng := random.New(2)
	for range 60 {
		west, width := pick[float64](rng, -120, 160), pick[float64](rng, 50, 180, 300)
		south, north := pick[float64](rng, -90, -30, 0), pick[float64](rng, 1, 60, 90)
		q := wrapped(west+width*float64(rng.IntN(5))/4+180*float64(rng.IntN(2)), pick(rng, south, north, -south, -north, 0))
		s, n := south*degree, north*degree
		level := math.Cos(q.Y*degree) * (math.Sin((west+width-q.X)*degree) - math.Sin((west-q.X)*degree)) *
			((n-s)/2 + (math.Sin(2*n)-math.Sin(2*s))/4) / (width * degree * (math.Sin(n) - math.Sin(s)))
		want := (1 + level + math.Sin(q.Y*degree)*(math.Sin(n)+math.Sin(s))/2) / 2
		points := sceneOf(sector(west, width, south, north), uncertain.Disk{Center: q, R: math.Pi * earthRadius})
		answer := askOnSphere(t, "exact", points, estimate.Options{}, q)
		if got := vector(answer, 2)[0]; !(math.Abs(got-want) <= answer.Under && answer.Under <= 1e-6) {
			t.Errorf("%v at %v: got %v ± %v, want %v", points[0], q, got, answer.Under, want)
		}
	}
}

// Along its axis a thin uniform ellipse follows the semicircle law, also next to its tips.
func TestAThinEllipseOnItsAxis(t *testing.T) {
	const size = 0.0625
	below := func(x float64) float64 {
		x = min(max(x, -1), 1)
		return (x*math.Sqrt(1-x*x) + math.Asin(x)) / math.Pi
	}
	for _, x := range []float64{0, 0.3, -0.5, 0.995, -0.9999, 1, 1.5} {
		for _, reach := range []float64{1e-5, 0.004, 1.0 / 3, 0.9, 1.7} {
			thin := uncertain.Ellipse{SemiMajor: size * degree * earthRadius, Angle: 90}
			points := sceneOf(thin, uncertain.Disk{Center: vec(0, (x+reach)*size)})
			answer := askOnSphere(t, "exact", points, estimate.Options{}, vec(0, x*size))
			got, want := vector(answer, 2)[0], below(x+reach)-below(x-reach)
			if !(math.Abs(got-want) <= 1e-8 && answer.Under <= 1e-6) {
				t.Errorf("within %v of %v: got %v ± %v, want %v", reach, x, got, answer.Under, want)
			}
		}
	}
}
