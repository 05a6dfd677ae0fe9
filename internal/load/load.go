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
	// IncludeDirs, Undefines and then Defines follow the flags of the database.
	IncludeDirs, Undefines, Defines []string
	// Target takes the place of the database's. Flags and Includes follow its own.
	Target          string
	Flags, Includes []string
	// WholePaths keeps the paths from the database absolute, even under the working folder.
	WholePaths bool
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
	found := finder{entering: entering, disk: newDisk(r.WholePaths), seen: map[string]bool{}}
	for _, path := range r.Paths {
		if err := found.add(path); err != nil {
			return nil, err
		}
	}
	if r.Database != "" {
		entries, err := readDatabase(r.DatabaseFile())
		if err != nil {
			return nil, err
		}
		if compiled := newCatalogue(entries, found.disk); len(r.Paths) == 0 {
			found.sources = compiled.all()
		} else {
			found.sources = compiled.match(found.sources)
		}
	}
	for i := range found.sources {
		unit := &found.sources[i]
		unit.IncludeDirs, unit.Undefines, unit.Defines = slices.Clone(r.IncludeDirs), slices.Clone(r.Undefines), slices.Clone(r.Defines)
		unit.Target, unit.Flags, unit.Includes = r.Target, slices.Clone(r.Flags), slices.Clone(r.Includes)
	}
	return found.sources, nil
}

// A finder lists each file once, under the first name that it is given.
type finder struct {
	sources  []floyd.Source
	entering func(folder string)
	disk     *disk
	seen     map[string]bool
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
	if name := f.disk.file(f.disk.workingDir, unit.Path); !f.seen[name] {
		f.seen[name] = true
		f.sources = append(f.sources, unit)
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
func ReadFile(path string) (string, error) { return readAtMost(path, source.MaxSize+1) }

func readAtMost(path string, size int64) (string, error) {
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
	content.Grow(int(min(info.Size(), size)))
	_, err = io.Copy(&content, io.LimitReader(file, size))
	return content.String(), err
}
