package libc

import (
	"strings"
	"unicode"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/eval"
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

// format works out what the format at some argument prints.
func (i *invocation) format(at int) (*printout, error) {
	format, err := i.readFormat(i.args[at])
	if err != nil {
		return nil, err
	}
	// glibc passes over a flag that does not suit its conversion.
	directives, err := parseFormat(format, i.Target(), func(each directive) bool { return !i.machine.Options.Strict || each.suitsPrintf() })
	if err != nil {
		return nil, err
	}
	f, err := i.formatterAfter(at)
	if err != nil {
		return nil, err
	}
	f.noteSource(i.args[at], format, absent, 1)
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
func (p *printout) noteSource(address symbolic.Value, text string, limit int, charSize int64) {
	size := len(text) + 1
	if limit != absent {
		size = min(size, limit)
	}
	p.sources = append(p.sources, memory.Range{Address: address, Size: symbolic.Constant(int64(size) * charSize)})
}

func (f *formatter) convertOne(d directive) error {
	if err := f.takeAmounts(&d); err != nil {
		return err
	}
	if d.width >= maxWidth || d.precision >= maxWidth && d.verb != 's' {
		return memory.NewFault(diag.Unsupported, "so wide a conversion is not modelled")
	}
	switch {
	case d.verb == 0:
	case d.verb == '%':
		f.text.WriteByte('%')
	case d.verb == 's':
		return f.convertString(d)
	case d.verb == 'p':
		return f.convertPointer(d)
	case d.isFloating():
		return f.convertFloating(d)
	default:
		return f.convertInteger(d)
	}
	return nil
}

func (f *formatter) convertString(d directive) error {
	address, err := f.pointer()
	if err != nil {
		return err
	}
	read := f.readString
	if d.length != "" {
		read = f.readWideString
	}
	text, plain, err := read(address, d.precision)
	f.text.WriteString(d.pad(text))
	f.noteSource(address, text, d.precision, d.of.Size())
	f.symbolic = f.symbolic || !plain
	return err
}

// readWideString is readString for wide characters that are known.
func (i *invocation) readWideString(address symbolic.Value, limit int) (text string, plain bool, err error) {
	var chars []byte
	for wide := i.Target().WideChar; limit == absent || len(chars) < limit; address = address.Plus(symbolic.Constant(wide.Size())) {
		char, err := i.Load(address, wide.Scalar)
		if err == nil {
			err = i.CheckAligned(address, wide.Align())
		}
		if err == nil {
			err = checkASCII(char)
		}
		if err != nil || char.Offset == 0 {
			return string(chars), true, config.During("cannot read the string", err)
		}
		chars = append(chars, byte(char.Offset))
	}
	return string(chars), true, i.checkPointer(address)
}

// checkASCII refuses a wide character that the C locale may be unable to print.
func checkASCII(char symbolic.Value) error {
	if !char.IsConstant() || char.Offset < 0 || char.Offset > unicode.MaxASCII {
		return memory.NewFault(diag.Unsupported, "printing a wide character that is not known to be ASCII is not modelled")
	}
	return nil
}

// convertPointer prints as glibc does. Only a real run has addresses.
func (f *formatter) convertPointer(d directive) error {
	pointer, err := f.pointer()
	if err != nil {
		return err
	}
	switch address, isKnown := f.host.address(f.Path, pointer).Term().Big(); {
	case !isKnown:
		f.symbolic = true
	case address.Sign() == 0:
		f.text.WriteString(d.pad("(nil)"))
	default:
		f.text.WriteString(d.pad("0x" + address.Text(16)))
	}
	return nil
}

func (f *formatter) convertFloating(d directive) error {
	given, err := f.argument(f.Target().PromotedArgument(d.of).Scalar)
	if err != nil {
		return err
	}
	if x, isKnown := eval.NumberOf(given.Value, given.Scalar); isKnown {
		f.text.WriteString(d.formatFloating(x))
	} else {
		f.symbolic = true
	}
	return nil
}

func (f *formatter) takeAmounts(d *directive) error {
	for _, amount := range [...]*int{&d.width, &d.precision} {
		if *amount != fromArgument {
			continue
		}
		taken, err := f.argument(f.Target().Int.Scalar)
		if err != nil {
			return err
		}
		value := taken.Value
		if value.IsConstant() {
			value = f.Wrap(value, f.Target().Int.Scalar)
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
	shown := d.of.Scalar
	given, err := f.argument(shown)
	if err == nil && d.verb == 'c' && d.length != "" {
		err = checkASCII(given.Value)
	}
	if err != nil {
		return err
	}
	value := given.Value
	f.integers = append(f.integers, value.Term())
	if _, isNumber := value.Term().Big(); !isNumber {
		f.symbolic = true
		return nil
	}
	if given.Scalar != shown {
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
	count := i.Arbitrary("count", i.model.result)
	i.Assume(term.Ge(count.Term(), term.Int(0)))
	return count
}
