package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/kballard/go-shellquote"
	"github.com/spf13/cobra"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
)

// loadQueryPoints reads the second scene, and brings it to the first one's unit.
func (c *queryCommand) loadQueryPoints(ctx context.Context, scene datasets.Scene) ([]uncertain.Point, error) {
	flags, err := c.queryPointFlags()
	if err != nil {
		return nil, err
	}
	second, err := c.loadScene(ctx, c.pointsPath, flags)
	if err != nil {
		return nil, err
	}
	points, converted, err := second.PointsIn(scene)
	if errors.Is(err, datasets.ErrOtherSpace) {
		return nil, fmt.Errorf("%s %w, with --planar or --geographic, perhaps in --queries-as", c.pointsPath, err)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", c.pointsPath, err)
	}
	if converted {
		c.notef("%s: converted from %s to the scene's %s", c.pointsPath, second.Unit, scene.Unit)
	}
	return points, nil
}

// queryPointFlags returns those of --queries-as, if it is given, and else the scene's.
func (c *queryCommand) queryPointFlags() (*sceneFlags, error) {
	if !c.scene.set.Changed("queries-as") {
		return c.scene, nil
	}
	holder := new(cobra.Command)
	flags := addSceneFlags(holder)
	words, err := shellquote.Split(c.pointsAs)
	if err == nil {
		err = holder.Flags().Parse(words)
	}
	if err == nil && holder.Flags().NArg() > 0 {
		err = fmt.Errorf("%q is not a flag", holder.Flags().Arg(0))
	}
	if err != nil {
		return nil, usagef("--queries-as: %w", err)
	}
	return flags, nil
}
