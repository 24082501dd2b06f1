// Package advice makes messages that name the options that would help, and leaves their spelling to
// whoever shows them: the same advice is a flag to the command, a key in a spec and a field in Go.
//
// In a format, {Unit} stands for the option Unit, {BadRows skip} gives it a value, and {X 1, Y 2} sets
// two together. Settings that are known only at run time are arguments, of the type [Settings].
package advice

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Setting is an option, by the name of its field, and a value for it, which may be empty.
type Setting struct{ Option, Value string }

// Settings belong together. As an argument of a message, they go with the verb %v.
type Settings []Setting

// Set returns one setting.
func Set(option, value string) Settings { return Settings{{option, value}} }

// Spelling words settings that belong together. Nil words them as fields in Go.
type Spelling func(settings ...Setting) string

// Warnf hears a warning, in the format of [Errorf].
type Warnf func(format string, args ...any)

// message is a text whose settings have no spelling yet.
type message struct {
	format string
	args   []any
}

// Errorf is like [fmt.Errorf], for a message with settings. It wraps every error among args, so one message may hold
// another.
func Errorf(format string, args ...any) error { return &message{format, args} }

func (m *message) Error() string { return Spelling(nil).Error(m) }

func (m *message) Unwrap() (wrapped []error) {
	for _, arg := range m.args {
		if err, ok := arg.(error); ok {
			wrapped = append(wrapped, err)
		}
	}
	return wrapped
}

// Error returns the text of err, with the settings of every message in it spelled.
func (s Spelling) Error(err error) string {
	switch e := err.(type) { //nolint:errorlint // this walks the tree itself
	case *message:
		return s.Sprintf(e.format, e.args...)
	case interface{ Unwrap() error }:
		return s.within(err.Error(), e.Unwrap())
	case interface{ Unwrap() []error }:
		return s.within(err.Error(), e.Unwrap()...)
	}
	return err.Error()
}

// within spells the errors whose text is part of a longer one.
func (s Spelling) within(text string, parts ...error) string {
	for _, part := range parts {
		if part != nil {
			text = strings.Replace(text, part.Error(), s.Error(part), 1)
		}
	}
	return text
}

// Fix returns err with this spelling for good.
func (s Spelling) Fix(err error) error {
	if err == nil || s == nil {
		return err
	}
	return &fixed{s.Error(err), err}
}

type fixed struct {
	text  string
	cause error
}

func (f *fixed) Error() string { return f.text }
func (f *fixed) Unwrap() error { return f.cause }

// Sprintf returns the text of a message.
func (s Spelling) Sprintf(format string, args ...any) string {
	spelled := slices.Clone(args)
	for i, arg := range args {
		switch arg := arg.(type) {
		case Settings:
			spelled[i] = s.spell(arg)
		case error:
			spelled[i] = s.Error(arg)
		}
	}
	return fmt.Sprintf(s.Text(strings.ReplaceAll(format, "%w", "%v")), spelled...)
}

var placeholder = regexp.MustCompile(`\{[A-Z][^{}%]*\}`)

// Text spells the settings in a text that has no verbs.
func (s Spelling) Text(text string) string {
	return placeholder.ReplaceAllStringFunc(text, func(found string) string {
		var settings Settings
		for setting := range strings.SplitSeq(strings.Trim(found, "{}"), ", ") {
			option, value, _ := strings.Cut(setting, " ")
			settings = append(settings, Setting{option, value})
		}
		return s.spell(settings)
	})
}

func (s Spelling) spell(settings Settings) string {
	if s != nil {
		return s(settings...)
	}
	var fields []string
	for _, setting := range settings {
		field := "Options." + setting.Option
		if setting.Value != "" {
			field += "=" + strconv.Quote(setting.Value)
		}
		fields = append(fields, field)
	}
	return strings.Join(fields, " ")
}

// Join makes one message of several, with a separator between them.
func Join(messages []error, separator string) error {
	args := make([]any, len(messages))
	for i, m := range messages {
		args[i] = m
	}
	return &message{strings.Join(slices.Repeat([]string{"%v"}, len(args)), separator), args}
}

// Names reports whether an error's advice names an option.
func Names(err error, option string) (found bool) {
	_ = Spelling(func(settings ...Setting) string {
		found = found || slices.ContainsFunc(settings, func(s Setting) bool { return s.Option == option })
		return ""
	}).Error(err)
	return found
}
