// Package cache is a content-addressed store on disk.
//
// It is only ever a shortcut. Whatever goes wrong, be it damage, a full or read-only
// disk or another process at work in the same folder, the result is a miss.
package cache

import (
	"cmp"
	"os"
	"slices"
	"sync"
	"time"
)

// A Key is a hash of everything that its value depends on.
type Key [16]byte

// A Store reads the packs of one folder, and adds one on each Flush. It is safe for concurrent use.
type Store struct {
	folder folder
	limit  int64

	mutex sync.Mutex
	// packs are the largest first. They are opened on the first Get after a Flush.
	packs   []*pack
	opened  bool
	pending map[Key][]byte
}

// Open returns the store in a folder, which need not exist yet. The store sees only the
// entries of its own edition, but the limit on size holds for all editions together.
func Open(dir string, edition uint32, limit int64) *Store {
	return &Store{folder: folder{dir, edition}, limit: limit, pending: map[Key][]byte{}}
}

// Get returns the value of a key. The caller must not change it.
func (s *Store) Get(key Key) ([]byte, bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if !s.opened {
		s.openPacks()
	}
	for _, candidate := range s.packs {
		if value, found := candidate.get(key); found {
			return value, true
		}
	}
	return nil, false
}

// Put keeps a value, to be written by the next Flush.
func (s *Store) Put(key Key, value []byte) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.pending[key] = value
}

// Flush writes what was Put as one pack, and closes all files. The store remains usable.
func (s *Store) Flush() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	now := time.Now()
	for _, held := range s.packs {
		held.close()
		if held.used && now.Sub(held.modified) > touchInterval {
			_ = os.Chtimes(held.path, now, now) // At worst it is trimmed too early.
		}
	}
	s.packs, s.opened = nil, false
	if len(s.pending) > 0 {
		s.write(s.pending)
		s.pending = map[Key][]byte{}
	}
}

func (s *Store) openPacks() {
	s.opened = true
	for _, listed := range slices.Backward(s.ownPacks(s.folder.list())) {
		s.packs = append(s.packs, openPack(listed))
	}
}

// ownPacks returns the packs of this edition, the smallest first.
func (s *Store) ownPacks(files []packFile) []packFile {
	own := slices.DeleteFunc(slices.Clone(files), func(file packFile) bool { return !s.folder.isOwnPack(file) })
	slices.SortFunc(own, func(left, right packFile) int { return cmp.Compare(left.size, right.size) })
	return own
}

// write adds a pack with the values and with those of the packs that are due for merging.
func (s *Store) write(values map[Key][]byte) {
	files := s.folder.list()
	merged := s.dueForMerging(s.ownPacks(files))
	for _, listed := range merged {
		old := openPack(listed)
		old.copyTo(values)
		old.close()
	}
	written, err := s.folder.add(encodePack(values))
	if err != nil {
		return
	}
	var others []packFile
	for _, file := range files {
		switch {
		case file.path == written.path:
		case slices.Contains(merged, file):
			file.remove()
		default:
			others = append(others, file)
		}
	}
	trim(others, s.limit-written.size)
}

// dueForMerging picks small packs of similar size, so that the packs stay few
// and an entry is copied only a logarithmic number of times.
func (s *Store) dueForMerging(bySize []packFile) []packFile {
	if len(bySize) < mergeThreshold {
		return nil
	}
	var total int64
	for i, file := range bySize {
		outgrows := i >= 2 && file.size > 2*total
		if outgrows || total+file.size > s.limit/minimumPacks {
			return bySize[:i]
		}
		total += file.size
	}
	return bySize
}
