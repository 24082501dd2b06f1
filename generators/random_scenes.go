package generators

import (
	"cmp"
	"errors"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

func uniform(p Params) []uncertain.Distribution { return fillDisks(p, scatteredDisks, asDisk) }

func clustered(p Params) []uncertain.Distribution {
	p.Clustering = cmp.Or(p.Clustering, 8)
	return uniform(p)
}

func disjoint(p Params) []uncertain.Distribution { return fillDisks(p, packedDisks, asDisk) }

func lattice(p Params) []uncertain.Distribution { return fillDisks(p, latticeDisks, asDisk) }

func gaussians(p Params) []uncertain.Distribution {
	return fillDisks(p, scatteredDisks, func(d uncertain.Disk) uncertain.Distribution {
		return uncertain.Gaussian{Center: d.Center, R: d.R, Sigma: d.R / 3}
	})
}

func ring(p Params) []uncertain.Distribution { return fillDisks(p, ringDisks, asDisk) }

// ringDisks gives each disk its own arc of the unit circle, and a random place in the middle half of it.
func ringDisks(p Params) []uncertain.Disk {
	rng := random.New(p.Seed, centerStream)
	n := float64(p.N)
	disks := make([]uncertain.Disk, p.N)
	for i := range disks {
		disks[i] = uncertain.Disk{Center: direction((float64(i) + between(rng, 0.25, 0.75)) / n), R: cmp.Or(p.Scale, 1) * 0.1 / n}
	}
	return disks
}

// wheel has half of its disks on a ring, and the others on a short spoke near the centre. In any sample of
// them, a query at the centre lies in a Voronoi cell that borders on half of the ring.
func wheel(p Params) []uncertain.Distribution {
	const spokeStart, spokeLength = 0.02, 0.08
	rng := random.New(p.Seed, shapeStream)
	onSpoke := p.N / 2
	p.N -= onSpoke
	shapes := ring(p)
	for i := range onSpoke {
		x := spokeStart + mul(spokeLength, (float64(i)+between(rng, 0.25, 0.75))/float64(onSpoke))
		shapes = append(shapes, disk(x, 0, cmp.Or(p.Scale, 1)*0.01/float64(p.N)))
	}
	return shapes
}

const defaultK = 4

func checkDiscrete(p Params) error {
	if p.K == 1 && p.Rho > 1 {
		return errors.New("a spread rho above 1 needs k of at least 2")
	}
	return anySize(cmp.Or(p.K, defaultK)).check(p)
}

// discrete puts each location within ±Scale of its point's centre. Every point
// has the same weights, in geometric steps, so the scene's spread is exactly Rho.
func discrete(p Params) []uncertain.Distribution {
	k, rho, scale := cmp.Or(p.K, defaultK), cmp.Or(p.Rho, 1), cmp.Or(p.Scale, 1)
	weights := make([]float64, k)
	for j := range weights {
		weights[j] = power(rho, float64(j)/float64(max(1, k-1)))
	}
	rng := random.New(p.Seed, shapeStream)
	points := make([]uncertain.Distribution, p.N)
	for i, center := range centers(p) {
		locations := make(uncertain.Discrete, k)
		for j, w := range weights {
			locations[j] = uncertain.Location{At: r2.Add(center, inSquare(rng, -scale, scale)), W: w}
		}
		points[i] = locations
	}
	return points
}

// latticeDisks fills a square grid row by row. Radii are 1/8, 1/4, 3/8 or 1/2,
// so that many distances tie exactly and the largest neighbours touch.
func latticeDisks(p Params) []uncertain.Disk {
	rng := random.New(p.Seed, radiusStream)
	columns := int(math.Ceil(math.Sqrt(float64(p.N))))
	disks := make([]uncertain.Disk, p.N)
	for i := range disks {
		eighths := 1 + rng.Uint64()%4
		disks[i] = disk(float64(i%columns), float64(i/columns), cmp.Or(p.Scale, 1)*float64(eighths)/8)
	}
	return disks
}

// fillDisks lays out disks, and puts a distribution in each.
func fillDisks(p Params, layout func(Params) []uncertain.Disk, fill func(uncertain.Disk) uncertain.Distribution) []uncertain.Distribution {
	shapes := make([]uncertain.Distribution, p.N)
	for i, d := range layout(p) {
		shapes[i] = fill(d)
	}
	return shapes
}

func asDisk(d uncertain.Disk) uncertain.Distribution { return d }
