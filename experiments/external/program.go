package external

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/child"
	"example.com/pnn/internal/table"
	"example.com/pnn/internal/unsupported"
)

// DefaultTimeout is the wait for one message after which a program is taken to hang.
const DefaultTimeout = 30 * time.Second

const (
	// exitTime is for a program to end by itself, once its input has.
	exitTime = time.Second
	// A program that hangs this often, and has never answered, is not started again.
	maxHangs = 2
	// These bound a line of output, so that an endless one cannot fill the memory:
	// room for a message, for each [index, probability] in it, and for the whole.
	messageBytes, pairBytes, maxLineBytes = 1 << 20, 64, 256 << 20
)

// Program returns the method that a command serves. The command is split into
// words as a shell would, but nothing is expanded and no shell runs. The program's
// standard error goes to stderr. A timeout of 0 means [DefaultTimeout].
//
// Its estimators are of type [*Process].
func Program(name, command string, timeout time.Duration, stderr io.Writer) (Method, error) {
	c, err := newCommand(name, command, timeout, stderr)
	if err != nil {
		return Method{}, err
	}
	p := &program{commandLine: c}
	p.method = Method{Name: name, Command: command, Build: p.start}
	return p.method, p.method.Check()
}

type program struct {
	commandLine
	method Method

	hangs    atomic.Int32
	answered atomic.Bool
	warned   sync.Map
}

// warnOf says, once, that the program took a scene with a feature that it may have overlooked.
func (p *program) warnOf(feature string) {
	if _, again := p.warned.LoadOrStore(feature, true); !again && p.stderr != nil {
		_, _ = fmt.Fprintf(p.stderr, "warning: %s may misread a scene with %q: if it reads it, add \"features\": [%[2]q] to %s\n",
			p.name, feature, readyMessage)
	}
}

// Process is a running [Program] that serves one scene. It must be closed.
type Process struct {
	program *program
	// ctx is that of the build. Its end ends the process, since a query has no context.
	ctx    context.Context
	child  *child.Process
	output *bufio.Reader
	points int
	// unmatched is the chance that no point exists, which a program is not asked for.
	unmatched float64
	built     time.Duration
	demands   demands

	mu                       sync.Mutex
	info                     estimate.Info
	buildCounts, queryCounts map[string]float64
	// failure is the first fault, after which the process is gone.
	failure error
}

func (p *program) start(ctx context.Context, scene datasets.Scene, o estimate.Options) (estimate.Estimator, error) {
	switch {
	case o.Metric != uncertain.L2:
		return nil, unsupported.Errorf("%s has only the l2 metric, like every outside program", p.name)
	case o.Within > 0:
		return nil, unsupported.Errorf("%s has no limit on the distance, like every outside program", p.name)
	case p.hangs.Load() >= maxHangs && !p.answered.Load():
		return nil, p.named(fmt.Errorf("was not started again, since it hung %d times and never answered", maxHangs))
	}
	o.Eps, o.Delta = cmp.Or(o.Eps, estimate.DefaultEps), cmp.Or(o.Delta, estimate.DefaultDelta)
	message, err := encodeOpening(scene, o, Params(ctx))
	if err != nil {
		return nil, err
	}
	running, err := p.launch()
	if err != nil {
		return nil, err
	}
	process := &Process{
		program: p, ctx: ctx, child: running, output: bufio.NewReader(running.Out), points: len(scene.Points),
		info:    estimate.Info{Method: p.method.Describe(), Eps: o.Eps, Delta: o.Delta},
		demands: demandsOf(scene, o), buildCounts: map[string]float64{}, queryCounts: map[string]float64{},
	}
	process.unmatched = 1
	for _, point := range scene.Points {
		process.unmatched *= 1 - point.Exists()
	}
	if err := process.open(message); err != nil {
		return nil, err
	}
	return process, nil
}

func (p *Process) open(message []byte) error {
	line, took, err := p.exchange(message, messageBytes, readyMessage)
	if errors.Is(err, errEnded) && p.demands.Features != nil {
		// That is what a program written before such scenes does.
		return unsupported.Errorf("%v, on a scene with %q", p.program.named(err), p.demands.Features)
	}
	if err != nil {
		return p.fail(err)
	}
	var state readiness
	switch err := json.Unmarshal(line, &state); {
	case err == nil && state.Unsupported != nil:
		p.child.Stop(exitTime)
		return unsupported.Errorf("%s does not take this scene or ε: %s",
			p.program.name, table.Printable(*state.Unsupported))
	case err != nil || !state.Ready:
		return p.fail(unexpectedLine(line, readyMessage))
	}
	if p.demands.Nearest > 1 && state.Nearest != p.demands.Nearest {
		p.child.Stop(exitTime)
		return unsupported.Errorf(`%s finds only the one nearest point: to find %d, it must add "nearest": %[2]d to %s`,
			p.program.name, p.demands.Nearest, readyMessage)
	}
	for _, feature := range p.demands.Features {
		if !slices.Contains(state.Features, feature) {
			p.program.warnOf(feature)
		}
	}
	if err := state.Counters.addTo(p.buildCounts, nil); err != nil {
		return p.fail(err)
	}
	p.built = took
	return nil
}

// fail ends the process, and keeps the reason.
func (p *Process) fail(err error) error {
	p.child.Stop(0)
	p.failure = cmp.Or(p.ctx.Err(), p.program.named(err))
	return p.failure
}

var errEnded = errors.New("ended")

// exchange sends a message, and returns the line that comes back and how long that took.
func (p *Process) exchange(message []byte, limit int, due string) (_ []byte, took time.Duration, _ error) {
	var line []byte
	var end time.Time
	done, start := make(chan error, 1), time.Now()
	// A failed write means that the program has ended, which the read finds too.
	go func() { _, _ = p.child.In.Write(message) }()
	go func() {
		var err error
		line, err = readLine(p.output, limit)
		end = time.Now()
		done <- err
	}()
	timeout := time.NewTimer(p.program.timeout)
	defer timeout.Stop()
	select {
	case <-p.ctx.Done():
		return nil, 0, p.ctx.Err()
	case <-timeout.C:
		p.program.hangs.Add(1)
		return nil, 0, fmt.Errorf("did not send %s within %v: flush the output after each line, or raise --external-timeout",
			due, p.program.timeout)
	case err := <-done:
		switch {
		case errors.Is(err, bufio.ErrTooLong):
			return nil, 0, unexpectedLine(line, due)
		case err != nil:
			status := cmp.Or(p.child.Stop(exitTime), "it closed its output")
			return nil, 0, fmt.Errorf("%w before it sent %s (%s)", errEnded, due, status)
		}
		return line, end.Sub(start), nil
	}
}

// readLine also returns a last line that has no line break.
func readLine(r *bufio.Reader, limit int) (line []byte, err error) {
	for err = bufio.ErrBufferFull; errors.Is(err, bufio.ErrBufferFull); {
		var part []byte
		part, err = r.ReadSlice('\n')
		if line = append(line, part...); len(line) > limit {
			return line, bufio.ErrTooLong
		}
	}
	if len(line) > 0 {
		return line, nil
	}
	return nil, err
}

// Batch holds the answers to some queries, and the time that they took.
type Batch struct {
	Answers []estimate.Answer
	// Time is what the program says that it took. If it does not say, Time is the
	// wait for its reply, and so includes its own reading and writing.
	Time         time.Duration
	SelfReported bool
	// Overhead is the rest, from encoding the queries to checking the answers.
	Overhead time.Duration
}

// QueryBatch asks several queries in one message.
func (p *Process) QueryBatch(queries []uncertain.Vec) (Batch, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.failure != nil {
		return Batch{}, p.failure
	}
	start := time.Now()
	message, err := encodeRequest(queries)
	if err != nil {
		return Batch{}, err
	}
	limit := min(messageBytes+pairBytes*float64(len(queries))*float64(p.points), maxLineBytes)
	line, wait, err := p.exchange(message, int(limit), "its answers")
	if err != nil {
		return Batch{}, p.fail(err)
	}
	r, answers, err := decodeReply(line, queries, p.points)
	if extra, _ := p.output.Peek(p.output.Buffered()); err == nil && len(bytes.TrimSpace(extra)) > 0 {
		err = errors.New("sent more than one line for a batch")
	}
	if err == nil {
		err = r.Counters.addTo(p.queryCounts, p.buildCounts)
	}
	if err != nil {
		return Batch{}, p.fail(err)
	}
	p.program.answered.Store(true)
	batch := Batch{Answers: make([]estimate.Answer, len(answers)), Time: wait, SelfReported: r.Seconds != nil}
	for i, neighbors := range answers {
		batch.Answers[i] = estimate.Answer{Neighbors: neighbors, Under: p.info.Eps, Over: p.info.Eps, Unmatched: p.unmatched}
	}
	if r.Seconds != nil && *r.Seconds < wait.Seconds() {
		batch.Time = time.Duration(*r.Seconds * float64(time.Second))
	}
	batch.Overhead = time.Since(start) - batch.Time
	return batch, nil
}

// Query implements [estimate.Estimator], by a batch of one.
func (p *Process) Query(buffer []uncertain.Neighbor, q uncertain.Vec) (estimate.Answer, error) {
	batch, err := p.QueryBatch([]uncertain.Vec{q})
	if err != nil {
		return estimate.Answer{}, err
	}
	answer := batch.Answers[0]
	answer.Neighbors = append(buffer[:0], answer.Neighbors...)
	return answer, nil
}

// BuildTime is the time from the program's start until it was ready.
func (p *Process) BuildTime() time.Duration { return p.built }

// Counters implements [Counter].
func (p *Process) Counters() (build, queries map[string]float64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return maps.Clone(p.buildCounts), maps.Clone(p.queryCounts)
}

// Takes implements [Declarer], with what the program said when it was ready.
func (p *Process) Takes(feature string) bool {
	return slices.Contains(p.demands.Features, feature) || feature == nearestFeature && p.demands.Nearest > 1
}

// Info implements [estimate.Estimator]. After [Process.Close], its Bytes are the
// peak memory of the program and its children, scene and runtime included.
func (p *Process) Info() estimate.Info {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.info
}

// Close ends the program's input, and soon after kills whatever is left of it.
func (p *Process) Close() error {
	// This comes before the lock, so that it also ends a query that is waiting.
	p.child.Stop(exitTime)
	p.mu.Lock()
	defer p.mu.Unlock()
	p.info.Bytes, p.failure = p.child.PeakBytes(), cmp.Or(p.failure, p.program.named(errors.New("is closed")))
	return nil
}
