package geometry

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/pnn/algorithms/uncertain"
)

var wktHead = regexp.MustCompile(`(?i)^(?:SRID=(\d{1,9});)?\s*([A-Z]+?)\s*(?:Z|M|ZM)?\s*\(`)

// textReader consumes well-known text.
type textReader struct {
	rest   string
	failed bool
}

func parseText(cell string) (code, srid int, parts uncertain.Region, ok bool) {
	open := strings.IndexByte(cell, '(')
	head := wktHead.FindStringSubmatch(cell[:open+1])
	if head == nil {
		return 0, 0, nil, false
	}
	srid, _ = strconv.Atoi(head[1]) // none is 0
	code = slices.IndexFunc(typeNames, func(name string) bool { return strings.EqualFold(name, head[2]) })
	r := &textReader{rest: cell[open:]}
	ring := func() uncertain.Polygon { return list(r, r.place) }
	rings := func() []uncertain.Polygon { return list(r, ring) }
	switch code {
	case point, lineString:
		parts = uncertain.Region{{ring()}}
	case multiPoint:
		parts = uncertain.Region{{list(r, r.member)}}
	case polygon, multiLineString:
		parts = uncertain.Region{rings()}
	case multiPolygon:
		parts = list(r, rings)
	default:
		return 0, 0, nil, false
	}
	ok = !r.failed && strings.TrimSpace(r.rest) == "" && (code != point || len(parts[0][0]) == 1)
	return code, srid, parts, ok
}

// take consumes a sign, if it comes next.
func (r *textReader) take(sign string) (found bool) {
	r.rest, found = strings.CutPrefix(strings.TrimLeftFunc(r.rest, unicode.IsSpace), sign)
	return found
}

func (r *textReader) expect(sign string) { r.failed = r.failed || !r.take(sign) }

// list reads items in brackets, with commas between them.
func list[T any](r *textReader, item func() T) (items []T) {
	r.expect("(")
	for more := true; more && !r.failed; more = r.take(",") {
		items = append(items, item())
	}
	r.expect(")")
	return items
}

// member reads a place of a multipoint, which may have brackets of its own.
func (r *textReader) member() uncertain.Vec {
	if r.take("(") {
		defer r.expect(")")
	}
	return r.place()
}

// place reads x and y, and up to two more numbers.
func (r *textReader) place() uncertain.Vec {
	end := max(0, strings.IndexAny(r.rest, ",()"))
	numbers := make([]float64, 0, 4)
	for field := range strings.FieldsSeq(r.rest[:end]) {
		number, err := strconv.ParseFloat(field, 64)
		numbers, r.failed = append(numbers, number), r.failed || err != nil
	}
	r.rest = r.rest[end:]
	if len(numbers) < 2 || len(numbers) > 4 {
		r.failed = true
		return uncertain.Vec{}
	}
	return uncertain.Vec{X: numbers[0], Y: numbers[1]}
}
