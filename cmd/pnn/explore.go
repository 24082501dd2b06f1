package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"

	"github.com/spf13/cobra"

	"example.com/pnn/plots/explorer"
)

func newExploreCommand(a *app) *cobra.Command {
	var port int
	var noBrowser bool
	var scene *sceneFlags
	cmd := &cobra.Command{
		Use:   "explore [FILE]",
		Short: "Open an interactive page for a scene and its diagrams",
		Long: `Serves a page on this computer only, and opens it in the browser. Move the pointer
to query; drag, resize, add and delete points; download the scene and the picture.
All of it works by keyboard too. A downloaded scene opens again as it was left.
Of a large scene, only what is in view is built. FILE itself is never changed.
Ctrl-C stops the server.`,
		Example: `  pnn explore
  pnn explore disks.csv --port 8080 --no-browser`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if port > math.MaxUint16 {
				return usagef("--port must be at most %d", math.MaxUint16)
			}
			options := explorer.Options{Jobs: a.jobs}
			if cmd.Flags().Changed("max-memory") {
				options.MaxBytes = a.maxBytes
			}
			if len(args) == 1 {
				loaded, err := a.loadScene(cmd.Context(), args[0], scene)
				if err != nil {
					return err
				}
				options.Scene = &loaded
				if args[0] != "-" {
					options.Name = filepath.Base(args[0])
					options.Source = startOf(args[0])
				}
			}
			return a.explore(cmd.Context(), options, port, !noBrowser)
		},
	}
	cmd.Flags().Var((*countValue)(&port), "port", "listen on this `PORT` of 127.0.0.1 (default: any free one)")
	cmd.Flags().BoolVar(&noBrowser, "no-browser", false, "only print the page's address")
	scene = addSceneFlags(cmd)
	return cmd
}

// startOf reads the start of a plain file, which is where a download of the page keeps its settings.
func startOf(path string) io.Reader {
	start := make([]byte, 1<<10)
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() { // A pipe cannot be read twice.
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer func() { _ = file.Close() }()
	n, _ := io.ReadFull(file, start)
	return bytes.NewReader(start[:n])
}

func (a *app) explore(ctx context.Context, options explorer.Options, port int, browse bool) error {
	page, err := explorer.New(options)
	if err != nil {
		return err
	}
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
	if err != nil {
		return fmt.Errorf("%w: choose another --port", err)
	}
	defer func() { _ = listener.Close() }()
	address := "http://" + listener.Addr().String() + "/"
	if a.json {
		err = a.printJSON(map[string]string{"url": address})
	} else {
		_, err = fmt.Fprintln(a.stdout, address)
	}
	if err != nil {
		return err
	}
	a.notef("the explorer is running; press Ctrl-C to stop it")
	if browse && isTerminal(a.stdout) {
		// The address is printed, so a computer without a browser loses nothing.
		go func() { _ = openBrowser(address) }()
	}
	return page.Serve(ctx, listener)
}

func openBrowser(address string) error {
	switch {
	case runtime.GOOS == "darwin":
		return exec.Command("open", address).Run()
	case runtime.GOOS == "windows":
		return exec.Command("rundll32", "url.dll,FileProtocolHandler", address).Run()
	case os.Getenv("DISPLAY") != "" || os.Getenv("WAYLAND_DISPLAY") != "":
		return exec.Command("xdg-open", address).Run()
	default:
		return nil
	}
}
