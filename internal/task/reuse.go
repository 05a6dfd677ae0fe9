package task

import (
	"sync"

	"floyd/internal/cache"
	"floyd/internal/key"
	"floyd/internal/reuse"
	"floyd/internal/term"
	"floyd/internal/verify"
)

// A proofStore remembers which loops were proved from which visible state. It answers only for
// earlier rounds, so that what a report calls reused does not depend on the order of its tasks.
type proofStore struct {
	// recent and older are two generations. The older is dropped when the recent grows large.
	recent, older set[cache.Key]
	// disk is nil when there is no cache folder.
	disk *cache.Store

	mutex sync.Mutex
	// used and added are this round's.
	used, added []cache.Key
}

func newProofStore(disk *cache.Store) *proofStore {
	return &proofStore{recent: set[cache.Key]{}, disk: disk}
}

// endRound publishes the round's proofs. No job may be running.
func (s *proofStore) endRound(limit int) {
	if len(s.recent) > limit {
		s.recent, s.older = set[cache.Key]{}, s.recent
	}
	for _, key := range s.used {
		s.recent.add(key)
	}
	for _, key := range s.added {
		if s.recent.add(key); s.disk != nil {
			s.disk.Put(key, nil)
		}
	}
	s.used, s.added = nil, nil
}

func (s *proofStore) has(key cache.Key) bool {
	_, found := s.recent[key]
	if !found {
		_, found = s.older[key]
	}
	if !found && s.disk != nil {
		_, found = s.disk.Get(key)
	}
	return found
}

func (s *proofStore) note(list *[]cache.Key, key cache.Key) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	*list = append(*list, key)
}

// A setting is what a proof depends on besides its code and its state: our version,
// the options, the prover and the lemmas.
type setting = key.Key

func settingOf(preamble []byte, lemmas []*term.Lemma) setting {
	e := key.New().Text("setting").Text(string(preamble))
	key.Add(e, key.Whole, &lemmas)
	return e.Sum()
}

var settingsSchema = key.NewSchema(
	key.Omit[Settings]("the prover's identity stands for it", "Solver"),
	key.Omit[Settings]("a result that ran into one is not stored", "Timeout", "Memory"),
	key.Omit[Settings]("answers depend on neither the cores, nor the cache, nor who watches", "Jobs", "CacheDir", "Progress"),
	key.Omit[Settings]("it is to check the results that other runs have stored", "Crosscheck"),
	key.Omit[Settings]("a task's key says whether it is the entry", "Entry"),
	key.Omit[Settings]("only an inquiry reads it, and has it in its own key", "Steps"),
)

// preambleOf stands for our version, the prover and the options in every key.
func preambleOf(version, prover string, settings Settings) []byte {
	sum := key.New().Text(version).Text(prover).Key(key.Of(settingsSchema, settings)).Sum()
	return sum[:]
}

// proofsUnder is the part of a store that was proved under one setting.
type proofsUnder struct {
	store   *proofStore
	setting setting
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

// A taskMemory holds the calls that a task made when it last ran.
type taskMemory struct {
	setting setting
	reuse.Cache
}

// reuseFor says what a job may take from earlier rounds. It must be called before any job runs.
func (e *Engine) reuseFor(running *job, helpers int) verify.Reuse {
	reuse := verify.Reuse{Helpers: helpers}
	keepsProofs := !e.isOneOff || e.store.disk != nil
	if running.kind == Lemma || !keepsProofs {
		return reuse
	}
	under := settingOf(e.plan.preamble, running.closure.statements)
	reuse.Proofs = proofsUnder{e.proofs, under}
	if e.isOneOff || !running.runsCallees() {
		delete(e.memories, running.identity)
		return reuse
	}
	memory := e.memories[running.identity]
	if memory == nil || memory.setting != under {
		memory = &taskMemory{setting: under}
		e.memories[running.identity] = memory
	}
	reuse.Cache = &memory.Cache
	return reuse
}

// runsCallees reports whether the job may call a function that has no contract.
func (j *job) runsCallees() bool {
	for _, held := range j.closure.members[1:] {
		if held.hasBody() {
			return true
		}
	}
	return false
}
