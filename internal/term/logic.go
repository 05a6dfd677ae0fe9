package term

import "slices"

// True and False are the only two Boolean constants.
var (
	True  = seal(&Term{op: OpBool, sort: BoolSort, value: unity})
	False = seal(&Term{op: OpBool, sort: BoolSort})
)

// Bool returns True or False.
func Bool(value bool) *Term {
	if value {
		return True
	}
	return False
}

// Not returns the negation of a formula.
func Not(formula *Term) *Term {
	switch formula.op {
	case OpBool:
		return Bool(formula == False)
	case OpNot:
		return formula.args[0]
	}
	return node(OpNot, BoolSort, formula)
}

// And returns the conjunction of formulas. Their order is not kept.
func And(formulas ...*Term) *Term { return connect(OpAnd, True, False, formulas) }

// Or returns the disjunction of formulas. Their order is not kept.
func Or(formulas ...*Term) *Term { return connect(OpOr, False, True, formulas) }

func connect(op Op, neutral, absorbing *Term, formulas []*Term) *Term {
	if len(formulas) == 1 {
		return formulas[0]
	}
	operands := make([]*Term, 0, len(formulas))
	for _, formula := range formulas {
		switch {
		case formula == absorbing:
			return absorbing
		case formula.op == op && len(formula.args) <= maxFlattened:
			operands = append(operands, formula.args...)
		case formula != neutral:
			operands = append(operands, formula)
		}
	}
	slices.SortFunc(operands, Compare)
	operands = slices.CompactFunc(operands, Same)
	for _, operand := range operands {
		if operand.op != OpNot {
			continue
		}
		if _, found := slices.BinarySearchFunc(operands, operand.args[0], Compare); found {
			return absorbing
		}
	}
	switch len(operands) {
	case 0:
		return neutral
	case 1:
		return operands[0]
	}
	return node(op, BoolSort, operands...)
}

// Conjuncts returns the formulas whose conjunction is formula: none for True.
// The result must not be modified.
func Conjuncts(formula *Term) []*Term {
	switch {
	case formula == True:
		return nil
	case formula.op != OpAnd:
		return []*Term{formula}
	case !slices.ContainsFunc(formula.args, func(operand *Term) bool { return operand.op == OpAnd }):
		return formula.args
	}
	var conjuncts []*Term
	Walk(formula, func(t *Term) bool {
		if t.op != OpAnd {
			conjuncts = append(conjuncts, t)
		}
		return t.op == OpAnd
	})
	return conjuncts
}

// Implies returns premise ==> conclusion.
func Implies(premise, conclusion *Term) *Term { return Or(Not(premise), conclusion) }

// Iff returns left <==> right.
func Iff(left, right *Term) *Term {
	switch {
	case Same(left, right):
		return True
	case left.op == OpBool:
		return Ite(right, left, Not(left))
	case right.op == OpBool:
		return Ite(left, right, Not(right))
	case left.op == OpNot:
		return Not(Iff(left.args[0], right))
	case right.op == OpNot:
		return Not(Iff(left, right.args[0]))
	}
	return equation(left, right)
}

// Ite returns "if condition then whenTrue else whenFalse", of any sort.
func Ite(condition, whenTrue, whenFalse *Term) *Term {
	if condition.op == OpNot {
		condition, whenTrue, whenFalse = condition.args[0], whenFalse, whenTrue
	}
	if whenTrue.op == OpIte && Same(whenTrue.args[0], condition) {
		whenTrue = whenTrue.args[1]
	}
	if whenFalse.op == OpIte && Same(whenFalse.args[0], condition) {
		whenFalse = whenFalse.args[2]
	}
	switch {
	case condition == True || Same(whenTrue, whenFalse):
		return whenTrue
	case condition == False:
		return whenFalse
	case whenTrue == True:
		return Or(condition, whenFalse)
	case whenTrue == False:
		return And(Not(condition), whenFalse)
	case whenFalse == True:
		return Or(Not(condition), whenTrue)
	case whenFalse == False:
		return And(condition, whenTrue)
	}
	return node(OpIte, whenTrue.sort, condition, whenTrue, whenFalse)
}

// Forall returns the formula that says body holds for all values of the variables.
func Forall(variables []*Term, body *Term) *Term {
	var used, bounds []*Term
	for _, variable := range slices.Backward(variables) {
		if Contains(body, variable) {
			used = append(used, variable)
			bounds = append(bounds, boundVariable(variable, body.level+uint32(len(used))))
		}
	}
	body = replace(body, used, bounds, nil)
	for _, bound := range bounds {
		body = quantify(bound, body)
	}
	return body
}

// Exists returns the formula that says body holds for some values of the variables.
// Its normal form is a negated OpForall.
func Exists(variables []*Term, body *Term) *Term { return Not(Forall(variables, Not(body))) }

// Instantiate returns the body of an OpForall at one value of its variable.
func Instantiate(forall, value *Term) *Term {
	return replace(forall.args[1], forall.args[:1], []*Term{value}, nil)
}

// boundVariable returns a quantifier's variable. It is identified by its level and not by its name,
// so formulas that differ only in those names are the same.
func boundVariable(like *Term, level uint32) *Term {
	return seal(&Term{op: OpBound, sort: like.sort, value: number{small: int64(level)}, level: level, detail: like.detail})
}

func quantify(bound, body *Term) *Term {
	if !Contains(body, bound) {
		return body
	}
	return node(OpForall, BoolSort, bound, body)
}
