package child

import (
	"slices"
	"testing"

	"github.com/kballard/go-shellquote"

	"example.com/pnn/internal/random"
)

func TestBackslashesInPathsStay(t *testing.T) {
	for _, c := range []struct {
		command       string
		unix, windows []string
	}{
		{`tools\mine.exe`, []string{`tools\mine.exe`}, []string{`tools\mine.exe`}},
		{`..\..\_a\1.exe x\`, []string{`..\..\_a\1.exe`, `x\`}, []string{`..\..\_a\1.exe`, `x\`}},
		{`"C:\My Tools\a.exe" ''`, []string{`C:\My Tools\a.exe`, ""}, []string{`C:\My Tools\a.exe`, ""}},
		{`\\host\a.exe dir\ b`, []string{`\host\a.exe`, "dir b"}, []string{`\\host\a.exe`, `dir\`, "b"}},
		{`"a\"b\"c"`, []string{`a"b"c`}, []string{`a\b\c`}},
	} {
		for escapes, want := range map[bool][]string{true: c.unix, false: c.windows} {
			got, err := split(c.command, escapes)
			if err != nil || !slices.Equal(got, want) {
				t.Errorf("%s, escapes %t: got %q and %v, want %q", c.command, escapes, got, err, want)
			}
		}
	}
}

func TestSplitUndoesAShellsQuoting(t *testing.T) {
	alphabet, rng := []rune(escapedBare+"aé./-"), random.New(1)
	for range 2000 {
		words := make([]string, 1+rng.IntN(3))
		for i := range words {
			for range rng.IntN(5) {
				words[i] += string(alphabet[rng.IntN(len(alphabet))])
			}
		}
		got, err := split(shellquote.Join(words...), true)
		if err != nil || !slices.Equal(got, words) {
			t.Fatalf("got %q and %v, want %q", got, err, words)
		}
	}
}
