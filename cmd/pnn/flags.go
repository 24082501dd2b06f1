package main

import (
	"encoding"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
)

// arguments checks that a command has exactly the named arguments.
func arguments(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return fmt.Errorf("missing %s", names[len(args)])
		case len(args) > len(names):
			return fmt.Errorf("unexpected argument %q", args[len(names)])
		default:
			return nil
		}
	}
}

// completeFlag offers the shell a flag's possible values.
func completeFlag(cmd *cobra.Command, name string, choices ...string) {
	// This fails only if the flag does not exist.
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name,
		cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)))
}

// addTiesFlag adds --ties.
func addTiesFlag(cmd *cobra.Command, ties *uncertain.Ties) {
	cmd.Flags().Var(textValue{ties}, "ties", "the `RULE` for a tie: split shares it evenly, strict gives it to nobody")
	completeFlag(cmd, "ties", "split", "strict")
}

// addMetricFlag adds --metric.
func addMetricFlag(cmd *cobra.Command, metric *uncertain.Metric) {
	cmd.Flags().Var(textValue{metric}, "metric",
		"the `METRIC`: l2, l1 (disks are diamonds) or linf (disks are squares)")
	completeFlag(cmd, "metric", "l2", "l1", "linf")
}

// textValue is a flag for a type that parses its own names.
type textValue struct {
	value interface {
		fmt.Stringer
		encoding.TextUnmarshaler
	}
}

func (v textValue) Set(text string) error { return v.value.UnmarshalText([]byte(text)) }
func (v textValue) String() string        { return v.value.String() }
func (textValue) Type() string            { return "NAME" }

// countValue is a flag for a whole number that is not negative.
type countValue int

func (v *countValue) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 {
		return errors.New("use a whole number, 0 or more")
	}
	*v = countValue(n)
	return nil
}
func (v *countValue) String() string { return strconv.Itoa(int(*v)) }
func (*countValue) Type() string     { return "N" }

// decimalValue is an integer flag of pflag's, which would read 010 as eight.
type decimalValue struct{ pflag.Value }

var (
	integerType  = regexp.MustCompile(`^u?int\d*$`)
	leadingZeros = regexp.MustCompile(`^([+-]?)0[0_]*(\d)`)
)

func (v decimalValue) Set(text string) error {
	return v.Value.Set(leadingZeros.ReplaceAllString(text, "$1$2"))
}

// readIntegersAsDecimal lets the integer flags of cmd and its subcommands ignore leading zeros.
func readIntegersAsDecimal(cmd *cobra.Command) {
	for _, flags := range []*pflag.FlagSet{cmd.Flags(), cmd.PersistentFlags()} {
		flags.VisitAll(func(flag *pflag.Flag) {
			if integerType.MatchString(flag.Value.Type()) {
				flag.Value = decimalValue{flag.Value}
			}
		})
	}
	for _, sub := range cmd.Commands() {
		readIntegersAsDecimal(sub)
	}
}

// sizeValue is a flag for a number of bytes.
type sizeValue int64

func (v *sizeValue) Set(text string) error {
	size, err := humanize.ParseBytes(text)
	if err != nil || size == 0 || size > 1<<60 {
		return errors.New("use a size such as 500MB or 8GiB")
	}
	*v = sizeValue(size)
	return nil
}
func (v *sizeValue) String() string { return humanize.IBytes(uint64(*v)) }
func (*sizeValue) Type() string     { return "SIZE" }

// boxValue is a flag for a rectangle. Its box is nil until it is set.
type boxValue struct {
	box *r2.Box
	// wraps lets XMIN exceed XMAX, as it does across the antimeridian.
	wraps bool
}

func (v *boxValue) Set(text string) error {
	n, err := parseNumbers(text, v.Type())
	if err != nil {
		return err
	}
	if n[1] >= n[3] || n[0] == n[2] || (n[0] > n[2] && !v.wraps) {
		return errors.New("the box is empty: the order is " + v.Type())
	}
	v.box = &r2.Box{Min: uncertain.Vec{X: n[0], Y: n[1]}, Max: uncertain.Vec{X: n[2], Y: n[3]}}
	return nil
}

func (v *boxValue) String() string {
	if v.box == nil {
		return ""
	}
	return fmt.Sprintf("%v,%v,%v,%v", v.box.Min.X, v.box.Min.Y, v.box.Max.X, v.box.Max.Y)
}

func (*boxValue) Type() string { return "XMIN,YMIN,XMAX,YMAX" }

// parseNumbers reads as many numbers as form, such as "X,Y", has parts.
func parseNumbers(text, form string) ([]float64, error) {
	parts := strings.Split(strings.ReplaceAll(text, "−", "-"), ",")
	if len(parts) != strings.Count(form, ",")+1 {
		return nil, fmt.Errorf("use the form %s, with decimal points", form)
	}
	numbers := make([]float64, len(parts))
	for i, part := range parts {
		number, err := strconv.ParseFloat(strings.TrimSpace(part), 64)
		if err != nil || !(math.Abs(number) <= uncertain.MaxMagnitude) {
			return nil, fmt.Errorf("%q is not a number within ±%v", part, uncertain.MaxMagnitude)
		}
		numbers[i] = number
	}
	return numbers, nil
}

// refuseZero refuses a 0 given to any of the named flags, whose library option
// would take it for the default.
func refuseZero(flags *pflag.FlagSet, names ...string) error {
	for _, name := range names {
		if flag := flags.Lookup(name); flag.Changed && strings.TrimPrefix(flag.Value.String(), "-") == "0" {
			return usagef("--%s must be more than 0", name)
		}
	}
	return nil
}
