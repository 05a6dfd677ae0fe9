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
	return i.host.nondet(i, i.model.result)
}

func nondetScalar(name string, target *ctype.Target) ctype.Scalar {
	kind, isNondet := strings.CutPrefix(name, "__VERIFIER_nondet_")
	if !isNondet {
		return ctype.NoScalar
	}
	switch kind {
	case "bool", "_Bool":
		return ctype.Bool
	case "char":
		return target.Char.Scalar
	case "schar", "s8":
		return ctype.Int8
	case "uchar", "u8", "unsigned_char":
		return ctype.Uint8
	case "short", "s16":
		return ctype.Int16
	case "ushort", "u16":
		return ctype.Uint16
	case "int":
		return target.Int.Scalar
	case "uint", "unsigned", "unsigned_int":
		return target.UnsignedInt.Scalar
	case "s32":
		return ctype.Int32
	case "u32":
		return ctype.Uint32
	case "long":
		return target.Long.Scalar
	case "ulong":
		return target.UnsignedLong.Scalar
	case "size_t":
		return target.Size.Scalar
	case "longlong", "s64", "loff_t":
		return ctype.Int64
	case "ulonglong", "u64", "sector_t":
		return ctype.Uint64
	case "int128":
		return ctype.Int128
	case "uint128":
		return ctype.Uint128
	case "float":
		return target.Float.Scalar
	case "double":
		return target.Double.Scalar
	case "longdouble":
		return target.LongDouble.Scalar
	default:
		return ctype.NoScalar
	}
}
