package task

import (
	"cmp"
	"encoding/json"

	"github.com/zeebo/xxh3"

	"floyd/internal/cache"
)

// spareRecords is how many records of earlier versions may stay in memory, so that undoing an edit is free.
const spareRecords = 1024

// A store keeps records by key in memory, and perhaps on disk.
type store struct {
	memory map[cache.Key]record
	// disk is nil when there is no cache folder.
	disk *cache.Store
}

// openStore returns a store and the version of Floyd that its keys must cover.
// If the version cannot be told, results stay in memory, where it does not matter.
func openStore(dir string) (opened *store, version string) {
	opened = &store{memory: map[cache.Key]record{}}
	if dir == "" {
		return opened, ""
	}
	if version = BuildID(); version != "" {
		opened.disk = cache.Open(dir, uint32(xxh3.HashString(version)), cache.DefaultLimit)
	}
	return opened, version
}

func (s *store) get(key cache.Key) (record, bool) {
	stored, found := s.memory[key]
	if found || s.disk == nil {
		return stored, found
	}
	encoded, found := s.disk.Get(key)
	if !found || len(encoded) > 0 && json.Unmarshal(encoded, &stored) != nil {
		return record{}, false
	}
	s.memory[key] = stored
	return stored, true
}

func (s *store) put(key cache.Key, computed record) {
	s.memory[key] = computed
	if s.disk == nil {
		return
	}
	if len(computed.Findings) == 0 {
		s.disk.Put(key, nil)
	} else if encoded, err := json.Marshal(computed); err == nil {
		s.disk.Put(key, encoded)
	}
}

// flush writes new records to disk. When too many in memory serve none of the results, it drops those.
func (s *store) flush(results resultList) {
	if s.disk != nil {
		s.disk.Flush()
	}
	if len(s.memory) <= 3*results.count+spareRecords {
		return
	}
	current := make(map[cache.Key]record, results.count)
	for held := range results.all() {
		for _, key := range [...]cache.Key{held.closure.key, cmp.Or(held.inquiry, held.closure).key} {
			if stored, found := s.memory[key]; found {
				current[key] = stored
			}
		}
	}
	s.memory = current
}
