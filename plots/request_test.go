package plots_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"example.com/pnn/datasets"
	"example.com/pnn/plots"
)

// This draws a scene of any size, in the plane or on the globe, as "pnn diagram FILE -o nzvd.pdf" does.
func ExampleRequest() {
	scene, err := datasets.ReadFile("../testdata/cases/disks-cubic.csv", datasets.Options{})
	if err != nil {
		log.Fatal(err)
	}
	folder, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	request := plots.Request{Scene: scene, Outputs: []plots.Output{{Path: filepath.Join(folder, "nzvd.pdf")}}}
	summary, err := request.Run(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(summary.Counts.Vertices, "vertices; sampled:", summary.Sampled)
	_ = os.RemoveAll(folder)
	// Output: 392 vertices; sampled: false
}
