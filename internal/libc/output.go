package libc

import (
	"math"
	"strings"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// The streams of our stdio.h.
const (
	standardInput  = 1
	standardOutput = 2
	standardError  = 3
)

// A printout is what a call prints. Its text is complete only if it is plain.
type printout struct {
	text     strings.Builder
	integers []*term.Term
	symbolic bool
	// sources are the strings that it was made from.
	sources []memory.Range
}

func (i *invocation) readFormat(address symbolic.Value) (string, error) {
	format, plain, err := i.readString(address, absent)
	if err == nil && !plain {
		err = memory.NewFault(diag.Unsupported, "the format is not a known string")
	}
	return format, err
}

// A formatter takes the arguments that follow a format, one by one.
type formatter struct {
	*invocation
	printout
	next int
}

// argument takes one that is passed as the wanted scalar is. Its sign may differ.
func (f *formatter) argument(wanted ctype.Scalar) (symbolic.Value, ctype.Scalar, error) {
	if f.next >= len(f.args) {
		return symbolic.Value{}, 0, memory.NewFault(diag.Type, "the format asks for more arguments than there are")
	}
	f.next++
	const mismatch = "an argument does not have the type that its conversion asks for"
	value, scalar, size := f.args[f.next-1], f.call.Args[f.next-1].Scalar, max(wanted.Size(), ctype.Int32.Size())
	switch {
	case (scalar.IsAddress()) != (wanted.IsAddress()), scalar.Size() < size, scalar.Size() > size && f.machine.Options.Strict:
		return symbolic.Value{}, 0, memory.NewFault(diag.Type, mismatch)
	case scalar.Size() > size:
		// The low half is printed, which is right for a small number, as in printf("%d", strlen(s)).
		fits := term.And(symbolic.Constant(math.MinInt32).AtMost(value), value.AtMost(symbolic.Constant(math.MaxInt32)))
		return value, scalar, f.Require(fits, diag.Type, diag.Hedged{
			Possible: mismatch + ", and its value may not fit in an int",
			Certain:  mismatch + ", and its value does not fit in an int",
		})
	}
	return value, scalar, nil
}

// format works out what the format at some argument prints.
func (i *invocation) format(at int) (*printout, error) {
	format, err := i.readFormat(i.args[at])
	if err != nil {
		return nil, err
	}
	// glibc passes over a flag that does not suit its conversion.
	directives, err := parseFormat(format, func(each directive) bool { return !i.machine.Options.Strict || each.suitsPrintf() })
	if err != nil {
		return nil, err
	}
	f := &formatter{invocation: i, next: at + 1}
	f.noteSource(i.args[at], format, absent)
	for _, each := range directives {
		f.text.WriteString(each.text)
		if err := f.convertOne(each); err != nil {
			return nil, err
		}
	}
	if f.symbolic {
		return &f.printout, i.host.acceptUnknown()
	}
	return &f.printout, nil
}

// noteSource records that a text was read, and its terminator too unless the limit came first.
func (p *printout) noteSource(address symbolic.Value, text string, limit int) {
	size := len(text) + 1
	if limit != absent {
		size = min(size, limit)
	}
	p.sources = append(p.sources, memory.Range{Address: address, Size: symbolic.Constant(int64(size))})
}

func (f *formatter) convertOne(d directive) error {
	if err := f.takeAmounts(&d); err != nil {
		return err
	}
	if d.width >= maxWidth || d.precision >= maxWidth && d.verb != 's' {
		return memory.NewFault(diag.Unsupported, "so wide a conversion is not modelled")
	}
	switch d.verb {
	case 0:
	case '%':
		f.text.WriteByte('%')
	case 's':
		address, _, err := f.argument(ctype.Address)
		if err != nil {
			return err
		}
		text, plain, err := f.readString(address, d.precision)
		f.text.WriteString(d.pad(text))
		f.noteSource(address, text, d.precision)
		f.symbolic = f.symbolic || !plain
		return err
	case 'p':
		address, _, err := f.argument(ctype.Address)
		f.text.WriteString(d.pad("(nil)"))
		f.symbolic = f.symbolic || !address.Same(symbolic.Value{})
		return err
	default:
		return f.convertInteger(d)
	}
	return nil
}

func (f *formatter) takeAmounts(d *directive) error {
	for _, amount := range [...]*int{&d.width, &d.precision} {
		if *amount != fromArgument {
			continue
		}
		value, _, err := f.argument(ctype.Int32)
		if err != nil {
			return err
		}
		f.symbolic = f.symbolic || !value.IsConstant()
		switch given := int(max(min(value.Offset, maxWidth), -maxWidth)); {
		case !value.IsConstant() || given < 0 && amount == &d.precision:
			*amount = absent
		case given < 0:
			*amount, d.flags = -given, d.flags+"-"
		default:
			*amount = given
		}
	}
	return nil
}

func (f *formatter) convertInteger(d directive) error {
	shown := d.scalar()
	if d.verb == 'c' {
		shown = ctype.Uint8
	}
	value, scalar, err := f.argument(shown)
	if err != nil {
		return err
	}
	f.integers = append(f.integers, value.Term())
	if _, isNumber := value.Term().Big(); !isNumber {
		f.symbolic = true
		return nil
	}
	if scalar != shown {
		value = f.Wrap(value, shown)
	}
	if d.verb == 'c' {
		f.text.WriteString(d.pad(string([]byte{byte(value.Offset)})))
	} else {
		number, _ := value.Term().Big()
		f.text.WriteString(d.formatInteger(number))
	}
	return nil
}

func (i *invocation) printf() (symbolic.Value, error) {
	return i.printFormatted(0, symbolic.Constant(standardOutput))
}

func (i *invocation) fprintf() (symbolic.Value, error) {
	return i.printFormatted(1, symbolic.AsInteger(i.args[0]))
}

func (i *invocation) printFormatted(at int, stream symbolic.Value) (symbolic.Value, error) {
	printed, err := i.format(at)
	if err == nil {
		err = i.write(stream, printed.text.String())
	}
	if err != nil {
		return symbolic.Value{}, err
	}
	if stream.Offset == standardOutput && len(printed.integers) > 0 {
		if err := i.host.record(i, printed.integers); err != nil {
			return symbolic.Value{}, err
		}
	}
	if printed.symbolic {
		return i.someCount(), nil
	}
	return symbolic.Constant(int64(printed.text.Len())), nil
}

// write checks that a stream is one of the two for output, and writes to it.
func (i *invocation) write(stream symbolic.Value, text string) error {
	if !stream.IsConstant() || stream.Offset != standardOutput && stream.Offset != standardError {
		return memory.NewFault(diag.Unsupported, "files other than stdout and stderr are not modelled")
	}
	return i.host.write(stream.Offset, text)
}

func (i *invocation) sprintf() (symbolic.Value, error) { return i.printTo(1, symbolic.Constant(-1)) }

func (i *invocation) snprintf() (symbolic.Value, error) { return i.printTo(2, i.args[1]) }

// printTo formats into the first argument, which has room for so many chars, or for all if that is negative.
func (i *invocation) printTo(at int, room symbolic.Value) (symbolic.Value, error) {
	printed, err := i.format(at)
	if err != nil {
		return symbolic.Value{}, err
	}
	if printed.symbolic || !room.IsConstant() {
		return symbolic.Value{}, memory.NewFault(diag.Unsupported, "formatting unknown values into a string is not modelled")
	}
	text := printed.text.String()
	if room.Offset > 0 {
		text = text[:min(int64(len(text)), room.Offset-1)]
	}
	if room.Offset != 0 {
		err = i.copyChars(i.args[0], text+"\x00", printed.sources)
	}
	return symbolic.Constant(int64(printed.text.Len())), err
}

// copyChars writes a text that was made from some sources, none of which it may touch.
func (i *invocation) copyChars(address symbolic.Value, text string, sources []memory.Range) error {
	before := i.Clone()
	err := i.writeChars(address, text)
	for _, source := range sources {
		if err == nil {
			err = i.Apart(source, memory.Range{Address: address, Size: symbolic.Constant(int64(len(text)))})
		}
	}
	if err != nil {
		i.State = before
	}
	return err
}

func (i *invocation) writeChars(address symbolic.Value, text string) error {
	for offset, char := range []byte(text) {
		if err := i.Store(address.Plus(symbolic.Constant(int64(offset))), ctype.Int8, symbolic.Constant(int64(int8(char)))); err != nil {
			return config.During("cannot write the string", err)
		}
	}
	return nil
}

func (i *invocation) puts() (symbolic.Value, error) {
	return i.putString(symbolic.Constant(standardOutput), "\n")
}

func (i *invocation) fputs() (symbolic.Value, error) {
	return i.putString(symbolic.AsInteger(i.args[1]), "")
}

func (i *invocation) putString(stream symbolic.Value, ending string) (symbolic.Value, error) {
	text, _, err := i.readString(i.args[0], absent)
	if err == nil {
		err = i.write(stream, text+ending)
	}
	if ending == "" { // as in glibc
		return i.host.written(i, 1), err
	}
	return i.host.written(i, len(text)+len(ending)), err
}

func (i *invocation) putchar() (symbolic.Value, error) {
	stream := symbolic.Constant(standardOutput)
	if len(i.args) > 1 {
		stream = symbolic.AsInteger(i.args[1])
	}
	if !i.args[0].IsConstant() {
		if err := i.host.acceptUnknown(); err != nil {
			return symbolic.Value{}, err
		}
	}
	char := i.Wrap(i.args[0], ctype.Uint8)
	return char, i.write(stream, string([]byte{byte(char.Offset)}))
}

func (i *invocation) fflush() (symbolic.Value, error) {
	switch stream := symbolic.AsInteger(i.args[0]); {
	case stream.Same(symbolic.Constant(standardInput)):
		return symbolic.Value{}, memory.NewFault(diag.Precondition, "`fflush` is given a stream for input")
	case !stream.Same(symbolic.Value{}):
		if err := i.write(stream, ""); err != nil {
			return symbolic.Value{}, err
		}
	}
	return symbolic.Value{}, i.write(symbolic.Constant(standardError), "")
}

// someCount returns an int of which it is only known that it is not negative.
func (i *invocation) someCount() symbolic.Value {
	if i.call.Target == nil {
		return symbolic.Value{}
	}
	count := i.Arbitrary("count", ctype.Int32)
	i.Assume(term.Ge(count.Term(), term.Int(0)))
	return count
}
