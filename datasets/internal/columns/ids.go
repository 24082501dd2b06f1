package columns

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/pnn/datasets/internal/option"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/internal/advice"
)

// TakeID finds the id, unless the options name it.
func (c *Set) TakeID(o option.Set) {
	if len(o.ID) == 0 {
		c.ID = c.likeliestID()
	}
	for _, column := range slices.Backward(c.ID) {
		c.take(role.ID, column)
	}
	c.RepeatHint = c.adviseOnRepeats()
}

// idName matches the words of a name such as source_id. Such a column is the id only if no two rows share it.
var idName = regexp.MustCompile(`(^| )(id|uuid|identifier|designation)$|^id |^source$|^(source|src|obj|object|` +
	`star|target|site|station) ?(id|name)$`)

func (c *Set) likeliestID() (id []int) {
	// A source with sizes has a point in each row, whatever the rows have in common.
	rowsArePoints := slices.ContainsFunc(c.Names, c.Source.HasLength) && Keyed(c.Names, "w") == Absent
	found := usual(c.Free, role.ID)
	if len(found) > 0 && rowsArePoints && !c.tellsRowsApart(found[0]) {
		found = nil
	}
	if found != nil && c.Names[found[0]].Key == "id" && c.isFilled(found[0]) {
		return found[:1]
	}
	for keys := range strings.FieldsSeq(c.Source.id) {
		if column := c.bestID(keys, rowsArePoints); column != Absent {
			id = append(id, column)
		}
	}
	if id == nil && found != nil {
		return found[:1]
	}
	if id == nil && c.Source.Name == "" && len(c.Sample) > 0 {
		for column, n := range c.Free {
			if n.Key != "" && idName.MatchString(strings.Join(Words(c.Header[column]), " ")) &&
				c.tellsRowsApart(column) {
				return []int{column}
			}
		}
	}
	return id
}

// bestID returns the first of a source's columns that is filled in, or if distinct is set, rather one that tells the
// rows apart.
func (c *Set) bestID(keys string, distinct bool) int {
	best := Absent
	for key := range strings.SplitSeq(keys, "|") {
		switch column := Keyed(c.Free, key); {
		case column == Absent || (len(c.Sample) > 0 && !c.isFilled(column)):
		case !distinct || c.tellsRowsApart(column):
			return column
		case best == Absent:
			best = column
		}
	}
	return best
}

// adviseOnRepeats says what to do about a repeated id. It suggests a column such as "GEOID".
func (c *Set) adviseOnRepeats() error {
	other := errors.New("")
	for column, n := range c.Free {
		if (strings.HasSuffix(n.Key, "id") || strings.HasSuffix(n.Key, "code") || n.Key == "fips") &&
			c.tellsRowsApart(column) {
			other = advice.Errorf(", choose another as in %v", c.choose(role.ID, column))
			break
		}
	}
	return advice.Errorf("add the columns that tell the rows apart to {ID}%v, or number the rows with {ID none}", other)
}

// IDsRepeat reports whether two rows of the sample have one id.
func (c *Set) IDsRepeat() bool {
	seen := map[string]bool{}
	for _, cells := range c.Sample {
		var parts []string
		for _, column := range c.ID {
			parts = append(parts, cells[column])
		}
		seen[JoinID(parts)] = true
	}
	return len(c.ID) > 0 && len(seen) < len(c.Sample)
}

// JoinID makes one id of several columns' values, such as Andrew/1992.
// Different values never give the same id.
func JoinID(parts []string) string {
	if len(parts) == 1 {
		return parts[0]
	}
	for i, part := range parts {
		if strings.ContainsAny(part, `/"`) {
			parts[i] = strconv.Quote(part)
		}
	}
	return strings.Join(parts, "/")
}
