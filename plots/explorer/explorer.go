// Package explorer serves an interactive page for a scene and its diagrams.
//
// The page keeps the scene and sends it with each request, or of an opened file only
// what was changed; all geometry is done here.
// The routes under /api/v1 serve that page, and are not meant for other clients.
package explorer

import (
	"cmp"
	"context"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"time"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
)

//go:embed page
var files embed.FS

// Options say what the page opens with, and what it may use.
type Options struct {
	// Points is the first scene; nil means a few random disks.
	Points []uncertain.Point
	// Name is shown for that scene. Projection is the one that gave it, if it is geographic.
	Name       string
	Projection *datasets.Projection
	// Sky and Unit are those of the scene: see [datasets.Scene].
	Sky  bool
	Unit string
	// Scene, if not nil, takes the place of Points, Projection, Sky and Unit. It
	// is projected as by pnn diagram, or if no plane holds it, shown on a world map.
	Scene *datasets.Scene
	// Source, if not nil, reads the scene's file. One that the page downloaded then opens as it was left.
	Source io.Reader
	// Jobs limits the goroutines of one request; 0 means one for each core.
	Jobs int
	// MaxBytes limits the memory of one diagram; 0 means 512 MiB.
	MaxBytes int64
}

// Explorer is the page and its routes. It answers only requests that are
// addressed to a loopback host, and that no other site's page has made.
type Explorer struct {
	options Options
	file    file
	routes  *http.ServeMux
	// slots has a token for each request at work.
	slots chan struct{}
	// timeout is the time for a request, and patience that for a diagram which the page can do without.
	timeout, patience time.Duration

	scenes     recent[[]uncertain.Point]
	diagrams   recent[attempt]
	estimators recent[estimate.Estimator]
}

// New returns an explorer. It refuses a scene that is too large to be edited.
func New(options Options) (*Explorer, error) {
	opened, err := newFile(options)
	if err != nil {
		return nil, err
	}
	page, err := fs.Sub(files, "page")
	if err != nil {
		return nil, err
	}
	options.MaxBytes = cmp.Or(options.MaxBytes, 512<<20)
	e := &Explorer{
		options: options, file: opened, routes: http.NewServeMux(), slots: make(chan struct{}, maxAtWork),
		timeout: maxTime, patience: buildTime,
	}
	// A page uses the whole diagram and a window, three estimators for the pointer, and two for a map.
	e.scenes.size, e.diagrams.size, e.estimators.size = 1, 2, 5
	e.routes.Handle("GET /", http.FileServerFS(page))
	e.routes.Handle("POST /api/v1/start", route(e, e.start))
	e.routes.Handle("POST /api/v1/generate", route(e, generate))
	e.routes.Handle("POST /api/v1/fit", route(e, e.fit))
	e.routes.Handle("POST /api/v1/draw", route(e, e.draw))
	e.routes.Handle("POST /api/v1/query", route(e, e.query))
	e.routes.Handle("POST /api/v1/save-scene", route(e, e.saveScene))
	e.routes.Handle("POST /api/v1/save-svg", route(e, e.saveSVG))
	return e, nil
}

// Serve answers on a loopback listener until ctx ends.
func (e *Explorer) Serve(ctx context.Context, listener net.Listener) error {
	if address, ok := listener.Addr().(*net.TCPAddr); !ok || !address.IP.IsLoopback() {
		return fmt.Errorf("the explorer listens only on loopback, not on %v", listener.Addr())
	}
	server := &http.Server{
		Handler:        e,
		BaseContext:    func(net.Listener) context.Context { return ctx },
		ReadTimeout:    2 * maxTime,
		WriteTimeout:   3 * maxTime,
		MaxHeaderBytes: 1 << 16,
	}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
