package geometry

import (
	"encoding/binary"
	"encoding/hex"
	"math"
	"math/bits"
	"strings"

	"example.com/pnn/algorithms/uncertain"
)

// PostGIS marks heights, measures and a reference system by these bits of the type. ISO adds
// 1000 to the type for heights, 2000 for measures and 3000 for both.
const (
	hasZ    = 1 << 31
	hasM    = 1 << 30
	hasSRID = 1 << 29
)

// binaryReader consumes well-known binary.
type binaryReader struct {
	rest  []byte
	order binary.ByteOrder
	// extra is the number of coordinates of each place after x and y.
	extra  int
	srid   int
	failed bool
}

func parseBinary(cell string) (code, srid int, parts uncertain.Region, ok bool) {
	data, err := hex.DecodeString(strings.TrimPrefix(cell, `\x`))
	r := &binaryReader{rest: data, failed: err != nil}
	code = r.head()
	if code < multiPoint {
		parts = uncertain.Region{r.single(code)}
	} else {
		parts = counted(r, func() []uncertain.Polygon {
			member := r.head()
			r.failed = r.failed || member != code-polygon
			return r.single(member)
		})
	}
	return code, r.srid, parts, !r.failed && len(r.rest) == 0
}

// next consumes n bytes, or fails and returns zeros.
func (r *binaryReader) next(n int) (data []byte) {
	if len(r.rest) < n {
		r.failed = true
		return make([]byte, n)
	}
	data, r.rest = r.rest[:n], r.rest[n:]
	return data
}

// head reads the start of a geometry, and returns its type.
func (r *binaryReader) head() int {
	r.order = binary.LittleEndian
	if r.next(1)[0] == 0 {
		r.order = binary.BigEndian
	}
	kind := r.order.Uint32(r.next(4))
	if kind&hasSRID != 0 {
		r.srid = int(r.order.Uint32(r.next(4)))
	}
	iso := int(kind % hasSRID)
	r.extra = bits.OnesCount32(kind&(hasZ|hasM)) + bits.OnesCount(uint(iso/1000))
	code := iso % 1000
	r.failed = r.failed || code < point || code > multiPolygon || iso >= 4000 || r.extra > 2
	return code
}

// counted reads a count, and so many items. Each takes bytes, so a false count fails before it costs memory.
func counted[T any](r *binaryReader, item func() T) (items []T) {
	for n := r.order.Uint32(r.next(4)); n > 0 && !r.failed; n-- {
		items = append(items, item())
	}
	return items
}

// single reads a point, a line or a polygon as rings. An empty point has none.
func (r *binaryReader) single(code int) []uncertain.Polygon {
	ring := func() uncertain.Polygon { return counted(r, r.place) }
	switch code {
	case polygon:
		return counted(r, ring)
	case lineString:
		return []uncertain.Polygon{ring()}
	}
	at := r.place()
	if math.IsNaN(at.X) && math.IsNaN(at.Y) {
		return nil
	}
	return []uncertain.Polygon{{at}}
}

func (r *binaryReader) place() uncertain.Vec {
	data := r.next(8 * (2 + r.extra))
	return uncertain.Vec{X: math.Float64frombits(r.order.Uint64(data)),
		Y: math.Float64frombits(r.order.Uint64(data[8:]))}
}
