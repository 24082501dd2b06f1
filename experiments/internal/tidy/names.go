package tidy

import (
	"fmt"
	"strings"
	"unicode"
)

const maxNameLength = 64

// CheckName refuses a name of the user's that is not safe in a list of flags, in a trial's key and in a table.
func CheckName(what, name string) error {
	letters := []rune(name)
	good := 0 < len(letters) && len(letters) <= maxNameLength
	for i, c := range letters {
		good = good && (unicode.IsLetter(c) || unicode.IsNumber(c) || i > 0 && strings.ContainsRune("_.+-", c))
	}
	if !good {
		return fmt.Errorf("%q cannot name a %s: start with a letter or digit, and use at most %d of those and _ . + -",
			name, what, maxNameLength)
	}
	return nil
}
