package eval

import (
	"errors"
	"math"
	"testing"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/entail"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

func newPath(t *testing.T) *config.Path {
	return &config.Path{State: entail.NewWorld(t.Context(), nil, memory.Settings{}).NewState(), Locals: config.Locals{Slots: make([]config.Slot, 2)}}
}

func number(value int64) ir.Expr { return &ir.Constant{Value: value, Scalar: ctype.Int32} }

func double(value float64) ir.Expr {
	return &ir.Constant{Value: int64(math.Float64bits(value)), Scalar: ctype.Float64}
}

func binary(scalar ctype.Scalar, left int64, operator ir.Operator, right int64) ir.Expr {
	return &ir.Binary{Operator: operator, Scalar: scalar, Left: number(left), Right: number(right)}
}

func codeOf(err error) diag.Code {
	if fault, isFault := memory.AsFault(err); isFault {
		return fault.Code
	}
	return ""
}

func TestOperatorsMeanWhatTheyDoInC(t *testing.T) {
	const signed, unsigned = ctype.Int32, ctype.Uint32
	for name, each := range map[string]struct {
		expr  ir.Expr
		value int64
		code  diag.Code
	}{
		"-7 / 2":       {expr: binary(signed, -7, ir.Divide, 2), value: -3},
		"-7 % 2":       {expr: binary(signed, -7, ir.Remainder, 2), value: -1},
		"-7 >> 1":      {expr: binary(signed, -7, ir.ShiftRight, 1), value: -4},
		"12 ^ -10":     {expr: binary(signed, 12, ir.BitXor, -10), value: 12 ^ -10},
		"0u - 1":       {expr: binary(unsigned, 0, ir.Subtract, 1), value: math.MaxUint32},
		"~0u":          {expr: &ir.Unary{Operator: ir.Complement, Scalar: unsigned, Operand: number(0)}, value: math.MaxUint32},
		"(char)200":    {expr: &ir.Convert{From: signed, To: ctype.Int8, Operand: number(200)}, value: -56},
		"(_Bool)256":   {expr: &ir.Convert{From: signed, To: ctype.Bool, Operand: number(256)}, value: 1},
		"wraps":        {expr: &ir.Binary{Operator: ir.Add, Overflow: ir.Wraps, Scalar: signed, Left: number(math.MaxInt32), Right: number(1)}, value: math.MinInt32},
		"exact":        {expr: &ir.Binary{Operator: ir.Subtract, Overflow: ir.Exact, Scalar: unsigned, Left: number(0), Right: number(1)}, value: -1},
		"(__int128)-2": {expr: &ir.WideConstant{High: math.MaxUint64, Low: math.MaxUint64 - 1, Scalar: ctype.Int128}, value: -2},
		"(int)-2.5":    {expr: &ir.Convert{From: ctype.Float64, To: signed, Operand: double(-2.5)}, value: -2},
		"(_Bool)-0.0":  {expr: &ir.Convert{From: ctype.Float64, To: ctype.Bool, Operand: double(math.Copysign(0, -1))}},
		"(int)1e10":    {expr: &ir.Convert{From: ctype.Float64, To: signed, Operand: double(1e10)}, code: diag.Overflow},
		"1 / 0":        {expr: binary(signed, 1, ir.Divide, 0), code: diag.DivisionByZero},
		"INT_MIN % -1": {expr: binary(signed, math.MinInt32, ir.Remainder, -1), code: diag.Overflow},
		"INT_MAX + 1":  {expr: binary(signed, math.MaxInt32, ir.Add, 1), code: diag.Overflow},
		"1 << 32":      {expr: binary(signed, 1, ir.ShiftLeft, 32), code: diag.InvalidShift},
		"-1 << 1":      {expr: binary(signed, -1, ir.ShiftLeft, 1), code: diag.InvalidShift},
		"index 3 of 3": {expr: &ir.Bounded{Index: number(3), Limit: 3}, code: diag.OutOfBounds},
		"unset":        {expr: &ir.Read{Variable: &ir.Variable{Name: "x"}}, code: diag.Uninitialized},
	} {
		value, err := (&Evaluator{Overflow: true, Platform: AnyPlatform{}}).Evaluate(newPath(t), each.expr)
		if codeOf(err) != each.code || each.code == "" && (err != nil || !value.Same(symbolic.Constant(each.value))) {
			t.Errorf("%s gives %v and %v", name, value.Term(), err)
		}
	}
}

func TestUncheckedOverflowIsToldAndKeptExact(t *testing.T) {
	told := 0
	e := &Evaluator{OnOverflow: func(*config.Path, ctype.Scalar, diag.Site) { told++ }}
	_, _ = e.Evaluate(newPath(t), binary(ctype.Int32, 1, ir.Add, 1))
	value, err := e.Evaluate(newPath(t), binary(ctype.Int32, math.MaxInt32, ir.Add, 1))
	if err != nil || value.Offset != math.MaxInt32+1 || told != 1 {
		t.Errorf("it gives %v and %v, and tells %d times", value.Term(), err, told)
	}
}

type steady struct{ AnyPlatform }

func (steady) MayChange() bool { return false }

func TestPlatformSaysWhatAVolatileReadGives(t *testing.T) {
	for platform, keeps := range map[Platform]bool{AnyPlatform{}: false, steady{}: true} {
		p, e := newPath(t), &Evaluator{Platform: platform}
		cell, target := &ir.Variable{Name: "v", Size: 4, Align: 4, InMemory: true}, &ir.Variable{Slot: 1, Scalar: ctype.Int32}
		p.Allocate(cell, memory.Uninitialized)
		load := &ir.Load{Target: target, Address: &ir.LocalAddress{Variable: cell}, Access: ir.Access{Volatile: true}}
		if err := e.Apply(p, load); codeOf(err) != diag.Uninitialized {
			t.Errorf("a read before the store gives %v", err)
		}
		err := errors.Join(e.Apply(p, &ir.Store{Address: load.Address, Scalar: ctype.Int32, Value: number(5)}), e.Apply(p, load))
		if err != nil || p.Slots[1].Value.Same(symbolic.Constant(5)) != keeps {
			t.Errorf("under %T the read gives %v and %v", platform, p.Slots[1].Value.Term(), err)
		}
	}
}

func TestUnknownIntegerBecomesAPointerByCases(t *testing.T) {
	p := newPath(t)
	_, err := (&Evaluator{Platform: AnyPlatform{}}).Convert(p, p.Arbitrary("x", ctype.Uint64), ctype.Uint64, ctype.DefaultTarget().Address)
	if _, isSplit := errors.AsType[*memory.Split](err); !isSplit {
		t.Errorf("it gives %v", err)
	}
}
