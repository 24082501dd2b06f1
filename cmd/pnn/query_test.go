package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"testing"
)

// If an answer waited for more input, or Ctrl-C for the end of it, this would deadlock.
func TestAPipeGetsEachAnswerBeforeItsNextQuery(t *testing.T) {
	stdin, ask := io.Pipe()
	answers, stdout := io.Pipe()
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	code := make(chan int)
	go func() {
		a := &app{stdin: stdin, stdout: stdout, stderr: io.Discard}
		code <- a.run(ctx, []string{"query", filepath.Join("..", "..", "testdata", "cases", "disks-one.csv"), "--queries", "-"})
	}()
	lines := bufio.NewScanner(answers)
	for i := 1; i <= 3; i++ {
		if _, err := fmt.Fprintf(ask, "%d,7\n", i); err != nil {
			t.Fatal(err)
		}
		if i == 1 {
			lines.Scan() // the header
		}
		if want := fmt.Sprintf("%d,%d,7,", i, i); !lines.Scan() || !strings.HasPrefix(lines.Text(), want) {
			t.Fatalf("got %q, want %q", lines.Text(), want)
		}
	}
	interrupt()
	if got := <-code; got != exitInterrupted {
		t.Errorf("the exit code is %d", got)
	}
}
