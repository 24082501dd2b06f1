package experiments

import (
	"fmt"
	"maps"
	"slices"
)

// gaps says what is still to be run. For each spec it goes by the split into shards that was read last.
func (s *study) gaps() (lines []string) {
	for i, f := range s.folders {
		fingerprint := latest(f.parts).Manifest.Fingerprint
		hasSpec := func(other *folder) bool { return latest(other.parts).Manifest.Fingerprint == fingerprint }
		own := s.shardGaps(f)
		if slices.ContainsFunc(s.folders[i+1:], hasSpec) {
			own = nil
		}
		if f.lacking > 0 {
			own = append(own, fmt.Sprintf("a redo lacks %d of its trials, so the tables still have the old ones: "+
				"the same command without --redo finishes it", f.lacking))
		}
		for _, line := range own {
			if slices.ContainsFunc(s.folders, func(other *folder) bool { return !hasSpec(other) }) {
				line = SweepFolder(f.parts[0].Dir) + ": " + line
			}
			lines = append(lines, line)
		}
	}
	return lines
}

func (s *study) shardGaps(f *folder) (lines []string) {
	shards := latest(f.parts).Manifest.Shards
	lacking, all := map[int]int{}, map[int]int{}
	for i, trial := range f.spec.Trials() {
		shard := shardOf(i, max(1, shards))
		all[shard]++
		if s.outcomeOf(trial).Record == nil {
			lacking[shard]++
		}
	}
	for _, shard := range slices.Sorted(maps.Keys(lacking)) {
		name := "the run"
		if shards > 0 {
			name = fmt.Sprintf("shard %d of %d", shard, shards)
		}
		if lacking[shard] == all[shard] && shards > 0 {
			lines = append(lines, name+" is missing")
		} else {
			lines = append(lines, fmt.Sprintf("%s is unfinished: it lacks %d of its %d trials",
				name, lacking[shard], all[shard]))
		}
	}
	return lines
}
