package internal

import (
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
)

func subfolders(t *testing.T, folder string) (names []string) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		if entry.IsDir() && entry.Name() != "testdata" {
			names = append(names, entry.Name())
		}
	}
	return names
}

var mapEntry = regexp.MustCompile(`(?m)^\t([a-z]+)  `)

func mapped(t *testing.T, folder string) (names []string) {
	files, _ := filepath.Glob(filepath.Join(folder, "*.go"))
	for _, file := range files {
		parsed, err := parser.ParseFile(token.NewFileSet(), file, nil, parser.PackageClauseOnly|parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range mapEntry.FindAllStringSubmatch(parsed.Doc.Text(), -1) {
			names = append(names, match[1])
		}
	}
	slices.Sort(names)
	return names
}

func TestEachFolderMapsItsPackages(t *testing.T) {
	for _, folder := range append(subfolders(t, "."), ".") {
		got, want := mapped(t, folder), subfolders(t, folder)
		if !slices.Equal(got, want) {
			t.Errorf("the doc of %s lists %v, and the folder has %v", folder, got, want)
		}
	}
}
