package external

import (
	"cmp"
	"fmt"
	"io"
	"time"

	"example.com/pnn/internal/child"
	"example.com/pnn/internal/table"
)

// commandLine is how the program of an estimator or a generator is run.
type commandLine struct {
	name, text string
	words      []string
	timeout    time.Duration
	stderr     io.Writer
}

func newCommand(name, text string, timeout time.Duration, stderr io.Writer) (commandLine, error) {
	words, err := child.Split(text)
	if err != nil {
		return commandLine{}, fmt.Errorf("in the command of %s, %w", name, err)
	}
	if len(words) == 0 {
		return commandLine{}, fmt.Errorf("%s has no command", name)
	}
	return commandLine{name, text, words, cmp.Or(timeout, DefaultTimeout), stderr}, nil
}

// named puts the program at the start of an error, whose text goes on as a sentence.
func (c commandLine) named(err error) error {
	return fmt.Errorf("%s (%s) %w", c.name, table.Printable(c.text), err)
}

func (c commandLine) launch() (*child.Process, error) {
	running, err := child.Start(c.words, c.stderr)
	if err != nil {
		return nil, c.named(fmt.Errorf("did not start: %w", err))
	}
	return running, nil
}
