package child

import (
	"errors"
	"runtime"
	"strings"
)

// What a backslash escapes in a POSIX shell, outside quotes and within double ones.
// Before any other character it is kept, so that tools\mine.exe stays a path.
const (
	escapedBare   = " \t\n\\'\"`$|&;<>()*?[]{}#~!="
	escapedQuoted = "\n\\\"`$"
)

// Split cuts a command into words as a shell would, but expands nothing.
// On Windows a backslash escapes nothing.
func Split(command string) ([]string, error) { return split(command, runtime.GOOS != "windows") }

func split(command string, escapes bool) (words []string, err error) {
	escaped := map[byte]string{}
	if escapes {
		escaped[0], escaped['"'] = escapedBare, escapedQuoted
	}
	var word []byte // nil between words
	var quote byte
	for i := 0; i < len(command); i++ {
		switch c := command[i]; {
		case c == '\\' && i+1 < len(command) && strings.IndexByte(escaped[quote], command[i+1]) >= 0:
			i++
			if command[i] != '\n' {
				word = append(word, command[i])
			}
		case quote == 0 && (c == '"' || c == '\''):
			quote, word = c, append([]byte{}, word...)
		case quote != 0 && c == quote:
			quote = 0
		case quote != 0 || c != ' ' && c != '\t' && c != '\n':
			word = append(word, c)
		case word != nil:
			words, word = append(words, string(word)), nil
		}
	}
	if quote != 0 {
		return nil, errors.New("a quotation mark is not closed")
	}
	if word != nil {
		words = append(words, string(word))
	}
	return words, nil
}
