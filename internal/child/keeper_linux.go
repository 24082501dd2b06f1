package child

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// ownProgram still names this program after its file is replaced.
func ownProgram() (string, error) { return "/proc/self/exe", nil }

// becomeKeeper makes orphans fall to this process, so that none escapes by
// leaving its group. It returns the attributes of the program to keep.
func becomeKeeper() *syscall.SysProcAttr {
	_ = unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}

// killChildren is safe from reused ids, since a child keeps its id until it is reaped.
func killChildren() {
	for _, pid := range childrenByParent()[os.Getpid()] {
		_ = syscall.Kill(pid, syscall.SIGKILL)
	}
}

// peakOf returns the largest peak of a process that has ended, or of any that it waited for.
// Linux starts that count at the keeper's own peak, so a figure no larger says nothing.
func peakOf(usage *syscall.Rusage) int64 {
	kibibytes := int64(usage.Maxrss) //nolint:unconvert // it has 32 bits on some processors
	if kibibytes <= statusNumber(os.Getpid(), "VmHWM") {
		return 0
	}
	return kibibytes << 10
}

func (t *tree) peakBytes() int64 { return peakBelow(t.keeper.Process.Pid) }

// peakBelow adds up the peak resident sizes of a process's living descendants.
func peakBelow(pid int) (total int64) {
	children := childrenOf
	if !listsChildren() {
		all := childrenByParent()
		children = func(pid int) []int { return all[pid] }
	}
	for queue := children(pid); len(queue) > 0; queue = append(queue[1:], children(queue[0])...) {
		total += statusNumber(queue[0], "VmHWM") << 10
	}
	return total
}

// listsChildren reports whether the kernel has the lists that spare a search of all processes.
var listsChildren = sync.OnceValue(func() bool {
	_, err := os.Stat("/proc/thread-self/children")
	return err == nil
})

func childrenOf(pid int) (children []int) {
	lists, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", pid))
	for _, path := range lists {
		list, _ := os.ReadFile(path)
		for word := range strings.FieldsSeq(string(list)) {
			child, _ := strconv.Atoi(word)
			children = append(children, child)
		}
	}
	return children
}

func childrenByParent() map[int][]int {
	children := map[int][]int{}
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		if pid, err := strconv.Atoi(entry.Name()); err == nil {
			parent := int(statusNumber(pid, "PPid"))
			children[parent] = append(children[parent], pid)
		}
	}
	return children
}

const (
	sampleInterval = 20 * time.Millisecond
	// longestInterval holds on a busy machine, where a sample may wait long for a core.
	longestInterval = 250 * time.Millisecond
	// restRatio keeps sampling to about a fiftieth of a core, beside a program that is being timed.
	restRatio = 50
)

// watchMemory keeps in peak the most that the keeper's descendants hold together.
// The kernel tells only the largest of those that have ended, and not their sum.
func watchMemory(peak *atomic.Int64) {
	var previous int64
	for rest := sampleInterval; ; {
		time.Sleep(rest)
		start := time.Now()
		current := peakBelow(os.Getpid())
		// A sum must last for two samples, since a child that is starting shows its parent's memory.
		peak.Store(max(peak.Load(), min(previous, current)))
		previous = current
		rest = min(max(sampleInterval, restRatio*time.Since(start)), longestInterval)
	}
}

// statusNumber returns a field of a process's status, or 0 if the process has gone.
func statusNumber(pid int, field string) (number int64) {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	_, value, _ := bytes.Cut(status, []byte("\n"+field+":"))
	_, _ = fmt.Sscan(string(value), &number)
	return number
}
