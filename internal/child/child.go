// Package child runs another program so that neither it nor anything that it
// starts outlives this one, even if this one is killed.
//
// On Windows a job object sees to that. Elsewhere a keeper does: a second copy
// of this program, which is the child's parent and watches a pipe from the first.
package child

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"sync"
	"time"

	"example.com/pnn/internal/cleanup"
)

// killTime bounds the wait for killed processes to go, since one that is stuck in the kernel may not.
const killTime = 500 * time.Millisecond

// Process is a running program, with all that it starts.
type Process struct {
	// In is the program's standard input, and Out its standard output.
	In, Out *os.File

	tree   *tree
	forget func()
	stop   sync.Once
	// ended is closed once the whole tree has gone. Then outcome is set.
	ended   chan struct{}
	outcome outcome
	// Stop sets these.
	byItself bool
	peak     int64
}

// outcome says how a program ended.
type outcome struct {
	// Status reads like "exit status 3" or "signal: killed".
	Status string
	// PeakBytes covers the processes that ended before [tree.peakBytes] could see them.
	PeakBytes int64
}

// Start runs the program words[0] with the other words as its arguments. No shell takes part.
func Start(words []string, stderr io.Writer) (*Process, error) {
	path, err := exec.LookPath(words[0])
	if err != nil {
		return nil, err
	}
	theirIn, in, inErr := os.Pipe()
	out, theirOut, outErr := os.Pipe()
	defer closeAll(theirIn, theirOut)
	p := &Process{In: in, Out: out, ended: make(chan struct{})}
	if err = errors.Join(inErr, outErr); err == nil {
		p.forget, err = cleanup.Track(func() (undo func(), err error) {
			p.tree, err = startTree(&exec.Cmd{Path: path, Args: words, Stdin: theirIn, Stdout: theirOut, Stderr: stderr, WaitDelay: killTime})
			if err == nil {
				go func() {
					p.outcome = p.tree.wait()
					close(p.ended)
				}()
			}
			return p.kill, err
		})
	}
	if err != nil {
		closeAll(in, out)
		return nil, err
	}
	return p, nil
}

// Stop closes the program's input, gives it some time to end, and kills what is left.
// It returns how the program ended, or "" if it had to be killed. Later calls only repeat that.
func (p *Process) Stop(grace time.Duration) (status string) {
	p.stop.Do(func() {
		p.peak = p.tree.peakBytes()
		closeAll(p.In)
		p.byItself = p.await(grace)
		p.kill()
		closeAll(p.Out)
		p.forget()
	})
	if !p.byItself {
		return ""
	}
	return p.outcome.Status
}

// PeakBytes returns the most memory that a stopped program and its children held, or 0 if that is unknown.
func (p *Process) PeakBytes() int64 {
	if p.await(0) {
		return max(p.peak, p.outcome.PeakBytes)
	}
	return p.peak
}

func (p *Process) kill() {
	p.tree.kill()
	p.await(killTime)
}

func (p *Process) await(limit time.Duration) (ended bool) {
	select {
	case <-p.ended:
	case <-time.After(limit):
	}
	select {
	case <-p.ended:
		return true
	default:
		return false
	}
}

func closeAll(files ...*os.File) {
	for _, file := range files {
		_ = file.Close() // a nil or closed file gives only an error
	}
}
