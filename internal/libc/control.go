package libc

import (
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

func (i *invocation) exit() (symbolic.Value, error) { return symbolic.Value{}, i.host.exit(i.args[0]) }

// abortStatus is what a shell reports of a program that SIGABRT ended.
const abortStatus = 134

func (i *invocation) abort() (symbolic.Value, error) {
	if i.machine.Options.Strict {
		return i.reachError()
	}
	i.args = []symbolic.Value{symbolic.Constant(abortStatus)}
	return i.exit()
}

func (i *invocation) assert() (symbolic.Value, error) {
	holds := i.IsNonZero(i.args[0])
	if holds.IsTrue() && i.args[0].IsConstant() {
		return symbolic.Value{}, nil
	}
	if !i.args[0].IsConstant() {
		if err := i.host.acceptUnknown(); err != nil {
			return symbolic.Value{}, err
		}
	}
	return symbolic.Value{}, i.Require(holds, diag.Assertion, i.host.reason(diag.Hedged{Possible: "the assertion may fail", Certain: "the assertion fails"}))
}

func (i *invocation) reachError() (symbolic.Value, error) {
	return symbolic.Value{}, memory.NewFault(diag.Assertion, "`"+i.call.Callee.Name+"` is reached")
}

func (i *invocation) assume() (symbolic.Value, error) {
	return symbolic.Value{}, i.host.assume(i, i.IsNonZero(i.args[0]))
}

func (i *invocation) nondet() (symbolic.Value, error) {
	return i.host.nondet(i, nondetScalar(i.call.Callee.Name))
}

func nondetScalar(name string) ctype.Scalar {
	kind, isNondet := strings.CutPrefix(name, "__VERIFIER_nondet_")
	if !isNondet {
		return ctype.NoScalar
	}
	switch kind {
	case "bool", "_Bool":
		return ctype.Bool
	case "char":
		return ctype.Int8
	case "uchar", "u8", "unsigned_char":
		return ctype.Uint8
	case "short":
		return ctype.Int16
	case "ushort", "u16":
		return ctype.Uint16
	case "int":
		return ctype.Int32
	case "uint", "unsigned", "u32", "unsigned_int":
		return ctype.Uint32
	case "long", "longlong", "loff_t":
		return ctype.Int64
	case "ulong", "ulonglong", "size_t", "u64", "sector_t":
		return ctype.Uint64
	default:
		return ctype.NoScalar
	}
}
