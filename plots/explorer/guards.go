package explorer

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"net/url"
	"slices"
	"time"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
)

// Limits on one request, and on how many are worked on at once.
const (
	maxBody   = 4 << 20
	maxPoints = 5000
	maxPieces = 100_000
	maxTime   = 20 * time.Second
	maxAtWork = 4
	// buildTime is that for a diagram which the page can do without.
	buildTime = 3 * time.Second
)

// Limits on an opened file, which the page fetches once and never sends.
const (
	maxOpenedPoints = 250_000
	maxOpenedPieces = 1_000_000
)

// digestHeader has the digest of the file that a page opened with, by which it notices another server.
const digestHeader = "Scene-Digest"

// ServeHTTP implements [http.Handler].
func (e *Explorer) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Content-Security-Policy", "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'")
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Cross-Origin-Resource-Policy", "same-origin")
	header.Set("Cache-Control", "no-store")
	// Another site can point its own name at this address, but the Host header then has
	// that name. Any port will do, so that the page works through an SSH tunnel.
	if host := (&url.URL{Host: r.Host}).Hostname(); !slices.Contains([]string{"localhost", "127.0.0.1", "::1"}, host) {
		fail(w, http.StatusForbidden, "the explorer answers only to localhost")
		return
	}
	if origin := r.Header.Get("Origin"); origin != "" && origin != "http://"+r.Host {
		fail(w, http.StatusForbidden, "the explorer answers only to its own page")
		return
	}
	e.routes.ServeHTTP(w, r)
}

// route makes a handler that decodes a request, and works on it within the limits.
// The work stops when the page gives the request up for a newer one.
func route[Request, Reply any](e *Explorer, work func(context.Context, Request) (Reply, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		digest := r.Header.Get(digestHeader)
		if digest != "" && digest != e.file.digest {
			fail(w, http.StatusConflict, "pnn explore was started again with another scene: reload the page")
			return
		}
		var request Request
		if !decode(w, r, &request) {
			return
		}
		ctx, cancel := context.WithTimeout(r.Context(), e.timeout)
		defer cancel()
		var reply Reply
		var err error
		select {
		case e.slots <- struct{}{}:
			defer func() { <-e.slots }()
			reply, err = work(ctx, request)
		case <-ctx.Done():
			err = ctx.Err()
		}
		_, tooLarge := errors.AsType[*diagram.TooLargeError](err)
		switch {
		case err == nil:
			send(w, http.StatusOK, reply)
		case ctx.Err() != nil:
			fail(w, http.StatusServiceUnavailable, fmt.Sprintf("this takes more than %v: zoom in, or use fewer points", e.timeout))
		case tooLarge:
			fail(w, http.StatusUnprocessableEntity, err.Error()+": use fewer points, or start pnn explore with a larger --max-memory")
		default:
			fail(w, http.StatusUnprocessableEntity, err.Error())
		}
	}
}

// decode reads a request's body to its end, after which the server notices a
// closed connection. If the body will not do, it says why and reports false.
func decode(w http.ResponseWriter, r *http.Request, request any) bool {
	// A plain form on another site cannot send this type.
	if kind, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); kind != "application/json" {
		fail(w, http.StatusUnsupportedMediaType, "a request must be application/json")
		return false
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxBody))
	if _, tooLong := errors.AsType[*http.MaxBytesError](err); tooLong {
		fail(w, http.StatusRequestEntityTooLarge, fmt.Sprintf("a request may have at most %d MiB", maxBody>>20))
		return false
	}
	if err == nil {
		err = json.Unmarshal(body, request)
	}
	if err != nil {
		fail(w, http.StatusBadRequest, "cannot read the request: "+err.Error())
	}
	return err == nil
}

func send(w http.ResponseWriter, status int, reply any) {
	w.Header().Set("Content-Type", "application/json")
	body, err := json.Marshal(reply)
	if err != nil {
		fail(w, http.StatusInternalServerError, err.Error())
		return
	}
	w.WriteHeader(status)
	_, _ = w.Write(body) // if the page has gone, nobody is left to tell
}

func fail(w http.ResponseWriter, status int, message string) {
	send(w, status, map[string]string{"error": message})
}

func checkSize(points []uncertain.Point, maxPoints, maxPieces int) error {
	pieces := 0
	for _, p := range points {
		pieces += len(uncertain.PlacesOf(p.Distribution))
	}
	if len(points) > maxPoints || pieces > maxPieces {
		return fmt.Errorf("the explorer takes up to %d points and %d locations or corners, not %d and %d",
			maxPoints, maxPieces, len(points), pieces)
	}
	return nil
}
