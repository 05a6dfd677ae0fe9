package smt

import (
	"fmt"
	"strings"

	"floyd/internal/prover/exact"
	"floyd/internal/prover/ground"
)

// A script is a query in SMT-LIB. Each compound is declared as a constant and
// defined by an equation, so its size and depth do not grow with sharing.
type script struct {
	builder   *ground.Builder
	text      strings.Builder
	nonlinear bool

	intNames      map[ground.Int]string
	boolNames     map[ground.Bool]string
	functionNames map[ground.Function]string

	// atoms and flags are what a model gives values to.
	atoms []ground.Int
	flags []ground.Bool
}

func newScript(builder *ground.Builder, formulas []ground.Bool) *script {
	s := &script{
		builder:       builder,
		intNames:      map[ground.Int]string{},
		boolNames:     map[ground.Bool]string{},
		functionNames: map[ground.Function]string{},
	}
	for _, formula := range formulas {
		s.command("assert", s.formula(formula))
	}
	return s
}

// modelNames returns the names of the atoms, then those of the flags.
func (s *script) modelNames() []string {
	names := make([]string, 0, len(s.atoms)+len(s.flags))
	for _, atom := range s.atoms {
		names = append(names, s.intNames[atom])
	}
	for _, flag := range s.flags {
		names = append(names, s.boolNames[flag])
	}
	return names
}

func call(operator string, operands ...string) string {
	if len(operands) == 0 {
		return operator
	}
	return "(" + operator + " " + strings.Join(operands, " ") + ")"
}

func (s *script) command(name string, operands ...string) {
	s.text.WriteString(call(name, operands...) + "\n")
}

// declare names a new constant, equal to definition unless that is empty.
func (s *script) declare(sort, definition string) string {
	name := fmt.Sprint("c", len(s.intNames)+len(s.boolNames))
	s.command("declare-const", name, sort)
	if definition != "" {
		s.command("assert", call("=", name, definition))
	}
	return name
}

func numeral(value exact.Number) string {
	if value.Sign() < 0 {
		return call("-", value.Neg().String())
	}
	return value.String()
}

func (s *script) formula(formula ground.Bool) string {
	switch {
	case formula == ground.True:
		return "true"
	case formula.IsNegated():
		return call("not", s.formula(formula.Not()))
	}
	if name, found := s.boolNames[formula]; found {
		return name
	}
	var definition string
	switch subject, bound := s.builder.Comparison(formula); s.builder.BoolKind(formula) {
	case ground.KindAtMost:
		return call("<=", s.integer(subject), numeral(bound))
	case ground.KindEqual:
		return call("=", s.integer(subject), numeral(bound))
	case ground.KindFlag:
		s.flags = append(s.flags, formula)
	case ground.KindAnd:
		var conjuncts []string
		for _, conjunct := range s.builder.Conjuncts(formula) {
			conjuncts = append(conjuncts, s.formula(conjunct))
		}
		definition = call("and", conjuncts...)
	}
	name := s.declare("Bool", definition)
	s.boolNames[formula] = name
	return name
}

func (s *script) integer(value ground.Int) string {
	summands, constant := s.builder.Linear(value)
	var parts []string
	for _, summand := range summands {
		part := s.atom(summand.Atom)
		if !summand.Coefficient.IsOne() {
			part = call("*", numeral(summand.Coefficient), part)
		}
		parts = append(parts, part)
	}
	if !constant.IsZero() || len(parts) == 0 {
		parts = append(parts, numeral(constant))
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return call("+", parts...)
}

func (s *script) atom(atom ground.Int) string {
	name, found := s.intNames[atom]
	if !found {
		name = s.declare("Int", s.definition(atom))
		s.intNames[atom] = name
		if kind := s.builder.IntKind(atom); kind == ground.KindVar || kind == ground.KindApply {
			s.atoms = append(s.atoms, atom)
		}
	}
	return name
}

func (s *script) definition(atom ground.Int) string {
	var operands []string
	for _, operand := range s.builder.Operands(atom) {
		operands = append(operands, s.integer(operand))
	}
	switch s.builder.IntKind(atom) {
	case ground.KindApply:
		return call(s.function(s.builder.Function(atom), len(operands)), operands...)
	case ground.KindIte:
		return call("ite", s.formula(s.builder.Condition(atom)), operands[0], operands[1])
	case ground.KindProduct:
		s.nonlinear = true
		return call("*", operands...)
	case ground.KindDiv:
		if _, isConstant := s.builder.Constant(s.builder.Operands(atom)[1]); isConstant {
			return call("div", operands...)
		}
		s.nonlinear = true
		return call("ite", call("=", operands[1], "0"), "0", call("div", operands...))
	default:
		return ""
	}
}

func (s *script) function(function ground.Function, arity int) string {
	name, found := s.functionNames[function]
	if !found {
		name = fmt.Sprint("f", len(s.functionNames))
		s.functionNames[function] = name
		s.command("declare-fun", name, "("+strings.Repeat(" Int", arity)+")", "Int")
	}
	return name
}
