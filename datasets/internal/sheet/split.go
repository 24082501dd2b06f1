package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"example.com/pnn/datasets/internal/text"
)

// space stands for any run of spaces and tabs.
const space = ' '

// separators are in order of preference: decimal commas make a comma the weaker sign.
var separators = []byte{'\t', ';', ',', '|', space}

var errTooWide = fmt.Errorf("the row has more than the limit of %d columns", MaxColumns)

// splitter cuts rows into cells. encoding/csv cannot split at runs of spaces,
// trim only unquoted cells, keep a quoted CR, or limit the size of a row.
type splitter struct {
	separator byte
	// quote is the double quote if it is empty.
	quote string
	// more gives the next line of a quoted cell. If it is nil, a quote that
	// does not close on its own line is plain text.
	more func() (line, error)
	// confined keeps a quoted cell from holding a separator or a line end.
	confined bool
}

// split appends the cells of the row that starts with first.
func (s splitter) split(cells []string, first line) ([]string, error) {
	current := first
	for {
		current.text = strings.TrimLeftFunc(current.text, s.isPadding)
		if s.separator == space && current.text == "" {
			return cells, nil
		}
		if len(cells) == MaxColumns {
			return nil, text.At(first.number, errTooWide)
		}
		cell, quoted, err := s.cutQuoted(&current)
		if err != nil {
			return nil, err
		}
		if !quoted {
			end := endOfGeometry(current.text)
			end += s.endOfCell(current.text[end:])
			cell, current.text = strings.TrimRightFunc(current.text[:end], s.isPadding), current.text[end:]
		}
		if cells = append(cells, cell); current.text == "" {
			return cells, nil
		}
		current.text = current.text[1:]
	}
}

// isPadding also covers the NULs of fixed-width exports, the end-of-file mark
// of DOS, and the byte-order marks of joined files.
func (s splitter) isPadding(r rune) bool {
	if r == '\t' {
		return s.separator != '\t'
	}
	return unicode.IsSpace(r) || r == 0 || r == 0x1a || r == '\ufeff'
}

func (s splitter) endOfCell(rest string) int {
	var end int
	if s.separator == space {
		end = strings.IndexAny(rest, " \t")
	} else {
		end = strings.IndexByte(rest, s.separator)
	}
	if end < 0 {
		return len(rest)
	}
	return end
}

// endOfGeometry returns the length of the well-known text that rest starts
// with, or 0. People often leave it unquoted, commas and all.
func endOfGeometry(rest string) int {
	if !IsGeometry(rest[:min(len(rest), 32)]) {
		return 0
	}
	depth := 0
	for i := strings.IndexByte(rest, '('); i < len(rest); i++ {
		switch c := rest[i]; {
		case c == '(':
			depth++
		case c == ')' && depth == 1:
			return i + 1
		case c == ')':
			depth--
		case strings.IndexByte("0123456789 ,.+-eE", c) < 0:
			return 0
		}
	}
	return 0
}

// cutQuoted takes a quoted cell off the front of current, if there is one.
func (s splitter) cutQuoted(current *line) (cell string, quoted bool, err error) {
	quote := cmp.Or(s.quote, `"`)
	rest, found := strings.CutPrefix(current.text, quote)
	if !found {
		return "", false, nil
	}
	if s.confined {
		end := s.endOfCell(current.text)
		own := line{text: current.text[:end]}
		if cell, quoted, _ = (splitter{separator: s.separator}).cutQuoted(&own); quoted {
			current.text = current.text[end:]
		}
		return cell, quoted, nil
	}
	var content strings.Builder
	for at := *current; ; {
		before, after, found := strings.Cut(rest, quote)
		content.WriteString(before)
		switch {
		case content.Len() > MaxRowBytes:
			return "", false, rowTooLong(current.number)
		case found && strings.HasPrefix(after, quote):
			content.WriteString(quote)
			rest = after[1:]
		case found:
			if s.separator != space {
				after = strings.TrimLeftFunc(after, s.isPadding)
			}
			if s.endOfCell(after) == 0 {
				at.text = after
				*current = at
				return content.String(), true, nil
			}
			if at.number != current.number {
				return "", false, text.Errorf(current.number, "a quote opens here and is not closed properly")
			}
			return "", false, nil // such as: "Big" Creek
		case s.more == nil:
			return "", false, nil
		default:
			content.WriteString(at.end)
			if at, err = s.more(); errors.Is(err, io.EOF) {
				return "", false, text.Errorf(current.number, "a quote opens here and is never closed")
			} else if err != nil {
				return "", false, err
			}
			rest = at.text
		}
	}
}

// splitLine returns the cells of one line by itself, or nil if there are too many.
func splitLine(content string, separator byte) []string {
	cells, _ := splitter{separator: separator}.split(nil, line{text: content})
	return cells
}
