package experiments

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("the error is %v, want one with %q", err, text)
	}
}

func readSpec(t *testing.T, text string) *Spec {
	t.Helper()
	s, err := ReadSpec(strings.NewReader(text), "s.toml", Selection{})
	must(t, err)
	return s
}

// head is three lines that make a whole spec.
const head = "[[experiment]]\nname = 'a'\nscenes = [{ generator = 'uniform', n = 5 }]\n"

func trialKeys(s *Spec) (keys []string) {
	for _, trial := range s.spec.Trials() {
		keys = append(keys, trial.Key)
	}
	return keys
}

func TestQuickAndOnly(t *testing.T) {
	const text = head + "[[experiment]]\nname = 'b'\nseeds = 5\nquick.seeds = 1\nscenes = [{ generator = 'uniform', n = 99, quick.n = 3 }]"
	s, err := ReadSpec(strings.NewReader(text), "s.toml", Selection{Quick: true, Only: []string{"b"}})
	must(t, err)
	if diff := cmp.Diff([]string{"b generator=uniform n=3 seed=1"}, trialKeys(s)); diff != "" {
		t.Errorf("trials (-want +got):\n%s", diff)
	}
	_, err = Paper(Selection{Only: []string{"noice"}})
	wantError(t, err, `did you mean "noise"?`)
}
