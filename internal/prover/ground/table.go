package ground

import "slices"

// A table is an open-addressed hash set of non-zero node numbers. Unlike a
// map, it needs no key to be built for a look-up.
type table struct {
	slots []slot
	used  int
}

type slot struct {
	hash uint32
	node int32
}

const initialSlots = 128

func mix(hash, word uint64) uint64 {
	return (hash<<23 ^ hash>>41 + word + 1) * 0x9e3779b97f4a7c15
}

func (t *table) reset() {
	t.slots = slices.Grow(t.slots[:0], initialSlots)[:initialSlots]
	clear(t.slots)
	t.used = 0
}

// find returns the entry that matches, or else a zero entry, which the caller
// fills before the table is used again.
func (t *table) find(hash uint64, matches func(node int32) bool) *int32 {
	if 2*t.used >= len(t.slots) {
		t.grow()
	}
	short, mask := uint32(hash>>32), uint32(len(t.slots)-1)
	for i := short & mask; ; i = (i + 1) & mask {
		entry := &t.slots[i]
		if entry.node == 0 {
			entry.hash = short
			t.used++
			return &entry.node
		}
		if entry.hash == short && matches(entry.node) {
			return &entry.node
		}
	}
}

// grow rehashes into the spare capacity where there is enough, with the old
// slots parked just beyond the new ones.
func (t *table) grow() {
	oldSize := len(t.slots)
	size := max(4*oldSize, initialSlots)
	memory := slices.Grow(t.slots, size)[:size+oldSize]
	copy(memory[size:], memory[:oldSize])
	t.slots = memory[:size]
	clear(t.slots)
	mask := uint32(size - 1)
	for _, entry := range memory[size:] {
		if entry.node == 0 {
			continue
		}
		i := entry.hash & mask
		for t.slots[i].node != 0 {
			i = (i + 1) & mask
		}
		t.slots[i] = entry
	}
}
