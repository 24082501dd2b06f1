package advice

import (
	"errors"
	"fmt"
	"io"
	"testing"
)

func TestOneMessageHasEverySpelling(t *testing.T) {
	inner := Errorf("%w in %q: add {BadRows skip, Box}, or %v", io.EOF, "{X}", Set("SemiMajor", "90% axis"))
	err := fmt.Errorf("file: %w", Errorf("%w; or %v", inner, Set("MissingValues", "-1")))
	const flags = `file: EOF in "{X}": add --bad-rows skip --bbox, or --semi-major "90% axis"; or --missing-value=-1`
	const fields = `file: EOF in "{X}": add Options.BadRows="skip" Options.Box, or Options.SemiMajor="90% axis"; ` +
		`or Options.MissingValues="-1"`
	fixed := Spelling(AsFlags).Fix(err)
	if fixed.Error() != flags || err.Error() != fields || !errors.Is(fixed, io.EOF) {
		t.Errorf("as flags it is %q, and in Go %q", fixed, err)
	}
	if again := Spelling(func(...Setting) string { return "?" }).Error(fixed); again != flags {
		t.Errorf("a fixed spelling became %q", again)
	}
}
