package builtin

import (
	"slices"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/fold"
	"floyd/internal/syntax"
)

// There is one thread, so an atomic operation is an ordinary one that nothing comes in the middle of, and orders mean nothing.

// findAtomic knows gcc's __atomic_ functions. Those without "_n" take and give their values through pointers.
func findAtomic(name string) *Function {
	switch name {
	case "load_n":
		return onObject(2, load)
	case "load":
		return onObject(3, func(c Call) Value { return c.give(1, load(c)) })
	case "store_n":
		return onObject(3, store)
	case "store":
		return onObject(3, func(c Call) Value { return store(c.loading(1)) })
	case "exchange_n":
		return onObject(3, exchange)
	case "exchange":
		return onObject(4, func(c Call) Value { return c.give(2, exchange(c.loading(1))) })
	case "compare_exchange_n":
		return onObject(6, func(c Call) Value { return c.compareExchange(c.Args[3]) })
	case "compare_exchange":
		return onObject(6, func(c Call) Value { return c.loading(2).compareExchange(c.Args[3]) })
	case "test_and_set":
		return taking(2, func(c Call) Value { return c.Convert(exchange(c.onFlag(1)), c.Target.Bool) })
	case "clear":
		return taking(2, func(c Call) Value { return store(c.onFlag(0)) })
	case "thread_fence", "signal_fence":
		return taking(1, nothing)
	case "always_lock_free", "is_lock_free":
		return taking(2, isLockFree)
	}
	if operation, found := strings.CutSuffix(name, "_fetch"); found {
		return change{operation: operation, givesNew: true}.function(3)
	}
	if operation, found := strings.CutPrefix(name, "fetch_"); found {
		return change{operation: operation}.function(3)
	}
	return nil
}

// findStandardAtomic knows clang's __c11_atomic_ functions.
func findStandardAtomic(name string) *Function {
	switch name {
	case "init":
		return onObject(2, store)
	case "load", "store", "exchange":
		return findAtomic(name + "_n")
	case "compare_exchange_strong", "compare_exchange_weak":
		return onObject(5, func(c Call) Value { return c.compareExchange(c.number(fold.Truth(strings.HasSuffix(name, "weak")))) })
	case "thread_fence", "signal_fence":
		return taking(1, nothing)
	case "is_lock_free":
		return taking(1, isLockFree)
	}
	if operation, found := strings.CutPrefix(name, "fetch_"); found {
		return change{operation: operation, countsElements: true}.function(3)
	}
	return nil
}

// findSync knows the older __sync_ functions, which may end in a list of variables that means nothing.
func findSync(name string) (function *Function) {
	switch {
	case name == "synchronize":
		function = taking(0, nothing)
	case name == "lock_test_and_set", name == "swap":
		function = onObject(2, exchange)
	case name == "lock_release":
		function = onObject(1, func(c Call) Value { return store(c.with(1, c.number(0))) })
	case name == "bool_compare_and_swap", name == "val_compare_and_swap":
		function = onObject(3, func(c Call) Value { return c.compareAndSwap(strings.HasPrefix(name, "val")) })
	case strings.HasPrefix(name, "fetch_and_"):
		function = change{operation: strings.TrimPrefix(name, "fetch_and_")}.function(2)
	case strings.HasSuffix(name, "_and_fetch"):
		function = change{operation: strings.TrimSuffix(name, "_and_fetch"), givesNew: true}.function(2)
	}
	if function != nil {
		function.Most = anyNumber
	}
	return function
}

// onObject makes a function whose first argument points to the atomic object.
func onObject(count int, lower func(Call) Value) *Function {
	return taking(count, func(c Call) Value {
		switch pointer := c.Args[0].Type; {
		case pointer.Kind != ctype.Pointer || !pointer.Elem.IsComplete():
			return c.misfit(0, "a pointer to an object")
		case pointer.Elem.Kind == ctype.Unmodelled:
			return c.Unsupported(pointer.Elem.Feature())
		case pointer.Elem.Kind == ctype.Array:
			return c.Unsupported("an atomic operation on an array")
		}
		return lower(c)
	})
}

func (c Call) objectType() *ctype.Type { return c.Args[0].Type.Elem.Unqualified() }

// with returns the call with another value for an argument.
func (c Call) with(index int, value Value) Call {
	c.Args = slices.Concat(c.Args[:index], []Value{value}, c.Args[min(index+1, len(c.Args)):])
	return c
}

// like returns an argument as a pointer to the object's type, whose bytes are copied through it.
func (c Call) like(index int) Value {
	return c.Convert(c.Args[index], c.Target.PointerTo(c.objectType()))
}

// loading returns the call with a value in place of a pointer to it.
func (c Call) loading(index int) Call { return c.with(index, c.Load(c.like(index))) }

// give stores a result where an argument points.
func (c Call) give(index int, result Value) Value {
	c.Store(c.like(index), result)
	return nothing(c)
}

// onFlag returns the call as one that puts a value in a byte.
func (c Call) onFlag(value int64) Call {
	isVolatile := c.Args[0].Type.Kind == ctype.Pointer && c.Args[0].Type.Elem.HasVolatile()
	return c.with(0, c.Convert(c.Args[0], c.Target.PointerTo(c.Target.UnsignedChar.Qualified(false, isVolatile)))).with(1, c.number(value))
}

func load(c Call) Value { return c.Load(c.Args[0]) }

func store(c Call) Value {
	c.Store(c.Args[0], c.Args[1])
	return nothing(c)
}

func exchange(c Call) Value {
	before, _ := c.Update(c.Args[0], func(Value) Value { return c.Args[1] })
	return before
}

// hasOneForm reports whether the values of a type are equal just if their bytes are.
func hasOneForm(typ *ctype.Type) bool { return typ.Kind == ctype.Integer || typ.Kind == ctype.Pointer }

// compareExchange may fail for no reason if it is weak, as it does on processors that reserve an address.
// x86 is none of them, so a loop that retries there is spared the invariant that this would call for.
func (c Call) compareExchange(isWeak Value) Value {
	expected, before := c.like(1), load(c)
	var succeeds Value
	if hasOneForm(before.Type) {
		succeeds = c.Combine(before, syntax.Eq, c.Load(expected))
	} else {
		order := c.Library("memcmp", c.Target.Int, c.Args[0], expected, constant(before.Type.Size(), c.Target.Size))
		succeeds = c.Combine(order, syntax.Eq, c.number(0))
	}
	if !fold.IsZero(isWeak.Expr) && (!c.InLoop || !c.Target.IsX86()) {
		fails := c.Combine(c.Convert(isWeak, c.Target.Bool), syntax.Mul, c.Perhaps())
		succeeds = c.Combine(succeeds, syntax.Gt, fails)
	}
	succeeds = c.Compute(succeeds)
	c.Branch(succeeds, func() { c.Store(c.Args[0], c.Args[2]) }, func() { c.Store(expected, before) })
	return c.Convert(succeeds, c.Target.Bool)
}

func (c Call) compareAndSwap(givesOld bool) Value {
	if !hasOneForm(c.objectType()) {
		return c.misfit(0, "a pointer to an integer or to a pointer")
	}
	before := load(c)
	succeeds := c.Compute(c.Combine(before, syntax.Eq, c.Convert(c.Args[1], before.Type)))
	if c.Branch(succeeds, func() { c.Store(c.Args[0], c.Args[2]) }, func() {}); givesOld {
		return before
	}
	return c.Convert(succeeds, c.Target.Bool)
}

// isLockFree answers only where every processor of the architecture agrees.
func isLockFree(c Call) Value {
	size, isKnown := c.Args[0].Expr.(*ir.Constant)
	hasAtomics := slices.Contains([]ctype.Architecture{ctype.AMD64, ctype.I386, ctype.AArch64}, c.Target.Architecture)
	if !isKnown || !hasAtomics || !slices.Contains([]int64{1, 2, 4, c.Target.Address.Size()}, size.Value) {
		return c.Unsupported(c.Name + " for this size and target")
	}
	if last := c.Args[len(c.Args)-1]; last.Type.Kind == ctype.Pointer && !fold.IsZero(last.Expr) && last.Type.Elem.Align() < size.Value {
		return c.Unsupported(c.Name + " on memory that may not be aligned")
	}
	return constant(1, c.Target.Bool)
}

// A change is what a function such as __atomic_fetch_add does to its object.
type change struct {
	operation string
	givesNew  bool
	// countsElements is set if a pointer moves by its elements, and not by bytes.
	countsElements bool
}

func (h change) function(count int) *Function {
	if !slices.Contains([]string{"add", "sub", "and", "or", "xor", "nand"}, h.operation) {
		return nil
	}
	return onObject(count, func(c Call) Value {
		switch typ := c.objectType(); {
		case !hasOneForm(typ) || typ.Scalar == ctype.Bool:
			return c.misfit(0, "a pointer to an integer or to a pointer")
		case h.countsElements && c.Target.GCC && typ.Kind == ctype.Pointer && typ.Elem.Kind != ctype.Void && typ.Elem.Size() != 1:
			return c.Unsupported("atomic_fetch_" + h.operation + " on a pointer, which gcc moves by bytes and C by elements,")
		}
		before, after := c.Update(c.Args[0], func(old Value) Value { return h.apply(c, old) })
		if h.givesNew {
			return after
		}
		return before
	})
}

// apply wraps, for signed integers too.
func (h change) apply(c Call, old Value) Value {
	moves, isAdded := h.operation == "add" || h.operation == "sub", h.operation == "add"
	switch isPointer := old.Type.Kind == ctype.Pointer; {
	case isPointer && moves:
		operator := syntax.Sub
		if isAdded {
			operator = syntax.Add
		}
		if !h.countsElements {
			old = c.Convert(old, c.Target.CharPointer)
		}
		return c.Combine(old, operator, c.Convert(c.Args[1], c.Target.Difference))
	case isPointer:
		old = c.Convert(old, c.Target.Uintptr)
	}
	switch given := c.Convert(c.Args[1], old.Type); h.operation {
	case "add":
		return c.wrapped(c.exact(ir.Add, old, given), old.Type)
	case "sub":
		return c.wrapped(c.exact(ir.Subtract, old, given), old.Type)
	case "or":
		return c.Combine(old, syntax.BitOr, given)
	case "xor":
		return c.Combine(old, syntax.BitXor, given)
	case "and":
		return c.Combine(old, syntax.BitAnd, given)
	default:
		return c.Combine(c.Combine(old, syntax.BitAnd, given), syntax.BitXor, c.number(-1))
	}
}
