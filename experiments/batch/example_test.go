package batch_test

import (
	"context"
	"log"
	"os"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/experiments/batch"
)

func Example() {
	at := func(id string, x float64) uncertain.Point {
		return uncertain.Point{ID: id, Distribution: uncertain.Disk{Center: uncertain.Vec{X: x}}}
	}
	question := batch.Question{
		Scene:   datasets.Scene{Points: []uncertain.Point{at("a", 0), at("b", 1), at("c", 5)}},
		Options: estimate.Options{Within: 2},
	}
	b, err := question.ForSelf(context.Background(), "exact")
	if err != nil {
		log.Fatal(err)
	}
	if err := b.Run(context.Background(), b.CSV(os.Stdout)); err != nil {
		log.Fatal(err)
	}
	// Output:
	// query,x,y,id,probability,unmatched
	// a,0,0,b,1,0
	// b,1,0,a,1,0
	// c,5,0,,,1
}
