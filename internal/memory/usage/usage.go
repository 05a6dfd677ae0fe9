// Package usage sums up the memory that code reads and writes, to tell whether two pieces of code meet.
package usage

import (
	"math"

	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Sum holds the memory that some code has read and written, by the base of each address.
// It errs on the side of more.
type Sum struct {
	uses map[term.ID]use
	// born is the last serial number from before the code. Objects made since are its own.
	born int
	// strayReads and strayWrites are set by an access that may lie in any object.
	strayReads, strayWrites bool
}

type use struct {
	base          *term.Term
	read, written interval
}

// An interval holds the offsets from one up to another. The zero interval is empty.
type interval struct{ from, to int64 }

var everywhere = interval{math.MinInt64, math.MaxInt64}

func (i interval) isEmpty() bool { return i.from >= i.to }

func (i interval) meets(other interval) bool { return max(i.from, other.from) < min(i.to, other.to) }

func (i interval) with(other interval) interval {
	switch {
	case i.isEmpty():
		return other
	case other.isEmpty():
		return i
	}
	return interval{min(i.from, other.from), max(i.to, other.to)}
}

// Since starts the sum of code that makes its variables after a serial number.
func Since(serial int) *Sum { return &Sum{uses: map[term.ID]use{}, born: serial} }

// Note adds an access at an offset from a base. A size of 0 stands for all of the object.
func (u *Sum) Note(base *term.Term, offset symbolic.Value, size int64, isWrite bool) {
	bytes := everywhere
	if offset.IsConstant() && size > 0 && offset.Offset == int64(int32(offset.Offset)) {
		bytes = interval{offset.Offset, offset.Offset + size}
	}
	if isWrite {
		u.add(use{base: base, written: bytes})
	} else {
		u.add(use{base: base, read: bytes})
	}
}

func (u *Sum) add(added use) {
	if !symbolic.IsObject(added.base) {
		u.strayReads, u.strayWrites = u.strayReads || !added.read.isEmpty(), u.strayWrites || !added.written.isEmpty()
	} else if added.base.Serial() > u.born {
		// Other code can only get there through older memory, which is counted.
		return
	}
	known := u.uses[added.base.ID()]
	u.uses[added.base.ID()] = use{added.base, known.read.with(added.read), known.written.with(added.written)}
}

// Include adds all of another sum.
func (u *Sum) Include(other *Sum) {
	for _, each := range other.uses {
		u.add(each)
	}
}

// Reads reports whether the code touched any memory but its own.
func (u *Sum) Reads() bool { return len(u.uses) > 0 }

// Writes reports whether it changed any.
func (u *Sum) Writes() bool {
	for _, each := range u.uses {
		if !each.written.isEmpty() {
			return true
		}
	}
	return false
}

// Meets reports whether one of two sums may write what the other reads or writes.
func (u *Sum) Meets(other *Sum) bool {
	return u.MeetsAtOneBase(other) || u.straysInto(other) || other.straysInto(u)
}

// MeetsAtOneBase is Meets, but takes addresses with different bases to be apart.
func (u *Sum) MeetsAtOneBase(other *Sum) bool {
	for id, own := range u.uses {
		if theirs := other.uses[id]; own.written.meets(theirs.read) || own.written.meets(theirs.written) || own.read.meets(theirs.written) {
			return true
		}
	}
	return false
}

// straysInto compares the accesses that lie in no known object with the other's at any different base.
func (u *Sum) straysInto(other *Sum) bool {
	if !u.strayReads && !u.strayWrites {
		return false
	}
	for id, own := range u.uses {
		if symbolic.IsObject(own.base) {
			continue
		}
		for otherID, theirs := range other.uses {
			if id != otherID && (!own.written.isEmpty() || !theirs.written.isEmpty()) {
				return true
			}
		}
	}
	return false
}
