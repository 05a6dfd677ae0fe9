package libc

import (
	"math/big"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

func (c *console) scanf(i *invocation, directives []directive) (symbolic.Value, error) {
	targets := &formatter{invocation: i, next: 1}
	if err := c.write(standardError, ""); err != nil { // a prompt shows first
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
			var err error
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
	switch d.verb {
	case '%':
		return c.skipText("%"), nil
	case 'p':
		return false, memory.NewFault(diag.Unsupported, "reading a pointer is not modelled")
	case 'c':
		text = c.takeWhile(max(d.width, 1), func(byte) bool { return true })
	case 's':
		if text = c.takeWhile(d.width, func(char byte) bool { return !isSpace(char) }); text != "" {
			text += "\x00"
		}
	default:
		base := d.base()
		if d.verb == 'i' {
			base = 0
		}
		value, found := c.scanInteger(base, d.width)
		if !found || d.width == fromArgument {
			return found, nil
		}
		return true, f.storeScanned(d, f.Wrap(saturated(value, d.scalar().Signed()), d.scalar()))
	}
	if text == "" || d.width == fromArgument {
		return text != "", nil
	}
	address, _, err := f.argument(ctype.Address)
	if err != nil {
		return false, err
	}
	return true, f.writeChars(address, text)
}

// saturated cuts a number that was read down to 64 bits, as strtol and strtoul do.
func saturated(value symbolic.Value, isSigned bool) symbolic.Value {
	least, greatest := symbolic.Limits(ctype.Int64)
	if !isSigned {
		_, greatest = symbolic.Limits(ctype.Uint64)
		least = symbolic.Value{}.Minus(greatest)
	}
	switch {
	case isSigned && value.Below(least).IsTrue():
		return least
	case value.Below(least).IsTrue() || greatest.Below(value).IsTrue():
		return greatest
	}
	return value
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

// scanInteger reads an integer as strtol does, from at most width chars if that is positive.
func (c *console) scanInteger(base, width int) (symbolic.Value, bool) {
	c.skipText(" ")
	if width <= 0 {
		width = maxWidth
	}
	take := func(limit int, members string) string {
		if width == 0 {
			return ""
		}
		taken := c.takeWhile(min(limit, width), func(char byte) bool { return strings.IndexByte(members, char) >= 0 })
		width -= len(taken)
		return taken
	}
	sign, zero := take(1, "+-"), take(1, "0")
	switch {
	case zero != "" && (base == 0 || base == 16) && take(1, "xX") != "":
		base = 16
	case zero != "" && base == 0:
		base = 8
	case base == 0:
		base = 10
	}
	number, found := new(big.Int).SetString(sign+zero+take(width, digitsOf(base)), base)
	if !found {
		return symbolic.Value{}, false
	}
	return symbolic.ValueOf(term.BigInt(number)), true
}

// nondet reads an integer from the standard input.
func (c *console) nondet(i *invocation, scalar ctype.Scalar) (symbolic.Value, error) {
	value, found := c.scanInteger(10, 0)
	if !found {
		return value, memory.NewFault(diag.Stream, "`"+i.call.Callee.Name+"` finds no integer on the standard input")
	}
	return i.machine.Eval.Convert(i.Path, i.Wrap(value, ctype.Int64), ctype.Int64, scalar)
}
