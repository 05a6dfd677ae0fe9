package code

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/fold"
	"floyd/internal/lower/nonlocal"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/rule"
	"floyd/internal/syntax"
)

// This file holds GNU's local labels and labels as values. Code with either is lowered with its whole function in view.

// declareLabels lowers __label__. Each label gets a name that no other in the function has.
func (l *Lowerer) declareLabels(s *syntax.LabelDeclaration) {
	l.isIndivisible = true
	for _, name := range s.Labels {
		meaning := declare.Meaning{Kind: declare.ConstantSymbol, Type: ctype.VoidType}
		l.Declare(s, &declare.Symbol{Meaning: meaning, Name: localLabel + name, LinkName: nonlocal.LocalName(name, l.Site(s))})
	}
}

// localLabel makes a name that no identifier hides.
const localLabel = "__label__ "

// labelNamed returns the function's name for a label as it is written here.
func (l *Lowerer) labelNamed(written string) string {
	if found := l.Names.Find(declare.Ordinary, localLabel+written); found != nil {
		return found.LinkName
	}
	return written
}

// labelAddress lowers &&label, as the address of a constant that stands for the label.
func (l *Lowerer) labelAddress(e *syntax.LabelAddress) operand {
	if l.result == nil {
		return l.invalid(e, "the address of a label can only be taken in its function")
	}
	name := l.labelNamed(e.Label)
	if l.isIndivisible = true; !l.detached || l.static {
		l.escapes.AddLabel(nonlocal.Mention{Name: name, Site: l.Site(e)})
	}
	return operand{typ: l.File.Target.VoidPointer, at: e, expr: l.addressOfLabel(name, e)}
}

func (l *Lowerer) labelConstant(name string) string { return l.named.Name + ".&&" + name }

func (l *Lowerer) addressOfLabel(name string, at syntax.Node) ir.Expr {
	constant := l.ref(l.labelConstant(name))
	l.Mentioned.Add(constant)
	return &ir.GlobalAddress{Site: l.Site(at), Global: constant}
}

// isLabelDistance holds of "&&a - &&b", however it is converted.
func (l *Lowerer) isLabelDistance(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Convert:
		return l.isLabelDistance(e.Operand)
	case *ir.Distance:
		address, isAddress := e.Left.(*ir.GlobalAddress)
		return isAddress && slices.ContainsFunc(l.escapes.Labels, func(label nonlocal.Mention) bool { return l.labelConstant(label.Name) == address.Global.Name })
	default:
		return false
	}
}

// computedGoto compares its operand with each label whose address the function takes.
//
//	<k> goto *e => goto L ...</k> ∧ e = &&L
func (l *Lowerer) computedGoto(s *syntax.ComputedGotoStmt) {
	var target operand
	l.sequenced(func() { target = l.value(s.X) })
	if target.typ.Kind != ctype.Pointer && !target.isUnmodelled() && !target.isZero() {
		target = l.invalid(s.X, "a computed goto needs a pointer, not '%s'", target.typ)
	}
	pointer := l.File.Target.VoidPointer
	address := l.computed(l.convert(target, pointer).expr, pointer.Scalar, s)
	l.refuseAmongCleanups(s, "a computed goto")
	l.isIndivisible, l.namesLabels = true, true
	if l.comparisons += len(l.escapes.Labels); l.comparisons > mostLabelComparisons {
		l.Refuse(s, "a function with so many computed gotos and labels")
		return
	}
	for _, label := range l.escapes.Labels {
		isThere := l.operation(s, ir.Equal, pointer.Scalar, address, l.addressOfLabel(label.Name, s))
		l.goToIf(isThere, quote.Text(s.X)+" == &&"+label.Written(), label.Name, s)
	}
	const wanted = " the address of a label of this function"
	subject := "`" + quote.Text(s.X) + "`"
	l.require(s, fold.Zero(ctype.Bool), diag.InvalidDereference, diag.Hedged{Possible: subject + " may not be" + wanted, Certain: subject + " is not" + wanted})
}

// refuseAmongCleanups stands before a jump that runs no cleanups with gcc, and that clang rejects.
func (l *Lowerer) refuseAmongCleanups(at syntax.Node, jump string) {
	if l.cleanups > 0 {
		l.Refuse(at, jump+" in the scope of a cleanup")
	}
}

func (l *Lowerer) goToIf(condition ir.Expr, text, label string, at syntax.Node) {
	to := l.newFork()
	l.Add(&rule.Branch{Site: l.Site(at), Text: text, Condition: condition, Fork: to})
	l.Start(to.Yes)
	l.Add(rule.GoTo{Site: l.Site(at), Name: label})
	l.Start(to.No)
}
