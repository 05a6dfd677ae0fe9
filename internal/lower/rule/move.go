package rule

import (
	"fmt"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/ir"
)

// A mover copies the instructions of a rule to where the rule stands now, and leaves the rule as it is for other versions.
// The zero mover copies nothing: it is for a rule that has just been made, whose variables are then numbered in place.
type mover struct {
	// shift is how many tokens later the rule stands.
	shift int32
	// copies holds those of the variables, apart from the parameters, and literals those of the strings.
	copies   map[*ir.Variable]*ir.Variable
	literals map[*ir.StringAddress]*ir.StringAddress
}

func newMover(shift int32) mover {
	return mover{shift, map[*ir.Variable]*ir.Variable{}, map[*ir.StringAddress]*ir.StringAddress{}}
}

func (m *mover) site(site diag.Site) diag.Site {
	if site.Fragment != nil {
		site.Token += m.shift
	}
	return site
}

func (m *mover) newVariable(variable *ir.Variable) *ir.Variable {
	if m.copies == nil {
		return variable
	}
	made := *variable
	made.Site, m.copies[variable] = m.site(made.Site), &made
	return &made
}

func (m *mover) variable(variable *ir.Variable) *ir.Variable {
	if made := m.copies[variable]; made != nil {
		return made
	}
	return variable
}

func (m *mover) newLiteral(text *ir.StringAddress) *ir.StringAddress {
	if m.copies == nil {
		return text
	}
	m.literals[text] = new(*text)
	return m.literals[text]
}

func (m *mover) returning(exit *ir.Return) *ir.Return {
	if m.copies == nil {
		return exit
	}
	made := *exit
	made.Site, made.Value = m.site(made.Site), m.expr(made.Value)
	return &made
}

func (m *mover) instruction(instruction ir.Instruction) ir.Instruction {
	if m.copies == nil {
		return instruction
	}
	switch old := instruction.(type) {
	case *ir.Assign:
		made := *old
		made.Site, made.Target, made.Value = m.site(old.Site), m.variable(old.Target), m.expr(old.Value)
		return &made
	case *ir.Declare:
		made := *old
		made.Variable, made.Size = m.variable(old.Variable), m.expr(old.Size)
		return &made
	case *ir.Seal:
		made := *old
		made.Variable = m.variable(old.Variable)
		return &made
	case *ir.Load:
		made := *old
		made.Site, made.Target, made.Address = m.site(old.Site), m.variable(old.Target), m.expr(old.Address)
		return &made
	case *ir.Store:
		made := *old
		made.Site, made.Address, made.Value = m.site(old.Site), m.expr(old.Address), m.expr(old.Value)
		return &made
	case *ir.Copy:
		made := *old
		made.Site, made.To, made.From = m.site(old.Site), m.expr(old.To), m.expr(old.From)
		return &made
	case *ir.Clear:
		made := *old
		made.Site, made.Address = m.site(old.Site), m.expr(old.Address)
		return &made
	case *ir.Call:
		made := *old
		made.Site, made.Target, made.Into, made.Args = m.site(old.Site), m.variable(old.Target), m.expr(old.Into), slices.Clone(old.Args)
		made.Pointer = m.expr(old.Pointer)
		for i := range made.Args {
			made.Args[i].Value = m.expr(made.Args[i].Value)
		}
		return &made
	case *ir.Conform:
		made := *old
		made.Site, made.Pointer = m.site(old.Site), m.expr(old.Pointer)
		return &made
	case *ir.ArgumentList:
		made := *old
		made.Site, made.Target = m.site(old.Site), m.variable(old.Target)
		made.List, made.From, made.Into = m.expr(old.List), m.expr(old.From), m.expr(old.Into)
		return &made
	case *ir.Reserve:
		made := *old
		made.Site, made.Target, made.Size = m.site(old.Site), m.variable(old.Target), m.expr(old.Size)
		return &made
	case *ir.Assembly:
		made := ir.Assembly{Site: m.site(old.Site), Outputs: slices.Clone(old.Outputs)}
		for i, output := range made.Outputs {
			made.Outputs[i] = m.variable(output)
		}
		return &made
	case *ir.Require:
		made := *old
		made.Site, made.Condition = m.site(old.Site), m.expr(old.Condition)
		return &made
	case *ir.Fail:
		made := *old
		made.Site = m.site(old.Site)
		return &made
	case *ir.Order:
		made := *old
		made.Site, made.Fills = m.site(old.Site), m.variable(old.Fills)
		return &made
	case *ir.Apart:
		made := *old
		made.Site, made.First.Address, made.Second.Address = m.site(old.Site), m.variable(old.First.Address), m.variable(old.Second.Address)
		return &made
	}
	panic(fmt.Sprintf("cannot move %T", instruction))
}

func (m *mover) expr(expr ir.Expr) ir.Expr {
	if m.copies == nil {
		return expr
	}
	switch old := expr.(type) {
	case nil, *ir.Constant, *ir.WideConstant:
		return expr
	case *ir.StringAddress:
		if made := m.literals[old]; made != nil {
			return made
		}
		return old
	case *ir.Read:
		made := *old
		made.Site, made.Variable = m.site(old.Site), m.variable(old.Variable)
		return &made
	case *ir.LocalAddress:
		made := *old
		made.Variable = m.variable(old.Variable)
		return &made
	case *ir.GlobalAddress:
		made := *old
		made.Site = m.site(old.Site)
		return &made
	case *ir.FunctionAddress:
		made := *old
		made.Site = m.site(old.Site)
		return &made
	case *ir.Unary:
		made := *old
		made.Site, made.Operand = m.site(old.Site), m.expr(old.Operand)
		return &made
	case *ir.Binary:
		made := *old
		made.Site, made.Left, made.Right = m.site(old.Site), m.expr(old.Left), m.expr(old.Right)
		return &made
	case *ir.Convert:
		made := *old
		made.Site, made.Operand = m.site(old.Site), m.expr(old.Operand)
		return &made
	case *ir.Enclosing:
		made := *old
		made.Pointer = m.expr(old.Pointer)
		return &made
	case *ir.Member:
		made := *old
		made.Pointer = m.expr(old.Pointer)
		return &made
	case *ir.Element:
		made := *old
		made.Site, made.Pointer, made.Index = m.site(old.Site), m.expr(old.Pointer), m.expr(old.Index)
		return &made
	case *ir.Bounded:
		made := *old
		made.Site, made.Index = m.site(old.Site), m.expr(old.Index)
		return &made
	case *ir.Distance:
		made := *old
		made.Site, made.Left, made.Right = m.site(old.Site), m.expr(old.Left), m.expr(old.Right)
		return &made
	}
	panic(fmt.Sprintf("cannot move %T", expr))
}
