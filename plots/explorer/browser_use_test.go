//go:build browser

package explorer

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/generators"
)

var pair = []uncertain.Point{
	{ID: "a", Distribution: uncertain.Disk{R: 1}},
	{ID: "b", Distribution: uncertain.Disk{Center: r2.Vec{X: 6}, R: 1}},
}

func (t *tab) click(selector string) {
	t.Helper()
	t.run(chromedp.Click(chromedp.CSS(selector)))
}

func (t *tab) clickAt(place r2.Vec) {
	t.Helper()
	t.mouse(chromedp.MousePressed, place, 1)
	t.mouse(chromedp.MouseReleased, place, 1)
}

func (t *tab) press(keys string) {
	t.Helper()
	t.run(chromedp.KeyEvent(keys))
}

func (t *tab) undo() {
	t.Helper()
	t.run(chromedp.KeyEvent("z", chromedp.KeyModifiers(kb.ModifierCtrl)))
}

func (t *tab) reload() {
	t.Helper()
	evaluate[chromedp.Void](t, `window.old = true; setTimeout(() => location.reload()); undefined`)
	t.eventually(func() bool {
		fresh, _ := chromedp.Run(t.ctx, chromedp.Evaluate[bool](`!window.old && document.querySelector("#picture svg") !== null`))
		return fresh
	})
}

// scene downloads the scene.
func (t *tab) scene() datasets.Scene {
	t.Helper()
	scene, err := datasets.Read(strings.NewReader(t.download("#save-scene", "scene.json")), "scene.json", datasets.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return scene
}

// photograph saves what the tab shows, if PNN_SCREENSHOTS names a folder.
func (t *tab) photograph(name string) {
	t.Helper()
	folder := os.Getenv("PNN_SCREENSHOTS")
	if folder == "" {
		return
	}
	t.await(`stage.ariaBusy`, "false")
	png, err := chromedp.Run(t.ctx, chromedp.CaptureScreenshot())
	if err == nil {
		err = os.WriteFile(filepath.Join(folder, name+".png"), png, 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestBrowserPansALargeSceneWithoutEditingIt(test *testing.T) {
	points := generated(test, "uniform", generators.Params{N: 150})
	t := openTab(test, points)
	from := points[0].Distribution.Bounds().Center()
	t.drag(from, r2.Add(from, r2.Vec{X: 2}))
	t.mouse(chromedp.MouseMoved, r2.Add(from, r2.Vec{X: 2}), 0)
	t.await(fmt.Sprintf(`Math.abs(parseFloat(text("#place")) - %v) < 0.1`, from.X), "true")
	t.clickAt(r2.Add(from, r2.Vec{X: 2}))
	t.press(kb.Delete + kb.ArrowLeft)
	t.await(`[edit.checked, edited.hidden, undo.disabled, text("#points")]`, "false,true,true,150")

	// While it is edited, Shift still pans.
	t.click("#edit")
	shift := func(p *input.DispatchMouseEventParams) { p.Modifiers = int64(kb.ModifierShift) }
	t.run(chromedp.MouseEvent(chromedp.MousePressed, 400, 400, chromedp.ButtonLeft, shift),
		chromedp.MouseEvent(chromedp.MouseMoved, 450, 400, chromedp.ButtonLeft, shift),
		chromedp.MouseEvent(chromedp.MouseReleased, 450, 400, chromedp.ButtonLeft, shift))
	t.await(`edited.hidden`, "true")
	t.click("#add")
	t.await(`[edited.hidden, text("#origin, #points")]`, "false,the file 151")
	t.photograph("edited")
	t.click("#revert")
	t.await(`[edited.hidden, text("#points")]`, "true,150")
}

func TestBrowserNoticesAnotherServer(test *testing.T) {
	t := openTab(test, pair)
	t.serve(Options{Scene: &datasets.Scene{Points: pair}})
	t.mouse(chromedp.MouseMoved, r2.Vec{X: 6, Y: 1.5}, 0)
	t.await(`[replaced.hidden, text("#bars th")]`, "true,b")

	t.serve(Options{Points: []uncertain.Point{{ID: "c", Distribution: pair[0].Distribution}, {ID: "d", Distribution: pair[1].Distribution}}})
	t.mouse(chromedp.MouseMoved, r2.Vec{Y: 1.5}, 0)
	t.await(`[replaced.hidden, text("#bars th"), document.querySelector("aside").inert]`, "false,,true")
	t.reload()
	t.mouse(chromedp.MouseMoved, r2.Vec{Y: 1.4}, 0)
	t.await(`[replaced.hidden, text("#bars th")]`, "true,c")
}

func TestBrowserLosesNoEdit(test *testing.T) {
	t := openTab(test, pair)
	t.click("#add")
	t.await(`text("#points")`, "3")
	t.reload()
	t.await(`[text("#points"), edited.hidden]`, "3,false")

	t.choose("generator", "uniform")
	t.await(`text("#points")`, "10")
	t.click("#add")
	t.await(`text("#points")`, "11")
	t.click("#shuffle")
	t.await(`text("#points")`, "10")
	t.choose("size", "4")
	t.await(`text("#points")`, "4")
	// The keys work with the focus on a checkbox.
	t.click("#labels")
	for _, want := range []string{"10,uniform", "11,uniform", "10,uniform", "3,"} {
		t.undo()
		t.await(`[text("#points"), generator.value]`, want)
	}
	t.clickAt(r2.Vec{})
	t.click("#labels")
	t.press(kb.Delete)
	t.await(`text("#points")`, "2")
}

func TestBrowserKeepsAScenesPlaceAndSettings(test *testing.T) {
	long := "an id that is far too long for one line of the table of probabilities"
	globe := datasets.Scene{Geographic: true, Points: []uncertain.Point{
		{ID: long, Distribution: uncertain.Disk{Center: r2.Vec{X: 10, Y: 60}, R: 5}},
		{ID: "b", Distribution: uncertain.Ellipse{Center: r2.Vec{X: 11, Y: 60.2}, SemiMajor: 8, SemiMinor: 4, Angle: 30}},
	}}
	t := openScene(test, globe)
	projection := t.explorer.Load().file.projection
	t.mouse(chromedp.MouseMoved, projection.Forward(r2.Vec{X: 10.2, Y: 60.1}), 0)
	t.await(`text("#place").match(/[\d.]+/g)?.map((v) => Number(v).toFixed(2)) + text("#place").replace(/[\d.]+/g, "")`, "10.20,60.10lon °, lat °")
	t.await(`[text("#bars th"), ...[...document.querySelectorAll("aside, th, dd, #size")].filter((e) => e.scrollWidth > e.clientWidth + 1)]`, long)

	t.drag(projection.Forward(r2.Vec{X: 11, Y: 60.2}), projection.Forward(r2.Vec{X: 10.8, Y: 60.1}))
	t.choose("kind", "guaranteed")
	t.click("#zoom-out")
	text := t.download("#save-scene", "scene.json")
	saved := t.scene()
	moved, _ := saved.Points[1].Distribution.(uncertain.Ellipse)
	if !saved.Geographic || !reflect.DeepEqual(saved.Points[0], globe.Points[0]) ||
		r2.Norm(r2.Sub(moved.Center, r2.Vec{X: 10.8, Y: 60.1})) > 0.01 || math.Abs(moved.Angle-30) > 0.3 {
		t.Errorf("the download is %s", text)
	}
	middle := func() string {
		t.mouse(chromedp.MouseMoved, r2.Add(t.view.Center(), r2.Vec{X: t.view.Size().X / 4}), 0)
		return `Number(text("#place").match(/[\d.]+/)).toFixed(2)`
	}
	want := fmt.Sprintf("%.2f", projection.Inverse(r2.Add(t.view.Center(), r2.Vec{X: t.view.Size().X / 2})).X)
	t.await(middle(), want)
	before := t.view
	t.serve(Options{Scene: &saved, Source: strings.NewReader(text)})
	t.view = before
	t.reload()
	t.await(`kind.value`, "guaranteed")
	t.await(middle(), want)

	t.serve(Options{Scene: &datasets.Scene{Points: pair, Unit: "nm"}})
	t.reload()
	t.await(`text("#place").endsWith(" nm")`, "true")
	if unit := t.scene().Unit; unit != "nm" {
		t.Errorf("the download has the unit %q", unit)
	}
}

func TestBrowserShowsEveryNeighbourAndPins(test *testing.T) {
	var ring []uncertain.Point
	for i := range 20 {
		center := r2.Rotate(r2.Vec{X: 5}, float64(i)*math.Pi/10, r2.Vec{})
		ring = append(ring, uncertain.Point{ID: fmt.Sprint("p", i), Distribution: uncertain.Disk{Center: center, R: 0.7}})
	}
	t := openTab(test, ring)
	t.clickAt(r2.Vec{})
	t.mouse(chromedp.MouseMoved, r2.Vec{X: 5}, 0)
	t.await(`[bars.rows.length, text("#totals th"), text("#totals tr:last-child .sum"), unpin.hidden]`, "8,12 more total,1.000 1.000,false")
	t.click("#more")
	t.await(`[bars.rows.length, text("#totals th")]`, "20,total")
	t.click("#more")

	t.run(chromedp.EmulateViewport(600, 800))
	t.await(`[stage, totals].map((e) => e.getBoundingClientRect()).every((box) => box.top >= 0 && box.bottom <= 800 && box.height > 30)`, "true")
	t.photograph("narrow")
	t.click("#unpin")
	t.run(chromedp.MouseEvent(chromedp.MouseMoved, 500, 200))
	t.await(`bars.rows.length < 8`, "true")
}

func TestBrowserWorksByKeyboardAlone(test *testing.T) {
	t := openTab(test, pair)
	t.press(kb.Tab)
	t.await(`[document.activeElement.id, getComputedStyle(stage, "::after").borderTopWidth]`, "stage,3px")
	t.press("n" + strings.Repeat(kb.ArrowUp, 4) + "h" + strings.Repeat(kb.ArrowRight, 4))
	t.await(`text("#selection")`, "Selected: a")
	step := 20 * t.view.Size().X / t.size.X
	a, _ := t.scene().Points[0].Distribution.(uncertain.Disk)
	if a.Center.X != 0 || math.Abs(a.Center.Y-step) > 0.01 || math.Abs(a.R-1-step) > 0.01 || len(fmt.Sprint(a)) > 20 {
		t.Errorf("after steps of %v, a is %v", step, a)
	}
	evaluate[chromedp.Void](t, `stage.focus()`)
	t.press("n" + kb.Delete)
	t.await(`text("#points")`, "1")

	// The view follows the query, after a pan too.
	inView := `(({x, y}) => x > 0 && x < stage.clientWidth && y > 0)(overlay.querySelector(".query").getBBox())`
	t.press("dddddddd")
	t.await(inView, "false")
	t.press(kb.ArrowLeft)
	t.await(inView, "true")
	for range 30 {
		t.run(chromedp.KeyEvent(kb.ArrowLeft, chromedp.KeyModifiers(kb.ModifierShift)))
	}
	t.await(inView+` && parseFloat(text("#place")) < -6`, "true")
	t.press(kb.Enter)
	t.await(`text("#selection")`, "Selected: a")
}

func TestBrowserShowsARoughPictureFirst(test *testing.T) {
	t := openTab(test, generated(test, "track", generators.Params{N: 400}))
	t.await(`stage.ariaBusy`, "false")
	evaluate[chromedp.Void](t, `
		var shown = [];
		new MutationObserver(() => shown.push(stage.classList.contains("rough"))).observe(picture, {childList: true});`)
	t.choose("color", "likeliest")
	t.await(`shown`, "true,false")

	// Colour classes follow the data, and a scene that no plane holds opens on a map of the world.
	var crowd []uncertain.Point
	for i := range 60 {
		center := r2.Vec{X: float64(i*67%360 - 180), Y: float64(i*31%120 - 60)}
		crowd = append(crowd, uncertain.Point{ID: fmt.Sprint(i), Distribution: uncertain.Disk{Center: center, R: 4000}})
	}
	t.serve(Options{Scene: &datasets.Scene{Points: crowd, Geographic: true}})
	t.reload()
	t.await(`[/too wide/.test(text("#scope")), /zoom in/.test(text("#scope")), edit.disabled, message.hidden]`, "true,false,true,true")
	t.await(`text("#legend text").match(/\d+/g).filter((count) => count > 12).length > 4`, "true")
	t.mouse(chromedp.MouseMoved, r2.Vec{}, 0)
	t.await(`[/^lon -?0/.test(text("#place")), bars.rows.length]`, "true,8")
	t.photograph("world")
	if svg := t.download("#save-svg", "diagram.svg"); !strings.Contains(svg, "Equal Earth") {
		t.Error("the downloaded picture is no map of the world")
	}
}

func TestBrowserSpeaksOfThePage(test *testing.T) {
	square := func(r float64) uncertain.Polygon { return r2.NewBox(-r, -r, r, r).Vertices() }
	t := openTab(test, []uncertain.Point{
		{ID: "frame", Distribution: uncertain.Region{{square(4), square(3)}}},
		{ID: "b", Distribution: uncertain.Disk{Center: r2.Vec{X: 6}, R: 1}},
	})
	t.drag(r2.Vec{X: -3.5, Y: 1.5}, r2.Vec{X: -4.5, Y: 1.5})
	if box := t.scene().Points[0].Distribution.Bounds(); math.Abs(box.Min.X+5) > 0.05 || math.Abs(box.Max.X-3) > 0.05 {
		t.Errorf("the region with a hole was dragged to %v", box)
	}
	t.undo()

	// A corner that is dragged across a side makes the scene invalid.
	t.drag(r2.Vec{X: 3, Y: 3}, r2.Vec{X: 5, Y: 2})
	t.await(`[/not valid.*Undo/.test(text("#message")), /json|line/i.test(text("#message")), bars.rows.length, text("#legend")]`, "true,false,0,")
	t.undo()
	t.choose("method", "spiral")
	t.await(`text("#note")`, "The method spiral does not take this kind of point: choose another.")
	t.choose("metric", "l1")
	t.await(`[/choose L2/.test(text("#message")), /\d/.test(text("#bars .value"))]`, "true,false")

	t.choose("generator", "cubic")
	t.await(`[text("#points"), message.hidden]`, "8,true")
	t.choose("size", "9")
	t.await(`[text("#points"), size.value, message.hidden]`, "12,12,true")
	t.choose("size", "11")
	t.await(`[text("#points"), size.value]`, "8,8")

	t.choose("generator", "uniform")
	t.await(`text("#points")`, "10")
	t.choose("size", "3000")
	t.await(`text("#points")`, "3,000")
	t.choose("kind", "pvd")
	t.click("#fit")
	t.await(`[/discrete/.test(text("#message")), text("#scope")]`, "true,")

	t.choose("generator", "quartic")
	t.await(`text("#points")`, "5")
	t.run(chromedp.MouseEvent(chromedp.MouseMoved, t.size.X/2, t.size.Y/2))
	t.await(`[Math.abs(parseFloat(text("#place"))) < 0.01, /e-\d\d/.test(text(".answer"))]`, "true,false")
}

func TestBrowserMovesMixturesAndHistograms(test *testing.T) {
	t := openTab(test, []uncertain.Point{
		{ID: "m", Distribution: uncertain.WithExistence(uncertain.Mixture{
			{W: 3, Distribution: pair[0].Distribution}, {W: 1, Distribution: pair[1].Distribution},
		}, 0.5)},
		{ID: "h", Distribution: uncertain.WithExistence(
			uncertain.Histogram{Min: r2.Vec{X: 2, Y: 2}, DX: 1, DY: 1, Weights: [][]float64{{1, 0}, {2, 3}}}, 0.6)},
	})
	t.await(`[text("#totals .sum.exact"), text("#note")]`, "0.800,With probability 0.2, no point exists.")
	t.await(`/weight of a part.*may not exist/.test(text("#legend text"))`, "true")
	t.drag(r2.Vec{X: 6}, r2.Vec{X: 6, Y: 1})
	t.drag(r2.Vec{X: 2.5, Y: 3.6}, r2.Vec{X: 1.5, Y: 3.6})
	moved := t.scene().Points
	m, h := moved[0].Distribution.Bounds(), moved[1].Distribution.Bounds()
	if math.Abs(m.Min.Y+1)+math.Abs(m.Max.Y-2)+math.Abs(h.Min.X-1) > 0.1 || moved[0].Exists() != 0.5 {
		t.Errorf("the points are now %v", moved)
	}
}
