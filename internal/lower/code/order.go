package code

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/sequence"
	"floyd/internal/syntax"
)

// ordering is what a draft keeps about the operands whose order is open.
type ordering struct {
	orderDepth int
	// peak is the most temporaries that have been live since the outermost operands began.
	peak  int
	calls sequence.Calls
}

// An operandList lowers operands one after the other. The zero list marks nothing.
type operandList struct {
	// first is the mark that opens the list.
	first *ir.Order
}

// beginOperands starts on some operands, whose order is marked as open if it could matter.
func (l *Lowerer) beginOperands(at syntax.Node, operands ...syntax.Expr) operandList {
	if l.detached || len(operands) < 2 || !slices.ContainsFunc(operands, l.calls.In) {
		return operandList{}
	}
	active := 0
	for _, each := range operands {
		if !l.isInert(each) {
			active++
		}
	}
	if active < 2 {
		return operandList{}
	}
	l.spill()
	if l.orderDepth == 0 {
		l.peak = l.Live
	}
	list := operandList{&ir.Order{Site: l.Site(at), Mark: ir.FirstOperand, Depth: l.orderDepth}}
	l.Emit(list.first)
	l.orderDepth++
	return list
}

// nextOperand stands between two operands. The earlier must be held.
func (l *Lowerer) nextOperand(list operandList) {
	if list.first != nil {
		l.spill()
		l.Live = max(l.Live, l.peak)
		l.Emit(&ir.Order{Site: list.first.Site, Mark: ir.NextOperand, Depth: l.orderDepth - 1})
	}
}

// endOperands follows the last operand, which must be held.
func (l *Lowerer) endOperands(list operandList) {
	if list.first == nil {
		return
	}
	l.spill()
	if l.orderDepth--; l.orderDepth == 0 {
		l.Start(l.NewLabel())
	}
	l.Emit(&ir.Order{Site: list.first.Site, Mark: ir.AfterOperands, Depth: l.orderDepth})
}

// lastOperand is endOperands for an operand that is not held.
func (l *Lowerer) lastOperand(list operandList, last operand) operand {
	if list.first == nil {
		return last
	}
	l.hold(last, l.accesses.Now())
	l.endOperands(list)
	return l.release()
}

// beginUpdate keeps the read and the write of an object together.
func (l *Lowerer) beginUpdate(target operand) {
	if l.orderDepth > 0 && target.form == inMemory {
		l.Emit(&ir.Order{Site: l.Site(target.at), Mark: ir.Update, Depth: l.orderDepth})
	}
}

// isInert reports whether an operand plainly neither touches memory nor fails.
func (l *Lowerer) isInert(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.NumberLit, *syntax.CharLit, *syntax.StringLit, nil:
		return true
	case *syntax.Sizeof:
		return !l.calls.In(e.X)
	case *syntax.Cast:
		return l.isInert(e.X)
	case *syntax.Unary:
		return e.Op == syntax.AddressOf && l.hasInertAddress(e.X)
	case *syntax.Ident:
		found := l.lookupOrdinary(e.Name)
		return found == nil || found.Known || found.Type.Kind == ctype.Array || found.Kind == declare.FunctionSymbol ||
			found.Kind == declare.LocalSymbol && !found.Variable.InMemory && l.cannotFail(&ir.Read{Variable: found.Variable})
	default:
		return false
	}
}

// hasInertAddress reports whether an lvalue is a variable or a field of one.
func (l *Lowerer) hasInertAddress(e syntax.Expr) bool {
	if member, isMember := e.(*syntax.Member); isMember {
		return !member.Arrow && l.hasInertAddress(member.X)
	}
	_, isName := e.(*syntax.Ident)
	return isName
}

// beginAssignment is beginOperands for a target, which is not read, and a value.
func (l *Lowerer) beginAssignment(e *syntax.Assign) operandList {
	target := e.Target
	for member, isMember := target.(*syntax.Member); isMember; member, isMember = target.(*syntax.Member) {
		if target = member.X; member.Arrow {
			return l.beginOperands(e, target, e.Value)
		}
	}
	if pointed, isUnary := target.(*syntax.Unary); isUnary && pointed.Op == syntax.Deref {
		target = pointed.X
	} else if l.hasInertAddress(target) {
		return operandList{}
	}
	return l.beginOperands(e, target, e.Value)
}
