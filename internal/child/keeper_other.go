//go:build unix && !linux

package child

import (
	"os"
	"runtime"
	"sync/atomic"
	"syscall"
)

func ownProgram() (string, error) { return os.Executable() }

// becomeKeeper returns the attributes of the program to keep. Only its process group is within reach here.
func becomeKeeper() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

func killChildren() {}

func watchMemory(*atomic.Int64) {}

func peakOf(usage *syscall.Rusage) int64 {
	if runtime.GOOS == "darwin" {
		return int64(usage.Maxrss)
	}
	return int64(usage.Maxrss) << 10
}

func (*tree) peakBytes() int64 { return 0 }
