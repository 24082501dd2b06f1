package columns

import (
	"slices"
	"strconv"
	"strings"

	"example.com/pnn/datasets/internal/option"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/sheet"
	"example.com/pnn/internal/advice"
)

// GuessHeader names the columns of a scene that has no header, if their
// content leaves one meaning. With flags, the names stay empty.
func GuessHeader(t *sheet.Table, o option.Set) ([]string, error) {
	if o.Chose(role.X) || o.Chose(role.WKT) {
		return make([]string, t.Width()), nil
	}
	rows := t.Sample(SampleRows)
	if t.Width() == len(openCellIDHeader) && len(rows) > 0 && IsAmong(rows[0].Cells[0], "GSM UMTS CDMA LTE NR NBIOT") {
		return openCellIDHeader, nil
	}
	if settings := anglesIn(rows); settings != nil {
		return nil, advice.Errorf("there is no header, and the angles could be on the sky or the globe: "+
			"add one, or give the columns' numbers, as in %v", settings)
	}
	header := headerOf(rows, t.Width())
	if header == nil {
		return nil, advice.Errorf("there is no header, and the %d columns could mean several things: "+
			"add one, or give their numbers, as in %v",
			t.Width(), numbered(t.Width(), role.ID, role.X, role.Y, role.R))
	}
	o.Warnf("there is no header, so the columns are read as %s: "+
		"add one, or give their numbers to {X}, {Y}, {R} or {W}", strings.Join(header, ","))
	return header, nil
}

// numbered returns the settings that give roles to the first columns of so many.
func numbered(width int, roles ...role.Role) (settings advice.Settings) {
	for i, r := range roles[:min(width, len(roles))] {
		settings = append(settings, r.Setting(strconv.Itoa(i+1))...)
	}
	return settings
}

// anglesIn returns the likely settings for rows that start with two angles in sixtieths, perhaps after an id, or else
// nil.
func anglesIn(rows []sheet.Row) advice.Settings {
	if len(rows) == 0 {
		return nil
	}
	cells := rows[0].Cells
	x := slices.IndexFunc(cells, sheet.IsSexagesimal)
	if x < 0 || x > 1 || x+1 == len(cells) || !sheet.IsSexagesimal(cells[x+1]) {
		return nil
	}
	roles, where := []role.Role{role.ID, role.X, role.Y, role.R}, "Sky"
	if last := cells[x][len(cells[x])-1]; last == 'N' || last == 'S' {
		roles[1], roles[2], where = role.Y, role.X, "Geographic"
	} else if last == 'E' || last == 'W' {
		where = "Geographic"
	}
	return append(numbered(len(cells), roles[1-x:]...), advice.Set(where, "")...)
}

func headerOf(rows []sheet.Row, width int) []string {
	if len(rows) == 0 {
		return nil
	}
	column := func(i int) []string {
		cells := make([]string, len(rows))
		for j, row := range rows {
			cells[j] = row.Cells[i]
		}
		return cells
	}
	whole := func(i int) bool {
		return !slices.ContainsFunc(column(i), func(cell string) bool { return !isDigits(cell) })
	}
	first := column(0)
	numbers := slices.ContainsFunc(first, sheet.IsNumber) && !slices.ContainsFunc(first, isWord)
	hasID := !numbers || (width > 3 && whole(0))
	repeats := len(slices.Compact(slices.Sorted(slices.Values(first)))) < len(first)
	switch {
	case width <= 2 && sheet.IsGeometry(rows[0].Cells[width-1]):
		return []string{"id", "wkt"}[2-width:]
	case width == 2 && numbers:
		return []string{"x", "y"}
	case width == 3 && hasID:
		return []string{"id", "x", "y"}
	case width == 3 && (!whole(0) || (whole(1) && !counts(first))):
		return []string{"x", "y", "r"}
	case width == 4 && hasID && repeats:
		return []string{"id", "x", "y", "w"}
	case width == 4 && hasID:
		return []string{"id", "x", "y", "r"}
	case width == 5 && hasID && !repeats:
		return []string{"id", "x", "y", "r", "sigma"}
	}
	return nil
}

func isDigits(cell string) bool { return cell != "" && strings.Trim(cell, "0123456789") == "" }

// counts reports whether cells could be ids: whole numbers that rise by 0 or 1.
func counts(cells []string) bool {
	previous := 0
	for i, cell := range cells {
		n, err := strconv.Atoi(cell)
		if err != nil || (i > 0 && n != previous && n != previous+1) {
			return false
		}
		previous = n
	}
	return true
}

// GuessQueryHeader names the columns of queries that have no header.
func GuessQueryHeader(t *sheet.Table, o option.Set) ([]string, error) {
	switch rows := t.Sample(1); {
	case o.ForQueries && o.Chose(role.X, role.WKT):
		return make([]string, t.Width()), nil
	case len(rows) > 0 && t.Width() <= 2 && sheet.IsGeometry(rows[0].Cells[t.Width()-1]):
		return []string{"id", "wkt"}[2-t.Width():], nil
	case t.Width() == 2:
		return []string{"x", "y"}, nil
	case len(rows) > 0 && t.Width() == 3 && isWord(rows[0].Cells[0]) && !sheet.IsSexagesimal(rows[0].Cells[0]):
		return []string{"id", "x", "y"}, nil
	}
	return nil, advice.Errorf("there is no header, and more than two numbers in a row: " +
		"add a header that names x and y, " +
		"or give the columns' numbers, as in {ForQueries, ID 1, X 2, Y 3}")
}
