package cache

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/zeebo/xxh3"
)

// The suffixes tell our files from whatever else the folder holds.
const (
	packSuffix      = ".floyd-pack"
	temporarySuffix = ".floyd-part"
)

// A folder names, lists and adds pack files.
type folder struct {
	dir     string
	edition uint32
}

// A packFile is a pack of any edition, or a temporary file, as it was when listed.
type packFile struct {
	path     string
	size     int64
	modified time.Time
}

// remove ignores failure: the file is gone already, or the next trim tries again.
func (f packFile) remove() { _ = os.Remove(f.path) }

func isOurs(found fs.DirEntry) bool {
	name := found.Name()
	return found.Type().IsRegular() && (strings.HasSuffix(name, packSuffix) || strings.HasSuffix(name, temporarySuffix))
}

func (f folder) prefix() string { return fmt.Sprintf("%08x-", f.edition) }

func (f folder) isOwnPack(file packFile) bool {
	return strings.HasSuffix(file.path, packSuffix) && strings.HasPrefix(filepath.Base(file.path), f.prefix())
}

func (f folder) list() []packFile {
	entries, _ := os.ReadDir(f.dir) // A folder that cannot be read is an empty cache.
	var files []packFile
	for _, found := range entries {
		if !isOurs(found) {
			continue
		}
		if info, err := found.Info(); err == nil {
			files = append(files, packFile{filepath.Join(f.dir, found.Name()), info.Size(), info.ModTime()})
		}
	}
	return files
}

// add writes a pack under a temporary name and renames it, so that no reader sees half of one.
// It does not wait for the disk: a pack that a power cut tears fails its checksums.
func (f folder) add(data []byte) (packFile, error) {
	if err := os.MkdirAll(f.dir, 0o777); err != nil {
		return packFile{}, err
	}
	temporary, err := os.CreateTemp(f.dir, "*"+temporarySuffix)
	if err != nil {
		return packFile{}, err
	}
	path := filepath.Join(f.dir, fmt.Sprintf("%s%016x%s", f.prefix(), xxh3.Hash(data), packSuffix))
	_, err = temporary.Write(data)
	if err = errors.Join(err, temporary.Close()); err == nil {
		err = os.Rename(temporary.Name(), path)
	}
	if err != nil {
		return packFile{}, errors.Join(err, os.Remove(temporary.Name()))
	}
	return packFile{path: path, size: int64(len(data))}, nil
}

// trim removes abandoned temporary files, and the oldest packs until the rest fit in room.
func trim(files []packFile, room int64) {
	slices.SortFunc(files, func(left, right packFile) int { return right.modified.Compare(left.modified) })
	for _, file := range files {
		if strings.HasSuffix(file.path, temporarySuffix) {
			if time.Since(file.modified) > abandonedAfter {
				file.remove()
			}
		} else if room -= file.size; room < 0 {
			file.remove()
		}
	}
}

// Clean removes the cache's files from a folder, and leaves all others.
func Clean(dir string) error {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	for _, found := range entries {
		if !isOurs(found) {
			continue
		}
		if failure := os.Remove(filepath.Join(dir, found.Name())); !errors.Is(failure, fs.ErrNotExist) {
			err = errors.Join(err, failure)
		}
	}
	return err
}
