// Package text turns a file, however it was saved, into UTF-8 of limited size.
package text

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"example.com/pnn/internal/advice"
)

// Options say how to open a file.
type Options struct {
	// Encoding applies unless the file has a byte-order mark. It may be empty.
	Encoding string
	// MaxBytes limits the size after decompression; 0 means no limit.
	MaxBytes int64
	// MaxArchiveBytes limits a zip archive, which is held in memory; 0 means MaxBytes.
	MaxArchiveBytes int64
	Warnf           advice.Warnf
}

// Content is the text of a file, as UTF-8 without a byte-order mark.
type Content struct {
	*bufio.Reader
	// Packing says, in words, what the text was unpacked from.
	Packing string
	// Layout is nil unless an archive describes the table.
	Layout *Layout
	// IsDrawing says that the text is the XML of an Ipe drawing.
	IsDrawing bool

	member string
}

// Name adds to an error the archive's member in which it lies, if there is one.
func (c *Content) Name(err error) error {
	if err == nil || c.member == "" {
		return err
	}
	return fmt.Errorf("%.80q: %w", c.member, err)
}

// Open unpacks and decodes r. It reads no further ahead than it must, so that a
// pipe can be answered line by line.
func Open(r io.Reader, options Options) (c *Content, err error) {
	c = &Content{}
	packed := &counter{source: r}
	in := bufio.NewReader(packed)
	var unpacked io.Reader = in
	if start, _ := in.Peek(2); string(start) == gzipMagic {
		c.Packing = "in gzip"
		unpacked, err = newGzipReader(in)
	} else if start, _ = in.Peek(4); string(start) == zipMagic {
		unpacked, err = c.openZip(in, &options)
	}
	if err != nil {
		return nil, err
	}
	in = bufio.NewReader(&limiter{source: unpacked, packed: packed, maxBytes: options.MaxBytes})
	start, err := in.Peek(4)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, c.Name(err)
	}
	decoder, err := decoderFor(start, options)
	if err != nil {
		return nil, err
	}
	if start, _ = in.Peek(in.Buffered()); refuse(start) != nil {
		return nil, c.Name(refuse(start))
	}
	c.Reader = bufio.NewReaderSize(transform.NewReader(in, decoder), 1<<16)
	_, _ = c.Peek(1) // whoever reads on meets the same error
	start, _ = c.Peek(c.Buffered())
	if root := markup(start); root == ipeRoot {
		c.IsDrawing = true
	} else if root != "" {
		return nil, c.Name(refuseMarkup(root))
	}
	return c, nil
}

// Encoding returns the encoding with the given name.
func Encoding(name string) (encoding.Encoding, error) {
	found, err := htmlindex.Get(name)
	if err != nil {
		return nil, advice.Errorf("unknown {Encoding} %q: use a name such as utf-8, windows-1250, shift_jis or gbk", name)
	}
	return found, nil
}

func decoderFor(start []byte, options Options) (transform.Transformer, error) {
	zeroAt := func(i int) bool { return len(start) == 4 && start[i] == 0 && start[i+2] == 0 }
	var fallback transform.Transformer = &lenient{warnf: options.Warnf}
	switch {
	case string(start) == "\xff\xfe\x00\x00" || string(start) == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.BigEndian, utf32.ExpectBOM).NewDecoder(), nil
	case bytes.HasPrefix(start, []byte("\ufeff")):
		// Rows that another program appended may still be Windows-1252.
		return &lenient{warnf: options.Warnf, skip: len("\ufeff")}, nil
	case options.Encoding != "":
		named, err := Encoding(options.Encoding)
		if err != nil {
			return nil, err
		}
		fallback = named.NewDecoder()
	case zeroAt(0):
		fallback = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder()
	case zeroAt(1):
		fallback = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder()
	}
	return unicode.BOMOverride(fallback), nil
}

// lenient copies UTF-8, and reads any other byte as Windows-1252.
type lenient struct {
	transform.NopResetter
	warnf  advice.Warnf
	warned bool
	skip   int
}

func (l *lenient) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	read = min(l.skip, len(src))
	l.skip -= read
	if rest := src[read:]; len(rest) <= len(dst) && utf8.Valid(rest) {
		return copy(dst, rest), len(src), nil
	}
	for read < len(src) {
		if !atEOF && !utf8.FullRune(src[read:]) {
			return written, read, transform.ErrShortSrc
		}
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		r, size := utf8.DecodeRune(src[read:])
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(src[read])
			if !l.warned {
				l.warnf("the text is not UTF-8, and is read as Windows-1252: name another with {Encoding}")
			}
			l.warned = true
		}
		written += utf8.EncodeRune(dst[written:], r)
		read += size
	}
	return written, read, nil
}

// LineError is a fault on one line of a file.
type LineError struct {
	Line int
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }
func (e *LineError) Unwrap() error { return e.Err }

// Errorf returns a fault on the given line.
func Errorf(line int, format string, args ...any) error {
	return At(line, fmt.Errorf(format, args...))
}

// At gives err a line, unless it is nil or has one.
func At(line int, err error) error {
	if _, placed := errors.AsType[*LineError](err); err == nil || placed {
		return err
	}
	return &LineError{line, err}
}

// IsFence reports whether line opens or closes a Markdown code block, which
// stays behind when a file is copied from a README.
func IsFence(line string) bool {
	language, found := strings.CutPrefix(strings.TrimSpace(line), "```")
	return found && strings.Trim(language, "abcdefghijklmnopqrstuvwxyz") == ""
}
