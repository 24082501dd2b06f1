package sheet

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"example.com/pnn/datasets/internal/text"
)

// maxPreamble is the number of lines in which a header is looked for. Gaia's files
// describe their columns in more comment lines than that, so up to maxComments do not count.
const (
	maxPreamble = 1000
	maxComments = 10000
)

// layout is a line read as cells.
type layout struct {
	index     int // among the lines read so far
	separator byte
	cells     []string
}

// findStart finds the separator and the header, and stops before the first row.
func (t *Table) findStart() error {
	var head []line
	var header, firstData *layout
	comments := 0
	for len(head)-min(comments, maxComments) < maxPreamble {
		l, err := t.lines.next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		head = append(head, l)
		if isEmpty(l.text) {
			continue
		}
		index, comment := len(head)-1, t.isComment(l.text)
		var data *layout
		if comment {
			comments++
		} else if data = asData(index, l.text); data == nil && (header == nil || t.isLoose(header, head[header.index])) {
			l = t.wholeHeader(l)
			head[index] = l
		}
		if header != nil && data != nil && t.heads(header, head[header.index], l) {
			return t.startBelow(head, header)
		}
		// A title can hold the names too, so a later header wins, unless it is in a comment.
		found := t.asHeader(index, l.text)
		if found != nil && data != nil && data.separator != found.separator && data.separator != space {
			found = nil // the names are in a cell of a row
		}
		if found != nil && (header == nil || t.isLoose(header, head[header.index]) || !comment) {
			header = found
		} else if data != nil && firstData == nil {
			if firstData = data; t.options.Stream && header == nil && countNumbers(data.cells) >= len(data.cells)-1 {
				break
			}
		}
	}
	if header == nil && firstData == nil {
		firstData = t.firstAngles(head)
	}
	if header == nil {
		if err := tooWide(head[:min(len(head), 2)], separators[:len(separators)-1]); err != nil {
			return err
		}
	}
	switch {
	case header != nil && (firstData == nil || !t.isLoose(header, head[header.index])):
		return t.startBelow(head, header)
	case firstData != nil:
		return t.startAt(head, firstData)
	}
	first := slices.IndexFunc(head, func(l line) bool { return !isEmpty(l.text) && !t.isComment(l.text) })
	if full := len(head)-min(comments, maxComments) == maxPreamble; first < 0 && full {
		return fmt.Errorf("no table starts within the first %d lines, which is the limit", len(head))
	} else if first < 0 {
		return io.EOF
	} else if err := tooWide(head, separators); err != nil {
		return err
	} else if full {
		return text.Errorf(head[first].number, "%.60q starts no table with coordinates, and is not JSON; nor does any of the first %d lines, which is the limit", head[first].text, len(head))
	}
	return text.Errorf(head[first].number, "%.60q starts no table with coordinates, and is not JSON", head[first].text)
}

// firstAngles returns the first line with two angles in sixtieths, or nil. They are the last resort, since a time looks the same.
func (t *Table) firstAngles(head []line) *layout {
	for index, l := range head {
		for _, separator := range separators {
			cells := splitLine(l.text, separator)
			i := slices.IndexFunc(cells, IsSexagesimal)
			if i >= 0 && slices.ContainsFunc(cells[i+1:], IsSexagesimal) && !t.isComment(l.text) {
				return &layout{index, separator, cells}
			}
		}
	}
	return nil
}

// tooWide reports a line that has too many cells to be looked at.
func tooWide(head []line, separators []byte) error {
	for _, l := range head {
		for _, separator := range separators {
			if len(l.text) < MaxColumns {
				break
			}
			if _, err := (splitter{separator: separator}).split(nil, l); errors.Is(err, errTooWide) {
				return err
			}
		}
	}
	return nil
}

// wholeHeader joins to a line the next ones, if a quoted name runs on into them and together they are a header.
func (t *Table) wholeHeader(first line) line {
	const mostLines = 100
	var taken []line
	whole := first
	for strings.Count(whole.text, `"`)%2 == 1 && len(taken) < mostLines && len(whole.text) < MaxRowBytes {
		next, err := t.lines.next()
		if err != nil {
			break
		}
		taken, whole.text, whole.end = append(taken, next), whole.text+whole.end+next.text, next.end
	}
	if len(taken) > 0 {
		found := t.asHeader(0, whole.text)
		breaks := func(cell string) bool { return strings.ContainsAny(cell, "\r\n") }
		if found != nil && found.separator != space && slices.ContainsFunc(found.cells, breaks) && countNumbers(found.cells) < 2 &&
			!slices.ContainsFunc(found.cells, func(cell string) bool { return breaks(cell) && strings.Count(cell, `"`)%2 == 1 }) {
			return whole
		}
		t.lines.unread(taken)
	}
	return first
}

// startAsLaidOut starts a table that an archive describes.
func (t *Table) startAsLaidOut(l *text.Layout) error {
	t.separator, t.options.Comment, t.HeaderLine = l.Separator, "", max(1, l.HeaderLines)
	t.lines.ends = l.LineEnd
	for range l.HeaderLines {
		if _, err := t.lines.next(); err != nil {
			return err
		}
	}
	first, err := t.lines.peek()
	if err != nil {
		return err
	}
	cells, _ := splitter{separator: l.Separator, quote: l.Quote, confined: l.Quote == ""}.split(nil, first)
	t.width = len(l.Header)
	if l.Quote == "" || strings.Count(first.text, l.Quote)%2 == 0 {
		t.width = max(t.width, len(cells)) // not every column need have a term
	}
	t.Header = slices.Concat(l.Header, make([]string, t.width-len(l.Header)))
	for _, column := range l.Further {
		t.Header = append(t.Header, column.Name)
	}
	return nil
}

func isEmpty(content string) bool {
	return strings.Trim(content, " \t,;|\"\x00\x1a") == "" || text.IsFence(content)
}

// asHeader returns the line as a header that the caller knows, or nil.
func (t *Table) asHeader(index int, content string) *layout {
	if t.isComment(content) {
		content = strings.TrimLeft(content, " "+t.options.Comment)
	}
	if strings.Contains(content, "((") { // a polygon, and not a column of that name
		return nil
	}
	for _, separator := range separators {
		if cells := splitLine(content, separator); t.options.IsHeader(cells) {
			return &layout{index, separator, cells}
		}
	}
	return nil
}

// isLoose reports whether a header could as well be prose.
func (t *Table) isLoose(header *layout, source line) bool {
	return header.separator == space || t.isComment(source.text)
}

// heads reports whether a line of data can belong to a header.
func (t *Table) heads(header *layout, source, data line) bool {
	cells := splitLine(data.text, header.separator)
	return !t.isLoose(header, source) || len(cells) == len(header.cells) || hasRowNames(header, source, data)
}

// hasRowNames reports whether the header lacks a name for the first column, as R writes it.
func hasRowNames(header *layout, source, data line) bool {
	cells := splitLine(data.text, header.separator)
	return len(cells) == len(header.cells)+1 && cells[len(cells)-1] != "" &&
		strings.HasPrefix(source.text, `"`) && strings.HasPrefix(data.text, `"1"`)
}

// asData returns the line split so that most of it is numbers, or nil if it holds no coordinates.
func asData(index int, content string) *layout {
	var best *layout
	bestShare := 0.0
	for _, separator := range separators {
		cells := splitLine(content, separator)
		if slices.ContainsFunc(cells, isWholeGeometry) && len(cells) > 1 {
			return &layout{index, separator, cells}
		}
		numbers := countNumbers(cells)
		if separator == ',' && slices.ContainsFunc(cells, func(cell string) bool { return strings.Contains(cell, " ") && IsNumber(cell) }) {
			numbers-- // "1,5 200,5" is two numbers, not three
		}
		if share := float64(numbers) / float64(len(cells)); numbers >= 2 && share > bestShare {
			best, bestShare = &layout{index, separator, cells}, share
		}
	}
	if cells := splitLine(content, '\t'); len(cells) == 1 && isWholeGeometry(cells[0]) {
		return &layout{index, '\t', cells}
	}
	return best
}

// IsGeometry reports whether a cell starts like well-known text.
func IsGeometry(cell string) bool {
	kind, _, found := strings.Cut(cell, "(")
	if !found {
		return false
	}
	if kind = strings.ToUpper(kind); strings.HasPrefix(kind, "SRID=") {
		_, kind, _ = strings.Cut(kind, ";")
	}
	kind = strings.TrimPrefix(kind, "MULTI")
	return slices.Contains([]string{"POINT", "POLYGON"}, strings.TrimRight(kind, " ZM"))
}

func isWholeGeometry(cell string) bool {
	return IsBinaryGeometry(cell) || (IsGeometry(cell) && strings.Count(cell, "(") == strings.Count(cell, ")"))
}

// binaryHead matches the byte order and the type of a point, line or polygon, or several: little-endian or
// big-endian, and plain, with the bits of PostGIS or with ISO's thousands. PostgreSQL puts \x before bytes.
var binaryHead = regexp.MustCompile(`(?i)^(\\x)?(01(0[1-6]00|E[9A-E]03|D[1-6]07|B[9A-E]0B)00[02468ACE]0|` +
	`00[02468ACE]000(000[1-6]|03E[9A-E]|07D[1-6]|0BB[9A-E]))[0-9A-F]{8}`)

// IsBinaryGeometry reports whether a cell starts like well-known binary in hexadecimal.
func IsBinaryGeometry(cell string) bool {
	const shortest = 42 // a point
	return len(cell) >= shortest && binaryHead.MatchString(cell[:shortest])
}

// startAt starts a table that has no header that the caller knows. A line of
// words just above the data, and as wide, is a header with other names.
func (t *Table) startAt(head []line, data *layout) error {
	for i := data.index - 1; i >= 0; i-- {
		if isEmpty(head[i].text) || t.isComment(head[i].text) {
			continue
		}
		if cells := splitLine(head[i].text, data.separator); len(cells) == len(data.cells) {
			if countNumbers(cells) == 0 && !slices.ContainsFunc(cells, IsSexagesimal) {
				return t.startBelow(head, &layout{i, data.separator, cells})
			}
			data.index = i // a faulty row, which Next will report
			continue
		}
		break
	}
	t.separator, t.width = data.separator, len(data.cells)
	for t.width > 1 && data.cells[t.width-1] == "" {
		t.width--
	}
	t.skip(head, data.index, data.index)
	return nil
}

func (t *Table) startBelow(head []line, header *layout) error {
	t.Header, t.HeaderLine, t.separator = header.cells, head[header.index].number, header.separator
	if next := header.index + 1; next < len(head) && hasRowNames(header, head[header.index], head[next]) {
		t.Header = append([]string{""}, t.Header...)
	}
	units, err := declaredUnits(head[:header.index])
	if err != nil {
		return err
	}
	t.width, t.Units = len(t.Header), units
	t.skip(head, header.index, header.index+1)
	return nil
}

// skip warns of the titles before head[table], and goes on from head[resume].
func (t *Table) skip(head []line, table, resume int) {
	isTitle := func(l line) bool {
		return !isEmpty(l.text) && !t.isComment(l.text) && !strings.HasPrefix(l.text, "sep=")
	}
	if slices.ContainsFunc(head[:table], isTitle) {
		t.options.Warnf("the table starts on line %d, and the text above it is left out", head[table].number)
	}
	if t.Header == nil {
		for _, l := range head[:table] {
			if t.isComment(l.text) {
				t.noteComment(l)
			}
		}
	}
	t.lines.unread(head[resume:])
}
