package main

import (
	"bytes"
	"cmp"
	"errors"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/generators"
)

// block is a fenced block of a page. Those of kind "sh" are run, those of kind
// "sh norun" only have their flags checked, and one of kind "text output" is
// what the block before it must print.
type block struct{ kind, body string }

var fence = regexp.MustCompile("(?ms)^```(.*?)\n(.*?)^```$")

func readPages(t *testing.T) map[string]string {
	t.Helper()
	root := os.DirFS(projectRoot(t))
	names, err := fs.Glob(root, "docs/*.md")
	if err != nil || len(names) == 0 {
		t.Fatalf("found no docs: %v", err)
	}
	pages := map[string]string{}
	for _, name := range append(names, "README.md", "CONTRIBUTING.md") {
		content, err := fs.ReadFile(root, name)
		if err != nil {
			t.Error(err)
		}
		pages[name] = strings.ReplaceAll(string(content), "\r\n", "\n")
	}
	return pages
}

func blocksOf(page string) (blocks []block) {
	for _, match := range fence.FindAllStringSubmatch(page, -1) {
		blocks = append(blocks, block{strings.TrimSpace(match[1]), match[2]})
	}
	return blocks
}

func TestDocsCommandsRun(t *testing.T) {
	if testing.Short() {
		t.Skip("all the commands of the manual")
	}
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("the examples are for bash")
	}
	for name, page := range readPages(t) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir, printed := newCheckout(t), ""
			for _, b := range blocksOf(page) {
				switch b.kind {
				case "sh":
					printed = runBlock(t, dir, b.body)
				case "sh norun":
					checkFlagsExist(t, b.body)
				case "text output":
					if roundNumbers(printed) != roundNumbers(b.body) {
						t.Errorf("the page shows\n%sbut the command prints\n%s", b.body, printed)
					}
				}
			}
		})
	}
}

var longFraction = regexp.MustCompile(`(\.\d{8})\d+`)

// roundNumbers cuts off the last digits, which differ between processors.
func roundNumbers(text string) string { return longFraction.ReplaceAllString(text, "$1") }

// newCheckout returns a scratch folder with what the examples use of a built clone.
func newCheckout(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	program, err := exec.LookPath("pnn") // TestMain puts it on the path
	err = cmp.Or(err, os.Mkdir(filepath.Join(dir, "bin"), 0o777), os.Symlink(program, filepath.Join(dir, "bin", "pnn")))
	for _, folder := range []string{"testdata", "examples"} {
		if copyErr := os.CopyFS(filepath.Join(dir, folder), os.DirFS(filepath.Join(projectRoot(t), folder))); !errors.Is(copyErr, fs.ErrNotExist) {
			err = cmp.Or(err, copyErr)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

func runBlock(t *testing.T, dir, script string) string {
	t.Helper()
	var stderr bytes.Buffer
	shell := exec.CommandContext(t.Context(), "bash", "-e", "-o", "pipefail", "-c", script)
	shell.Dir, shell.Stderr = dir, &stderr
	printed, err := shell.Output()
	if err != nil {
		t.Fatalf("%s%v\n%s", script, err, &stderr)
	}
	return string(printed)
}

var commandLine = regexp.MustCompile(`(?m)(?:^|[|;&] )\s*(?:bin/)?pnn ([^|;&>#\n]+)`)

// checkFlagsExist looks up the command and the flags of each call of pnn in a script.
func checkFlagsExist(t *testing.T, script string) {
	t.Helper()
	for _, match := range commandLine.FindAllStringSubmatch(strings.ReplaceAll(script, "\\\n", " "), -1) {
		root := newRootCommand(&app{})
		root.InitDefaultCompletionCmd()
		root.InitDefaultHelpCmd()
		root.InitDefaultVersionFlag()
		command, words, err := root.Find(strings.Fields(match[1]))
		if err != nil {
			t.Errorf("pnn %s: %v", match[1], err)
			continue
		}
		command.InitDefaultHelpFlag()
		for _, word := range words {
			word, _, _ = strings.Cut(word, "=")
			if name, isFlag := strings.CutPrefix(word, "--"); isFlag && command.Flag(name) == nil {
				t.Errorf("pnn %s: there is no flag %s", match[1], word)
			}
		}
	}
}

func TestEveryCommandHasAnExampleWithRealFlags(t *testing.T) {
	root := newRootCommand(&app{})
	for _, command := range append(root.Commands(), root) {
		if !command.IsAdditionalHelpTopicCommand() && !strings.Contains(command.Example, command.CommandPath()) {
			t.Errorf("%s has no example", command.CommandPath())
		}
		checkFlagsExist(t, command.Example)
	}
}

func TestDocsNameEveryCommandAndFlag(t *testing.T) {
	pages := readPages(t)
	var named []string
	for _, page := range pages {
		named = append(named, regexp.MustCompile(`\B--?[a-z][a-z-]*`).FindAllString(page, -1)...)
	}
	check := func(command *cobra.Command) {
		if !strings.Contains(pages["docs/commands.md"], "`"+command.CommandPath()) {
			t.Errorf("docs/commands.md lacks %s", command.CommandPath())
		}
		command.LocalFlags().VisitAll(func(flag *pflag.Flag) {
			if !flag.Hidden && !slices.Contains(named, "--"+flag.Name) && !slices.Contains(named, "-"+flag.Shorthand) {
				t.Errorf("no page names --%s of %s", flag.Name, command.CommandPath())
			}
		})
	}
	root := newRootCommand(&app{})
	for _, command := range append(root.Commands(), root) {
		check(command)
	}
}

func TestDocsNameEveryGeneratorAndMethod(t *testing.T) {
	var names []string
	for _, g := range generators.All() {
		names = append(names, g.Name)
	}
	for _, m := range estimate.Methods() {
		names = append(names, m.Name)
	}
	manual := strings.Join(slices.Collect(maps.Values(readPages(t))), "\n")
	for _, name := range names {
		if !strings.Contains(manual, "`"+name+"`") {
			t.Errorf("no page names %s", name)
		}
	}
}

func TestDocsLinksLeadSomewhere(t *testing.T) {
	link := regexp.MustCompile(`(?:\]\(|src=")([^)"#:\s]*)(?:#([^)]*))?[)"]`)
	pages := readPages(t)
	for name, page := range pages {
		for _, match := range link.FindAllStringSubmatch(fence.ReplaceAllString(page, ""), -1) {
			target := path.Join(path.Dir(name), cmp.Or(match[1], path.Base(name)))
			if _, err := os.Stat(filepath.Join(projectRoot(t), target)); err != nil {
				t.Errorf("%s links to %s, which does not exist", name, target)
			} else if anchor := match[2]; anchor != "" && !slices.Contains(anchorsOf(pages[target]), anchor) {
				t.Errorf("%s links to the heading %s, which %s lacks", name, anchor, target)
			}
		}
	}
}

// anchorsOf names a page's headings as GitHub does.
func anchorsOf(page string) (anchors []string) {
	punctuation := regexp.MustCompile(`[^\pL\pN _-]`)
	for _, match := range regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(page, -1) {
		anchors = append(anchors, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-"))
	}
	return anchors
}

func TestDocsNameOnlyTestsThatExist(t *testing.T) {
	var sources []byte
	root := os.DirFS(projectRoot(t))
	err := fs.WalkDir(root, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, "_test.go") {
			return err
		}
		source, err := fs.ReadFile(root, name)
		sources = append(sources, source...)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	named := regexp.MustCompile("`(Test\\w+)`")
	for name, page := range readPages(t) {
		for _, match := range named.FindAllStringSubmatch(page, -1) {
			if !bytes.Contains(sources, []byte("func "+match[1]+"(")) {
				t.Errorf("%s names %s, which does not exist", name, match[1])
			}
		}
	}
}
