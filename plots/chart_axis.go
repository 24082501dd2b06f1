package plots

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"
	"gonum.org/v1/plot"

	"example.com/pnn/internal/units"
)

// chartScale spreads an axis's values from 0 to 1. gonum/plot sees only these
// shares, since its own log scale panics on zero and on a constant series.
type chartScale struct {
	log bool
	// low and high are the ends of the axis, as logarithms if log is set.
	low, high float64
	// start is the share at low. It is positive if a log axis has a place for zero.
	start float64
	// whole says that ticks between whole numbers would mean nothing.
	whole bool
	// seconds says that the values are times.
	seconds bool
	// lanes is the share by which zero's place is widened, so that several series fit there.
	lanes float64
	// names, if not nil, are the labels of the values 0, 1, ….
	names []string
}

const (
	axisPadding = 0.05 // beyond the values at each end, as a share of their range
	zeroShare   = 0.04 // the place of zero on a log axis
	zeroBand    = 0.12 // the share of a log axis that zero and its break take
	maxTicks    = 7
)

func newChartScale(axis Axis, values []float64) chartScale {
	s := chartScale{log: axis.Log, low: math.Inf(1), high: math.Inf(-1), whole: true, seconds: axis.Seconds}
	for _, v := range values {
		s.whole = s.whole && v == math.Round(v)
		if s.log && v == 0 {
			s.start = zeroBand
			continue
		}
		s.low, s.high = min(s.low, s.transform(v)), max(s.high, s.transform(v))
	}
	size := max(math.Abs(s.low), math.Abs(s.high))
	switch {
	case s.low > s.high: // nothing but zeros
		s.log, s.start, s.low, s.high = false, 0, 0, 1
	case s.log && s.high-s.low < 1e-3:
		s.low, s.high = s.low-0.5, s.high+0.5
	case !s.log && size < 1/chartLimit:
		s.low, s.high = 0, 1
	case !s.log && s.high-s.low < 1e-3*size:
		s.low, s.high = min(s.low, 0), max(s.high, 0)
	}
	padding := axisPadding * (s.high - s.low)
	s.low, s.high = s.low-padding, s.high+padding
	return s
}

// widenZero makes more room for zero on a log axis, which may have had no other value.
func (s *chartScale) widenZero(lanes float64) {
	if !s.log {
		s.log, s.low, s.high = true, -0.5, 0.1
	}
	s.start, s.lanes = zeroBand+lanes, lanes
}

// breakShare is the place of the break between zero and the rest of a log axis.
func (s chartScale) breakShare() float64 { return s.lanes + (zeroShare+zeroBand)/2 }

// namedScale runs from the first name at the top to the last at the bottom.
func namedScale(names []string, width float64) chartScale {
	s := chartScale{low: float64(len(names)) - 0.3, high: -0.7}
	for _, name := range names {
		s.names = append(s.names, shortenChartText(name, chartLegendFont, width))
	}
	return s
}

func (s chartScale) transform(v float64) float64 {
	if s.log {
		return math.Log10(max(v, 1/chartLimit))
	}
	return v
}

// share places a value. On a log axis with no place for zero, the low end of an interval may run off the axis.
func (s chartScale) share(v float64) float64 {
	if s.start > 0 && v <= 0 {
		return zeroShare + s.lanes/2
	}
	return max(0, s.start+(1-s.start)*(s.transform(v)-s.low)/(s.high-s.low))
}

func (s chartScale) apply(axis *plot.Axis) {
	axis.Min, axis.Max, axis.Padding = 0, 1, 0
	axis.Tick.Marker = plot.ConstantTicks(s.ticks())
}

// ticks returns marks at their shares. The minor ones have no label.
func (s chartScale) ticks() (ticks []plot.Tick) {
	for i, name := range s.names {
		ticks = append(ticks, plot.Tick{Value: s.share(float64(i)), Label: name})
	}
	if ticks != nil {
		return ticks
	}
	var major, minor []float64
	if s.log {
		major, minor = logTicks(s.low, s.high, s.whole)
	} else {
		major = evenTicks(s.low, s.high, s.whole)
	}
	if s.start > 0 {
		major = slices.Insert(major, 0, 0)
	}
	for i, label := range tickLabels(major) {
		if s.seconds && major[i] != 0 {
			label = units.Seconds(major[i])
		}
		ticks = append(ticks, plot.Tick{Value: s.share(major[i]), Label: label})
	}
	for _, v := range minor {
		ticks = append(ticks, plot.Tick{Value: s.share(v)})
	}
	return ticks
}

// spacedTicks drops each label that would touch the last one kept, on a horizontal axis of some length.
func spacedTicks(ticks []plot.Tick, length float64) plot.ConstantTicks {
	const gap = 4
	end := math.Inf(-1)
	for i, tick := range ticks {
		half := chartLegendFont.Width(tick.Label) / 2
		switch {
		case tick.IsMinor():
		case tick.Value*length-half < end+gap:
			ticks[i].Label = ""
		default:
			end = tick.Value*length + half
		}
	}
	return ticks
}

// evenTicks returns the multiples of the least round step that gives few enough.
func evenTicks(low, high float64, whole bool) []float64 {
	unit := math.Pow10(int(math.Floor(math.Log10((high - low) / maxTicks))))
	if whole {
		unit = max(unit, 1)
	}
	step := 10 * unit
	for _, factor := range []float64{5, 2, 1} {
		if (high-low)/(factor*unit) < maxTicks {
			step = factor * unit
		}
	}
	var ticks []float64
	for i := int(math.Ceil(low / step)); float64(i)*step <= high; i++ {
		ticks = append(ticks, float64(i)*step)
	}
	return ticks
}

// logTicks labels as many round values between 10^low and 10^high as can be read.
func logTicks(low, high float64, whole bool) (major, minor []float64) {
	multiples := func(stride int, digits ...float64) (values []float64) {
		for e := int(math.Floor(low)); float64(e) <= high; e++ {
			for _, digit := range digits {
				if at := float64(e) + math.Log10(digit); e%stride == 0 && low <= at && at <= high && (e >= 0 || !whole) {
					values = append(values, digit*math.Pow10(e))
				}
			}
		}
		return values
	}
	decades := high - low
	if decades > maxTicks {
		return multiples(int(math.Ceil(decades/maxTicks)), 1), multiples(1+int(decades/50), 1)
	}
	minor = multiples(1, 1, 2, 3, 4, 5, 6, 7, 8, 9)
	switch major = multiples(1, 1, 2, 5); {
	case len(major) < 3:
		return evenTicks(math.Pow(10, low), math.Pow(10, high), whole), nil
	case len(major) > maxTicks+1:
		return multiples(1, 1), minor
	default:
		return major, minor
	}
}

// tickLabels writes all values in full, or all with a power of ten.
func tickLabels(values []float64) []string {
	inFull := !slices.ContainsFunc(values, func(v float64) bool { return v != 0 && (math.Abs(v) < 0.99e-4 || math.Abs(v) >= 1e6) })
	labels := make([]string, len(values))
	for i, v := range values {
		// Ten digits hide the rounding of a product such as 3 × 0.1.
		text := strconv.FormatFloat(v, 'e', 9, 64)
		if inFull || v == 0 {
			rounded, _ := strconv.ParseFloat(text, 64)
			text = humanize.Commaf(rounded)
		} else {
			digits, exponent, _ := strings.Cut(text, "e")
			power, _ := strconv.Atoi(exponent)
			digits = strings.TrimRight(strings.TrimRight(digits, "0"), ".")
			text = strings.TrimPrefix(digits+"×10", "1×") + units.Superscript(power)
		}
		labels[i] = strings.Replace(text, "-", "−", 1)
	}
	return labels
}
