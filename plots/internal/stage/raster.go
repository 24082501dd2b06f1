package stage

import (
	"context"
	"image"
	"math"
	"slices"
	"time"

	"example.com/pnn/internal/parallel"
	"example.com/pnn/internal/progress"
)

const (
	// tile is the side, in pixels, of the squares that a map starts from.
	tile = 32
	// smoothness is how far the middles of a square may stray from a straight blend of its corners, for its
	// pixels to be blended too. Those then stray far less. Amounts above 1 may stray in proportion.
	smoothness = 0.03
	// batchSamples are taken between two looks at the clock and reports of progress.
	batchSamples = 1 << 8
)

// sample holds the amounts of a few points at one place, the greatest first. Any other point has none.
// Amounts are blended for each point apart, so the line where two points tie needs no samples of its own.
type sample []reading

func (s sample) amountOf(point int32) float32 {
	for _, r := range s {
		if r.point == point {
			return r.amount
		}
	}
	return 0
}

// raster holds a reading for each pixel. Its sides are one more than a multiple of tile.
type raster struct {
	width, height int
	readings      []reading
	// samples has those taken, and slots for each pixel 1 more than the index of its own, or 0.
	samples []sample
	slots   []int32
	// landmarks are sampled closely, lest a small cell be missed.
	landmarks []image.Point
	// tolerance takes the place of smoothness where amounts are known to be smooth, or their scale is narrow.
	tolerance float64
	// classify, if not nil, is given the amounts of the first samples. It returns nil, or the least amount
	// of each colour. Nothing more is sampled in a square of one colour.
	classify func(span) []int
	classes  []int
	// deadline, unless it is zero, ends the refinement. Unfinished says that it did.
	deadline   time.Time
	unfinished bool
}

func newRaster(width, height int) *raster {
	return &raster{
		width: width, height: height, tolerance: smoothness,
		readings: make([]reading, width*height), slots: make([]int32, width*height),
	}
}

func (r *raster) index(at image.Point) int { return at.Y*r.width + at.X }

func (r *raster) sampleAt(at image.Point) sample { return r.samples[r.slots[r.index(at)]-1] }

// ninth returns a corner of a square, the middle of a side, or its centre.
func ninth(corner image.Point, half, k int) image.Point {
	return corner.Add(image.Pt(k%3, k/3).Mul(half))
}

// quarters are the ninths at which a square's quarters start.
var quarters = [4]int{0, 1, 3, 4}

// sample fills the raster. It reads each square at nine places, and then blends
// it or reads each quarter likewise. No sample that read returns may be empty.
func (r *raster) sample(ctx context.Context, jobs int, read func(worker int, at image.Point) (sample, error)) error {
	var squares []image.Point
	for y := 0; y+tile < r.height; y += tile {
		for x := 0; x+tile < r.width; x += tile {
			squares = append(squares, image.Pt(x, y))
		}
	}
	for half := tile / 2; half >= 1; half /= 2 {
		done, wanted := len(r.samples), r.reserve(squares, half)
		most := len(r.samples) + 4*len(squares)*(half*half-1)
		for batch := range slices.Chunk(wanted, batchSamples) {
			if half < tile/2 && !r.deadline.IsZero() && time.Now().After(r.deadline) {
				r.giveUp(squares, 2*half, wanted)
				return nil
			}
			err := parallel.For(ctx, jobs, len(batch), func(worker, i int) error {
				s, err := read(worker, batch[i])
				if err == nil {
					r.samples[done+i], r.readings[r.index(batch[i])] = s, s[0]
				}
				return err
			})
			if err != nil {
				return err
			}
			done += len(batch)
			progress.Start(ctx, most).Add(done)
		}
		if half == tile/2 && r.classify != nil {
			r.classes = r.classify(spanOf(r.readings))
		}
		if half > 1 {
			squares = r.split(squares, half)
		}
	}
	return nil
}

// reserve makes room for the samples that some squares lack, and returns their places.
func (r *raster) reserve(squares []image.Point, half int) (wanted []image.Point) {
	for _, corner := range squares {
		for k := range 9 {
			at := ninth(corner, half, k)
			if r.slots[r.index(at)] == 0 {
				wanted, r.samples = append(wanted, at), append(r.samples, nil)
				r.slots[r.index(at)] = int32(len(r.samples))
			}
		}
	}
	return wanted
}

// giveUp blends squares from their corners alone.
func (r *raster) giveUp(squares []image.Point, side int, wanted []image.Point) {
	r.unfinished = true
	for _, at := range wanted {
		r.slots[r.index(at)] = 0
	}
	for _, corner := range squares {
		var leaders []int32
		for _, k := range quarters {
			leaders = append(leaders, r.sampleAt(ninth(corner, side, k))[0].point)
		}
		r.blend(corner, side, slices.Compact(leaders), func(point int32) patch { return r.flatPatch(point, corner, side) })
	}
}

// split blends the squares that are smooth, and returns the quarters of the others, and any with a landmark.
func (r *raster) split(squares []image.Point, half int) (rough []image.Point) {
	marked := map[image.Point]bool{}
	for _, at := range r.landmarks {
		marked[at.Div(half).Mul(half)] = half > 2
	}
	var leaders []int32
	for _, corner := range squares {
		leaders = leaders[:0]
		for k := range 9 {
			point := r.sampleAt(ninth(corner, half, k))[0].point
			if !slices.Contains(leaders, point) {
				leaders = append(leaders, point)
			}
		}
		// The border of a wide class is a contour of many small steps, which samples two pixels apart trace well.
		smooth := r.classes != nil && (half == 2 || r.ofOneClass(corner, half)) || r.smooth(corner, half, leaders)
		if smooth {
			r.blend(corner, 2*half, leaders, func(point int32) patch { return r.curvedPatch(point, corner, half) })
		}
		for _, k := range quarters {
			quarter := ninth(corner, half, k)
			if !smooth || marked[quarter] {
				rough = append(rough, quarter)
			}
		}
	}
	return rough
}

func (r *raster) ofOneClass(corner image.Point, half int) bool {
	first := classOf(r.classes, r.sampleAt(corner)[0].amount)
	for k := 1; k < 9; k++ {
		if classOf(r.classes, r.sampleAt(ninth(corner, half, k))[0].amount) != first {
			return false
		}
	}
	return true
}

// patch holds a point's amounts at the ninths of a square.
type patch [9]float32

func (r *raster) curvedPatch(point int32, corner image.Point, half int) (p patch) {
	for k := range p {
		p[k] = r.sampleAt(ninth(corner, half, k)).amountOf(point)
	}
	return p
}

// flatPatch blends the corners alone.
func (r *raster) flatPatch(point int32, corner image.Point, side int) (p patch) {
	for _, k := range quarters {
		p[2*k] = r.sampleAt(ninth(corner, side, k)).amountOf(point)
	}
	p[1], p[7] = (p[0]+p[2])/2, (p[6]+p[8])/2
	p[3], p[4], p[5] = (p[0]+p[6])/2, (p[1]+p[7])/2, (p[2]+p[8])/2
	return p
}

func (r *raster) smooth(corner image.Point, half int, leaders []int32) bool {
	for _, point := range leaders {
		flat := r.flatPatch(point, corner, 2*half)
		for k, got := range r.curvedPatch(point, corner, half) {
			if math.Abs(float64(got-flat[k])) > r.tolerance*max(1, float64(got)) {
				return false
			}
		}
	}
	return true
}

// parabola passes through a, b and c at 0, ½ and 1.
func parabola(a, b, c, t float32) float32 { return a + t*(c-a) + 2*t*(1-t)*((b-a)+(b-c)) }

// blend gives each pixel of a square that has no sample the leader whose blended amount is greatest.
func (r *raster) blend(corner image.Point, side int, leaders []int32, patchOf func(point int32) patch) {
	step := 1 / float32(side)
	for rank, point := range leaders {
		p := patchOf(point)
		least, most := slices.Min(p[:]), slices.Max(p[:])
		for y := range side + 1 {
			t := float32(y) * step
			column := func(k int) float32 { return parabola(p[k], p[k+3], p[k+6], t) }
			left, middle, right := column(0), column(1), column(2)
			for x := range side + 1 {
				i := r.index(corner.Add(image.Pt(x, y)))
				amount := max(least, min(parabola(left, middle, right, float32(x)*step), most))
				// Of two points that are as likely, the first in the scene wins, as it does in a sample.
				best := r.readings[i]
				if r.slots[i] == 0 && (rank == 0 || amount > best.amount || amount == best.amount && point < best.point) {
					r.readings[i] = reading{point, amount}
				}
			}
		}
	}
}
