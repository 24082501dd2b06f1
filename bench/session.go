package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// session runs jobs one at a time, each once, and each in a process of its own so that its peak memory is its own.
type session struct {
	pnn, python, folder string
	shrink              int
	written             map[string]bool
	outcomes            map[job]outcome
}

// outcome is a job's report, or in a few words why it has none.
type outcome struct {
	report
	failure string
}

// result is a row that was run. One that failed has no figures.
type result struct {
	row
	ourReport, peerReport report
	failure               string
}

// measure runs a group's rows. It fails only if ctx ends: any other failure is that of one row.
func (s *session) measure(ctx context.Context, g group) ([]result, error) {
	if s.outcomes == nil {
		s.written, s.outcomes = map[string]bool{}, map[job]outcome{}
	}
	var results []result
	for _, r := range g.rows {
		timeout := cmp.Or(r.timeout, g.timeout)
		ours, peer := s.outcome(ctx, r.ours, timeout), outcome{}
		if r.peer != (job{}) {
			peer = s.outcome(ctx, r.peer, timeout)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		failure := ours.failure
		if failure == "" && peer.failure != "" {
			failure = "the other side " + peer.failure
		}
		if failure == "" && r.agree != nil {
			if err := r.agree(ours.report, peer.report); err != nil {
				log.Printf("the sides of row %s disagree: %v", r.name, err)
				failure = "the sides disagree"
			}
		}
		results = append(results, result{r, ours.report, peer.report, failure})
	}
	return results, nil
}

func (s *session) outcome(ctx context.Context, j job, timeout time.Duration) outcome {
	untitled := j
	untitled.title = ""
	o, done := s.outcomes[untitled]
	if done {
		return o
	}
	start := time.Now()
	files, err := s.files(j)
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	if err == nil {
		o.report, err = s.run(ctx, j, files)
	}
	switch {
	case err == nil:
		log.Printf("%s: %s (%s of processor time; the job took %s)",
			j.title, formatSeconds(o.Seconds), formatSeconds(o.CPUSeconds), formatSeconds(time.Since(start).Seconds()))
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		o = outcome{failure: "was stopped after " + formatSeconds(timeout.Seconds())}
		log.Printf("%s: %s", j.title, o.failure)
	default:
		o = outcome{failure: "failed"}
		log.Printf("%s: %v", j.title, err)
	}
	s.outcomes[untitled] = o
	return o
}

func (s *session) run(ctx context.Context, j job, files []string) (r report, err error) {
	if j.program == pnnProgram || j.program == pnnRefusing {
		return s.timeCommand(ctx, j, files)
	}
	command, err := s.command(ctx, j, files)
	if err != nil {
		return r, err
	}
	output, err := command.Output()
	if err == nil {
		err = json.Unmarshal(output, &r)
	}
	if err != nil {
		return r, fmt.Errorf("%s: %w", command, err)
	}
	return r, nil
}

func (s *session) command(ctx context.Context, j job, files []string) (*exec.Cmd, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	line := []string{self, jobCommand, j.program}
	if driver, compiled := strings.CutSuffix(j.program, ".cpp"); compiled {
		line = []string{filepath.Join("bin", "peers", driver)}
	} else if strings.HasSuffix(j.program, ".py") {
		line = []string{s.python, filepath.Join("bench", "peers", j.program)}
	}
	line = slices.Concat(line, []string{strconv.Itoa(j.runs)}, files, strings.Fields(j.parameter))
	command := exec.CommandContext(ctx, line[0], line[1:]...)
	command.Stderr = os.Stderr
	return command, nil
}
