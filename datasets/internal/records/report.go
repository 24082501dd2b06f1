package records

import (
	"cmp"
	"errors"
	"fmt"

	"example.com/pnn/datasets/internal/geometry"
	"example.com/pnn/datasets/internal/option"
	"example.com/pnn/datasets/internal/text"
	"example.com/pnn/internal/advice"
	"example.com/pnn/internal/sphere"
)

// Rejections counts the records that are left out because they cannot be read.
type Rejections struct {
	Tally
	First error
}

// ErrRepeated is in the fault of a record whose id is taken. Leaving it out is seldom the cure.
var ErrRepeated = errors.New("repeated")

// Judge returns the error of a faulty record, unless it is to be left out. A line
// may hold many features, so the error also gives their number and id.
func (j *Rejections) Judge(r *Record, number int, o option.Set) error {
	err := r.Fault
	switch {
	case err == nil:
		return nil
	case r.noun != "" && r.HasID:
		err = fmt.Errorf("%w (%s %d, %.40q)", err, r.noun, number, r.ID)
	case r.noun != "":
		err = fmt.Errorf("%w (%s %d)", err, r.noun, number)
	case r.Kind == geometry.Area && r.HasID:
		err = fmt.Errorf("%w (%.40q)", err, r.ID)
	}
	err = text.At(r.Line, err)
	if !o.SkipBadRows {
		if errors.Is(err, ErrRepeated) || errors.Is(err, sphere.ErrSwapped) || advice.Names(err, "BadRows") {
			return err
		}
		return advice.Errorf("%w; {BadRows skip} leaves such %ss out", err, cmp.Or(r.noun, "row"))
	}
	j.Add(r.Line)
	j.First = cmp.Or(j.First, err)
	return nil
}

// Report notes the records that were left out.
func (j *Rejections) Report(r *Report) {
	if j.First != nil {
		r.Omit(j.Tally, "row", "that cannot be read", "%v", j.First)
	}
}

// Tally counts rows for one warning.
type Tally struct{ Count, firstLine int }

// Add counts the row on a line.
func (t *Tally) Add(line int) {
	if t.Count++; t.Count == 1 {
		t.firstLine = line
	}
}

// Spell says how many there are, and where the first is.
func (t Tally) Spell(noun string) string {
	if t.Count == 1 {
		return fmt.Sprintf("1 %s (line %d)", noun, t.firstLine)
	}
	return fmt.Sprintf("%d %ss (the first on line %d)", t.Count, noun, t.firstLine)
}

// Report gathers how a file was read, and gives the warnings that belong to it.
type Report struct {
	Format string
	// Inferred is false for a file that is as pnn would write it.
	Inferred bool
	LeftOut  []Omission
	Warnf    advice.Warnf
}

// Omission counts the rows that were left out for one cause.
type Omission struct {
	Count     int
	Cause     string
	FirstLine int
}

// Note warns of the rows, if there are any, with a format such as "read %s as round".
func (r *Report) Note(t Tally, format string) {
	if t.Count > 0 {
		r.Warnf(format, t.Spell("row"))
	}
}

// Omit notes rows that were left out. The hint, which may be empty, is a format of package advice, with its arguments.
func (r *Report) Omit(t Tally, noun, cause, hint string, args ...any) {
	if t.Count == 0 {
		return
	}
	r.LeftOut = append(r.LeftOut, Omission{t.Count, cause, t.firstLine})
	if hint == "" {
		r.Warnf("left out %s %s", t.Spell(noun), cause)
	} else {
		r.Warnf("left out %s %s: %v", t.Spell(noun), cause, advice.Errorf(hint, args...))
	}
}
