// Package key derives the keys of reuse from the very values that a reader is handed, by walking them.
// So a new field is in the key, unless a rule of the Schema argues it out.
package key

import (
	"encoding/binary"
	"unsafe"

	"github.com/zeebo/xxh3"

	"floyd/internal/term"
)

// A Key identifies what was encoded. It is the same in every process of one build.
type Key = [16]byte

// An Encoder writes down values so that no two different runs of calls give the same bytes.
// Terms are kept apart from the rest, so that their variables can be renamed. The zero Encoder is empty.
type Encoder struct {
	bytes []byte
	terms []*term.Term
	// met numbers the pointers that could lead back to themselves, within one walk.
	met   map[pointer]int64
	walks int
}

type pointer struct {
	to   unsafe.Pointer
	plan *plan
}

// A Writer is an Encoder, or a struct that embeds one and holds what the hooks of a Schema need.
type Writer interface{ encoder() *Encoder }

func (e *Encoder) encoder() *Encoder { return e }

// New returns an empty encoder with room for most keys.
func New() *Encoder {
	made := &struct {
		Encoder
		room [160]byte
	}{}
	made.bytes = made.room[:0]
	return &made.Encoder
}

// Reset empties the encoder and keeps its memory.
func (e *Encoder) Reset() { e.bytes, e.terms = e.bytes[:0], e.terms[:0] }

// Numbers adds integers.
func (e *Encoder) Numbers(numbers ...int64) *Encoder {
	for _, number := range numbers {
		e.number(number)
	}
	return e
}

func (e *Encoder) number(number int64) { e.bytes = binary.AppendVarint(e.bytes, number) }

// Flags adds truth values.
func (e *Encoder) Flags(flags ...bool) *Encoder {
	for _, flag := range flags {
		e.flag(flag)
	}
	return e
}

func (e *Encoder) flag(flag bool) bool {
	if flag {
		e.bytes = append(e.bytes, 1)
	} else {
		e.bytes = append(e.bytes, 0)
	}
	return flag
}

// Text adds a string.
func (e *Encoder) Text(text string) *Encoder {
	e.number(int64(len(text)))
	e.bytes = append(e.bytes, text...)
	return e
}

// Key adds another key.
func (e *Encoder) Key(other Key) *Encoder {
	e.bytes = append(e.bytes, other[:]...)
	return e
}

// Terms adds a list of terms, any of which may be nil.
func (e *Encoder) Terms(terms ...*term.Term) *Encoder {
	e.number(int64(len(terms)))
	for _, t := range terms {
		e.term(t)
	}
	return e
}

func (e *Encoder) term(t *term.Term) {
	if e.flag(t != nil) {
		e.terms = append(e.terms, t)
	}
}

// Held returns the terms that have been added. To change one of them is to have added the other instead.
func (e *Encoder) Held() []*term.Term { return e.terms }

// Sum identifies what has been added so far.
func (e *Encoder) Sum() Key {
	length := len(e.bytes)
	for _, t := range e.terms {
		e.bytes = t.ID().Append(e.bytes)
	}
	sum := xxh3.Hash128(e.bytes).Bytes()
	e.bytes = e.bytes[:length]
	return sum
}
