package advice

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
)

var (
	wordStart  = regexp.MustCompile(`([a-z])([A-Z])`)
	plainValue = regexp.MustCompile(`^[-+\w.:,]*$`)
	// otherNames holds the options that people know by another name than their field's.
	otherNames = map[string]string{"Box": "bbox", "MissingValues": "missing-value"}
)

// Name returns the name by which people know an option, such as bad-rows.
func (s Setting) Name() string {
	return cmp.Or(otherNames[s.Option], strings.ToLower(wordStart.ReplaceAllString(s.Option, "$1-$2")))
}

// AsFlags spells settings as flags, ready for a shell.
func AsFlags(settings ...Setting) string {
	var words []string
	for _, s := range settings {
		flag := "--" + s.Name()
		switch {
		case s.Value == "":
		case !plainValue.MatchString(s.Value):
			flag += " " + strconv.Quote(s.Value)
		case s.Value[0] == '-':
			flag += "=" + s.Value
		default:
			flag += " " + s.Value
		}
		words = append(words, flag)
	}
	return strings.Join(words, " ")
}
