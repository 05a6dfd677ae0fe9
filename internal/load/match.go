package load

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"floyd/internal/project"

	"floyd"
)

// A catalogue finds the compilations of a file, however the two are named.
type catalogue struct {
	disk   *disk
	byPath map[string][]compilation
	// paths are the keys of byPath in the order of the database.
	paths []string
	// files holds what is at each of the paths, or nil. It is filled on first need.
	files []os.FileInfo
}

func newCatalogue(entries []entry, disk *disk) *catalogue {
	c := &catalogue{disk: disk, byPath: map[string][]compilation{}}
	for _, each := range entries {
		made := each.compilation(disk)
		if c.byPath[made.path] == nil {
			c.paths = append(c.paths, made.path)
		}
		c.byPath[made.path] = append(c.byPath[made.path], made)
	}
	return c
}

// all lists the database's C files.
func (c *catalogue) all() []floyd.Source {
	var sources []floyd.Source
	for _, path := range c.paths {
		if slices.ContainsFunc(c.byPath[path], func(made compilation) bool { return made.isC }) {
			sources = append(sources, c.source(path))
		}
	}
	return sources
}

// match gives each of the named sources its build. One that is compiled under other names becomes those.
func (c *catalogue) match(named []floyd.Source) []floyd.Source {
	var sources []floyd.Source
	seen := map[string]bool{}
	for _, from := range named {
		own := c.disk.file(c.disk.workingDir, from.Path)
		paths := c.pathsOf(own)
		if len(paths) == 0 {
			sources = append(sources, floyd.Source{Path: from.Path, Build: c.buildOfUnlisted(own)})
		}
		for _, path := range paths {
			if seen[path] {
				continue
			}
			matched := c.source(path)
			if path == absolute(c.disk.workingDir, from.Path) {
				matched.Path = from.Path
			}
			seen[path], sources = true, append(sources, matched)
		}
	}
	return sources
}

// pathsOf returns the names under which a file is compiled: its own, or else those of links to it or from it.
func (c *catalogue) pathsOf(own string) []string {
	if c.byPath[own] != nil {
		return []string{own}
	}
	wanted, err := os.Stat(own)
	if err != nil {
		return nil
	}
	for _, path := range c.paths[len(c.files):] {
		info, _ := os.Stat(path)
		c.files = append(c.files, info)
	}
	var paths []string
	for i, info := range c.files {
		if info != nil && os.SameFile(wanted, info) {
			paths = append(paths, c.paths[i])
		}
	}
	return paths
}

// buildOfUnlisted refuses a file whose entry may be under a path that it no longer has.
func (c *catalogue) buildOfUnlisted(own string) *project.Build {
	for i, info := range c.files {
		if path := c.paths[i]; info == nil && filepath.Base(path) == filepath.Base(own) {
			reason := fmt.Sprintf("the compilation database has no entry for it, but one for %s, which does not exist; make the database again", path)
			return &project.Build{Commands: []project.Command{{Entry: c.byPath[path][0].Entry, Refusal: reason}}}
		}
	}
	return &project.Build{}
}

func (c *catalogue) source(path string) floyd.Source {
	build := &project.Build{}
	for _, made := range c.byPath[path] {
		if !slices.ContainsFunc(build.Commands, made.SaysTheSame) {
			build.Commands = append(build.Commands, made.Command)
		}
	}
	return floyd.Source{Path: c.disk.shortened(path), Build: build}
}
