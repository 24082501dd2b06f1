package geometry

import (
	"encoding/binary"
	"encoding/hex"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/peterstace/simplefeatures/geom"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/space"
)

// encode writes a polygon of one triangle in binary, with the given type and further coordinates.
func encode(order binary.AppendByteOrder, kind uint32, extra int) string {
	data := []byte{0}
	if order == binary.LittleEndian {
		data[0] = 1
	}
	data = order.AppendUint32(data, kind)
	if kind&hasSRID != 0 {
		data = order.AppendUint32(data, 4326)
	}
	data = order.AppendUint32(order.AppendUint32(data, 1), 3)
	for _, corner := range triangle {
		for _, v := range []float64{corner.X, corner.Y, 77, 88}[:2+extra] {
			data = order.AppendUint64(data, math.Float64bits(v))
		}
	}
	return hex.EncodeToString(data)
}

var triangle = uncertain.Polygon{{X: 1, Y: 2}, {X: 3, Y: 2}, {X: 1, Y: 5}}

func TestHeightsAndMeasuresAreNoCoordinates(t *testing.T) {
	for kind, extra := range map[uint32]int{
		3: 0, 1003: 1, 2003: 1, 3003: 2, 3 | hasZ: 1, 3 | hasM: 1, 3 | hasZ | hasM: 2,
		3 | hasSRID: 0, 3 | hasZ | hasM | hasSRID: 2,
	} {
		for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
			cell := encode(order, kind, extra)
			got, err := Parse(cell)
			if err != nil || !cmp.Equal(got.Region, uncertain.Region{{triangle}}) ||
				(got.CRS.Space == space.Globe) != (kind&hasSRID != 0) {
				t.Errorf("type %#x in %v: %v, with error %v", kind, order, got, err)
			}
			for _, spoiled := range []string{cell[:len(cell)-16], cell + "00"} {
				if _, err := Parse(spoiled); err == nil {
					t.Errorf("type %#x: %d of %d digits are read", kind, len(spoiled), len(cell))
				}
			}
		}
	}
}

func TestTextAndBinaryAgreeWithAnotherLibrary(t *testing.T) {
	for _, text := range []string{
		"POINT (1 -2.5e3)", "POINT ZM (1 2 3 4)", "MULTIPOINT Z ((1 2 3), (4 5 6))", "multipoint(1 2,3 4)",
		"POLYGON M ((0 0 7, 9 0 7, 0 9 7, 0 0 7), (1 1 7, 2 1 7, 1 2 7, 1 1 7))",
		"MULTIPOLYGON Z (((0 0 1, 1 0 1, 0 1 1, 0 0 1)), ((5 5 2, 6 5 2, 5 6 2, 5 5 2)))",
	} {
		g, err := geom.UnmarshalWKT(text)
		if err != nil {
			t.Fatal(err)
		}
		var want []uncertain.Vec
		for i := range g.DumpCoordinates().Length() {
			want = append(want, uncertain.Vec(g.DumpCoordinates().GetXY(i)))
		}
		for _, cell := range []string{text, hex.EncodeToString(g.AsBinary()), `\x` + hex.EncodeToString(g.AsBinary())} {
			if got, err := Parse(cell); err != nil || !slices.Equal(got.AllPlaces(), want) {
				t.Errorf("%s: the places are %v, with error %v", cell, got.AllPlaces(), err)
			}
		}
	}
}

func TestBrokenGeometriesAreRefused(t *testing.T) {
	for _, cell := range []string{
		"POINT (1)", "POINT (1 2, 3 4)", "POINT (1 2) x", "POINT ()", "POLYGON (1 2, " +
			"3 4)", "POINT (1 2 3 4 5)", "(", "POINT",
		"GEOMETRYCOLLECTION (POINT (1 2))", "010300000001000000ffffffff" + strings.Repeat("0", 32),
	} {
		if got, err := Parse(cell); err == nil {
			t.Errorf("%s is read as %v", cell, got)
		}
	}
}
