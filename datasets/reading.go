package datasets

import (
	"cmp"
	"slices"

	"example.com/pnn/datasets/internal/assemble"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/internal/advice"
)

// Reading says how a file was read.
type Reading struct {
	// Format is the file's, in words, such as "a table with tabs, in gzip".
	Format string `json:"format"`
	// Source names the publisher or standard that the columns belong to, if it
	// is known, and Meaning says what its uncertainty is taken to be.
	Source  string `json:"source,omitempty"`
	Meaning string `json:"meaning,omitempty"`
	// Columns are the file's columns or properties, in its order.
	Columns []Column `json:"columns"`
	// LeftOut lists the rows that are not in the scene, by cause.
	LeftOut []Omission `json:"left_out"`
	// Outside counts the points that Options.Box left out.
	Outside int `json:"outside"`
	// Inferred is false for a file that is as pnn would write it, and so needs no comment.
	Inferred bool `json:"inferred"`
}

// Column is a column of a table, or a property of features.
type Column struct {
	// Name is the column's number, from 1, if it has no name.
	Name string `json:"name"`
	// Role is the name that pnn would give it, such as "x" or "semi_major", or empty if it is not used.
	Role string `json:"role,omitempty"`
	Unit string `json:"unit,omitempty"`
	// Doubtful marks an unused column that looks like an uncertainty.
	Doubtful bool `json:"doubtful,omitempty"`
}

// Omission counts the rows that were left out for one cause.
type Omission struct {
	Count     int    `json:"count"`
	Cause     string `json:"cause"`
	FirstLine int    `json:"first_line"`
}

func readingOf(b *assemble.Builder, spelling advice.Spelling) Reading {
	c := b.Columns
	reading := Reading{Format: b.Format, Source: c.Source.Name, Outside: b.Outside}
	for _, omission := range b.LeftOut {
		reading.LeftOut = append(reading.LeftOut, Omission(omission))
	}
	if c.Source.GivesSizes(c) {
		reading.Meaning = spelling.Text(c.Source.Meaning)
	}
	reading.Inferred = b.Inferred || reading.Source != "" || (b.Space.IsSphere() && !c.OwnFormat)
	if c.OwnFormat {
		return reading
	}
	reading.Columns = make([]Column, len(c.Header))
	for i, title := range c.Header {
		reading.Columns[i] = Column{Name: cmp.Or(title, c.TitleOf(i)), Doubtful: slices.Contains(c.Doubtful, i)}
	}
	for r := range role.Count {
		found := c.Used(r, r)
		if r == role.ID {
			found = c.ID
		}
		for _, column := range found {
			reading.Columns[column].Role, reading.Columns[column].Unit = r.String(), b.UnitOf(r)
			reading.Inferred = reading.Inferred || !c.IsOwn(column, r)
		}
	}
	return reading
}
