package lsp

import (
	"cmp"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"floyd"
	"floyd/internal/load"
	"floyd/internal/task"
)

const databaseName = "compile_commands.json"

// A project decides which files are verified, and reads them. Only the verifier uses it.
type project struct {
	request load.Request
	// roots are the folders of the editor's workspace.
	roots []string

	// sources have absolute paths. They are nil if there is a failure.
	sources []floyd.Source
	failure error
	// loneHeaders are the open headers that no C file includes. Each is a source by itself.
	loneHeaders []string

	// identities remembers identityOf until the next listing.
	identities map[string]string
	onDisk     map[string]diskFile
}

// A diskFile is a file as it was last read.
type diskFile struct {
	info    os.FileInfo
	content string
}

// identityOf returns the one name that all paths to a file share. The file need not exist yet.
func identityOf(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		return filepath.Join(folder, filepath.Base(path))
	}
	return path
}

func (p *project) identify(path string) string {
	identity, known := p.identities[path]
	if !known {
		identity = identityOf(path)
		p.identities[path] = identity
	}
	return identity
}

// list finds the sources again: those of the request or the database, and the open ones that they lack.
func (p *project) list(open buffers) {
	p.identities = map[string]string{}
	request := p.request
	if request.Database == "" {
		request.Database = p.findDatabase()
	}
	if request.WholePaths = true; request.Database != "" {
		request.Database = absolute(request.Database)
	}
	if p.sources, p.failure = request.List(func(string) {}); p.failure != nil {
		return
	}
	listed := map[string]bool{}
	for i := range p.sources {
		p.sources[i] = withAbsolutePaths(p.sources[i])
		listed[p.identify(p.sources[i].Path)] = true
	}
	request.Paths = nil
	for _, path := range slices.Sorted(maps.Keys(open)) {
		if identity := open[path].identity; !listed[identity] && (isC(path) || slices.Contains(p.loneHeaders, path)) {
			listed[identity], request.Paths = true, append(request.Paths, path)
		}
	}
	if len(request.Paths) == 0 {
		return
	}
	var others []floyd.Source
	if others, p.failure = request.List(func(string) {}); p.failure != nil {
		p.sources = nil
	}
	for _, other := range others {
		if other.Build != nil && len(other.Build.Commands) == 0 {
			other.Build = nil // That a file which is merely open has no entry is not worth a warning.
		}
		p.sources = append(p.sources, withAbsolutePaths(other))
	}
}

func isC(path string) bool { return filepath.Ext(path) == ".c" }

// findDatabase looks where build systems leave one.
func (p *project) findDatabase() string {
	for _, root := range p.roots {
		for _, path := range []string{filepath.Join(root, databaseName), filepath.Join(root, "build", databaseName)} {
			if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
				return path
			}
		}
	}
	return ""
}

func withAbsolutePaths(source floyd.Source) floyd.Source {
	source.Path, source.IncludeDirs = absolute(source.Path), slices.Clone(source.IncludeDirs)
	for i, folder := range source.IncludeDirs {
		source.IncludeDirs[i] = absolute(folder)
	}
	source.Includes = slices.Clone(source.Includes)
	for i, name := range source.Includes {
		if _, err := os.Stat(name); err == nil { // Otherwise it is searched for like any header.
			source.Includes[i] = absolute(name)
		}
	}
	return source
}

func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}

// reviewHeaders finds the lone headers, and reports whether they are others than the view was made with.
func (p *project) reviewHeaders(open buffers, view *task.View) (changed bool) {
	var lone []string
	for _, path := range slices.Sorted(maps.Keys(open)) {
		if !isC(path) && !open[path].isShownOnly {
			lone = append(lone, path)
		}
	}
	if len(lone) > 0 {
		for _, unit := range view.Units() {
			if slices.Contains(p.loneHeaders, unit.Path) {
				continue
			}
			for _, path := range unit.Tokens.Paths() {
				lone = slices.DeleteFunc(lone, func(header string) bool { return open[header].identity == p.identify(path) })
			}
		}
	}
	changed, p.loneHeaders = !slices.Equal(lone, p.loneHeaders), lone
	return changed
}

// A fileSet is the files of one verification. It is immutable once they have been read.
type fileSet struct {
	buffers buffers
	// open gives the buffer that stood in for a file, by the path that was asked for.
	open map[string]*buffer
}

// with returns the project as the buffers have it, and the record of what it reads.
// Files on disk that the last verification did not read are forgotten.
func (p *project) with(open buffers) (floyd.Project, fileSet) {
	byIdentity := map[string]*buffer{}
	for _, path := range slices.Sorted(maps.Keys(open)) {
		byIdentity[open[path].identity] = open[path]
	}
	files, earlier := fileSet{open, maps.Clone(open)}, p.onDisk
	p.onDisk = make(map[string]diskFile, len(earlier))
	return floyd.Project{Sources: p.sources, Read: func(path string) (string, error) {
		if held := cmp.Or(open[path], byIdentity[p.identify(path)]); held != nil {
			files.open[path] = held
			return held.text, nil
		}
		return p.readDisk(path, earlier[path])
	}}, files
}

// readDisk spares reading a file again that has not changed.
func (p *project) readDisk(path string, earlier diskFile) (string, error) {
	info, err := os.Stat(path)
	if err != nil {
		return "", err
	}
	if old := earlier.info; old == nil || !os.SameFile(old, info) || old.Size() != info.Size() || !old.ModTime().Equal(info.ModTime()) {
		if earlier.content, err = load.ReadFile(path); err != nil {
			return "", err
		}
	}
	if time.Since(info.ModTime()) > settleTime {
		p.onDisk[path] = diskFile{info, earlier.content}
	}
	return earlier.content, nil
}
