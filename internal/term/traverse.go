package term

import "slices"

// Walk calls visit once for each distinct subterm of t, parents first.
// It skips the operands of a term for which visit returns false.
func Walk(t *Term, visit func(*Term) bool) { walk(t, map[ID]struct{}{}, visit) }

func walk(t *Term, seen map[ID]struct{}, visit func(*Term) bool) {
	if _, again := seen[t.id]; again {
		return
	}
	seen[t.id] = struct{}{}
	if visit(t) {
		for _, arg := range t.args {
			walk(arg, seen, visit)
		}
	}
}

// EachVar calls visit once for each free variable of t, in a fixed order.
func EachVar(t *Term, visit func(variable *Term)) {
	if t.variables == 0 {
		return
	}
	Walk(t, func(sub *Term) bool {
		if sub.op == OpVar {
			visit(sub)
		}
		return sub.variables != 0
	})
}

// IsGround reports whether t has no free variable.
func IsGround(t *Term) bool {
	ground := true
	EachVar(t, func(*Term) { ground = false })
	return ground
}

// Contains reports whether part is a subterm of t.
func Contains(t, part *Term) bool {
	if t.variables&part.variables != part.variables {
		return false
	}
	found := false
	Walk(t, func(sub *Term) bool {
		found = found || sub.id == part.id
		return !found && sub.variables&part.variables == part.variables
	})
	return found
}

// Substitute replaces each free variable of t by what lookup returns for it, all at once, and
// normalises the result. A variable for which lookup returns nil stays.
func Substitute(t *Term, lookup func(variable *Term) *Term) *Term {
	if t.variables == 0 {
		return t
	}
	return new(Unfolding).Substitute(t, lookup)
}

// Substitute is [Substitute] with the fuel of u.
func (u *Unfolding) Substitute(t *Term, lookup func(variable *Term) *Term) *Term {
	state := substitution{variables: t.variables, unfolding: u, lookup: func(variable *Term) *Term {
		if variable.op == OpBound {
			return nil
		}
		return lookup(variable)
	}}
	return state.apply(t)
}

// replace substitutes values for variables, which may be bound ones.
func replace(t *Term, variables, values []*Term, calls *Unfolding) *Term {
	if calls == nil {
		calls = new(Unfolding)
	}
	state := substitution{unfolding: calls, lookup: func(variable *Term) *Term {
		if i := slices.IndexFunc(variables, func(other *Term) bool { return other.id == variable.id }); i >= 0 {
			return values[i]
		}
		return nil
	}}
	for _, variable := range variables {
		state.variables |= variable.variables
	}
	return state.apply(t)
}

type substitution struct {
	lookup    func(variable *Term) *Term
	variables uint64 // the bits of the variables that may be replaced
	unfolding *Unfolding
	results   map[ID]*Term
}

func (s *substitution) apply(t *Term) *Term {
	switch {
	case t.variables&s.variables == 0:
		return t
	case t.op == OpVar || t.op == OpBound:
		if value := s.lookup(t); value != nil {
			return value
		}
		return t
	case t.weight <= lightWeight:
		return s.below(t)
	}
	result := s.results[t.id]
	if result == nil {
		result = s.below(t)
		if s.results == nil {
			s.results = map[ID]*Term{}
		}
		s.results[t.id] = result
	}
	return result
}

func (s *substitution) below(t *Term) *Term {
	if t.op == OpForall {
		return s.underQuantifier(t)
	}
	return s.unfolding.mapArgs(t, s.apply)
}

// underQuantifier lifts the quantifier's variable above every level in the values that come in,
// if it would capture one of them.
func (s *substitution) underQuantifier(forall *Term) *Term {
	bound, body := forall.args[0], forall.args[1]
	var variables, values []*Term
	var incoming uint32
	Walk(body, func(sub *Term) bool {
		if (sub.op == OpVar || sub.op == OpBound) && sub.id != bound.id {
			if value := s.apply(sub); value != sub {
				variables, values = append(variables, sub), append(values, value)
				incoming = max(incoming, value.level)
			}
		}
		return sub.variables&s.variables != 0
	})
	if incoming > 0 && slices.ContainsFunc(values, func(value *Term) bool { return Contains(value, bound) }) {
		lifted := boundVariable(bound, max(incoming, forall.level)+1)
		variables, values, bound = append(variables, bound), append(values, lifted), lifted
	}
	return quantify(bound, replace(body, variables, values, s.unfolding))
}

// MapArgs replaces each operand of t by its image and normalises the result. It leaves a
// quantifier's variable alone, and does not visit the branch of a choice that is ruled out.
func MapArgs(t *Term, image func(*Term) *Term) *Term {
	var calls Unfolding
	return calls.mapArgs(t, image)
}

func (u *Unfolding) mapArgs(t *Term, image func(*Term) *Term) *Term {
	var args []*Term
	for i, arg := range t.args {
		if t.op == OpForall && i == 0 {
			continue
		}
		mapped := image(arg)
		if t.op == OpIte && i == 0 && mapped.op == OpBool {
			return image(Ite(mapped, t.args[1], t.args[2]))
		}
		if mapped.id != arg.id {
			if args == nil {
				args = slices.Clone(t.args)
			}
			args[i] = mapped
		}
	}
	switch {
	case args == nil:
		return t
	case t.op == OpApply:
		return u.apply(t.Function(), args)
	}
	built := rebuild(t, args)
	u.pay(built, args)
	return built
}

// WithArg returns t with its operand at index replaced, normalised.
func WithArg(t *Term, index int, arg *Term) *Term {
	args := slices.Clone(t.args)
	args[index] = arg
	if t.op == OpApply {
		return Apply(t.Function(), args...)
	}
	return rebuild(t, args)
}

// rebuild applies the built-in operator of t to other operands.
func rebuild(t *Term, args []*Term) *Term {
	switch t.op {
	case OpAdd:
		sum := combination{make([]multiple, 0, usualAtoms), t.value}
		for i, arg := range args {
			sum = sum.plus(t.detail.coefficients[i], arg)
		}
		return sum.collected().term()
	case OpMul:
		product := args[0]
		for _, factor := range args[1:] {
			product = Mul(product, factor)
		}
		return product
	case OpAnd:
		return And(args...)
	case OpOr:
		return Or(args...)
	case OpBitXor:
		return BitXor(args...)
	case OpLookup:
		return t.detail.table.at(args[0])
	case OpPrimitive:
		return t.detail.primitive.Apply(args...)
	case OpConcat:
		return Concat(args...)
	case OpUnion:
		return Union(args...)
	case OpIte:
		return Ite(args[0], args[1], args[2])
	case OpSlice:
		return Slice(args[0], args[1], args[2])
	case OpUpdate:
		return Update(args[0], args[1], args[2])
	case OpNode:
		return Node(args[0], args[1], args[2])
	case OpUnspecified:
		return Unspecified(t.Name(), t.sort, args...)
	}
	if len(args) == 1 {
		return unaryConstructor(t.op)(args[0])
	}
	return binaryConstructor(t.op)(args[0], args[1])
}

func unaryConstructor(op Op) func(*Term) *Term {
	return [...]func(*Term) *Term{
		OpNot: Not, OpUnit: unit, OpLen: Len, OpRev: Rev, OpSum: Sum, OpIsSorted: IsSorted,
		OpSeqToMSet: SeqToMSet, OpSingleton: singleton, OpSize: Size,
		OpLeft: Left, OpLabel: Label, OpRight: Right, OpFirst: First, OpSecond: Second,
	}[op]
}

func binaryConstructor(op Op) func(*Term, *Term) *Term {
	return [...]func(*Term, *Term) *Term{
		OpQuo: Quo, OpRem: Rem, OpFloorDiv: FloorDiv, OpFloorMod: FloorMod,
		OpBitAnd: BitAnd, OpBitOr: BitOr, OpShiftLeft: ShiftLeftInRange, OpShiftRight: ShiftRightInRange,
		OpCountOnes: countOnes, OpBitLength: bitLength,
		OpEq: Eq, OpLe: Le, OpForall: quantify, OpNth: Nth, OpReplicate: Replicate, OpFilter: Filter,
		OpDiff: Diff, OpCount: Count, OpLeq: Leq, OpPair: Pair,
	}[op]
}
