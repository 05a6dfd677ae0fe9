package libc

import (
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/eval"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

func (c *console) scanf(i *invocation, directives []directive) (symbolic.Value, error) {
	targets, err := i.formatterAfter(0)
	if err == nil {
		err = c.write(standardError, "") // a prompt shows first
	}
	if err != nil {
		return symbolic.Value{}, err
	}
	var count int64
	for _, each := range directives {
		matched := c.skipText(each.text)
		if matched && each.verb != 0 && each.verb != 'c' {
			c.skipText(" ")
		}
		isAtEnd := c.peek() == endOfFile
		if matched && each.verb != 0 {
			if matched, err = c.scanOne(targets, each); err != nil {
				return symbolic.Value{}, err
			}
		}
		if !matched && count == 0 && isAtEnd {
			return symbolic.Constant(endOfFile), nil
		}
		if !matched {
			break
		}
		if each.verb != 0 && each.verb != '%' && each.width != fromArgument {
			count++
		}
	}
	return symbolic.Constant(count), nil
}

func (c *console) scanOne(f *formatter, d directive) (matched bool, err error) {
	var text string
	switch {
	case d.verb == '%':
		return c.skipText("%"), nil
	case d.isNumeric():
		value, found := c.scanNumber(f.Path, d)
		if !found || d.width == fromArgument {
			return found, nil
		}
		return true, f.storeScanned(d, value)
	case d.verb == 'p' || d.length != "":
		return false, memory.NewFault(diag.Unsupported, "reading a pointer or a wide character is not modelled")
	case d.verb == 'c':
		text = c.takeWhile(max(d.width, 1), func(byte) bool { return true })
	default:
		if text = c.takeWhile(d.width, func(char byte) bool { return !isSpace(char) }); text != "" {
			text += "\x00"
		}
	}
	if text == "" || d.width == fromArgument {
		return text != "", nil
	}
	address, err := f.pointer()
	if err != nil {
		return false, err
	}
	return true, f.writeChars(address, text)
}

func (c *console) getchar(*invocation) (symbolic.Value, error) {
	err := c.write(standardError, "")
	char := c.peek()
	c.takeWhile(1, func(byte) bool { return true })
	return symbolic.Constant(int64(char)), err
}

func isSpace(char byte) bool { return strings.IndexByte(spaces, char) >= 0 }

func (c *console) peek() int {
	next, err := c.stdin.Peek(1)
	if err != nil {
		return endOfFile
	}
	return int(next[0])
}

// takeWhile reads the chars that are wanted, and at most limit of them if that is positive.
func (c *console) takeWhile(limit int, wanted func(byte) bool) string {
	var taken []byte
	for (limit <= 0 || len(taken) < limit) && c.peek() != endOfFile && wanted(byte(c.peek())) {
		char, _ := c.stdin.ReadByte() // it has been peeked at
		taken = append(taken, char)
	}
	return string(taken)
}

// skipText matches the text of a format, in which a space stands for any run of them.
func (c *console) skipText(text string) bool {
	for _, wanted := range []byte(text) {
		if isSpace(wanted) {
			c.takeWhile(0, isSpace)
		} else if c.takeWhile(1, func(char byte) bool { return char == wanted }) == "" {
			return false
		}
	}
	return true
}

// nondet reads a number from the standard input.
func (c *console) nondet(i *invocation, scalar ctype.Scalar) (symbolic.Value, error) {
	if scalar.IsFloating() {
		if x, found := c.field(0).floating(scalar); found {
			return eval.ValueOfNumber(x), nil
		}
		return symbolic.Value{}, memory.NewFault(diag.Stream, "`"+i.call.Callee.Name+"` finds no number on the standard input")
	}
	value, found := c.field(0).integer(10)
	if !found {
		return value, memory.NewFault(diag.Stream, "`"+i.call.Callee.Name+"` finds no integer on the standard input")
	}
	return i.machine.Eval.Convert(i.Path, i.Wrap(value, ctype.Int128), ctype.Int128, scalar)
}
