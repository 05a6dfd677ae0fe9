package libc

import (
	"math/big"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/entail"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// mayFail reports whether a read may fail: a program that does not look at the result trusts it not to.
func (i symbolicCall) mayFail() bool { return i.call.Target != nil || i.machine.Options.Strict }

// isSupplied reports whether the annotations say what the input holds.
func (i symbolicCall) isSupplied() bool { return i.machine.Effects.Traits().SpeaksOfInput }

func (i *invocation) scanFormat() ([]directive, error) {
	format, err := i.readFormat(i.args[0])
	if err != nil {
		return nil, err
	}
	return parseFormat(format, i.Target(), directive.suitsScanf)
}

// scanOutcomes lists how the call may end, the usual way first.
func (i symbolicCall) scanOutcomes(directives []directive) ([]scanOutcome, error) {
	for _, each := range directives {
		switch {
		case each.verb != 0 && each.verb != '%' && !each.isNumeric():
			return nil, memory.NewFault(diag.Unsupported, "only the conversions of `scanf` that read numbers are modelled")
		case each.isFloating() && i.isSupplied():
			return nil, memory.NewFault(diag.Unsupported, "the `<in>` cell holds integers, so a contract cannot speak for a floating conversion")
		case each.isFloating() && each.width > 0:
			return nil, memory.NewFault(diag.Unsupported, "a floating conversion of `scanf` with a width is not modelled")
		}
	}
	ahead, mayFail := i.lookahead(), i.mayFail()
	if i.isSupplied() {
		ahead, mayFail = anyChar(), mayFail && i.Endless
	}
	outcomes := outcomesOf(directives, ahead)
	if !mayFail {
		return outcomes[:1], nil
	}
	return outcomes, nil
}

func (i symbolicCall) scanfWays() ([]string, error) {
	directives, err := i.scanFormat()
	if err != nil {
		return nil, err
	}
	outcomes, err := i.scanOutcomes(directives)
	remarks := make([]string, len(outcomes))
	for way, each := range outcomes {
		remarks[way] = each.remark()
	}
	return remarks, err
}

func (i *invocation) scanf() (symbolic.Value, error) {
	directives, err := i.scanFormat()
	if err != nil {
		return symbolic.Value{}, err
	}
	return i.host.scanf(i, directives)
}

// scan takes the numeric conversions of scanf from the in cell.
func (i symbolicCall) scan(directives []directive) (symbolic.Value, error) {
	targets, err := i.formatterAfter(0)
	if err != nil {
		return symbolic.Value{}, err
	}
	outcomes, err := i.scanOutcomes(directives)
	if err != nil {
		return symbolic.Value{}, err
	}
	outcome := outcomes[i.way]
	// The path moves on only once nothing can ask for a split any more.
	in, trail := i.Input, i.Trail
	for _, each := range outcome.converted {
		var value symbolic.Value
		if value, in, err = i.nextNumber(in, each); err != nil {
			return value, err
		}
		if trail = trail.Then(config.Event{Input: &value, Scalar: each.of.Scalar}); each.width == fromArgument {
			continue
		}
		if err := targets.storeScanned(each, value); err != nil {
			return value, err
		}
	}
	i.Input, i.Trail = in, trail
	if !i.isSupplied() {
		setLookahead(i.Path, outcome.ahead)
	} else if outcome.stop != scanComplete {
		err = i.failPastSupplied(outcome.stop)
	}
	return symbolic.Constant(outcome.result()), err
}

// failPastSupplied keeps the runs in which a read has failed on an endless input,
// which it can only after all that an annotation has supplied.
func (i symbolicCall) failPastSupplied(stop scanStop) error {
	if rest := entail.EndlessPart(i.Input); rest != nil {
		isUsedUp := term.Eq(term.Len(i.Input), term.Len(rest))
		if i.Glance(term.Not(isUsedUp)) {
			return config.ErrEnded
		}
		i.Assume(isUsedUp)
	}
	if stop == scanAtEnd {
		i.input.End(i.Path)
	}
	return nil
}

func (i symbolicCall) nextNumber(in *term.Term, conversion directive) (symbolic.Value, *term.Term, error) {
	scalar := conversion.of.Scalar
	if !i.isSupplied() {
		value := i.input.Next(i.Path, scalar)
		i.Assume(conversion.fitsWidth(value))
		return value, in, nil
	}
	value, rest, err := entail.NextInput(i.State, in, i.Endless)
	if err == nil && conversion.width > 0 && !i.Glance(conversion.fitsWidth(value)) {
		err = memory.NewFault(diag.Unsupported, "the `<in>` cell holds whole integers, and this one may be longer than the conversion's width")
	}
	if err != nil || !i.machine.World.Bounded(scalar) {
		return value, rest, err
	}
	if scalar.Signed() && scalar.Size() >= i.Target().Int.Size() && !i.Glance(term.Not(symbolic.InRange(value, scalar))) {
		i.AssumeTyped(value, scalar) // inputs have their types' ranges
		return value, rest, nil
	}
	return i.Wrap(value, scalar), rest, nil
}

// fitsWidth returns the formula that says that some text within the width converts to a value.
func (d directive) fitsWidth(value symbolic.Value) *term.Term {
	if d.width <= 0 || d.width > longestNumber {
		return term.True
	}
	// A minus sign takes up one place, and an unsigned conversion takes it too.
	greatest, least := d.greatestWithin(d.width), symbolic.Value{}.Minus(d.greatestWithin(d.width-1))
	if d.of.Scalar.Signed() {
		return term.And(least.AtMost(value), value.AtMost(greatest))
	}
	_, limit := symbolic.Limits(d.of.Scalar)
	return term.Or(value.AtMost(greatest), limit.Plus(least).Below(value))
}

// greatestWithin returns the greatest number that so many chars can hold.
func (d directive) greatestWithin(width int) symbolic.Value {
	power := func(base, exponent int) *big.Int {
		return new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(exponent)), nil)
	}
	bound := power(d.base(), width)
	if inHex := power(16, width-len("0x")); d.verb == 'i' && inHex.Cmp(bound) > 0 {
		bound = inHex
	}
	return symbolic.ValueOf(term.BigInt(bound)).Minus(symbolic.Constant(1))
}

func (f *formatter) storeScanned(conversion directive, value symbolic.Value) error {
	address, err := f.pointer()
	if err != nil {
		return err
	}
	return config.During("`scanf` cannot store what it read", f.storeTyped(address, conversion.of, value))
}

// getcharWays are to give a char and to meet the end.
func (i symbolicCall) getcharWays() ([]string, error) {
	if i.isSupplied() {
		return nil, memory.NewFault(diag.Unsupported, "the `<in>` cell holds integers, so a contract cannot speak for `getchar`")
	}
	if ahead := i.lookahead(); !i.mayFail() || ahead.isAtEnd() || !ahead.has(endOfFile) {
		return nil, nil
	}
	return []string{"", "`getchar` meets the end of the input"}, nil
}

func (i *invocation) getchar() (symbolic.Value, error) {
	return i.host.getchar(i)
}

func (i symbolicCall) nextChar() symbolic.Value {
	ahead := i.lookahead()
	if i.way > 0 || ahead.isAtEnd() {
		setLookahead(i.Path, atEnd())
		i.input.Skip()
		return noteInput(i.Path, symbolic.Constant(endOfFile), i.model.result)
	}
	char := i.input.Next(i.Path, ctype.Uint8)
	i.Assume(ahead.admits(char))
	setLookahead(i.Path, anyChar())
	return noteInput(i.Path, char, i.model.result)
}

func noteInput(p *config.Path, value symbolic.Value, scalar ctype.Scalar) symbolic.Value {
	p.Trail = p.Trail.Then(config.Event{Input: &value, Scalar: scalar})
	return value
}
