package floyd

import (
	"io/fs"
	"maps"
	"path/filepath"
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/project"
)

// A Project is the C files to verify together, and the way to their contents.
type Project struct {
	Sources []Source
	// Read returns the content of a source or a header, in any common encoding. An error
	// that is fs.ErrNotExist lets the search for a header go on. One verification asks
	// for each path at most once, and never for two at the same time.
	Read func(path string) (string, error)
}

// A Source is a translation unit, with the flags -I and -D that it is compiled with.
type Source struct {
	Path        string
	IncludeDirs []string
	// Defines are written NAME, NAME=VALUE or NAME(PARAMETERS)=VALUE.
	Defines []string
	// Undefines names the macros of -U, which takes effect before Defines.
	Undefines []string
	// Build is what the floyd command has read about the source in a compilation database. Other callers leave it nil.
	Build *project.Build
}

// InMemory returns the project of some contents by path. The ".c" files are its sources.
func InMemory(files map[string]string) Project {
	project := Project{Read: func(path string) (string, error) {
		content, found := files[filepath.ToSlash(path)]
		if !found {
			return "", fs.ErrNotExist
		}
		return content, nil
	}}
	for _, path := range slices.Sorted(maps.Keys(files)) {
		if filepath.Ext(path) == ".c" {
			project.Sources = append(project.Sources, Source{Path: path})
		}
	}
	return project
}

func (p Project) sources() []project.Source {
	sources := make([]project.Source, len(p.Sources))
	for i, source := range p.Sources {
		options := cpp.Options{IncludeDirs: slices.Clone(source.IncludeDirs), Defines: slices.Clone(source.Defines), Undefines: slices.Clone(source.Undefines)}
		sources[i] = project.Source{Path: source.Path, Options: options, Build: source.Build}
	}
	return sources
}
