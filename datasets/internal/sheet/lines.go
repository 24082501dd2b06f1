package sheet

import (
	"bufio"
	"bytes"
	"cmp"
	"io"

	"example.com/pnn/datasets/internal/text"
)

// line is a line of the file, and the line end that followed it.
type line struct {
	number    int
	text, end string
}

// lines reads lines that end in LF, CRLF or CR, and can take some back.
type lines struct {
	in       *bufio.Reader
	maxLines int // 0 means no limit
	// ends, if not empty, is the one character that ends a line instead.
	ends    string
	count   int
	pending []line
	err     error
	buffer  []byte
}

// next returns the next line, or io.EOF.
func (l *lines) next() (line, error) {
	if len(l.pending) > 0 {
		first := l.pending[0]
		l.pending = l.pending[1:]
		return first, nil
	}
	if l.err != nil {
		return line{}, l.err
	}
	l.count++
	var read line
	if read, l.err = l.read(); l.err == nil && l.maxLines > 0 && l.count > l.maxLines {
		l.err = text.Errorf(l.count, "the file has more than the limit of %d lines", l.maxLines)
	}
	return read, l.err
}

// peek returns the next line without consuming it.
func (l *lines) peek() (line, error) {
	if len(l.pending) == 0 {
		next, err := l.next()
		if err != nil {
			return line{}, err
		}
		l.pending = append(l.pending, next)
	}
	return l.pending[0], nil
}

// unread makes next return the given lines first.
func (l *lines) unread(again []line) { l.pending = append(again, l.pending...) }

func (l *lines) read() (line, error) {
	l.buffer = l.buffer[:0]
	for {
		if _, err := l.in.Peek(1); err == io.EOF && len(l.buffer) > 0 {
			return line{number: l.count, text: string(l.buffer)}, nil
		} else if err != nil {
			return line{}, err
		}
		chunk, _ := l.in.Peek(min(l.in.Buffered(), 256))
		stop := bytes.IndexAny(chunk, cmp.Or(l.ends, "\r\n"))
		if stop >= 0 {
			chunk = chunk[:stop]
		}
		if l.buffer = append(l.buffer, chunk...); len(l.buffer) > MaxRowBytes {
			return line{}, rowTooLong(l.count)
		}
		_, _ = l.in.Discard(len(chunk)) // it is buffered
		if stop >= 0 {
			return line{l.count, string(l.buffer), l.readEnd()}, nil
		}
	}
}

func (l *lines) readEnd() string {
	if first, _ := l.in.ReadByte(); first != '\r' {
		return string(rune(first))
	}
	if second, _ := l.in.Peek(1); string(second) == "\n" {
		_, _ = l.in.Discard(1)
		return "\r\n"
	}
	return "\r"
}

func rowTooLong(line int) error {
	return text.Errorf(line, "the row is longer than the limit of %d MiB: is a closing quote missing?", MaxRowBytes>>20)
}
