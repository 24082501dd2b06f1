package spec

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/pnn/experiments/internal/measure"
	"example.com/pnn/experiments/internal/tomltree"
)

const (
	version   = 1
	maxTrials = 1_000_000
)

// An experiment's name is also that of its files, beside the ledger's and the fits'.
var (
	namePattern   = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]{0,63}$`)
	reservedNames = []string{"ledger", "fits"}
)

// commonKeys are those that an experiment may have with any measure.
var commonKeys = []string{"name", "title", "about", "measure", "scenes", "seeds", "timed", paramsKey}

type parser struct {
	// dir is where the spec's relative paths start.
	dir     string
	quick   bool
	names   []string
	outside Programs
	// hasQuick says that some table has a "quick" one.
	hasQuick bool
	// trials bounds from above the number of trials so far.
	trials float64
}

// Parse reads a spec, and digests the files that it names. Messages call it by
// its path. With quick, the values in each "quick" table replace those beside it.
func Parse(path string, text []byte, quick bool) (*Spec, error) {
	return Programs{}.Parse(path, text, quick)
}

// Parse is [Parse] for a spec that may name these programs.
func (outside Programs) Parse(path string, text []byte, quick bool) (*Spec, error) {
	t, err := tomltree.Parse(path, text)
	if err != nil {
		return nil, err
	}
	if v := tomltree.One[float64](t, "version", version); v != version {
		t.Failf("version", "the spec has version %v, and this program reads version %d", v, version)
	}
	t.Allow("version", "title", "experiment")
	stem := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	s := &Spec{Title: tomltree.One(t, "title", stem), Path: path, Quick: quick}
	p := &parser{dir: filepath.Dir(path), quick: quick, outside: outside}
	for _, table := range t.Tables("experiment") {
		s.Experiments = append(s.Experiments, p.experiment(table))
	}
	if len(s.Experiments) == 0 {
		t.Failf("", "the spec has no [[experiment]]")
	}
	if t.Err() != nil {
		return nil, t.Err()
	}
	s.Warnings = t.Warnings()
	if quick && !p.hasQuick {
		s.Warnings = append(s.Warnings, "--quick has no effect, since "+path+` has no "quick" table`)
	}
	return s, nil
}

// allow checks a table's keys, and those of its "quick" table, which it applies if that was asked for.
func (p *parser) allow(t *tomltree.Table, keys ...string) *tomltree.Table {
	p.hasQuick = p.hasQuick || t.Has("quick")
	quick := t.Override("quick")
	quick.Allow(append(keys, "quick")...)
	if p.quick {
		return quick
	}
	return t
}

func (p *parser) experiment(t *tomltree.Table) *Experiment {
	for _, key := range append(keysOf(sceneKnobs), fileColumn) {
		if t.Has(key) && !slices.Contains(keysOf(experimentKnobs), key) {
			t.Failf(key, "%s belongs in a scene: scenes = [{ %s = ... }]", key, key)
		}
	}
	t = p.allow(t, slices.Concat(keysOf(experimentKnobs), comparisonKeys, commonKeys, displayKeys)...)
	e := &Experiment{
		Name:  p.name(t),
		About: prose(t, "about"),
		Seeds: readSeeds(t),
		Grid:  readGrid(t, experimentKnobs),
		Timed: tomltree.One(t, "timed", true),
	}
	e.Title = tomltree.One(t, "title", e.Name)
	m := readMeasure(t)
	e.Measure = m.Name
	p.comparison(t, e, m)
	if t.Has("methods") {
		p.methods(t, e)
	}
	if t.Has(paramsKey) && !m.Takes("methods") {
		t.Failf(paramsKey, "the measure %q has no methods: the params of a generator belong in its scene", m.Name)
	}
	e.OwnGrid = readParams(t, m)
	files := map[string]bool{}
	for _, table := range t.Tables("scenes") {
		e.Scenes = append(e.Scenes, p.scenes(table, e, m, files)...)
	}
	if len(e.Scenes) == 0 {
		t.Failf("", `the experiment needs scenes, such as [{ generator = "uniform", n = [100, 1000] }] or [{ file = "scene.csv" }]`)
	}
	if t.Err() == nil {
		checkKeysMatter(t, e)
		e.Display = readDisplay(t, e)
	}
	return e
}

func (p *parser) name(t *tomltree.Table) string {
	name := tomltree.One(t, "name", "")
	switch {
	case !namePattern.MatchString(name):
		t.Failf("name", "the experiment needs a name for its files, of at most 64 small letters, digits, - and _")
	case slices.Contains(reservedNames, name):
		t.Failf("name", "the name %q is kept for a table of the report", name)
	case slices.Contains(p.names, name):
		t.Failf("name", "two experiments are named %q", name)
	}
	p.names = append(p.names, name)
	return name
}

// readMeasure also checks that the experiment has the keys that its measure needs, and none of another's.
func readMeasure(t *tomltree.Table) measure.Measure {
	name := "complexity"
	if t.Has("methods") {
		name = "estimators"
	}
	name = tomltree.One(t, "measure", name)
	t.OneOf("measure", "measure", name, collect(measure.All(), func(m measure.Measure) string { return m.Name }))
	m := measure.Lookup(name)
	for _, key := range slices.Concat(keysOf(experimentKnobs), comparisonKeys) {
		checkMeasureTakes(t, m, key)
	}
	if m.Needs != "" && !t.Has(m.Needs) {
		t.Failf("measure", "the measure %q needs %s", name, m.Needs)
	}
	return m
}

func checkMeasureTakes(t *tomltree.Table, m measure.Measure, key string) {
	if t.Has(key) && !m.Takes(key) {
		t.Failf(key, "the measure %q has no use for %s", m.Name, key)
	}
}

// readSeeds takes a list as it is, and a number N as the seeds 1 to N.
func readSeeds(t *tomltree.Table) []uint64 {
	var seeds []uint64
	if t.IsList("seeds") {
		seedList(t, "seeds")
		for _, seed := range tomltree.All[float64](t, "seeds") {
			seeds = append(seeds, uint64(seed))
		}
		return seeds
	}
	whole(t, "seeds")
	for seed := 1.0; seed <= min(tomltree.One(t, "seeds", 1.0), maxTrials+1); seed++ {
		seeds = append(seeds, uint64(seed))
	}
	return seeds
}

// prose joins the lines of a text.
func prose(t *tomltree.Table, key string) string {
	return strings.Join(strings.Fields(tomltree.One(t, key, "")), " ")
}
