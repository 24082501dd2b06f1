package text

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestCharactersSurviveAnyChunking(t *testing.T) {
	content := "\ufeff" + strings.Repeat("é€\xe9𝄞", 2000)
	for _, source := range []io.Reader{strings.NewReader(content), iotest.OneByteReader(strings.NewReader(content))} {
		warnings := 0
		in, err := Open(source, Options{Warnf: func(string, ...any) { warnings++ }})
		if err != nil {
			t.Fatal(err)
		}
		if got, err := io.ReadAll(in); err != nil || string(got) != strings.Repeat("é€é𝄞", 2000) || warnings != 1 {
			t.Errorf("got %.20q with %d warnings and error %v", got, warnings, err)
		}
	}
}

func TestSizeLimit(t *testing.T) {
	for size, fits := range map[int]bool{1 << 20: true, 1<<20 + 1: false} {
		in, err := Open(strings.NewReader(strings.Repeat("a", size)), Options{MaxBytes: 1 << 20})
		if err != nil {
			t.Fatal(err)
		}
		if _, err := io.ReadAll(in); (err == nil) != fits {
			t.Errorf("%d bytes: the error is %v", size, err)
		}
	}
}
