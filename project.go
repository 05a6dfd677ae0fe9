package floyd

import (
	"io/fs"
	"maps"
	"path/filepath"
	"slices"

	"floyd/internal/compiler"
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

// A Source is a translation unit, with the flags that it is compiled with.
type Source struct {
	Path        string
	IncludeDirs []string
	// Defines are written NAME, NAME=VALUE or NAME(PARAMETERS)=VALUE.
	Defines []string
	// Undefines names the macros of -U, which takes effect before Defines.
	Undefines []string
	// Includes are the files of -include, which are read before the source.
	Includes []string
	// Target names the machine as clang does, such as "thumbv7em-none-eabi". The default is x86_64-linux-gnu.
	Target string
	// Flags are those of gcc and clang that choose the processor or change what C means, such as
	// -mcpu=cortex-m4, -m32, -funsigned-char or -std=c99. One that Floyd cannot follow is an error of the report.
	Flags []string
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
		options := cpp.Options{
			IncludeDirs: slices.Clone(source.IncludeDirs), Includes: slices.Clone(source.Includes),
			Defines: slices.Clone(source.Defines), Undefines: slices.Clone(source.Undefines),
		}
		chosen := compiler.Choice{Triple: source.Target, Flags: slices.Clone(source.Flags)}
		sources[i] = project.Source{Path: source.Path, Options: options, Compiler: chosen, Build: source.Build}
	}
	return sources
}
