package experiments

import (
	"bytes"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/internal/atomicfile"
	"example.com/pnn/internal/table"
	"example.com/pnn/internal/units"
)

// resultTable is one file of the folder "tables", in any format.
type resultTable struct {
	name   string
	header []string
	rows   [][]any
}

// TableFiles returns the content of each table's file, by name. A section has NAME.csv, with its trials; a .csv and a
// .md file for each of its Tables; and NAME.quickest.csv and NAME.skipped.csv if it has Races or Omissions. There is
// fits.csv with the exponents that the charts fit to counts, and ledger.csv if there is a ledger.
// With latex, each has a .tex file too, whose numbers are rounded. NAME.tex is then the section's first table.
func (r *Results) TableFiles(latex bool) map[string][]byte {
	files := map[string][]byte{}
	add := func(name string, write func(io.Writer) error) {
		var content bytes.Buffer
		_ = write(&content) // a bytes.Buffer cannot fail
		files[name] = content.Bytes()
	}
	for _, t := range r.tables() {
		add(t.name+".csv", t.writeCSV)
		if latex {
			add(t.name+".tex", t.writeLaTeX)
		}
	}
	for _, s := range r.Sections {
		if t, kept := s.queryTable(); kept {
			add(t.name+".csv", t.writeCSV)
		}
		for _, t := range s.unrounded {
			add(t.name+".csv", t.writeCSV)
		}
		for _, t := range s.Tables {
			files[t.Name+".md"] = []byte(t.Markdown())
			if latex {
				files[t.Name+".tex"] = []byte(t.LaTeX())
			}
		}
		if latex && s.Races != nil {
			add(s.Name+".quickest.tex", s.briefRanking().writeLaTeX)
		}
		if latex && s.Tables != nil {
			files[s.Name+".tex"] = files[s.Tables[0].Name+".tex"]
		}
	}
	if len(r.Ledger) > 0 {
		add("ledger.csv", r.WriteLedger)
		if latex {
			add("ledger.tex", r.briefLedger().writeLaTeX)
		}
	}
	return files
}

// WriteTables writes the [Results.TableFiles] that are not LaTeX into dir.
func (r *Results) WriteTables(dir string) error { return writeFiles(dir, r.TableFiles(false)) }

// WriteLaTeXTables writes the others.
func (r *Results) WriteLaTeXTables(dir string) error {
	files := r.TableFiles(true)
	maps.DeleteFunc(files, func(name string, _ []byte) bool { return filepath.Ext(name) != ".tex" })
	return writeFiles(dir, files)
}

func writeFiles(dir string, files map[string][]byte) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for name, content := range files {
		err := atomicfile.Write(filepath.Join(dir, name), func(w io.Writer) error {
			_, err := w.Write(content)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// briefRanking fits a page, as the ranking's own table does not.
func (s Section) briefRanking() resultTable {
	t := resultTable{header: []string{"family", "scene", "accuracy", "with build", "quickest", "a query"}}
	for _, r := range s.Races {
		winner := r.First.Method
		if r.Close() {
			winner += " ≈ " + r.Second.Method
		}
		t.rows = append(t.rows, []any{r.Family, r.Scene, r.Accuracy, r.WithBuild, winner, units.Seconds(r.First.Seconds)})
	}
	return t
}

func (r *Results) briefLedger() resultTable {
	t := resultTable{header: []string{"where", "claim", "verdict", "measured"}}
	for _, c := range r.Ledger {
		t.rows = append(t.rows, []any{c.Where, c.Statement, c.Verdict, c.Summary})
	}
	return t
}

func (r *Results) tables() (tables []resultTable) {
	for _, s := range r.Sections {
		tables = append(tables, s.trialTable())
		if s.Races != nil {
			tables = append(tables, s.raceTable())
		}
		if s.Omissions != nil {
			tables = append(tables, s.omissionTable())
		}
	}
	return append(tables, r.fitTable())
}

// Only capitals are true and false to both pandas and R.
var truthValues = map[bool]string{true: "TRUE", false: "FALSE"}

func (t resultTable) writeCSV(w io.Writer) error {
	out := table.NewCSV(w, t.header...)
	for _, row := range t.rows {
		row = slices.Clone(row)
		for i, cell := range row {
			if truth, ok := cell.(bool); ok {
				row[i] = truthValues[truth]
			}
		}
		out.Row(row...)
	}
	return out.Flush()
}

func (t resultTable) writeLaTeX(w io.Writer) error { return table.WriteLaTeX(w, t.header, t.rows) }

func (s Section) trialTable() resultTable {
	t := resultTable{name: s.Name, header: s.Columns}
	for _, row := range s.Rows {
		cells := make([]any, len(s.Columns))
		for i, column := range s.Columns {
			cells[i] = row[column]
		}
		t.rows = append(t.rows, cells)
	}
	return t
}

func (s Section) omissionTable() resultTable {
	t := resultTable{name: s.Name + ".skipped", header: []string{"trial", "method", "cause", "reason"}}
	for _, o := range s.Omissions {
		t.rows = append(t.rows, []any{o.Trial, o.Method, map[bool]string{true: "budget", false: "unsupported"}[o.Costly], o.Reason})
	}
	return t
}

func (r *Results) fitTable() resultTable {
	t := resultTable{name: "fits", header: []string{"experiment", "series", "x", "y", "exponent", "low", "high"}}
	for _, section := range r.Sections {
		for _, chart := range section.Charts {
			for _, s := range chart.Series {
				if fit := s.fit; fit != nil && !tidy.IsTiming(fit.x) && !tidy.IsTiming(fit.y) {
					t.rows = append(t.rows, []any{section.Name, fit.series, fit.x, fit.y, fit.Value, fit.Low, fit.High})
				}
			}
		}
	}
	return t
}
