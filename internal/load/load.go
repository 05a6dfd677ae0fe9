// Package load makes a project of files on disk.
package load

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"floyd"
	"floyd/internal/source"
)

// A Request names the files of a project, as a command line does.
type Request struct {
	// Paths are files, and folders that stand for the ".c" files under them.
	Paths []string
	// Database is a compile_commands.json or its folder, or is empty. It gives each
	// file its flags and, when there are no Paths, the list of files.
	Database string
	// IncludeDirs and Defines follow those of the database.
	IncludeDirs, Defines []string
}

// An Error says why there is no project to verify.
type Error struct {
	floyd.Position
	Message string
}

func (e *Error) Error() string { return e.File + ": " + e.Message }

func errorAt(path, what string, cause error) *Error {
	if wrapper, ok := errors.AsType[*fs.PathError](cause); ok {
		cause = wrapper.Err
	}
	return &Error{floyd.Position{File: path, Line: 1, Column: 1}, what + ": " + cause.Error()}
}

// Project returns the project that a request stands for. Its error is an *Error.
func (r Request) Project() (floyd.Project, error) {
	sources, err := r.List(func(string) {})
	return floyd.Project{Sources: sources, Read: ReadFile}, err
}

// List finds the sources, and calls entering before it searches a folder. A file that
// is missing is listed, for verification to report. Its error is an *Error.
func (r Request) List(entering func(folder string)) ([]floyd.Source, error) {
	found := finder{entering: entering, seen: map[string]bool{}}
	found.workingDir, _ = os.Getwd() // Without it, a file named in two ways counts as two.
	for _, path := range r.Paths {
		if err := found.add(path); err != nil {
			return nil, err
		}
	}
	if r.Database != "" {
		compiled, err := readDatabase(r.DatabaseFile(), found.workingDir)
		if err != nil {
			return nil, err
		}
		found.useDatabase(compiled, len(r.Paths) == 0)
	}
	for i := range found.sources {
		unit := &found.sources[i]
		unit.IncludeDirs, unit.Defines = slices.Concat(unit.IncludeDirs, r.IncludeDirs), slices.Concat(unit.Defines, r.Defines)
	}
	return found.sources, nil
}

// A finder lists each file once, under the first name that it is given.
type finder struct {
	sources    []floyd.Source
	entering   func(folder string)
	workingDir string
	seen       map[string]bool
}

func (f *finder) add(path string) error {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return f.addFolder(path)
	}
	f.addSource(floyd.Source{Path: path})
	return nil
}

// addFolder passes over hidden names, where editors and tools keep their copies, and links to folders.
func (f *finder) addFolder(folder string) error {
	f.entering(folder)
	entries, err := os.ReadDir(folder)
	if err != nil {
		return errorAt(folder, "cannot list this folder", err)
	}
	for _, entry := range entries {
		switch path := filepath.Join(folder, entry.Name()); {
		case strings.HasPrefix(entry.Name(), "."):
		case entry.IsDir():
			if err := f.addFolder(path); err != nil {
				return err
			}
		case filepath.Ext(path) == ".c":
			f.addSource(floyd.Source{Path: path})
		}
	}
	return nil
}

func (f *finder) addSource(unit floyd.Source) {
	if name := absolute(f.workingDir, unit.Path); !f.seen[name] {
		f.seen[name] = true
		f.sources = append(f.sources, unit)
	}
}

// useDatabase gives each source the flags of its first entry.
func (f *finder) useDatabase(compiled []floyd.Source, addAll bool) {
	entries := map[string]floyd.Source{}
	for _, entry := range slices.Backward(compiled) {
		entries[absolute(f.workingDir, entry.Path)] = entry
	}
	for i := range f.sources {
		entry := entries[absolute(f.workingDir, f.sources[i].Path)]
		f.sources[i].IncludeDirs, f.sources[i].Defines = entry.IncludeDirs, entry.Defines
	}
	if addAll {
		for _, entry := range compiled {
			f.addSource(entry)
		}
	}
}

func absolute(base, path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(base, path)
}

var errNotRegular = errors.New("it is not a regular file")

// ReadFile returns a file's content. It refuses devices and pipes, which may never
// end, and reads just enough of an oversized file for verification to refuse it.
func ReadFile(path string) (string, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return "", err
	case info.IsDir():
		return "", &fs.PathError{Op: "read", Path: path, Err: syscall.EISDIR}
	case !info.Mode().IsRegular():
		return "", &fs.PathError{Op: "read", Path: path, Err: errNotRegular}
	}
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }() // It was only read.
	var content strings.Builder
	content.Grow(int(min(info.Size(), source.MaxSize+1)))
	_, err = io.Copy(&content, io.LimitReader(file, source.MaxSize+1))
	return content.String(), err
}
