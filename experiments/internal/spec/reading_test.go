package spec

import (
	"strings"
	"testing"

	"example.com/pnn/datasets"
)

func TestAdviceOnAFileIsSpelledAsKeys(t *testing.T) {
	for content, want := range map[string]string{
		"x,y,xerr,yerr\n1,2,1,1\n": `sigma_x = "xerr", sigma_y = "yerr"`,
		"x,y,r\n1,2,-1\n":          `add missing_value = -1; bad_rows = "skip"`,
		"lon,y\n1,2\n":             "add geographic = true or planar = true",
		"lon,lat,r\n1,2,3\n":       "name it with the key unit",
	} {
		messages := ""
		options := datasets.Options{Spell: asKeys, Warn: func(message string) { messages += message }}
		if _, err := datasets.Read(strings.NewReader(content), "f", options); err != nil {
			messages += err.Error()
		}
		if !strings.Contains(messages, want) {
			t.Errorf("%q: the messages are %q, want %q", content, messages, want)
		}
	}
}
