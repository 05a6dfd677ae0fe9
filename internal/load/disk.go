package load

import (
	"os"
	"path/filepath"
	"strings"
)

// A disk follows paths as the system does, in which ".." after a link is not the link's own folder.
type disk struct {
	// workingDir has no links.
	workingDir string
	wholePaths bool
	resolved   map[string]string
}

func newDisk(wholePaths bool) *disk {
	d := &disk{wholePaths: wholePaths, resolved: map[string]string{}}
	if workingDir, err := os.Getwd(); err == nil { // Without it, a file named in two ways counts as two.
		d.workingDir = d.folder("", workingDir)
	}
	return d
}

// folder returns a path with no links, as far as it exists. A relative one starts from base.
func (d *disk) folder(base, path string) string {
	if !filepath.IsAbs(path) && base != "" {
		path = base + string(filepath.Separator) + path // Join would cancel a link against "..".
	}
	resolved, known := d.resolved[path]
	if known {
		return resolved
	}
	resolved, err := filepath.EvalSymlinks(path)
	if err != nil {
		resolved = filepath.Clean(path)
		if parent, name := filepath.Split(strings.TrimRight(filepath.ToSlash(path), "/")); parent != "" && name != "" {
			resolved = filepath.Join(d.folder("", parent), name)
		}
	}
	d.resolved[path] = resolved
	return resolved
}

// file follows the links of a file's folder only, since a compiler looks for headers beside the name that it was given.
func (d *disk) file(base, path string) string {
	parent, name := filepath.Split(path)
	return filepath.Join(d.folder(base, parent), name)
}

// shortened makes a path under the working folder relative to it, unless whole ones are wanted.
func (d *disk) shortened(path string) string {
	if relative, err := filepath.Rel(d.workingDir, path); err == nil && !d.wholePaths && filepath.IsLocal(relative) {
		return relative
	}
	return path
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}
