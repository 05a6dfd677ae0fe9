package builtin

import (
	"strings"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/fold"
	"floyd/internal/syntax"
)

func TestOnlyTheCompilersNamesAreFound(t *testing.T) {
	for name := range strings.FieldsSeq("__builtin_clzll __builtin_llabs __builtin_usubl_overflow __builtin_huge_vall __atomic_nand_fetch __sync_xor_and_fetch") {
		if Find(name) == nil {
			t.Errorf("%s is not found", name)
		}
	}
	for name := range strings.FieldsSeq(`clz __builtin_ __builtin_clzlll __builtin_bswap32l __builtin_cabs __builtin__overflow __builtin_sadd_overflow_p
		__builtin_div_overflow __atomic_fetch_mul __sync_fetch_and_`) {
		if Find(name) != nil {
			t.Errorf("%s is found", name)
		}
	}
}

// folder is a Caller for functions that only count in constants.
type folder struct {
	Caller
	target *ctype.Target
}

func (folder) Require(Value, diag.Code, diag.Hedged) {}

func (folder) Convert(value Value, to *ctype.Type) Value {
	return Value{to, fold.Convert(&ir.Convert{From: value.Type.Scalar, To: to.Scalar, Operand: value.Expr}, true)}
}

func (f folder) Combine(left Value, written syntax.Operator, right Value) Value {
	operator := map[syntax.Operator]ir.Operator{
		syntax.Add: ir.Add, syntax.Sub: ir.Subtract, syntax.Rem: ir.Remainder, syntax.Shr: ir.ShiftRight, syntax.BitXor: ir.BitXor, syntax.Ne: ir.NotEqual,
	}[written]
	typ := f.target.Common(left.Type, right.Type)
	return Value{typ, fold.Binary(&ir.Binary{Operator: operator, Scalar: typ.Scalar, Left: f.Convert(left, typ).Expr, Right: f.Convert(right, typ).Expr}, true)}
}

func TestBitsAreCountedInTheTargetsWidths(t *testing.T) {
	for _, each := range []struct {
		name     string
		argument int64
		// want is for AVR, ARM and x86-64.
		want [3]int64
	}{
		{"clz", 1, [3]int64{15, 31, 31}},
		{"clzl", 1, [3]int64{31, 31, 63}},
		{"popcountl", -1, [3]int64{32, 32, 64}},
		{"ffs", 1 << 16, [3]int64{0, 17, 17}},
		{"clrsb", -2, [3]int64{14, 30, 30}},
		{"parity", 0x10001, [3]int64{1, 0, 0}},
		{"bswap32", 1, [3]int64{1 << 24, 1 << 24, 1 << 24}},
	} {
		for i, architecture := range []ctype.Architecture{ctype.AVR, ctype.ARM, ctype.AMD64} {
			target := ctype.Machine{Architecture: architecture}.Dialect(true).Target()
			call := Call{Caller: folder{target: target}, Target: target, Args: []Value{constant(each.argument, target.LongLong)}}
			if got := Find(Prefix + each.name).Lower(call).Expr.(*ir.Constant).Value; got != each.want[i] {
				t.Errorf("%s(%d) on architecture %d is %d, want %d", each.name, each.argument, architecture, got, each.want[i])
			}
		}
	}
}
