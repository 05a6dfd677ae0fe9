package libc

import (
	"cmp"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// readString reads up to limit chars, if that is not absent, and checks that the string ends.
func (i *invocation) readString(address symbolic.Value, limit int) (text string, plain bool, err error) {
	if limit == 0 {
		return "", true, i.checkPointer(address)
	}
	var chars []byte
	var mayEnd []*term.Term
	for offset := 0; limit == absent || offset < limit; offset++ {
		char, err := i.Load(address.Plus(symbolic.Constant(int64(offset))), ctype.Int8)
		if _, isFault := memory.AsFault(err); isFault && len(mayEnd) > 0 && i.Require(term.Or(mayEnd...), "", diag.Text("")) == nil {
			break
		}
		if err != nil {
			return "", false, config.During("cannot read the string", err)
		}
		if char.IsConstant() && char.Offset != 0 {
			chars = append(chars, byte(char.Offset))
			continue
		}
		ends := char.Equals(symbolic.Value{})
		if !ends.IsFalse() && i.Glance(ends) {
			break
		}
		if mayEnd = append(mayEnd, ends); len(mayEnd) > maxUnknownChars {
			return "", false, memory.NewFault(diag.Bound, "the end of the string was not found")
		}
	}
	return string(chars), len(mayEnd) == 0, nil
}

// checkPointer demands what the library does of a pointer even when it is to use no byte.
// Unless C is taken strictly, an annotation's empty array counts as being somewhere.
func (i *invocation) checkPointer(pointer symbolic.Value) error {
	err := i.CheckArithmetic(pointer)
	if fault, isFault := memory.AsFault(err); isFault && !i.machine.Options.Strict && !i.IsCertain(fault) {
		return nil
	}
	return config.During("the library needs a valid pointer, even for no bytes", err)
}

// checkPointerFor is checkPointer where the use of size bytes does not already show the pointer to be valid.
func (i *invocation) checkPointerFor(pointer, size symbolic.Value) error {
	if isUsed := (symbolic.Value{}).Below(size); isUsed.IsTrue() || !isUsed.IsFalse() && i.Glance(isUsed) {
		return nil
	}
	return i.checkPointer(pointer)
}

func (i *invocation) memcpy() (symbolic.Value, error) { return i.copyBytes(false) }

func (i *invocation) memmove() (symbolic.Value, error) { return i.copyBytes(true) }

func (i *invocation) copyBytes(mayOverlap bool) (symbolic.Value, error) {
	to, from, size := i.args[0], i.args[1], i.args[2]
	bytes, err := i.machine.Eval.ReadStruct(i.Path, from, size, &ir.Access{Align: 1})
	if err != nil {
		return to, config.During("cannot read the source", err)
	}
	// Other memory than a block may have a declared type, which a copy does not change.
	if base := i.BaseOf(to); i.machine.Options.Strict && base != nil && symbolic.KindOf(base) != symbolic.Allocation {
		bytes = bytes.Untyped()
	}
	scratch := i.Clone()
	if err := scratch.Restore(to, bytes); err != nil {
		return to, config.During("cannot write the destination", err)
	}
	if err = i.checkPointerFor(from, size); err == nil {
		err = i.checkPointerFor(to, size)
	}
	if err == nil && !mayOverlap {
		err = i.Apart(memory.Range{Address: from, Size: size}, memory.Range{Address: to, Size: size})
	}
	if err == nil {
		i.State = scratch
	}
	return to, err
}

func (i *invocation) memset() (symbolic.Value, error) {
	to, size := i.args[0], i.args[2]
	if err := i.Restore(to, memory.Repeated(i.Wrap(i.args[1], ctype.Int8), size)); err != nil {
		return to, config.During("cannot write the destination", err)
	}
	return to, i.checkPointerFor(to, size)
}

// The rest is what libc.c cannot say in C.

// require takes a condition, and what a proof and a run say when it does not hold.
func (i *invocation) require() (symbolic.Value, error) {
	holds := i.IsNonZero(i.args[0])
	if holds.IsTrue() {
		return symbolic.Value{}, nil
	}
	var reason diag.Hedged
	for at, wording := range [...]*string{&reason.Possible, &reason.Certain} {
		var err error
		if *wording, _, err = i.readString(i.args[1+at], absent); err != nil {
			return symbolic.Value{}, err
		}
	}
	return symbolic.Value{}, i.Require(holds, diag.Precondition, i.host.reason(reason))
}

func (i *invocation) requirePointer() (symbolic.Value, error) {
	return symbolic.Value{}, i.checkPointer(i.args[0])
}

func (i *invocation) requireApart() (symbolic.Value, error) {
	return symbolic.Value{}, i.Apart(memory.Range{Address: i.args[0], Size: i.args[1]}, memory.Range{Address: i.args[2], Size: i.args[3]})
}

// requireString checks that a string ends, though the function may stop reading before it does.
// Of one in an annotation's array, or of unknown length, it checks only the start.
func (i *invocation) requireString() (symbolic.Value, error) {
	var mayEnd []*term.Term
	for next := i.args[0]; len(mayEnd) < maxUnknownChars; next = next.Plus(symbolic.Constant(1)) {
		char, err := i.Load(next, ctype.Int8)
		if err == nil && char.IsConstant() && char.Offset != 0 {
			continue
		}
		fault, isFault := memory.AsFault(err)
		switch {
		case err == nil && char.IsConstant():
			return symbolic.Value{}, nil
		case err == nil:
			mayEnd = append(mayEnd, char.Equals(symbolic.Value{}))
		case len(mayEnd) == 0:
			return symbolic.Value{}, config.During("cannot read the string", err)
		case isFault && (fault.Goal != nil || fault.Code == diag.Uninitialized):
			goesOn := cmp.Or(fault.Goal, term.False)
			return symbolic.Value{}, i.Require(term.Or(append(mayEnd, goesOn)...), fault.Code, diag.Hedged{
				Possible: "cannot read the string: its terminator may be missing",
				Certain:  "cannot read the string: its terminator is missing",
			})
		default:
			return symbolic.Value{}, nil
		}
	}
	return symbolic.Value{}, nil
}

func (i *invocation) order() (symbolic.Value, error) { return i.host.order(i.Path, i.args[0]), nil }

func (i *invocation) truth() (symbolic.Value, error) {
	return i.host.truth(i.Path, i.args[0]), nil
}
