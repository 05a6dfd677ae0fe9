package judge

import (
	"fmt"
	"slices"
	"strings"
)

// Memory is an arena of slots, at the address where the compiled function finds it too.
// An object starts some way into its slot, so that the bytes before it belong to nothing else.
const (
	arenaStart = 0x60000000
	slotSize   = 128
	slotMargin = 32
	maxSlots   = 64
)

// A mark says whether a byte is owned, and whether it has a value.
type mark = byte

const (
	foreign mark = iota
	unset
	set
)

// A block is the right to free some bytes.
type block struct{ address, size int64 }

// A state is what a function owns, and its streams.
type state struct {
	bytes  []byte
	marks  []mark
	blocks []block
	// input is still to be read, and output has been printed.
	input, output []value
}

func (s *state) clone() *state {
	return &state{slices.Clone(s.bytes), slices.Clone(s.marks), slices.Clone(s.blocks), s.input, s.output}
}

func slotAddress(slot int) int64 { return arenaStart + int64(slot)*slotSize + slotMargin }

// span returns the marks of some bytes, or nil if they are not all in the arena.
func (s *state) span(address, size int64) []mark {
	if from := address - arenaStart; from >= 0 && from+size <= int64(len(s.marks)) {
		return s.marks[from : from+size]
	}
	return nil
}

// least returns the least mark among some bytes.
func (s *state) least(address, size int64) mark {
	if marks := s.span(address, size); len(marks) > 0 {
		return slices.Min(marks)
	}
	return foreign
}

func (s *state) load(address int64, typ *cType) value {
	var n int64
	for i := range typ.size {
		n |= int64(s.bytes[address-arenaStart+i]) << (8 * i)
	}
	return value{n: typ.wrap(n), typ: typ}
}

func (s *state) store(address int64, typ *cType, n int64) {
	for i := range typ.size {
		s.bytes[address-arenaStart+i] = byte(n >> (8 * i))
	}
}

func (s *state) isEmpty() bool {
	return len(s.blocks) == 0 && !slices.ContainsFunc(s.marks, func(each mark) bool { return each != foreign })
}

func formatAddress(address int64) string {
	slot := (address - arenaStart) / slotSize
	return strings.TrimSuffix(fmt.Sprintf("#%d%+d", slot, address-slotAddress(int(slot))), "+0")
}

// String shows memory as words of four bytes.
func (s *state) String() string {
	var parts []string
	word := &cType{size: 4}
	for address := int64(arenaStart); s.span(address, word.size) != nil; address += word.size {
		switch slices.Max(s.span(address, word.size)) {
		case set:
			parts = append(parts, fmt.Sprintf("%s: %s", number(address), s.load(address, word)))
		case unset:
			parts = append(parts, fmt.Sprintf("%s: _", number(address)))
		}
	}
	for _, each := range s.blocks {
		parts = append(parts, fmt.Sprintf("block(%s, %d)", number(each.address), each.size))
	}
	return fmt.Sprintf("<heap> %s </heap> <in> %s </in> <out> %s </out>", strings.Join(parts, ", "), sequenceOf(s.input), sequenceOf(s.output))
}
