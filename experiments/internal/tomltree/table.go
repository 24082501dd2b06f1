// Package tomltree reads TOML key by key, with errors that name the file and the line.
//
// The first error is kept, and reads after it return harmless values, so a
// caller checks [Table.Err] once.
package tomltree

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/pelletier/go-toml/v2"
)

type document struct {
	name     string
	lines    map[string]int
	err      error
	warnings []string
}

// Table is one table of a document.
type Table struct {
	doc    *document
	path   string
	values map[string]any
	// overridden holds the path of each value that came from another table.
	overridden map[string]string
}

// Parse returns the top table of a document. Messages call it by name.
func Parse(name string, text []byte) (*Table, error) {
	text = bytes.TrimPrefix(text, []byte("\ufeff"))
	var values map[string]any
	if err := toml.Unmarshal(text, &values); err != nil {
		if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
			line, _ := syntax.Position()
			name += ":" + strconv.Itoa(line)
		}
		return nil, fmt.Errorf("%s: %s", name, strings.TrimPrefix(err.Error(), "toml: "))
	}
	return &Table{doc: &document{name: name, lines: indexLines(text)}, values: values}, nil
}

// Err returns the first fault found anywhere in the document.
func (t *Table) Err() error { return t.doc.err }

// Failf records a fault at a key, or at the table if it lacks that key.
func (t *Table) Failf(key, format string, args ...any) {
	if t.doc.err == nil {
		t.doc.err = fmt.Errorf("%s: %w", t.place(key), fmt.Errorf(format, args...))
	}
}

// Warnf is [Table.Failf] for what does not stop the reading.
func (t *Table) Warnf(key, format string, args ...any) {
	t.doc.warnings = append(t.doc.warnings, t.place(key)+": "+fmt.Sprintf(format, args...))
}

// Warnings returns those of the whole document.
func (t *Table) Warnings() []string { return t.doc.warnings }

func (t *Table) place(key string) string {
	path := t.pathOf(key)
	for t.doc.lines[path] == 0 {
		path = path[:strings.LastIndexByte(path, '/')]
	}
	return fmt.Sprintf("%s:%d", t.doc.name, t.doc.lines[path])
}

func (t *Table) pathOf(key string) string { return cmp.Or(t.overridden[key], t.path+"/"+key) }

// Has reports whether the table has a key.
func (t *Table) Has(key string) bool { return t.values[key] != nil }

// Keys returns the table's keys, from the first line to the last.
func (t *Table) Keys() []string {
	keys := slices.Sorted(maps.Keys(t.values))
	slices.SortStableFunc(keys, func(a, b string) int { return t.doc.lines[t.pathOf(a)] - t.doc.lines[t.pathOf(b)] })
	return keys
}

// Allow fails on any key that is not listed.
func (t *Table) Allow(keys ...string) {
	for _, key := range t.Keys() {
		t.OneOf(key, "key", key, keys)
	}
}

// OneOf fails at a key unless word is among the choices, and suggests the nearest.
func (t *Table) OneOf(key, what, word string, choices []string) {
	if err := Known(what, word, choices); err != nil {
		t.Failf(key, "%w", err)
	}
}

// Known returns an error unless word is among the choices. It suggests the
// nearest choice, or lists them all if none is near.
func Known(what, word string, choices []string) error {
	if slices.Contains(choices, word) {
		return nil
	}
	typed := strings.ToLower(word)
	distance := func(choice string) int {
		cut := min(len(choice), len(typed)) > 2 && (strings.HasPrefix(typed, choice) || strings.HasPrefix(choice, typed))
		shuffled := slices.Equal(slices.Sorted(slices.Values([]byte(typed))), slices.Sorted(slices.Values([]byte(choice))))
		if cut || shuffled {
			return 1
		}
		return levenshtein.ComputeDistance(typed, choice)
	}
	nearest := slices.MinFunc(choices, func(a, b string) int { return distance(a) - distance(b) })
	if distance(nearest) <= min(2, len(word)/2) {
		return fmt.Errorf("unknown %s %q: did you mean %q?", what, word, nearest)
	}
	return fmt.Errorf("unknown %s %q: use %s", what, word, strings.Join(choices, ", "))
}

// List returns the values at a key, where one value stands for a list of one.
// Numbers are finite float64s.
func (t *Table) List(key string) []any {
	if !t.Has(key) {
		return nil
	}
	list, isList := t.values[key].([]any)
	if !isList {
		list = []any{t.values[key]}
	}
	if len(list) == 0 {
		t.Failf(key, "%s is an empty list", key)
	}
	list = slices.Clone(list)
	for i, value := range list {
		switch value := value.(type) {
		case int64:
			if list[i] = float64(value); max(value, -value) > 1<<53 {
				t.Failf(key, "%s = %d is too large", key, value)
			}
		case float64:
			if math.IsNaN(value) || math.IsInf(value, 0) {
				t.Failf(key, "%s must be finite", key)
			}
		}
	}
	return list
}

// IsList reports whether the value at a key is written as a list.
func (t *Table) IsList(key string) bool {
	_, isList := t.values[key].([]any)
	return isList
}

// Value is a type that a key can hold.
type Value interface {
	float64 | string | bool | map[string]any
}

// All returns the values at a key, which must be of one type.
func All[T Value](t *Table, key string) []T {
	var all []T
	for _, value := range t.List(key) {
		typed, ok := value.(T)
		if !ok {
			t.Failf(key, "%s must be %s, not %s", key, describe(typed), describe(value))
			return nil
		}
		all = append(all, typed)
	}
	return all
}

// One returns the single value at a key, or a default if the table lacks the key.
func One[T Value](t *Table, key string, otherwise T) T {
	if t.IsList(key) {
		t.Failf(key, "%s must be %s, not a list", key, describe(otherwise))
	}
	return append(All[T](t, key), otherwise)[0]
}

func describe(value any) string {
	switch value.(type) {
	case float64:
		return "a number"
	case string:
		return "text in quotes"
	case bool:
		return "true or false"
	case map[string]any:
		return "a table"
	case []any:
		return "a list"
	default:
		return "a date or time"
	}
}

// Tables returns the table, or the list of tables, at a key.
func (t *Table) Tables(key string) []*Table {
	var tables []*Table
	for i, values := range All[map[string]any](t, key) {
		path := t.pathOf(key)
		if t.IsList(key) {
			path += "/" + strconv.Itoa(i)
		}
		tables = append(tables, &Table{doc: t.doc, path: path, values: values})
	}
	return tables
}

// Override returns the table with the values of its inner table at key in place of its own.
func (t *Table) Override(key string) *Table {
	merged := &Table{doc: t.doc, path: t.path, values: maps.Clone(t.values), overridden: map[string]string{}}
	for name, value := range One[map[string]any](t, key, nil) {
		merged.values[name], merged.overridden[name] = value, t.pathOf(key)+"/"+name
	}
	return merged
}
