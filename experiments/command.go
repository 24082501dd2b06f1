package experiments

import (
	"regexp"
	"strings"

	"example.com/pnn/experiments/internal/spec"
)

// command returns the shell command that runs a spec, or the named parts of it.
func command(s *spec.Spec, only ...string) string {
	words := []string{"pnn", s.Command()}
	words = append(words, suiteFlags(s)...)
	if s.Path != "" {
		words = append(words, shellWord(s.Path))
	}
	for _, o := range s.Outside() {
		words = append(words, "--external", shellWord(o.Name+"="+o.Command))
	}
	for _, o := range s.OutsideGenerators() {
		words = append(words, "--external-generator", shellWord(o.Name+"="+o.Command))
	}
	if s.Quick {
		words = append(words, "--quick")
	}
	if only != nil {
		words = append(words, "--only", strings.Join(only, ","))
	}
	return strings.Join(words, " ")
}

var plainWord = regexp.MustCompile(`^[\w./-]+$`)

func shellWord(text string) string {
	if plainWord.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
