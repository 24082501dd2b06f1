// Package tidy holds trials as rows of named values, and groups them.
package tidy

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/pnn/experiments/internal/stats"
	"example.com/pnn/internal/table"
)

// Row holds values by column. A value is a float64, a string or a bool, which
// are the types that come back from JSON unchanged.
type Row map[string]any

// Has reports whether the column has a value.
func (r Row) Has(column string) bool { return r[column] != nil }

// Number returns a number, or 0 if the column has none.
func (r Row) Number(column string) float64 {
	number, _ := r[column].(float64)
	return number
}

// Int returns a whole number, or 0 if the column has none.
func (r Row) Int(column string) int { return int(r.Number(column)) }

// Text returns any value as text, or "" if the column has none.
func (r Row) Text(column string) string {
	switch value := r[column].(type) {
	case nil:
		return ""
	case string:
		return value
	case float64:
		return string(table.AppendNumber(nil, value))
	default:
		return fmt.Sprint(value)
	}
}

// Key tells the row from any that differs in one of the columns.
func (r Row) Key(columns []string) string {
	var parts []string
	for _, column := range columns {
		if r.Has(column) {
			parts = append(parts, column+"="+r.Text(column))
		}
	}
	return strings.Join(parts, " ")
}

// appendValues is a quicker Key, for no reader.
func (r Row) appendValues(key []byte, columns []string) []byte {
	for _, column := range columns {
		switch value := r[column].(type) {
		case nil:
		case float64:
			key = binary.LittleEndian.AppendUint64(append(key, '#'), math.Float64bits(value))
		case string:
			key = append(append(key, '"'), value...)
		default:
			key = fmt.Append(key, value)
		}
		key = append(key, 0)
	}
	return key
}

// Label describes the row by some columns, as "discrete, k = 4".
func (r Row) Label(columns []string) string {
	var parts []string
	for _, column := range columns {
		switch value := r[column].(type) {
		case nil:
		case string:
			if !slices.Contains(parts, value) {
				parts = append(parts, value)
			}
		default:
			parts = append(parts, Symbol(column)+" = "+r.Text(column))
		}
	}
	return strings.Join(parts, ", ")
}

var symbols = map[string]string{"lambda": "λ", "rho": "ρ", "eps": "ε", "scene_eps": "ε", "delta": "δ", "nearest": "K"}

// Symbol returns a column's name as the paper would write it.
func Symbol(column string) string {
	if symbol, ok := symbols[column]; ok {
		return symbol
	}
	return strings.ReplaceAll(column, "_", " ")
}

// IsTiming reports whether a column holds times, which differ from run to run.
func IsTiming(column string) bool { return strings.HasSuffix(column, "_seconds") }

// Rows is a list of trials.
type Rows []Row

// With returns the rows that have a value in each of the columns.
func (rows Rows) With(columns ...string) Rows {
	return slices.DeleteFunc(slices.Clone(rows), func(r Row) bool {
		return slices.ContainsFunc(columns, func(column string) bool { return !r.Has(column) })
	})
}

// Where returns the rows whose column has one of the values.
func (rows Rows) Where(column string, values ...string) Rows {
	return slices.DeleteFunc(slices.Clone(rows), func(r Row) bool { return !slices.Contains(values, r.Text(column)) })
}

// Groups splits the rows by their values in some columns, in order of first appearance.
func (rows Rows) Groups(columns ...string) []Rows {
	if len(columns) == 0 && len(rows) > 0 {
		return []Rows{slices.Clone(rows)}
	}
	var groups []Rows
	var key []byte
	places := map[string]int{}
	for _, row := range rows {
		key = row.appendValues(key[:0], columns)
		place, known := places[string(key)]
		if !known {
			place = len(groups)
			places[string(key)], groups = place, append(groups, nil)
		}
		groups[place] = append(groups[place], row)
	}
	return groups
}

// Varied returns those of the columns in which the rows differ.
func (rows Rows) Varied(columns []string) []string {
	return slices.DeleteFunc(slices.Clone(columns), func(column string) bool {
		if len(rows) == 0 {
			return true
		}
		first := rows[0][column]
		return !slices.ContainsFunc(rows, func(r Row) bool { return r[column] != first })
	})
}

// VariedWithin returns those of the columns in which rows differ that agree in the fixed ones.
func (rows Rows) VariedWithin(fixed, columns []string) []string {
	groups := rows.Groups(fixed...)
	return slices.DeleteFunc(slices.Clone(columns), func(column string) bool {
		return !slices.ContainsFunc(groups, func(group Rows) bool { return len(group.Varied([]string{column})) > 0 })
	})
}

// Numbers returns one column.
func (rows Rows) Numbers(column string) []float64 {
	numbers := make([]float64, len(rows))
	for i, row := range rows {
		numbers[i] = row.Number(column)
	}
	return numbers
}

// Sum returns the sum of one column.
func (rows Rows) Sum(column string) (sum float64) {
	for _, row := range rows {
		sum += row.Number(column)
	}
	return sum
}

// Exponent fits y = c·x^e to the rows. See [stats.Exponent].
func (rows Rows) Exponent(x, y string) (stats.Estimate, bool) {
	return stats.Exponent(rows.Numbers(x), rows.Numbers(y))
}
