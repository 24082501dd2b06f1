package store

import (
	"cmp"
	"fmt"
	"runtime"

	"github.com/klauspost/cpuid/v2"
)

// Machine is a program and a computer that measured some trials.
type Machine struct {
	Program   string `json:"program"`
	Go        string `json:"go"`
	System    string `json:"system"`
	Processor string `json:"processor"`
	Jobs      int    `json:"jobs"`
}

// ThisMachine describes the running process.
func ThisMachine(programVersion string, jobs int) Machine {
	return Machine{
		Program:   programVersion,
		Go:        runtime.Version(),
		System:    runtime.GOOS + "/" + runtime.GOARCH,
		Processor: cmp.Or(cpuid.CPU.BrandName, cpuid.CPU.VendorString, runtime.GOARCH),
		Jobs:      jobs,
	}
}

// Identity tells apart the versions and computers whose timings cannot be compared.
func (m Machine) Identity() string {
	return fmt.Sprintf("pnn %s, %s, %s", m.Program, m.System, m.Processor)
}

// String describes the machine in one line.
func (m Machine) String() string {
	return fmt.Sprintf("pnn %s, %s, %s, %s, --jobs %d", m.Program, m.Go, m.System, m.Processor, m.Jobs)
}
