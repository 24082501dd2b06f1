package tomltree

import (
	"fmt"
	"slices"
	"testing"
)

const sample = "\ufeff" + `top = 1
[[a]]
x = [1, 2.5]
[[a]]
x = "text"
quick.x = 9007199254740993
list = [
  { y = true },
  { z = 1, y = [] },
]
[[a.b]]
w = inf
`

func parse(t *testing.T) *Table {
	t.Helper()
	top, err := Parse("f", []byte(sample))
	if err != nil {
		t.Fatal(err)
	}
	return top
}

func TestValuesAndDefaults(t *testing.T) {
	top := parse(t)
	tables := top.Tables("a")
	if got := All[float64](tables[0], "x"); !slices.Equal(got, []float64{1, 2.5}) {
		t.Errorf("x is %v", got)
	}
	if got := tables[1].Keys(); !slices.Equal(got, []string{"x", "quick", "list", "b"}) {
		t.Errorf("the keys are %v", got)
	}
	if One(top, "top", 7.0) != 1 || One(top, "absent", 7.0) != 7 || top.Err() != nil {
		t.Errorf("a value or a default is wrong, or there is an error: %v", top.Err())
	}
}

func TestTheFirstFaultNamesItsLine(t *testing.T) {
	for want, read := range map[string]func(a []*Table){
		"f:3: x must be a number, not a list":            func(a []*Table) { One(a[0], "x", 0.0) },
		"f:5: x must be a number, not text in quotes":    func(a []*Table) { All[float64](a[1], "x") },
		"f:6: x = 9007199254740993 is too large":         func(a []*Table) { a[1].Override("quick").List("x") },
		"f:9: y is an empty list":                        func(a []*Table) { a[1].Tables("list")[1].List("y") },
		"f:12: w must be finite":                         func(a []*Table) { a[1].Tables("b")[0].List("w") },
		"f:4: lacks it":                                  func(a []*Table) { a[1].Failf("absent", "lacks it") },
		`f:7: unknown key "list": did you mean "lists"?`: func(a []*Table) { a[1].Allow("x", "quick", "lists") },
	} {
		top := parse(t)
		read(top.Tables("a"))
		top.Failf("top", "a later fault")
		if got := fmt.Sprint(top.Err()); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestKnownSuggestsOnlyWhatIsNear(t *testing.T) {
	for word, want := range map[string]string{
		"seeds":   "<nil>",
		"SEDS":    `unknown key "SEDS": did you mean "seeds"?`,
		"epsilon": `unknown key "epsilon": did you mean "eps"?`,
		"spe":     `unknown key "spe": did you mean "eps"?`,
		"m":       `unknown key "m": use seeds, eps, n`,
	} {
		if got := fmt.Sprint(Known("key", word, []string{"seeds", "eps", "n"})); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
