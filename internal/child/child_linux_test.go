package child

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"
)

// TestMain lets the test's own program play the parts of parent, child and grandchild.
func TestMain(m *testing.M) {
	switch os.Args[len(os.Args)-1] {
	case "parent":
		p, err := Start([]string{os.Args[0], "child"}, os.Stderr)
		if err == nil {
			_, _ = io.Copy(os.Stdout, p.Out)
		}
	case "child": // ignores the end of its input, and starts a grandchild in a session of its own
		grandchild := exec.Command(os.Args[0], "grandchild")
		grandchild.Stdout, grandchild.SysProcAttr = os.Stdout, &syscall.SysProcAttr{Setsid: true}
		_ = grandchild.Run()
	case "grandchild":
		memory := []byte(strings.Repeat("x", heldBytes))
		fmt.Println(os.Getppid(), os.Getpid())
		time.Sleep(time.Minute)
		runtime.KeepAlive(memory)
	case "one brief worker":
		runWorkers("brief")
	case "two workers":
		runWorkers("lasting", "lasting")
	case "brief", "lasting":
		memory := []byte(strings.Repeat("x", heldBytes))
		fmt.Println()
		_, _ = io.Copy(io.Discard, os.Stdin)
		runtime.KeepAlive(memory)
	default:
		os.Exit(m.Run())
	}
}

const heldBytes = 48 << 20

// runWorkers ends its workers before it prints a line, and then waits for the end of its input.
func runWorkers(kinds ...string) {
	var ends []func()
	for _, kind := range kinds {
		worker := exec.Command(os.Args[0], kind)
		in, _ := worker.StdinPipe()
		out, _ := worker.StdoutPipe()
		_ = worker.Start()
		_, _ = out.Read(make([]byte, 1))
		ends = append(ends, func() { _, _ = in.Close(), worker.Wait() })
	}
	if kinds[0] == "lasting" {
		time.Sleep(4 * longestInterval)
	}
	for _, end := range ends {
		end()
	}
	fmt.Println()
	_, _ = io.Copy(io.Discard, os.Stdin)
}

func TestPeakCountsChildrenThatHaveEnded(t *testing.T) {
	for part, want := range map[string]int64{"one brief worker": heldBytes, "two workers": 2 * heldBytes} {
		p, err := Start([]string{os.Args[0], part}, os.Stderr)
		if err != nil {
			t.Fatal(err)
		}
		_, _ = p.Out.Read(make([]byte, 1))
		p.Stop(20 * time.Second)
		if p.PeakBytes() < want {
			t.Errorf("with %s the peak is %d bytes, want at least %d", part, p.PeakBytes(), want)
		}
	}
}

func readFamily(t *testing.T, r io.Reader) (pids [2]int) {
	t.Helper()
	if _, err := fmt.Fscanln(bufio.NewReader(r), &pids[0], &pids[1]); err != nil || !alive(pids[0]) || !alive(pids[1]) {
		t.Fatalf("the child and grandchild %v did not start: %v", pids, err)
	}
	return pids
}

func alive(pid int) bool { return statusNumber(pid, "PPid") != 0 }

func awaitEnd(t *testing.T, pids [2]int) {
	t.Helper()
	for deadline := time.Now().Add(20 * time.Second); alive(pids[0]) || alive(pids[1]); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("one of %v lives on", pids)
		}
	}
}

func TestStopEndsAGrandchildAndCountsItsMemory(t *testing.T) {
	p, err := Start([]string{os.Args[0], "child"}, os.Stderr)
	if err != nil {
		t.Fatal(err)
	}
	pids := readFamily(t, p.Out)
	if status := p.Stop(10 * time.Millisecond); status != "" {
		t.Errorf("a program that had to be killed has the status %q", status)
	}
	awaitEnd(t, pids)
	if p.PeakBytes() < heldBytes {
		t.Errorf("the peak is %d bytes, but the grandchild held %d", p.PeakBytes(), heldBytes)
	}
}

func TestNothingOutlivesAKilledParent(t *testing.T) {
	parent := exec.Command(os.Args[0], "parent")
	parent.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	out, err := parent.StdoutPipe()
	if err = errors.Join(err, parent.Start()); err != nil {
		t.Fatal(err)
	}
	pids := readFamily(t, out)
	if err := syscall.Kill(-parent.Process.Pid, syscall.SIGKILL); err != nil {
		t.Fatal(err)
	}
	_ = parent.Wait()
	awaitEnd(t, pids)
}

func TestPeakLeavesOutTheParent(t *testing.T) {
	memory := []byte(strings.Repeat("x", heldBytes))
	p, err := Start([]string{"cat"}, os.Stderr)
	if err != nil {
		t.Fatal(err)
	}
	_, _ = p.In.WriteString("\n")
	_, _ = p.Out.Read(memory[:1])
	if status := p.Stop(20 * time.Second); status != "exit status 0" || p.PeakBytes() == 0 || p.PeakBytes() > heldBytes/16 {
		t.Errorf("cat ended with %q, and held %d bytes", status, p.PeakBytes())
	}
}

func TestAProgramThatCannotStartSaysWhy(t *testing.T) {
	path := t.TempDir() + "/text"
	if err := os.WriteFile(path, []byte("no program\n"), 0o777); err != nil {
		t.Fatal(err)
	}
	for program, want := range map[string]string{path: "exec format error", path + "2": "no such file"} {
		if _, err := Start([]string{program}, os.Stderr); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
