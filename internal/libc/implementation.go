package libc

import (
	"floyd/internal/config"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// An Implementation settles the results that C leaves to the library.
type Implementation interface {
	// order takes the difference that glibc gives for a comparison, of which C promises only the sign.
	order(p *config.Path, difference symbolic.Value) symbolic.Value
	// truth takes what glibc gives for a test, of which C promises only whether it is 0.
	truth(p *config.Path, given symbolic.Value) symbolic.Value
	// either takes the result that glibc gives, and another that C allows.
	either(p *config.Path, given, other symbolic.Value) symbolic.Value
	// givesEmptyBlocks reports whether realloc may return a block for a size of 0.
	givesEmptyBlocks() bool
}

// AnyImplementation gives every result that C allows.
type AnyImplementation struct{}

func (AnyImplementation) order(p *config.Path, difference symbolic.Value) symbolic.Value {
	if difference.Same(symbolic.Value{}) {
		return difference
	}
	return withSignOf(difference, somePositive(p))
}

func (AnyImplementation) truth(p *config.Path, given symbolic.Value) symbolic.Value {
	if given.Same(symbolic.Value{}) {
		return given
	}
	return symbolic.Choose(given.Equals(symbolic.Value{}), symbolic.Value{}, somePositive(p))
}

func (AnyImplementation) either(p *config.Path, given, other symbolic.Value) symbolic.Value {
	if given.Same(other) {
		return given
	}
	return symbolic.Choose(p.Fresh("usual", term.BoolSort), given, other)
}

func (AnyImplementation) givesEmptyBlocks() bool { return true }

// Glibc gives what a program gets that gcc has compiled against glibc.
type Glibc struct{}

// order gives the difference or, where gcc works the comparison out, -1 or 1.
func (Glibc) order(p *config.Path, difference symbolic.Value) symbolic.Value {
	if difference.Same(symbolic.Value{}) {
		return difference
	}
	return symbolic.Choose(p.Fresh("folded", term.BoolSort), withSignOf(difference, symbolic.Constant(1)), difference)
}

func (Glibc) truth(_ *config.Path, given symbolic.Value) symbolic.Value { return given }

// either may give both, since these results differ between processors, and where gcc works them out.
func (Glibc) either(p *config.Path, given, other symbolic.Value) symbolic.Value {
	return AnyImplementation{}.either(p, given, other)
}

func (Glibc) givesEmptyBlocks() bool { return false }

func withSignOf(value, size symbolic.Value) symbolic.Value {
	var zero symbolic.Value
	return symbolic.Choose(zero.Below(value), size, symbolic.Choose(value.Below(zero), zero.Minus(size), zero))
}

// somePositive returns any positive int. Its form shows its sign, so that the path needs no new fact.
func somePositive(p *config.Path) symbolic.Value {
	_, greatest := symbolic.Limits(p.Target().Int.Scalar)
	return symbolic.ValueOf(term.FloorMod(p.Fresh("result", term.IntSort), greatest.Term())).Plus(symbolic.Constant(1))
}
