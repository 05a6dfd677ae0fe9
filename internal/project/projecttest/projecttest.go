// Package projecttest makes projects of texts, for tests.
package projecttest

import (
	"io/fs"

	"floyd/internal/cpp"
	"floyd/internal/project"
)

// Sources returns some texts as the sources a.c, b.c and so on.
func Sources(texts ...string) ([]project.Source, cpp.Reader) {
	sources, files := make([]project.Source, len(texts)), map[string]string{}
	for i, text := range texts {
		sources[i].Path = string(rune('a'+i)) + ".c"
		files[sources[i].Path] = text
	}
	return sources, func(path string) (string, error) {
		if text, found := files[path]; found {
			return text, nil
		}
		return "", fs.ErrNotExist
	}
}

// Update makes a project that of the Sources of some texts.
func Update(edited *project.Project, texts ...string) []project.Revision {
	sources, read := Sources(texts...)
	return edited.Update(sources, read, 1)
}

// New returns the project of the Sources of some texts.
func New(texts ...string) *project.Project {
	made := project.New()
	Update(made, texts...)
	return made
}
