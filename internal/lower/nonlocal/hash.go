// Package nonlocal holds what can be judged only with a whole function in view: its labels, the cases of its switches,
// and the variables that escape. A hash of those tells whether an edit has changed any.
package nonlocal

import (
	"encoding/binary"

	"floyd/internal/key"
)

// A Hash covers all such facts in some text, and ignores their order within a block.
// An edit that changes it lowers the whole function.
type Hash [2]uint64

// A Kind is one of fact.
type Kind int64

// The kinds.
const (
	LabelPlaced Kind = iota
	LabelUsed
	CasePlaced
	DefaultPlaced
	StaticDeclared
	AddressTaken
	EscapingVariable
	InnerBlock
	SwitchBody
)

// Add adds a fact.
func (h *Hash) Add(kind Kind, name string, numbers ...int64) {
	sum := key.New().Numbers(int64(kind)).Text(name).Numbers(numbers...).Sum()
	h.Join(Hash{binary.LittleEndian.Uint64(sum[:8]), binary.LittleEndian.Uint64(sum[8:])})
}

// Join adds those of more text in the same block.
func (h *Hash) Join(other Hash) { h[0], h[1] = h[0]+other[0], h[1]+other[1] }

// Enclose adds what a block or the body of a switch holds, and keeps it from passing for what another does.
// It is given the number of barriers around that.
func (h *Hash) Enclose(kind Kind, inner Hash, barriers int) {
	if inner != (Hash{}) {
		h.Add(kind, "", int64(inner[0]), int64(inner[1]), int64(barriers))
	}
}
