package code

import (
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
	if l.detached || !l.calls.MayReorder(operands, l.isInertName) {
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

// isInertName reports whether the use of a name neither touches memory nor fails.
func (l *Lowerer) isInertName(name string) bool {
	found := l.lookupOrdinary(name)
	return found == nil || found.Known || found.Type.Kind == ctype.Array || found.Kind == declare.FunctionSymbol ||
		found.Kind == declare.LocalSymbol && !found.Variable.InMemory && l.cannotFail(&ir.Read{Variable: found.Variable})
}
