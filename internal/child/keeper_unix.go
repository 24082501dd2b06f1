//go:build unix

package child

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"sync/atomic"
	"syscall"
)

const (
	// keeperName, in the place of its own name, makes a program that imports this package a keeper.
	keeperName = "(keeper)"
	// The keeper's two pipes follow its standard streams. Nothing is written to
	// the first: the kernel closes it when the keeper's parent ends, however it ends.
	lifelineFD, reportFD = 3, 4
)

func init() {
	if len(os.Args) > 2 && os.Args[0] == keeperName {
		keep(os.Args[1], os.Args[2:])
		syscall.Exit(0) // os.Exit would run the exit hooks of the whole program
	}
}

// tree is a keeper, seen from its parent.
type tree struct {
	keeper           *exec.Cmd
	lifeline, report *os.File
	reports          *json.Decoder
}

func startTree(cmd *exec.Cmd) (*tree, error) {
	self, selfErr := ownProgram()
	watched, lifeline, lifelineErr := os.Pipe()
	report, written, reportErr := os.Pipe()
	t := &tree{cmd, lifeline, report, json.NewDecoder(report)}
	cmd.Path, cmd.Args = self, append([]string{keeperName, cmd.Path}, cmd.Args...)
	cmd.ExtraFiles = []*os.File{watched, written}
	// In a group of its own, the keeper survives a signal to ours.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	err := errors.Join(selfErr, lifelineErr, reportErr)
	if err == nil {
		err = cmd.Start()
	}
	closeAll(watched, written)
	if err != nil {
		closeAll(lifeline, report)
		return nil, err
	}
	refusal := "its keeper ended at once"
	if _ = t.reports.Decode(&refusal); refusal != "" {
		t.kill()
		t.wait()
		return nil, errors.New(refusal)
	}
	return t, nil
}

func (t *tree) kill() { closeAll(t.lifeline) }

func (t *tree) wait() outcome {
	ended := outcome{Status: "its keeper was killed"}
	_ = t.reports.Decode(&ended)
	_ = t.keeper.Wait()
	closeAll(t.report)
	return ended
}

// keep runs a program until it or the keeper's parent ends, and then kills all
// that is left. It reports twice: why the program did not start, or "", and its outcome.
func keep(path string, words []string) {
	syscall.CloseOnExec(lifelineFD)
	syscall.CloseOnExec(reportFD)
	report := json.NewEncoder(os.NewFile(reportFD, "report"))
	exits, stops := make(chan os.Signal, 1), make(chan os.Signal, 1)
	signal.Notify(exits, syscall.SIGCHLD)
	signal.Notify(stops, syscall.SIGHUP, syscall.SIGINT, syscall.SIGQUIT, syscall.SIGTERM)
	go func() {
		_, _ = io.Copy(io.Discard, os.NewFile(lifelineFD, "lifeline"))
		stops <- syscall.SIGHUP
	}()

	pid, err := syscall.ForkExec(path, words, &syscall.ProcAttr{Env: os.Environ(), Files: []uintptr{0, 1, 2}, Sys: becomeKeeper()})
	if err != nil {
		_ = report.Encode(fmt.Sprintf("%s: %v", path, err))
		return
	}
	// The other ends must see these close when the program closes them.
	closeAll(os.Stdin, os.Stdout)
	_ = report.Encode("")

	var sampled atomic.Int64
	go watchMemory(&sampled)
	var ended outcome
	for stopped := false; !stopped && ended.Status == ""; {
		select {
		case <-stops:
			stopped = true
		case <-exits:
			for reap(pid, syscall.WNOHANG, &ended) {
				continue
			}
		}
	}
	_ = syscall.Kill(-pid, syscall.SIGKILL)
	for more := true; more; more = reap(pid, 0, &ended) {
		killChildren()
	}
	ended.PeakBytes = max(ended.PeakBytes, sampled.Load())
	_ = report.Encode(ended)
}

// reap collects one child that has ended, if there is one, and adds it to the outcome.
func reap(program, options int, ended *outcome) bool {
	var status syscall.WaitStatus
	var usage syscall.Rusage
	pid, err := syscall.Wait4(-1, &status, options, &usage)
	if pid > 0 {
		ended.PeakBytes = max(ended.PeakBytes, peakOf(&usage))
	}
	if pid == program {
		ended.Status = fmt.Sprint("exit status ", status.ExitStatus())
		if status.Signaled() {
			ended.Status = fmt.Sprint("signal: ", status.Signal())
		}
	}
	return pid > 0 || errors.Is(err, syscall.EINTR)
}
