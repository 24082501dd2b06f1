//go:build browser

package explorer

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	cdruntime "github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/dustin/go-humanize"
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/generators"
	"example.com/pnn/plots/internal/panel"
)

// tab is the page in Chromium, as it opened.
type tab struct {
	testing.TB
	ctx       context.Context
	server    *httptest.Server
	downloads string
	view      r2.Box
	size      r2.Vec
	// explorer is the one that the server runs.
	explorer atomic.Pointer[Explorer]
}

func openTab(tb testing.TB, points []uncertain.Point) *tab {
	return openScene(tb, datasets.Scene{Points: points})
}

func openScene(tb testing.TB, scene datasets.Scene) *tab {
	t := &tab{TB: tb, downloads: tb.TempDir()}
	t.serve(Options{Scene: &scene})
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { t.explorer.Load().ServeHTTP(w, r) }))
	tb.Cleanup(server.Close)
	t.server = server
	// No name resolves, so Chromium can reach nothing but the server.
	ctx, stopBrowser := chromedp.NewExecAllocator(context.Background(), append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.WindowSize(1280, 860), chromedp.Flag("disable-background-networking", true),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true),
		chromedp.Flag("no-proxy-server", true), chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))...)
	ctx, closeTab := chromedp.NewContext(ctx)
	ctx, cancel := context.WithTimeout(ctx, 3*time.Minute)
	t.ctx = ctx

	var lock sync.Mutex
	var faults []string
	watch := func(event any) {
		lock.Lock()
		defer lock.Unlock()
		switch event := event.(type) {
		case *cdruntime.EventExceptionThrown:
			faults = append(faults, fmt.Sprintf("%s %+v", event.ExceptionDetails.Text, event.ExceptionDetails.Exception))
		case *network.EventRequestWillBeSent:
			if url := event.Request.URL; strings.HasPrefix(url, "http") && !strings.HasPrefix(url, server.URL) {
				faults = append(faults, "a request for "+url)
			}
		}
	}
	tb.Cleanup(func() {
		cancel()
		closeTab()
		stopBrowser()
		lock.Lock()
		defer lock.Unlock()
		if len(faults) > 0 {
			tb.Errorf("the page went wrong %d times, first: %s", len(faults), faults[0])
		}
	})
	_, err := chromedp.CallBrowser(ctx, browser.SetDownloadBehavior,
		browser.SetDownloadBehaviorParams{Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: t.downloads})
	if err := errors.Join(err, chromedp.Listen(ctx, watch)); err != nil {
		tb.Fatal(err)
	}
	t.run(chromedp.Navigate(server.URL))
	t.await(`text("#points")`, humanize.Comma(int64(len(scene.Points))))
	t.size = evaluate[r2.Vec](t, `({X: stage.clientWidth, Y: stage.clientHeight})`)
	return t
}

// serve starts the explorer anew, on the same port.
func (t *tab) serve(options Options) {
	e := newExplorer(t, options)
	t.explorer.Store(e)
	t.view = e.file.firstView(e.file.points)
}

func evaluate[T any](t *tab, script string) T {
	t.Helper()
	value, err := chromedp.Run(t.ctx, chromedp.Evaluate[T](script))
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func (t *tab) run(actions ...chromedp.Action[chromedp.Void]) {
	t.Helper()
	if err := chromedp.Do(t.ctx, actions...); err != nil {
		t.Fatal(err)
	}
}

func (t *tab) eventually(ready func() bool) bool {
	for deadline := time.Now().Add(30 * time.Second); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		if ready() {
			return true
		}
	}
	return false
}

// await waits until an expression, which may call text(selector), has a value.
func (t *tab) await(expression, want string) {
	t.Helper()
	script := `{ const text = (s) => [...document.querySelectorAll(s)].map((e) => e.textContent).join(" "); String(` + expression + `) }`
	var got string
	if !t.eventually(func() bool { got = evaluate[string](t, script); return got == want }) {
		t.Fatalf("%s is %q, want %q", expression, got, want)
	}
}

func (t *tab) mouse(kind input.DispatchMouseEventType, place r2.Vec, clicks int) {
	t.Helper()
	scale := min(t.size.X/t.view.Size().X, t.size.Y/t.view.Size().Y)
	offset := r2.Scale(scale, r2.Sub(place, t.view.Center()))
	var options []chromedp.MouseOption
	switch {
	case kind == chromedp.MouseWheel:
		options = append(options, func(p *input.DispatchMouseEventParams) { p.DeltaX, p.DeltaY = 1, -300 })
	case clicks > 0:
		options = append(options, chromedp.ButtonLeft, chromedp.ClickCount(clicks))
	}
	t.run(chromedp.MouseEvent(kind, t.size.X/2+offset.X, t.size.Y/2-offset.Y, options...))
}

func (t *tab) drag(from, to r2.Vec) {
	t.Helper()
	t.mouse(chromedp.MousePressed, from, 1)
	t.mouse(chromedp.MouseMoved, r2.Scale(0.5, r2.Add(from, to)), 1)
	t.mouse(chromedp.MouseMoved, to, 1)
	t.mouse(chromedp.MouseReleased, to, 1)
}

func (t *tab) choose(id, value string) {
	t.Helper()
	evaluate[chromedp.Void](t, fmt.Sprintf(`{ const e = document.getElementById(%q); e.value = %q; e.dispatchEvent(new Event("change")) }`, id, value))
}

func (t *tab) download(button, name string) string {
	t.Helper()
	t.run(chromedp.Click(chromedp.CSS(button)))
	var text []byte
	defer func() { _ = os.Remove(filepath.Join(t.downloads, name)) }()
	if !t.eventually(func() bool { text, _ = os.ReadFile(filepath.Join(t.downloads, name)); return len(text) > 0 }) {
		t.Fatalf("%s was not downloaded", name)
	}
	return string(text)
}

func TestBrowserHoversDragsAndDownloads(test *testing.T) {
	t := openTab(test, []uncertain.Point{
		{ID: "<i>a", Distribution: uncertain.Disk{R: 1}},
		{ID: "b", Distribution: uncertain.Disk{Center: r2.Vec{X: 6}, R: 1}},
	})
	t.await(`text("#faces")`, "3")

	t.mouse(chromedp.MouseMoved, r2.Vec{X: 0.5, Y: 1.5}, 0)
	t.await(`text("#bars th, #bars .value")`, "<i>a 1.000 1.000")
	t.mouse(chromedp.MouseMoved, r2.Vec{X: 3.3, Y: 1}, 0)
	t.await(`text("#bars th")`, "b <i>a")
	t.await(`[".witness", ".neighbor"].map((s) => overlay.querySelectorAll(s).length)`, "1,2")

	// Disks that overlap leave one face, whether by a move or by growth.
	t.drag(r2.Vec{X: 6}, r2.Vec{X: 1.5})
	t.await(`text("#faces")`, "1")
	t.run(chromedp.Click(chromedp.CSS("#undo")))
	t.await(`text("#faces")`, "3")
	t.drag(r2.Vec{X: 1}, r2.Vec{X: 5.5})
	t.await(`text("#faces")`, "1")
	t.drag(r2.Vec{X: 5.5}, r2.Vec{X: 0.5})
	t.await(`text("#faces")`, "3")

	for _, place := range []r2.Vec{{X: 3, Y: 2}, {X: 3, Y: -2}} {
		t.mouse(chromedp.MousePressed, place, 2)
		t.mouse(chromedp.MouseReleased, place, 2)
	}
	t.await(`text("#points")`, "4")
	t.run(chromedp.KeyEvent(kb.Delete))
	t.await(`text("#points")`, "3")

	scene, err := datasets.Read(strings.NewReader(t.download("#save-scene", "scene.json")), "scene.json", datasets.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if first, _ := scene.Points[0].Distribution.(uncertain.Disk); len(scene.Points) != 3 || first.R < 0.48 || first.R > 0.52 {
		t.Errorf("the downloaded scene is %v", scene.Points)
	}
	counts, err := diagram.Count(test.Context(), scene.Points, diagram.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.await(`text("#vertices, #edges, #faces")`, fmt.Sprint(counts.Vertices, counts.Edges, counts.Faces))
	if svg := t.download("#save-svg", "diagram.svg"); !strings.Contains(svg, panel.Summary(3, counts)) {
		t.Errorf("the downloaded picture lacks the counts %v", counts)
	}

	// After a pan by 2 and a zoom by 2 about the middle, b lies where 5 was.
	t.drag(r2.Vec{X: 2, Y: -1.5}, r2.Vec{X: 0, Y: -1.5})
	t.mouse(chromedp.MouseWheel, r2.Vec{X: 3}, 0)
	t.mouse(chromedp.MouseMoved, r2.Vec{X: 5}, 0)
	t.await(`Math.round(10 * parseFloat(text("#place")))`, "60")

	t.choose("kind", "pvd")
	t.await(`!message.hidden && /discrete/.test(text("#message"))`, "true")
	t.choose("generator", "quartic")
	t.await(`[message.hidden, text("#points"), kind.value]`, "true,5,pvd")
	t.server.Close()
	t.mouse(chromedp.MouseMoved, r2.Vec{X: 4}, 0)
	t.await(`text("#message")`, "The server does not answer: is pnn explore still running?")
}

func TestBrowserKeepsTheLastPictureTrueOnAResize(test *testing.T) {
	t := openTab(test, []uncertain.Point{{ID: "a", Distribution: uncertain.Disk{R: 1}}})
	t.server.Close()
	evaluate[chromedp.Void](t, `stage.style.bottom = "40%"`)
	t.await(`message.hidden`, "false")
	t.await(`(({a, d}) => (a / d).toFixed(2))(picture.firstElementChild.getScreenCTM())`, "1.00")
}

func TestBrowserCancelsASupersededRequest(test *testing.T) {
	t := openTab(test, []uncertain.Point{{ID: "a", Distribution: uncertain.Disk{R: 1}}})
	evaluate[chromedp.Void](t, `
		var events = [];
		import("./api.js").then(({Lane}) => {
			const endless = (signal) => new Promise((_, reject) => {
				events.push("started");
				signal.onabort = () => reject(events.push("cancelled"));
			});
			const lane = new Lane(endless, () => events.push("reported"));
			for (let i = 0; i < 3; i++) lane.request();
		});`)
	t.await(`events`, "started,cancelled,started")
}

// BenchmarkBrowserDrag measures the time from a move of the pointer until the frame with the new diagram is drawn.
func BenchmarkBrowserDrag(b *testing.B) {
	points, err := generators.Generate("uniform", generators.Params{N: 50})
	if err != nil {
		b.Fatal(err)
	}
	t := openTab(b, points)
	start := panel.Anchor(points[0].Distribution)
	t.mouse(chromedp.MousePressed, start, 1)
	t.await(`stage.ariaBusy`, "false") // A picture that is still under way would pass for that of the first move.
	evaluate[chromedp.Void](t, `
		var moved, times = [];
		stage.addEventListener("pointermove", (event) => { moved = event.timeStamp; });
		new MutationObserver(() => requestAnimationFrame(() => requestAnimationFrame(() => times.push(performance.now() - moved))))
			.observe(picture, {childList: true});`)
	for moves := 1; b.Loop(); moves++ {
		t.mouse(chromedp.MouseMoved, r2.Add(start, r2.Rotate(r2.Vec{X: 0.5}, float64(moves), r2.Vec{})), 1)
		t.await(`times.length`, fmt.Sprint(moves))
	}
	t.await(`undo.disabled`, "false")
	times := evaluate[[]float64](t, `times`)
	slices.Sort(times)
	b.ReportMetric(times[len(times)/2], "median-ms")
	b.ReportMetric(times[len(times)*95/100], "p95-ms")
	b.ReportMetric(times[len(times)-1], "worst-ms")
}
