package measure

import (
	"bytes"
	"context"

	"example.com/pnn/datasets"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/lowerbounds"
)

// search moves the scene's points to gain vertices, one move a round, and looks at the curves of the best scene.
func search(ctx context.Context, b *Bench, params tidy.Row) (tidy.Row, error) {
	points, err := b.planar()
	if err != nil {
		return nil, err
	}
	found, err := lowerbounds.Search(ctx, points, params.Int("rounds"), seedOf(params), b.diagramOptions(nil))
	if err != nil {
		return nil, err
	}
	row, err := curvesOf(ctx, b, found.Points)
	if err != nil {
		return nil, err
	}
	row["first_vertices"] = found.Start.Vertices
	if b.Keep == nil {
		return row, nil
	}
	var text bytes.Buffer
	if err := datasets.WriteJSON(&text, datasets.Scene{Points: found.Points}); err != nil {
		return nil, err
	}
	row["scene_file"], err = b.Keep("scenes", ".json", text.Bytes())
	return row, err
}
