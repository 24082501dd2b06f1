package external

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"example.com/pnn/datasets"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/generators"
)

// Generator makes scenes from outside pnn, under a name of its own.
type Generator struct {
	Name string
	// Generate must give the same scene for the same arguments.
	Generate func(ctx context.Context, n int, seed uint64, params map[string]any) (datasets.Scene, error)
	// Command is the command line of a [GeneratorProgram]. It is only recorded.
	Command string
}

// Check reports a name that is malformed or built in.
func (g Generator) Check() error {
	if slices.ContainsFunc(generators.All(), func(own generators.Generator) bool { return own.Name == g.Name }) {
		return fmt.Errorf("%s is a built-in generator: choose another name", g.Name)
	}
	return tidy.CheckName("generator", g.Name)
}

// GeneratorProgram is [Program] for a generator. The program reads one line of
// JSON, prints a scene in any format that [datasets.Read] takes, and ends, all within the timeout.
func GeneratorProgram(name, command string, timeout time.Duration, stderr io.Writer) (Generator, error) {
	c, err := newCommand(name, command, timeout, stderr)
	if err != nil {
		return Generator{}, err
	}
	g := Generator{Name: name, Command: command, Generate: c.generate}
	return g, g.Check()
}

// sceneRequest is the one message to a generator.
type sceneRequest struct {
	Version int            `json:"version"`
	N       int            `json:"n"`
	Seed    uint64         `json:"seed"`
	Params  map[string]any `json:"params"`
}

func (c commandLine) generate(ctx context.Context, n int, seed uint64, params map[string]any) (datasets.Scene, error) {
	if params == nil {
		params = map[string]any{}
	}
	message, err := encodeLine(sceneRequest{protocolVersion, n, seed, params})
	if err != nil {
		return datasets.Scene{}, err
	}
	text, err := c.output(ctx, message)
	if err != nil {
		return datasets.Scene{}, err
	}
	warn := func(message string) {
		_, _ = fmt.Fprintf(cmp.Or(c.stderr, io.Discard), "warning: %s: %s\n", c.name, message)
	}
	// No flag reaches a generator's output, so it must say everything itself.
	spell := func(...datasets.Setting) string { return "clearer column names, or a scene in JSON" }
	scene, err := datasets.Read(bytes.NewReader(text), "its output", datasets.Options{Warn: warn, Spell: spell})
	if err != nil {
		return datasets.Scene{}, c.named(fmt.Errorf("printed no scene: %w", err))
	}
	return scene, nil
}

// output gives a program its whole input, and returns all that it prints if it ends well.
func (c commandLine) output(ctx context.Context, input []byte) ([]byte, error) {
	running, err := c.launch()
	if err != nil {
		return nil, err
	}
	defer running.Stop(0)
	go func() {
		_, _ = running.In.Write(input) // a program need not read it
		_ = running.In.Close()
	}()
	printed := make(chan []byte, 1)
	go func() {
		text, _ := io.ReadAll(io.LimitReader(running.Out, maxLineBytes+1))
		printed <- text
	}()
	var text []byte
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case <-time.After(c.timeout):
		return nil, c.named(fmt.Errorf("did not print a scene and end within %v: raise --external-timeout", c.timeout))
	case text = <-printed:
	}
	if len(text) > maxLineBytes {
		return nil, c.named(fmt.Errorf("printed more than %d MiB", maxLineBytes>>20))
	}
	// A scene that a crash cut short may still be well formed.
	switch status := running.Stop(lastExitTime); status {
	case "exit status 0":
		return text, nil
	case "":
		return nil, c.named(errors.New("closed its output, but did not end"))
	default:
		return nil, c.named(fmt.Errorf("failed (%s)", status))
	}
}

// lastExitTime is longer than exitTime, since here a slow exit on a busy machine would fail a trial.
const lastExitTime = 10 * time.Second
