package watch

import (
	"path/filepath"
	"sync"

	"github.com/fsnotify/fsnotify"
)

// folders are those that one snapshot needs watched. A watch on a file itself
// would end with the first save by rename. They are safe for concurrent use.
type folders struct {
	events *fsnotify.Watcher

	mutex sync.Mutex
	// needed holds absolute paths without links, and names the last parts of the paths of files.
	needed, names map[string]bool
}

func newFolders(events *fsnotify.Watcher) *folders {
	return &folders{events: events, needed: map[string]bool{}, names: map[string]bool{}}
}

// followFile watches the folder of a file, and that of its target if it is a link.
func (f *folders) followFile(path string) {
	paths := []string{path}
	if target, err := filepath.EvalSymlinks(path); err == nil && target != path {
		paths = append(paths, target)
	}
	for _, path := range paths {
		f.mutex.Lock()
		f.names[filepath.Base(path)] = true
		f.mutex.Unlock()
		f.follow(filepath.Dir(path))
	}
}

// follow watches a folder or, until it exists, the nearest one above it.
func (f *folders) follow(folder string) {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return
	}
	target, err := filepath.EvalSymlinks(folder)
	if err == nil {
		err = f.add(target)
	}
	if parent := filepath.Dir(folder); err != nil && parent != folder {
		f.follow(parent)
		// It may have been made before its parent was watched.
		if target, err := filepath.EvalSymlinks(folder); err == nil {
			_ = f.add(target) // Polling makes up for a folder that cannot be watched.
		}
	}
}

func (f *folders) add(folder string) error {
	f.mutex.Lock()
	f.needed[folder] = true
	f.mutex.Unlock()
	return f.events.Add(folder) // This may wait for the notifier, which needs the mutex.
}

// concerns passes over writes to other files, such as a log of our own reports.
func (f *folders) concerns(event fsnotify.Event) bool {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return event.Has(fsnotify.Create|fsnotify.Remove|fsnotify.Rename) || f.names[filepath.Base(event.Name)]
}

// prune stops watching what only earlier snapshots needed.
func (f *folders) prune() {
	for _, folder := range f.events.WatchList() {
		f.mutex.Lock()
		isNeeded := f.needed[folder]
		f.mutex.Unlock()
		if !isNeeded {
			_ = f.events.Remove(folder) // It is gone already.
		}
	}
}
