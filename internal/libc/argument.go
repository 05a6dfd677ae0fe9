package libc

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// An argument is one of those that follow a format.
type argument struct {
	Scalar ctype.Scalar
	Value  symbolic.Value
}

// A formatter takes the arguments that follow a format, one by one.
type formatter struct {
	*invocation
	printout
	rest []argument
}

// formatterAfter returns that for the format at some argument.
func (i *invocation) formatterAfter(at int) (*formatter, error) {
	f := &formatter{invocation: i}
	for next := at + 1; next < len(i.args); next++ {
		f.rest = append(f.rest, argument{i.call.Args[next].Scalar, i.args[next]})
	}
	return f, nil
}

// argument takes one that is passed as the wanted scalar is. Its sign may differ.
func (f *formatter) argument(wanted ctype.Scalar) (argument, error) {
	if len(f.rest) == 0 {
		return argument{}, memory.NewFault(diag.Type, "the format asks for more arguments than there are")
	}
	const mismatch = "an argument does not have the type that its conversion asks for"
	given, integer := f.rest[0], f.Target().Int.Scalar
	f.rest = f.rest[1:]
	switch size := max(wanted.Size(), integer.Size()); {
	case given.Scalar.IsAddress() != wanted.IsAddress(), !isPassedAlike(given.Scalar, wanted), given.Scalar.Size() < size:
		return given, memory.NewFault(diag.Type, mismatch)
	case given.Scalar.Size() == size:
		return given, nil
	case f.machine.Options.Strict || size != integer.Size() || given.Scalar.Size() != f.Target().Address.Size():
		return given, memory.NewFault(diag.Type, mismatch)
	}
	// It takes the same register, whose low half is printed. That is right for a small number, as in printf("%d", strlen(s)).
	return given, f.Require(symbolic.InRange(given.Value, integer), diag.Type, diag.Hedged{
		Possible: mismatch + ", and its value may not fit in an int",
		Certain:  mismatch + ", and its value does not fit in an int",
	})
}

func (f *formatter) pointer() (symbolic.Value, error) {
	given, err := f.argument(f.Target().Address)
	return given.Value, err
}
