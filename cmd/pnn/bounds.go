package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/generators"
	"example.com/pnn/lowerbounds"
)

func newBoundsCommand(a *app) *cobra.Command {
	var params generators.Params
	cmd := &cobra.Command{
		Use:   "bounds NAME --n N",
		Short: "Build a lower-bound construction and certify it",
		Long: `Build a construction and its exact diagram, and look up there each thing that the
proof promises. The exit code is 1 if one is missing. The first four are the paper's.

  cubic              n = 4m  4m³ vertices, two for each triple of disks (Theorem 2.7)
  equal-radius       n = 3m  m³ triples of unit disks with a vertex (Theorem 2.8)
  quadratic          n = 2m  (n−1)(n−2) crossings at stated places (Theorem 2.10)
  quartic            n ≥ 2   Ω(n⁴k⁴) faces of the PVD in the unit disk (Lemma 4.1 has k = 2)
  cubic-boxes        n = 3m  2m³ vertices, from squares
  cubic-pairs        n = 3m  2m³ vertices, from points with two locations
  quadratic-squares  n ≥ 2   (n−1)(n−2) crossings, from disjoint squares
  rosette            n ≥ 3   k(n−1)(n−2) crossings, from points with k locations
  nested             n = 3m  2m³ vertices, from disjoint disks; 2m²b for n = 2m + b and --beads b`,
		Example: `  pnn bounds cubic --n 40
  pnn bounds rosette --n 10 --k 16
  pnn bounds nested --n 36
  pnn bounds cubic --n 40 --noise 0.5 --seed 3`,
		Args:      arguments("NAME"),
		ValidArgs: lowerbounds.Names(),
		RunE: func(cmd *cobra.Command, args []string) error {
			name := args[0]
			if !slices.Contains(lowerbounds.Names(), name) {
				return usagef("unknown construction %q: use %s", name, strings.Join(lowerbounds.Names(), ", "))
			}
			if err := a.checkKnobs(cmd.Flags(), name); err != nil {
				return err
			}
			points, err := generators.Generate(name, params)
			if err != nil {
				return usageError{err}
			}
			c, err := lowerbounds.Certify(cmd.Context(), name, points, diagram.Options{Jobs: a.jobs, MaxBytes: a.maxBytes})
			if err != nil {
				return err
			}
			if err := a.printCertificate(name, params.N, c); err != nil || c.Holds() {
				return err
			}
			return fmt.Errorf("the certificate of %s fails: %s", c.Theorem, c.Fault)
		},
	}
	cmd.Flags().IntVar(&params.N, "n", 0, "the number `N` of uncertain points")
	cmd.Flags().IntVar(&params.K, "k", 0, "the number `K` of locations of each point: 2 for quartic unless given, and for rosette (default 4)")
	cmd.Flags().IntVar(&params.Beads, "beads", 0, "the number `B` of beads of nested, if not n/3")
	cmd.Flags().Float64Var(&params.Noise, "noise", 0, "first move each disk or location by up to `D` in x and y")
	cmd.Flags().Uint64Var(&params.Seed, "seed", 1, "the `SEED` of the noise")
	cobra.CheckErr(cmd.MarkFlagRequired("n"))
	return cmd
}

func (a *app) printCertificate(name string, n int, c lowerbounds.Certificate) error {
	result := record{
		{"name", name}, {"theorem", c.Theorem}, {"kind", c.Kind}, {"n", n},
		{"vertices", c.Counts.Vertices}, {"edges", c.Counts.Edges}, {"faces", c.Counts.Faces},
		{"promised", c.Promised}, {"certified", c.Certified}, {"unit", c.Unit}, {"holds", c.Holds()},
	}
	if a.json {
		return a.printJSON(result)
	}
	return a.printRecords(result)
}
