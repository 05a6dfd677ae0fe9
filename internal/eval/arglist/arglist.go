// Package arglist keeps the variable arguments of a call, and gives a va_list its meaning.
//
// The arguments lie in an object that lasts as long as the call, each after a header with its type.
// A va_list starts with a pointer to the next. So lists are copied, passed on and reused like any other memory.
package arglist

import (
	"fmt"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// An Argument is one that follows the parameters. A struct has NoScalar, and Bytes for its Value.
type Argument struct {
	Scalar ctype.Scalar
	Value  symbolic.Value
	Size   int64
	// Record tells the type of a struct from others.
	Record int64
	Bytes  memory.Snapshot
}

// A header holds the scalar, or end, and then the size and the record.
const (
	headerSize   = 24
	sizeOffset   = 8
	recordOffset = 16
	end          = -1
	// usedUp is the cursor of a list that a callee has read from.
	usedUp = 1
	// objectName is that of no variable.
	objectName = "..."
)

// Pass gives the function that is starting its variable arguments.
func Pass(p *config.Path, arguments []Argument, site diag.Site) error {
	size := int64(headerSize)
	for _, each := range arguments {
		size += headerSize + each.Size
	}
	at := p.Create(memory.Object{Name: objectName, Site: site, Storage: memory.Automatic, Size: symbolic.Constant(size), IsDistinct: true})
	p.Reserved = &config.Reservation{Address: at, HoldsArguments: true, Earlier: p.Reserved}
	for _, each := range arguments {
		if err := write(p, at, each); err != nil {
			return err
		}
		at = at.Plus(symbolic.Constant(headerSize + each.Size))
	}
	return p.Store(at, ctype.Int64, symbolic.Constant(end))
}

func write(p *config.Path, at symbolic.Value, argument Argument) error {
	err := p.Store(at, ctype.Int64, symbolic.Constant(int64(argument.Scalar)))
	if err == nil {
		err = p.Store(at.Plus(symbolic.Constant(sizeOffset)), ctype.Int64, symbolic.Constant(argument.Size))
	}
	if err == nil && argument.Scalar == ctype.NoScalar {
		err = p.Store(at.Plus(symbolic.Constant(recordOffset)), ctype.Int64, symbolic.Constant(argument.Record))
	}
	switch at = at.Plus(symbolic.Constant(headerSize)); {
	case err != nil:
		return err
	case argument.Scalar == ctype.NoScalar:
		return p.Restore(at, argument.Bytes)
	default:
		return p.Store(at, argument.Scalar, argument.Value)
	}
}

// read returns the argument at a cursor, or reports that there are no more.
func read(p *config.Path, at symbolic.Value) (argument Argument, isThere bool, err error) {
	if at.Base == nil || symbolic.KindOf(at.Base) != symbolic.Local || symbolic.LabelOf(at.Base) != objectName {
		return argument, false, errUnknown()
	}
	scalar, err := p.Load(at, ctype.Int64)
	if _, isFault := memory.AsFault(err); isFault {
		return argument, false, memory.NewFault(diag.InvalidDereference, "the list is used after the function that started it has returned")
	}
	if err != nil || scalar.Same(symbolic.Constant(end)) {
		return argument, false, err
	}
	size, err := p.Load(at.Plus(symbolic.Constant(sizeOffset)), ctype.Int64)
	var record symbolic.Value
	if err == nil && ctype.Scalar(scalar.Offset) == ctype.NoScalar {
		record, err = p.Load(at.Plus(symbolic.Constant(recordOffset)), ctype.Int64)
	}
	argument.Scalar, argument.Size, argument.Record = ctype.Scalar(scalar.Offset), size.Offset, record.Offset
	switch at = at.Plus(symbolic.Constant(headerSize)); {
	case err != nil:
	case !scalar.IsConstant() || !size.IsConstant() || !record.IsConstant():
		err = errUnknown()
	case argument.Scalar == ctype.NoScalar:
		argument.Bytes, err = p.Snapshot(at, size)
	default:
		argument.Value, err = p.Load(at, argument.Scalar)
	}
	return argument, true, err
}

func errUnknown() error {
	return memory.NewFault(diag.Undecided, "which arguments are left in the list is not known here, since no contract or invariant can say; "+
		"without those, each call is checked with its own arguments")
}

// cursorIn returns the pointer in the va_list at an address.
func cursorIn(p *config.Path, list symbolic.Value) (symbolic.Value, error) {
	cursor, err := p.Load(list, p.Target().Address)
	switch fault, isFault := memory.AsFault(err); {
	case isFault && fault.Unowned:
		return cursor, errUnknown()
	case isFault && fault.Code == diag.Uninitialized:
		fault.Reason = diag.Hedged{Possible: "the list may be used before va_start, or after va_end", Certain: "the list is used before va_start, or after va_end"}
	}
	return cursor, err
}

// nextIn is cursorIn for a list that is to be read or copied.
func nextIn(p *config.Path, list symbolic.Value) (symbolic.Value, error) {
	cursor, err := cursorIn(p, list)
	if err == nil && cursor.Same(symbolic.Constant(usedUp)) {
		err = memory.NewFault(diag.Uninitialized, "the list is used after a function that it was passed to has read from it; pass a copy from va_copy, or a pointer to the list")
	}
	return cursor, err
}

// Start is va_start. A task's own function has arguments of which nothing is known.
func Start(p *config.Path, list symbolic.Value) error {
	for each := p.Reserved; each != nil; each = each.Earlier {
		if each.HoldsArguments {
			return p.Store(list, p.Target().Address, each.Address)
		}
	}
	return p.Store(list, p.Target().Address, p.Arbitrary("arguments", p.Target().Address))
}

// Copy is va_copy.
func Copy(p *config.Path, list, from symbolic.Value) error {
	cursor, err := nextIn(p, from)
	if err != nil {
		return err
	}
	return p.Store(list, p.Target().Address, cursor)
}

// End is va_end.
func End(p *config.Path, list symbolic.Value) error {
	if _, err := cursorIn(p, list); err != nil {
		return err
	}
	return p.Restore(list, memory.Filled(memory.Uninitialized, symbolic.Constant(p.Target().Address.Size())))
}

// Next is va_arg for the type of wanted. The list moves on once take has succeeded.
func Next(p *config.Path, list symbolic.Value, wanted Argument, take func(Argument) error) error {
	cursor, err := nextIn(p, list)
	if err != nil {
		return err
	}
	argument, isThere, err := read(p, cursor)
	switch {
	case err != nil:
		return err
	case !isThere:
		return memory.NewFault(diag.OutOfBounds, "va_arg reads past the last argument of the call")
	}
	if err = argument.checkType(p, wanted); err == nil {
		err = take(argument)
	}
	if err != nil {
		return err
	}
	return p.Store(list, p.Target().Address, cursor.Plus(symbolic.Constant(headerSize+argument.Size)))
}

// checkType lets a signed integer be read as the unsigned one, or the other way round, if both have its value.
func (a Argument) checkType(p *config.Path, wanted Argument) error {
	switch {
	case a.Scalar != wanted.Scalar:
	case a.Record != wanted.Record:
		return memory.NewFault(diag.Type, "va_arg reads a struct of another type than the call passes")
	default:
		return nil
	}
	message := fmt.Sprintf("va_arg reads %s, but the call passes %s", describe(wanted.Scalar, wanted.Size), describe(a.Scalar, a.Size))
	if !wanted.Scalar.IsInteger() || !a.Scalar.IsInteger() || wanted.Scalar.Size() != a.Scalar.Size() {
		return memory.NewFault(diag.Type, message)
	}
	return p.Require(symbolic.InRange(a.Value, wanted.Scalar), diag.Type, diag.Hedged{Possible: message + " whose value may not fit", Certain: message + " whose value does not fit"})
}

func describe(scalar ctype.Scalar, size int64) string {
	switch {
	case scalar == ctype.NoScalar:
		return fmt.Sprintf("a struct of %d bytes", size)
	case scalar.IsAddress():
		return "a pointer"
	case scalar.IsFloating():
		return fmt.Sprintf("a floating number of %d bytes", scalar.Size())
	case scalar.Signed():
		return fmt.Sprintf("a signed integer of %d bytes", scalar.Size())
	default:
		return fmt.Sprintf("an unsigned integer of %d bytes", scalar.Size())
	}
}

// Rest returns the arguments that are left in a va_list, given its value as the argument of a call. It changes nothing.
func Rest(p *config.Path, list symbolic.Value) (rest []Argument, err error) {
	cursor := list
	if p.Target().VariableArguments.Kind != ctype.Pointer {
		cursor, err = nextIn(p, list)
	}
	for err == nil {
		argument, isThere, err := read(p, cursor)
		if err != nil || !isThere {
			return rest, err
		}
		rest, cursor = append(rest, argument), cursor.Plus(symbolic.Constant(headerSize+argument.Size))
	}
	return nil, err
}
