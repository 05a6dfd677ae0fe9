package libc

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/eval/arglist"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// A formatter takes the arguments that follow a format, one by one.
type formatter struct {
	*invocation
	printout
	rest []arglist.Argument
}

// formatterAfter returns that for the format at some argument.
func (i *invocation) formatterAfter(at int) (f *formatter, err error) {
	f = &formatter{invocation: i}
	if i.model.takesList {
		f.rest, err = arglist.Rest(i.Path, i.args[at+1])
		return f, err
	}
	for next := at + 1; next < len(i.args); next++ {
		f.rest = append(f.rest, arglist.Argument{Scalar: i.call.Args[next].Scalar, Value: i.args[next]})
	}
	return f, nil
}

// useUpList leaves nothing in the caller's va_list, unless that is a plain pointer, of which the call has only the value.
func (i *invocation) useUpList() error {
	if i.Target().VariableArguments.Kind == ctype.Pointer {
		return nil
	}
	return arglist.UseUp(i.Path, i.args[len(i.args)-1])
}

// argument takes one that is passed as the wanted scalar is. Its sign may differ.
func (f *formatter) argument(wanted ctype.Scalar) (arglist.Argument, error) {
	if len(f.rest) == 0 {
		return arglist.Argument{}, memory.NewFault(diag.Type, "the format asks for more arguments than there are")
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
