package scope

import (
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/plots/internal/panel"
)

// These keep a page lively. A piece is a centre, a location or a corner.
const (
	// wholePieces is the size of a scene whose whole diagram follows a drag.
	wholePieces = 300
	// WindowPoints and windowPieces are the size of a view whose faces can still be told apart.
	WindowPoints = 2000
	windowPieces = 20_000
	// ellipsePieces is about the corners of the polygon that stands for an ellipse.
	ellipsePieces = 24
	// finestShare, of the view, is about a pixel.
	finestShare = 1e-3
)

// looksSmall reports whether the diagram in a window, which may be nil, is worth a try for a page.
func (p Plan) looksSmall(window *r2.Box) bool {
	if window != nil {
		points, pieces := sizeWithin(p.Points, window)
		return points <= WindowPoints && pieces <= windowPieces
	}
	// Each point has a piece, so the first few tell whether there are too many.
	_, pieces := sizeWithin(p.Points[:min(len(p.Points), wholePieces+1)], nil)
	size := p.Window.Size()
	return pieces <= wholePieces && p.Options.ToleranceFor(p.Points) <= finestShare*max(size.X, size.Y)
}

// sizeWithin counts the points that may reach into a box, or all if it is nil, and their pieces.
func sizeWithin(all []uncertain.Point, box *r2.Box) (points, pieces int) {
	for _, p := range all {
		if box == nil || panel.Overlap(*box, p.Distribution.Bounds()) {
			points++
			pieces += Pieces(p.Distribution)
		}
	}
	return points, pieces
}

// Pieces counts a point's centres, locations and corners, with an ellipse as a polygon. Work grows with them.
func Pieces(d uncertain.Distribution) int {
	pieces := 0
	for _, support := range uncertain.SupportsOf(d) {
		own := len(support.Locations)
		for _, ring := range support.Rings {
			own += len(ring)
		}
		if support.Ellipse != nil {
			own += ellipsePieces
		}
		pieces += max(1, own)
	}
	return pieces
}
