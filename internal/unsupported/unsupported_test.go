package unsupported

import (
	"errors"
	"fmt"
	"io"
	"testing"
)

func TestARefusalMatchesOnlyUnsupported(t *testing.T) {
	err := fmt.Errorf("a: %w", Errorf("no %s", "disks"))
	if !errors.Is(err, errors.ErrUnsupported) || errors.Is(err, io.EOF) || err.Error() != "a: no disks" {
		t.Errorf("got %v", err)
	}
}
