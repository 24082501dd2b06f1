package spec

// sceneKnobs are the keys of a generated scene, in the order of their columns.
// [measure.GeneratorParams] hands them to the generator.
var sceneKnobs = []knob{
	{"generator", "", checkedLater},
	{"n", "", whole}, {"k", "", whole},
	{"lambda", "", positive}, {"rho", "", positive}, {"scale", "", positive},
	{"clustering", "", number}, {"noise", "", number},
	{"corners", "", whole}, {"fatness", "", positive}, {"disjoint", "", boolean},
	{"eps", "scene_eps", fraction},
	{"beads", "", whole}, {"exists", "", positive},
}
