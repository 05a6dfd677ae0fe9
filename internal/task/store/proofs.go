package store

import (
	"sync"

	"floyd/internal/cache"
	"floyd/internal/key"
	"floyd/internal/reuse"
)

// Proofs remembers which loops were proved from which visible state. It answers only for
// earlier rounds, so that what a report calls reused does not depend on the order of its tasks.
type Proofs struct {
	// recent and older are two generations. The older is dropped when the recent grows large.
	recent, older map[cache.Key]bool
	// disk is nil when there is no cache folder.
	disk *cache.Store

	mutex sync.Mutex
	// used and added are this round's.
	used, added []cache.Key
}

// NewProofs takes a disk that may be nil.
func NewProofs(disk *cache.Store) *Proofs {
	return &Proofs{recent: map[cache.Key]bool{}, disk: disk}
}

// EndRound publishes the round's proofs. No job may be running.
func (s *Proofs) EndRound(jobs int) {
	if len(s.recent) > proofsPerJob*jobs+spareEntries {
		s.recent, s.older = map[cache.Key]bool{}, s.recent
	}
	for _, key := range s.used {
		s.recent[key] = true
	}
	for _, key := range s.added {
		s.recent[key] = true
		if s.disk != nil {
			s.disk.Put(key, nil)
		}
	}
	s.used, s.added = nil, nil
}

func (s *Proofs) has(key cache.Key) bool {
	found := s.recent[key] || s.older[key]
	if !found && s.disk != nil {
		_, found = s.disk.Get(key)
	}
	return found
}

func (s *Proofs) note(list *[]cache.Key, key cache.Key) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	*list = append(*list, key)
}

// Under returns the part of the store that was proved under one setting.
func (s *Proofs) Under(setting key.Key) reuse.ProofStore { return proofsUnder{s, setting} }

// proofsUnder is the part of a store that was proved under one setting.
type proofsUnder struct {
	store   *Proofs
	setting key.Key
}

func (p proofsUnder) key(proved key.Key) cache.Key {
	return key.New().Key(p.setting).Key(proved).Sum()
}

// Has implements reuse.ProofStore.
func (p proofsUnder) Has(proved key.Key) bool {
	key := p.key(proved)
	found := p.store.has(key)
	if found {
		p.store.note(&p.store.used, key)
	}
	return found
}

// Add implements reuse.ProofStore.
func (p proofsUnder) Add(proved key.Key) { p.store.note(&p.store.added, p.key(proved)) }
