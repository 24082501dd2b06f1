package jsontree

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestItemsKnowTheirLines(t *testing.T) {
	const file = "{\"Points\": [\n{\"x\": 1.50},\n\n{\"x\": \"a\\nb\"}, {\"x\": null}\n]}"
	for _, long := range [][]string{nil, {"points"}} {
		top, err := Read(strings.NewReader(file), long...)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		err = top.Items[0].Member("points").Each(func(item Value) error {
			x := item.Member("x")
			got = append(got, fmt.Sprint(item.Line, " ", x.IsNull()))
			if !x.IsNull() {
				got = append(got, x.Text)
			}
			return nil
		})
		if want := []string{"2 false", "1.50", "4 false", "a\nb", "4 true"}; err != nil || !slices.Equal(got, want) {
			t.Errorf("with the long lists %v: got %q and %v, want %q", long, got, err, want)
		}
	}
}

func TestAFaultNamesItsLine(t *testing.T) {
	_, err := Read(strings.NewReader("{\"a\": 1,\n\"b\": ?}"))
	if err == nil || !strings.Contains(err.Error(), "line 2") {
		t.Errorf("got %v, want a fault on line 2", err)
	}
}
