package libc

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"floyd/internal/config"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

const (
	endOfFile = -1
	spaces    = " \t\n\v\f\r"
)

// A lookahead is the set of what may come next on the standard input: chars, and endOfFile.
// It is all that one read tells the next. It is immutable.
type lookahead struct {
	// excluded has the bit char - endOfFile set for each that cannot come.
	excluded *big.Int
}

func anyChar() lookahead { return lookahead{new(big.Int)} }

func atEnd() lookahead {
	one := big.NewInt(1)
	chars := new(big.Int).Lsh(one, math.MaxUint8+1)
	return lookahead{chars.Lsh(chars.Sub(chars, one), 1)}
}

func (l lookahead) has(char int) bool { return l.excluded.Bit(char-endOfFile) == 0 }

func (l lookahead) hasAny(chars string) bool {
	return slices.ContainsFunc([]byte(chars), func(char byte) bool { return l.has(int(char)) })
}

func (l lookahead) isAtEnd() bool { return l.excluded.Cmp(atEnd().excluded) == 0 }

func (l lookahead) withoutEnd() lookahead { return lookahead{new(big.Int).SetBit(l.excluded, 0, 1)} }

func (l lookahead) without(chars string) lookahead {
	excluded := new(big.Int).Set(l.excluded)
	for _, char := range []byte(chars) {
		excluded.SetBit(excluded, int(char)-endOfFile, 1)
	}
	return lookahead{excluded}
}

// pastSpaces returns what may come once white space has been skipped.
func (l lookahead) pastSpaces() lookahead {
	if !l.hasAny(spaces) {
		return l
	}
	return anyChar().without(spaces)
}

// admits returns the formula that says that a char is in the set.
func (l lookahead) admits(char symbolic.Value) *term.Term {
	var outside []*term.Term
	for from := 0; from <= math.MaxUint8; from++ {
		to := from
		for to <= math.MaxUint8 && !l.has(to) {
			to++
		}
		if to > from {
			outside = append(outside, term.Or(char.Below(symbolic.Constant(int64(from))), symbolic.Constant(int64(to)).AtMost(char)))
			from = to
		}
	}
	return term.And(outside...)
}

// lookahead reads the in cell of a task whose annotations do not speak of the input. The cell then
// holds the set as its one item, or is arbitrary, as it is at the head of a loop with an invariant.
func (i symbolicCall) lookahead() lookahead {
	if i.Input.Op() == term.OpUnit && i.input.IsReadInSight(i.machine.Effects.Traits()) {
		if excluded, isKnown := i.Input.Args()[0].Big(); isKnown {
			return lookahead{excluded}
		}
	}
	return anyChar()
}

func setLookahead(p *config.Path, ahead lookahead) {
	p.Input = term.SeqOfItems(term.IntSort, term.BigInt(ahead.excluded))
}

// A scanStop says why scanf returns.
type scanStop uint8

const (
	scanComplete scanStop = iota
	scanAtEnd
	scanAtMismatch
)

// A scanOutcome is one way in which a call of scanf ends.
type scanOutcome struct {
	converted []directive
	stop      scanStop
	ahead     lookahead
}

func (o scanOutcome) result() int64 {
	var assigned int64
	for _, each := range o.converted {
		if each.width != fromArgument {
			assigned++
		}
	}
	if assigned == 0 && o.stop == scanAtEnd {
		return endOfFile
	}
	return assigned
}

func (o scanOutcome) remark() string {
	switch o.stop {
	case scanAtEnd:
		return fmt.Sprintf("`scanf` meets the end of the input, and returns %d", o.result())
	case scanAtMismatch:
		return fmt.Sprintf("`scanf` meets text that does not match, and returns %d", o.result())
	default:
		return ""
	}
}

// A scan follows a format for as long as the input can match it, and notes how it could have failed.
type scan struct {
	scanOutcome
	failures []scanOutcome
}

// outcomesOf lists the outcomes of a format, of which the first gets furthest.
func outcomesOf(directives []directive, ahead lookahead) []scanOutcome {
	s := &scan{scanOutcome: scanOutcome{ahead: ahead}}
	for _, each := range directives {
		text := each.text
		if each.verb == '%' {
			text += " %"
		}
		for _, char := range []byte(text) {
			s.match(char)
		}
		if each.isNumeric() {
			s.convert(each)
		}
	}
	if s.stop != scanComplete {
		last := len(s.failures) - 1
		s.scanOutcome, s.failures = s.failures[last], s.failures[:last]
	}
	return append([]scanOutcome{s.scanOutcome}, s.failures...)
}

// mayStop notes the failures of a step that needs a char, and reports whether there can be one.
func (s *scan) mayStop(mismatched lookahead) bool {
	if s.ahead.has(endOfFile) {
		s.failures = append(s.failures, scanOutcome{s.converted, scanAtEnd, atEnd()})
	}
	if s.ahead.isAtEnd() {
		s.stop = scanAtEnd
		return false
	}
	s.failures = append(s.failures, scanOutcome{s.converted, scanAtMismatch, mismatched})
	return true
}

func (s *scan) match(char byte) {
	switch {
	case s.stop != scanComplete:
	case isSpace(char):
		s.ahead = s.ahead.pastSpaces()
	case !s.mayStop(s.ahead.without(string([]byte{char})).withoutEnd()):
	case s.ahead.has(int(char)):
		s.ahead = anyChar()
	default:
		s.stop = scanAtMismatch
	}
}

// convert reads a number. A mismatch may have used up a sign, so that only a digit cannot follow it.
func (s *scan) convert(conversion directive) {
	if s.stop != scanComplete {
		return
	}
	first, further := digitsOf(conversion.base()), digitsOf(conversion.base())
	if conversion.verb == 'i' {
		further = digitsOf(8)
	}
	if conversion.width > 0 { // the width may end the text anywhere
		further = ""
	}
	if conversion.width == 1 {
		first = ""
	}
	if conversion.isFloating() { // anything may follow "inf", or a part of it
		first, further = "", ""
	}
	if s.ahead = s.ahead.pastSpaces(); s.mayStop(anyChar().without(first)) {
		s.converted, s.ahead = append(s.converted, conversion), anyChar().without(further)
	}
}

func digitsOf(base int) string {
	const digits = "0123456789abcdefABCDEF"
	if base < 16 {
		return digits[:base]
	}
	return digits
}
