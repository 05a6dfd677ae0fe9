package store

import (
	"encoding/json"
	"iter"

	"github.com/zeebo/xxh3"

	"floyd/internal/cache"
)

// Records keeps records by key in memory, and perhaps on disk.
type Records struct {
	memory map[cache.Key]Record
	// Disk is nil when there is no cache folder.
	Disk *cache.Store
}

// Open returns a store for one version of Floyd, which its keys must cover too.
// Without a folder, or if the version cannot be told, records stay in memory.
func Open(dir, version string) *Records {
	opened := &Records{memory: map[cache.Key]Record{}}
	if dir != "" && version != "" {
		opened.Disk = cache.Open(dir, uint32(xxh3.HashString(version)), cache.DefaultLimit)
	}
	return opened
}

// Get returns the record with a key, if there is one.
func (s *Records) Get(key cache.Key) (Record, bool) {
	stored, found := s.memory[key]
	if found || s.Disk == nil {
		return stored, found
	}
	encoded, found := s.Disk.Get(key)
	if !found || len(encoded) > 0 && json.Unmarshal(encoded, &stored) != nil {
		return Record{}, false
	}
	s.memory[key] = stored
	return stored, true
}

// Put keeps a record, which must not be transient.
func (s *Records) Put(key cache.Key, computed Record) {
	s.memory[key] = computed
	if s.Disk == nil {
		return
	}
	if len(computed.Findings) == 0 {
		s.Disk.Put(key, nil)
	} else if encoded, err := json.Marshal(computed); err == nil {
		s.Disk.Put(key, encoded)
	}
}

// Flush writes new records to disk. When too many in memory serve none of so many results, it keeps only those in use.
func (s *Records) Flush(results int, inUse iter.Seq[cache.Key]) {
	if s.Disk != nil {
		s.Disk.Flush()
	}
	if len(s.memory) <= recordsPerResult*results+spareEntries {
		return
	}
	current := make(map[cache.Key]Record, results)
	for key := range inUse {
		if stored, found := s.memory[key]; found {
			current[key] = stored
		}
	}
	s.memory = current
}
