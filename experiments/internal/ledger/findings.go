package ledger

import (
	"fmt"
	"math"
	"slices"

	"example.com/pnn/experiments/internal/tidy"
)

// Finding is one sentence on what the trials show.
type Finding struct {
	Name, Topic, Sentence string
	Plot                  Plot
	// Claims names the rows behind it.
	Claims []string
}

var findings = []struct {
	Finding
	// write returns nothing if trials are missing.
	write func(Experiments) string
}{
	{Finding{Name: "reached", Topic: "Which bounds are reached", Plot: Plot{"lower-bounds", "n", "certified"},
		Claims: []string{"cubic", "equal-radius", "quadratic", "quartic", "cubic-boxes", "cubic-pairs"}}, reached},
	{Finding{Name: "random", Topic: "Random data", Plot: Plot{"disk-size", "n", "size"}, Claims: []string{"disk-size"}}, randomData},
	{Finding{Name: "factors", Topic: "The factors k and λ", Plot: Plot{"discrete-crossings", "k", "max_crossings"},
		Claims: []string{"discrete-crossings", "disjoint-lambda"}}, factors},
	{Finding{Name: "open-i", Topic: "Open problem (i): near-linear diagrams", Plot: Plot{"overlap", "crowding", "vertices_per_point"},
		Claims: []string{"open-i"}}, nearLinear},
	{Finding{Name: "open-ii", Topic: "Open problem (ii): a simple index", Plot: Plot{"index-disks", "n", "central_seconds"},
		Claims: []string{"open-ii", "disk-index", "partition-index"}}, simpleIndex},
	{Finding{Name: "open-iii", Topic: "Open problem (iii): continuous points", Plot: Plot{"gaussians-n", "n", "query_seconds"},
		Claims: []string{"open-iii"}}, continuousPoints},
}

// Findings sums up the experiments. It leaves out what they have no trials for.
func Findings(experiments Experiments) (found []Finding) {
	for _, f := range findings {
		if f.Sentence = f.write(experiments); f.Sentence != "" {
			found = append(found, f.Finding)
		}
	}
	return found
}

func reached(e Experiments) string {
	rows := slices.Concat(e["lower-bounds"], e["new-bounds"]).With("promised", "certified")
	if len(rows) == 0 {
		return ""
	}
	constructions, kept := rows.Groups("generator"), 0
	for _, sizes := range constructions {
		if !slices.ContainsFunc(sizes, isBroken) {
			kept++
		}
	}
	beyond := ""
	if added := len(e["new-bounds"].Groups("generator")); added > 0 {
		beyond = fmt.Sprintf(", of which %d are not in the paper,", added)
	}
	return fmt.Sprintf("%d of %d lower-bound constructions%s keep their whole promise: exact diagrams have %s of the %s vertices and faces that the proofs name.",
		kept, len(constructions), beyond, number(rows.Sum("certified")), number(rows.Sum("promised")))
}

func factors(e Experiments) string {
	discrete, disks := slices.Concat(e["discrete-crossings"], e["search-k"]).With("crossing_bound"), e["search-lambda"]
	if len(discrete) == 0 || len(disks) == 0 {
		return ""
	}
	first, last := ends(disks, "lambda")
	least, most := greatest(first, "vertices"), greatest(last, "vertices")
	return fmt.Sprintf("Two curves of discrete points crossed at most %.2f × (2n + 8k) times, where the paper allows O(kn), and a search among %s disjoint disks found %.1f times the vertices at %s times the ratio λ.",
		tightestTrial(discrete, "max_crossings", "crossing_bound").tightness, most.Text("n"),
		most.Number("vertices")/least.Number("vertices"), number(ratioOf(most, "lambda")/ratioOf(least, "lambda")))
}

func simpleIndex(e Experiments) string {
	random, fitted := e["index"].Where("generator", "uniform").Exponent("n", "mean_nodes")
	ring := e["index-disks"].Where("generator", "ring")
	hard, hardFitted := ring.Where("method", "nonzero").Exponent("n", "worst_steps")
	race, raced := crossover(ring, "voronoi-tree", "central_seconds")
	if !fitted || !hardFitted || !raced {
		return ""
	}
	return fmt.Sprintf("A k-d tree visits n^%.2f nodes among random disks, but n^%.2f near the centre of a ring, where voronoi-tree %v.", random.Value, hard.Value, race)
}

func randomData(e Experiments) string {
	random, built := e["disk-size"].Where("generator", "uniform"), e["disk-size"].Where("generator", "cubic")
	exponent, ok := random.Exponent("n", "size")
	if !ok || len(built) == 0 {
		return ""
	}
	sizes, worst := ascending(random, "n"), greatest(built, "n")
	return fmt.Sprintf("The diagram of sparse random disks grows as n^%.2f, where the bound is n³: it has %s vertices for each disk at n = %s, and the cubic construction has %s at n = %s.",
		exponent.Value, number(math.Round(mean(sizes[len(sizes)-1], "vertices_per_point"))), number(greatest(random, "n").Number("n")),
		number(math.Round(worst.Number("vertices_per_point"))), worst.Text("n"))
}

func nearLinear(e Experiments) string {
	inN, sized := e["disk-size"].Where("generator", "uniform").Exponent("n", "vertices_per_point")
	inCrowding, crowded := e["overlap"].Exponent("crowding", "vertices_per_point")
	if !sized || !crowded {
		return ""
	}
	return fmt.Sprintf("On random disks, the vertices for each disk grow as t^%.2f in the number t of points that can be nearest, and as n^%.2f in the number of disks.",
		inCrowding.Value, inN.Value)
}

func continuousPoints(e Experiments) string {
	rows := e["gaussians-n"].Where("method", "adaptive").With("mean_locations")
	if len(rows) == 0 {
		return ""
	}
	first, last := ends(rows, "n")
	return fmt.Sprintf("A sweep that stops once only ε is unassigned uses on average %s of %s Gaussians, and %s of %s at the same density; it errs by more than ε at %s of %s queries.",
		number(mean(first, "mean_locations")), number(first[0].Number("n")), number(mean(last, "mean_locations")), number(last[0].Number("n")),
		number(rows.Sum("violations")), number(rows.Sum("queries")))
}

// ends returns the rows of the least x, and those of the greatest.
func ends(rows tidy.Rows, x string) (first, last tidy.Rows) {
	groups := ascending(rows, x)
	return groups[0], groups[len(groups)-1]
}
