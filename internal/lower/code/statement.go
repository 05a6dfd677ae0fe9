package code

import (
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/nonlocal"
	"floyd/internal/lower/rule"
	"floyd/internal/syntax"
)

// statement lowers a statement. Its temporaries end with it.
func (l *Lowerer) statement(s syntax.Stmt) {
	if l.Probed != nil && s == l.Probed {
		l.Emit(&ir.Probe{Site: l.Site(s)})
	}
	live, unsettled, expiring := l.Live, l.accesses.Unsettled(), len(l.expiring)
	l.Lowered++
	l.forgetAccesses()
	switch s := s.(type) {
	case *syntax.ExprStmt:
		l.effect(s.X)
	case *syntax.Declaration:
		l.declaration(s)
	case *syntax.Block:
		l.inBlock(s.Items != nil && s.Items.Declares, func() { l.withLogicalNames(func() { l.statements(s) }) })
	case *syntax.IfStmt:
		l.inBlock(false, func() { l.ifStatement(s) })
	case *syntax.ReturnStmt:
		l.returnStatement(s)
	case *syntax.WhileStmt:
		l.inBlock(false, func() { l.whileLoop(s, s.Invariants, s.Cond, nil, s.Body) })
	case *syntax.ForStmt:
		l.inBlock(syntax.Declares(s.Init), func() {
			l.statement(s.Init)
			if declaration, declares := s.Init.(*syntax.Declaration); declares {
				l.CheckLoopDeclaration(declaration)
			}
			l.whileLoop(s, s.Invariants, s.Cond, s.Step, s.Body)
		})
	case *syntax.DoStmt:
		l.inBlock(false, func() { l.doLoop(s) })
	case *syntax.SwitchStmt:
		l.inBlock(false, func() { l.switchStatement(s) })
	case *syntax.Annotation:
		l.annotation(s)
	case *syntax.StaticAssert:
		l.StaticAssert(s)
	case *syntax.AsmStmt:
		l.assembly(s)
	case *syntax.ComputedGotoStmt:
		l.computedGoto(s)
	case *syntax.LabelDeclaration:
		l.declareLabels(s)
	default:
		l.jumpOrLabel(s)
	}
	l.expire(expiring)
	l.Live = live
	l.accesses.Settle(unsettled)
}

// eachStatement visits some statements, each with its base in place.
func (l *Lowerer) eachStatement(items *syntax.Items, start int32, visit func(syntax.Stmt)) {
	outer := l.Base
	for base, s := range items.All(start) {
		l.Base = base
		visit(s)
	}
	l.Base = outer
}

// withLogicalNames lowers statements whose annotations bind names for these statements alone.
func (l *Lowerer) withLogicalNames(lower func()) {
	outer := l.bindings
	lower()
	l.bindings = l.bindings.Leave(outer)
}

// substatement lowers the body of an if, a loop or a switch, which is a block even without braces.
func (l *Lowerer) substatement(s syntax.Stmt) {
	switch s.(type) {
	case *syntax.ExprStmt, *syntax.Declaration, *syntax.Annotation, *syntax.LabeledStmt, *syntax.CaseStmt:
		l.inBlock(syntax.Declares(s), func() { l.withLogicalNames(func() { l.statement(s) }) })
	default:
		l.withLogicalNames(func() { l.statement(s) })
	}
}

// inBlock runs lower inside a C block, which may declare automatic variables.
func (l *Lowerer) inBlock(declares bool, lower func()) {
	outerNames, outerNonlocal, outerNeed := l.Names, l.Nonlocal, l.NeedsScope
	cleanups, barriers, barrier := l.cleanups, l.barriers, l.labels.Barrier
	entry := &rule.OpenBlock{Live: int32(l.Live)}
	l.Add(entry)
	l.Depth++
	l.Nonlocal, l.NeedsScope = nonlocal.Hash{}, false
	lower()
	entry.HasObjects = declares || l.NeedsScope
	l.Add(rule.CloseBlock{Live: int32(l.Live)})
	l.Depth--
	outerNonlocal.Enclose(nonlocal.InnerBlock, l.Nonlocal, barriers)
	l.Names, l.Nonlocal, l.NeedsScope = outerNames, outerNonlocal, outerNeed
	l.cleanups, l.barriers, l.labels.Barrier = cleanups, barriers, barrier
}

func (l *Lowerer) ifStatement(s *syntax.IfStmt) {
	var otherwise func()
	if s.Else != nil {
		otherwise = func() { l.substatement(s.Else) }
	}
	l.choice(s.Cond, func() { l.substatement(s.Then) }, otherwise)
}

func (l *Lowerer) returnStatement(s *syntax.ReturnStmt) {
	last := &ir.Return{Site: l.Site(s)}
	switch {
	case s.X == nil:
	case l.result.Kind == ctype.Void:
		l.effect(s.X)
	default:
		value := l.beforeCleanups(l.valueAs(s.X, l.result))
		if last.Value = value.expr; !value.typ.IsScalar() {
			last.Source = l.access(value)
		}
	}
	l.endFunction(last, s)
}

// statementExpression lowers GNU's "({ ...; value; })".
func (l *Lowerer) statementExpression(e *syntax.StmtExpr) operand {
	if l.result == nil || l.static || l.InParameters {
		return l.invalid(e, "a statement expression can only stand in the code of a function")
	}
	l.spill()
	items := e.Body.Items
	holder, result := l.temporary(l.File.Target.Address), nothing(e)
	wasFolding, grain := l.folding, l.Grain
	l.folding, l.Grain = false, 0
	l.inBlock(items != nil && items.Declares, func() {
		if items == nil {
			return
		}
		l.raiseBarrier("a statement expression")
		left, outer := items.Count, l.bindings
		l.eachStatement(items, l.Base+e.Body.Start, func(last syntax.Stmt) {
			if left--; left > 0 {
				l.statement(last)
				return
			}
			for labeled, isLabeled := last.(*syntax.LabeledStmt); isLabeled; labeled, isLabeled = last.(*syntax.LabeledStmt) {
				l.placeLabel(labeled)
				last = labeled.Body
			}
			if valued, hasValue := last.(*syntax.ExprStmt); hasValue {
				l.sequenced(func() { result = l.outlive(l.value(valued.X), holder) })
			} else {
				l.statement(last)
			}
		})
		l.bindings = l.bindings.Leave(outer)
	})
	l.folding, l.Grain = wasFolding, grain
	if l.Names.LacksLengthOf(result.typ) {
		return l.unsupported(e, lengthOutOfScope)
	}
	return result
}

// outlive moves a value out of the block that computed it: a scalar to holder, a struct to the scope around.
func (l *Lowerer) outlive(value operand, holder *ir.Variable) operand {
	switch {
	case value.typ.Kind == ctype.Struct:
		return l.copied(value, rule.OutsideBlock)
	case value.typ.IsScalar():
		holder.Scalar, holder.Size = value.typ.Scalar, value.typ.Size()
		l.Emit(&ir.Assign{Target: holder, Value: value.expr})
		value.expr = &ir.Read{Site: l.Site(value.at), Variable: holder}
	}
	return value
}
