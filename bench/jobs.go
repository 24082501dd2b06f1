package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/pprof"
	"strconv"
	"strings"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
)

// jobCommand makes this program a driver like the peers'.
const jobCommand = "job"

// input is a job's command line, with its files read.
type input struct {
	runs      int
	scene     datasets.Scene
	queries   []uncertain.Vec
	parameter string
}

var goJobs = map[string]func(context.Context, input) (report, error){
	"count": countJob, "count-on-one-core": countOnOneCore, "build": buildJob,
	"index": indexJob, "query": queryJob, "kdtree": kdtreeJob, "store": storeJob,
}

// runJob prints a job's report. If $CPUPROFILE names a file, it writes a profile there.
func runJob(ctx context.Context, args []string) error {
	if len(args) < 4 || len(args) > 5 || goJobs[args[0]] == nil {
		return errors.New("usage: bench job count|build|index|query|kdtree|store RUNS SCENE [QUERIES] KIND|METHOD|M[,OPTION=JSON...]")
	}
	in, err := readInput(args[1:])
	if err != nil {
		return err
	}
	if path := os.Getenv("CPUPROFILE"); path != "" {
		profile, err := os.Create(path)
		if err != nil {
			return err
		}
		defer func() { _ = profile.Close() }()
		if err := pprof.StartCPUProfile(profile); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}
	r, err := goJobs[args[0]](ctx, in)
	if err != nil {
		return err
	}
	for _, p := range in.scene.Points {
		r.Input += len(uncertain.SupportOf(p.Distribution).AppendPlaces(nil))
	}
	return json.NewEncoder(os.Stdout).Encode(r)
}

func readInput(args []string) (input, error) {
	runs, err := strconv.Atoi(args[0])
	if err != nil || runs < 1 {
		return input{}, fmt.Errorf("%q is not a number of runs", args[0])
	}
	scene, err := datasets.ReadFile(args[1], datasets.Options{})
	in := input{runs: runs, scene: scene, parameter: args[len(args)-1]}
	if err != nil || len(args) == 3 {
		return in, err
	}
	file, err := os.Open(args[2])
	if err != nil {
		return in, err
	}
	defer func() { _ = file.Close() }()
	for query, err := range datasets.ReadQueries(file, args[2], scene, datasets.Options{}) {
		if err != nil {
			return in, err
		}
		in.queries = append(in.queries, query.At)
	}
	return in, nil
}

// parseParameter returns the name in NAME,FIELD=JSON,... and sets those fields of options.
func parseParameter(parameter string, options any) (name string, err error) {
	words := strings.Split(parameter, ",")
	for _, setting := range words[1:] {
		field, value, _ := strings.Cut(setting, "=")
		decoder := json.NewDecoder(strings.NewReader(fmt.Sprintf("{%q: %s}", field, value)))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(options); err != nil {
			return "", fmt.Errorf("the option %s: %w", setting, err)
		}
	}
	return words[0], nil
}

func diagramOptions(parameter string) (options diagram.Options, err error) {
	kind, err := parseParameter(parameter, &options)
	options.Kind = diagram.Kind(kind)
	return options, err
}

func countJob(ctx context.Context, in input) (report, error) {
	options, err := diagramOptions(in.parameter)
	if err != nil {
		return report{}, err
	}
	var counts diagram.Counts
	r, err := timeRuns(in.runs, 1, func() (err error) {
		counts, err = diagram.Count(ctx, in.scene.Points, options)
		return err
	})
	r.Counts = counts
	return r, err
}

func countOnOneCore(ctx context.Context, in input) (report, error) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	return countJob(ctx, in)
}

func buildJob(ctx context.Context, in input) (report, error) {
	options, err := diagramOptions(in.parameter)
	if err != nil {
		return report{}, err
	}
	var counts diagram.Counts
	var bytes int64
	r, err := timeRuns(in.runs, 1, func() error {
		built, err := diagram.Build(ctx, in.scene.Points, options)
		if err == nil {
			counts, bytes = built.Counts(), built.Bytes()
		}
		return err
	})
	r.Counts, r.Bytes = counts, bytes
	return r, err
}

func newEstimator(ctx context.Context, in input) (estimate.Estimator, error) {
	options := estimate.Options{Eps: eps, Seed: seed}
	method, err := parseParameter(in.parameter, &options)
	if err != nil {
		return nil, err
	}
	return datasets.NewEstimator(ctx, method, in.scene, options)
}

// indexJob times what a method does before its first query.
func indexJob(ctx context.Context, in input) (report, error) {
	return timeRuns(in.runs, 1, func() error {
		_, err := newEstimator(ctx, in)
		return err
	})
}

func queryJob(ctx context.Context, in input) (report, error) {
	estimator, err := newEstimator(ctx, in)
	if err != nil {
		return report{}, err
	}
	return timeQueries(in, func(buffer answer, q uncertain.Vec) (answer, error) {
		result, err := estimator.Query(buffer, q)
		return result.Neighbors, err
	})
}

// timeQueries runs on one core, which the garbage collector has to share.
func timeQueries(in input, query func(buffer answer, q uncertain.Vec) (answer, error)) (report, error) {
	if len(in.queries) == 0 {
		return report{}, errors.New("the job needs queries")
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	var buffer answer
	r, err := timeRuns(in.runs, len(in.queries), func() (err error) {
		for _, q := range in.queries {
			if buffer, err = query(buffer, q); err != nil {
				return err
			}
		}
		return nil
	})
	r.Answers = make([]answer, min(len(in.queries), checkedQueries))
	for i := 0; i < len(r.Answers) && err == nil; i++ {
		r.Answers[i], err = query(nil, in.queries[i])
	}
	return r, err
}
