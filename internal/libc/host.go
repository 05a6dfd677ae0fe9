package libc

import (
	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A host is what lies beneath the library: the streams, and the end of the process.
type host interface {
	Implementation
	scanf(i *invocation, directives []directive) (symbolic.Value, error)
	getchar(i *invocation) (symbolic.Value, error)
	nondet(i *invocation, scalar ctype.Scalar) (symbolic.Value, error)
	// write takes the text for standardOutput or standardError, and record the integers that were in that for the first.
	write(stream int64, text string) error
	record(i *invocation, integers []*term.Term) error
	// written returns the result of a write of which C says only that it is not negative, given glibc's.
	written(i *invocation, usual int) symbolic.Value
	// address returns the integer that a pointer is printed as, which need not be a number.
	address(p *config.Path, pointer symbolic.Value) symbolic.Value
	// acceptUnknown is asked when a value that is not a number is printed or tested.
	acceptUnknown() error
	assume(i *invocation, holds *term.Term) error
	exit(status symbolic.Value) error
	// reason returns what to say of a requirement that is not met.
	reason(diag.Hedged) diag.Reason
}
