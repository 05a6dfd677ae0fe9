package judge

import (
	"slices"

	"floyd/internal/syntax/annotation"
)

// Quantifiers range over these integers, which reach past both ends of every small sequence.
const leastQuantified, mostQuantified = -3, 9

// An evaluator computes terms and formulas. One that needs an unbound variable, or memory that is
// still being built, is stuck, and its results mean nothing from then on.
type evaluator struct {
	program *Program
	// now is what p->f reads, and entry what old(p->f) does.
	now, entry *state
	isStuck    bool
	// needed is the variable that it first got stuck on, if it was one.
	needed *variable
}

// try evaluates an expression, and reports whether it could.
func (v *evaluator) try(e *expr, in *scope) (value, bool) {
	v.isStuck, v.needed = false, nil
	result := v.evaluate(e, in)
	return result, !v.isStuck
}

func (v *evaluator) holds(e *expr, in *scope) bool { return v.evaluate(e, in).n != 0 }

func (v *evaluator) evaluate(e *expr, in *scope) value {
	if v.isStuck {
		return value{}
	}
	switch e.Op {
	case annotation.Number:
		if !e.Value.IsInt64() {
			refuse("the number %s", e.Value)
		}
		return number(e.Value.Int64())
	case annotation.Truth:
		return truth(e.Name == "true")
	case annotation.Name, annotation.Existential, annotation.Wildcard:
		named := in.variableOf(e)
		if !named.isBound {
			v.isStuck, v.needed = true, named
		}
		return named.value
	case annotation.Nothing:
		return sequenceOf(nil)
	case annotation.Old:
		now := v.now
		defer func() { v.now = now }()
		v.now = v.entry
		return v.evaluate(e.Args[0], in)
	case annotation.Index:
		if whole := v.evaluate(e.Args[0], in); whole.sort == sequence {
			return itemAt(whole, v.evaluate(e.Args[1], in).n)
		}
		return v.read(v.place(e, in))
	case annotation.Arrow, annotation.Dereference, annotation.Member:
		return v.read(v.place(e, in))
	case annotation.AddressOf:
		at := v.place(e.Args[0], in)
		return value{n: at.offset, typ: pointerTo(at.typ)}
	case annotation.SizeOf:
		if e.Type != nil {
			return number(v.program.typeNamed(e.Type).size)
		}
		return number(v.place(e.Args[0], in).typ.size)
	case annotation.And:
		return truth(v.holds(e.Args[0], in) && v.holds(e.Args[1], in))
	case annotation.Or:
		return truth(v.holds(e.Args[0], in) || v.holds(e.Args[1], in))
	case annotation.Implies:
		return truth(!v.holds(e.Args[0], in) || v.holds(e.Args[1], in))
	case annotation.Conditional:
		if v.holds(e.Args[0], in) {
			return v.evaluate(e.Args[1], in)
		}
		return v.evaluate(e.Args[2], in)
	case annotation.Forall:
		return truth(!v.someMakes(false, e.Args[0], e.Binders, in))
	case annotation.Exists:
		return truth(v.someMakes(true, e.Args[0], e.Binders, in))
	case annotation.Match:
		return v.match(e, in)
	}
	args := make([]value, len(e.Args))
	for i, operand := range e.Args {
		if args[i] = v.evaluate(operand, in); v.isStuck {
			return value{}
		}
	}
	return v.apply(e, args)
}

// apply computes an operation that needs the values of all its operands.
func (v *evaluator) apply(e *expr, args []value) value {
	switch e.Op {
	case annotation.Call:
		defined := v.program.definition(e.Name)
		if defined == nil {
			return builtin(e.Name, args)
		}
		inner := &scope{}
		for i, param := range defined.Params {
			inner.add(param.Name, bound(args[i]))
		}
		return v.evaluate(defined.Body, inner)
	case annotation.Sequence:
		return sequenceOf(args)
	case annotation.Multiset:
		return multisetOf(args)
	case annotation.Slice:
		return slice(args[0], args[1].n, append(args, number(int64(len(args[0].items))))[2].n)
	case annotation.Cast:
		typ := v.program.typeNamed(e.Type)
		return value{n: typ.wrap(args[0].n), typ: typ}
	case annotation.Negate:
		return number(-args[0].n)
	case annotation.Not:
		return truth(args[0].n == 0)
	case annotation.Arithmetic:
		return arithmetic(e.Name, args[0], args[1])
	case annotation.Concat:
		return sequenceOf(slices.Concat(args[0].items, args[1].items))
	case annotation.Union:
		return multisetOf(slices.Concat(args[0].items, args[1].items))
	case annotation.Equal:
		return truth(args[0].equals(args[1]))
	case annotation.NotEqual:
		return truth(!args[0].equals(args[1]))
	case annotation.Order:
		return truth(ordered(e.Name, args[0].n, args[1].n))
	case annotation.Iff:
		return truth((args[0].n != 0) == (args[1].n != 0))
	}
	refuse("the expression %s", e.Text())
	return value{}
}

// someMakes reports whether some values of the binders give a formula the wanted truth.
func (v *evaluator) someMakes(wanted bool, formula *expr, binders []annotation.Param, in *scope) bool {
	if len(binders) == 0 {
		return v.holds(formula, in) == wanted
	}
	if binders[0].Sort != nil && binders[0].Sort.Name != "Int" {
		refuse("a quantifier over %s", binders[0].Sort.Name)
	}
	inner, each := &scope{outer: in}, bound(number(0))
	inner.add(binders[0].Name, each)
	for each.n = leastQuantified; each.n <= mostQuantified && !v.isStuck; each.n++ {
		if v.someMakes(wanted, formula, binders[1:], inner) {
			return true
		}
	}
	return false
}

func (v *evaluator) match(e *expr, in *scope) value {
	subject := v.evaluate(e.Args[0], in)
	for arms := e.Args[1:]; len(arms) > 0 && !v.isStuck; arms = arms[2:] {
		if inner := (&scope{outer: in}); v.fits(arms[0], subject, inner) {
			return v.evaluate(arms[1], inner)
		}
	}
	return unspecified("match", subject)
}

// fits reports whether a value has the form of an arm, and adds the form's names to a scope.
func (v *evaluator) fits(form *expr, subject value, in *scope) bool {
	switch _, isConstant := constant(form.Name); {
	case form.Op == annotation.Wildcard:
		return true
	case form.Op == annotation.Name && !isConstant:
		in.add(form.Name, bound(subject))
		return true
	case form.Op == annotation.Concat:
		count := int64(len(form.Args[0].Args))
		return v.fits(form.Args[0], slice(subject, 0, count), in) && v.fits(form.Args[1], slice(subject, count, int64(len(subject.items))), in)
	case form.Op == annotation.Sequence || form.Op == annotation.Call:
		return slices.EqualFunc(form.Args, subject.items, func(part *expr, item value) bool { return v.fits(part, item, in) })
	default:
		return v.evaluate(form, in).equals(subject)
	}
}

// place returns where p->f, s.f, a[i] or *p lies, as a field of all memory.
func (v *evaluator) place(e *expr, in *scope) field {
	var whole field
	switch e.Op {
	case annotation.Member:
		whole = v.place(e.Args[0], in)
	case annotation.Index:
		return v.target(arithmetic("+", v.evaluate(e.Args[0], in), v.evaluate(e.Args[1], in)))
	case annotation.Arrow:
		whole = v.target(v.evaluate(e.Args[0], in))
	case annotation.Dereference:
		return v.target(v.evaluate(e.Args[0], in))
	default:
		refuse("%s is not in memory", e.Text())
	}
	if v.isStuck {
		return whole
	}
	member := whole.typ.field(e.Name)
	member.offset += whole.offset
	return member
}

func (v *evaluator) target(pointer value) field {
	if v.isStuck {
		return field{typ: voidType}
	}
	if !pointer.typ.isPointer() {
		refuse("%s has no pointer type", pointer)
	}
	return field{typ: pointer.typ.elem, offset: pointer.n}
}

func (v *evaluator) read(at field) value {
	switch {
	case v.isStuck || v.now == nil:
		v.isStuck = true
		return value{}
	case v.now.least(at.offset, at.typ.size) != set:
		return value{n: unspecified("*", number(at.offset)).n, typ: at.typ}
	default:
		return v.now.load(at.offset, at.typ)
	}
}
