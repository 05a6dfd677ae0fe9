package lower

import (
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/syntax"
)

// statement lowers a statement. Its temporaries end with it.
func (l *lowerer) statement(s syntax.Stmt) {
	if l.probed != nil && s == l.probed {
		l.emit(&ir.Probe{Site: l.site(s)})
	}
	live, unsettled, expiring := l.live, len(l.unsettled), len(l.expiring)
	if len(l.held) == 0 && !l.detached {
		l.beginStatement()
	}
	switch s := s.(type) {
	case *syntax.ExprStmt:
		l.effect(s.X)
	case *syntax.Declaration:
		l.declaration(s)
	case *syntax.Block:
		l.inBlock(s, s.Items != nil && s.Items.Declares, func() { l.withLogicalNames(func() { l.eachStatement(s, l.statement) }) })
	case *syntax.IfStmt:
		l.inBlock(s, false, func() { l.ifStatement(s) })
	case *syntax.ReturnStmt:
		l.returnStatement(s)
	case *syntax.WhileStmt:
		l.inBlock(s, false, func() { l.whileLoop(s, s.Invariants, s.Cond, nil, s.Body) })
	case *syntax.ForStmt:
		l.inBlock(s, syntax.Declares(s.Init), func() {
			l.statement(s.Init)
			l.whileLoop(s, s.Invariants, s.Cond, s.Step, s.Body)
		})
	case *syntax.DoStmt:
		l.inBlock(s, false, func() { l.doLoop(s) })
	case *syntax.SwitchStmt:
		l.inBlock(s, false, func() { l.switchStatement(s) })
	case *syntax.Annotation:
		l.annotation(s)
	case *syntax.StaticAssert:
		l.staticAssert(s)
	case *syntax.AsmStmt:
		l.refuse(s, "inline assembly")
	default:
		l.jumpOrLabel(s)
	}
	l.expire(expiring)
	l.live, l.unsettled = live, l.unsettled[:unsettled]
}

// eachStatement visits the statements of a block, each with its base in place.
func (l *lowerer) eachStatement(block *syntax.Block, visit func(syntax.Stmt)) {
	outer := l.base
	for base, s := range block.Items.All(outer + block.Start) {
		l.base = base
		visit(s)
	}
	l.base = outer
}

// withLogicalNames lowers statements whose annotations bind names for these statements alone.
func (l *lowerer) withLogicalNames(lower func()) {
	if l.logic != nil {
		l.logic.Push()
		defer l.logic.Pop()
	}
	lower()
}

// substatement lowers the body of an if, a loop or a switch, which is a block even without braces.
func (l *lowerer) substatement(s syntax.Stmt) {
	switch s.(type) {
	case *syntax.ExprStmt, *syntax.Declaration, *syntax.Annotation, *syntax.LabeledStmt, *syntax.CaseStmt:
		l.inBlock(s, syntax.Declares(s), func() { l.withLogicalNames(func() { l.statement(s) }) })
	default:
		l.withLogicalNames(func() { l.statement(s) })
	}
}

// inBlock runs lower inside a C block. The block gets a Scope only if objects live in it.
func (l *lowerer) inBlock(block syntax.Node, declares bool, lower func()) {
	outerNames, outerScope, outerBare := len(l.declared), l.scope, l.bareBlock
	l.depth++
	if l.bareBlock = block; declares || l.needsMemory[block] {
		l.bareBlock = nil
		l.enterScope()
	}
	lower()
	if l.scope != outerScope {
		l.moveTo(outerScope)
	}
	l.unbind(outerNames)
	l.depth--
	l.bareBlock = outerBare
}

func (l *lowerer) ifStatement(s *syntax.IfStmt) {
	var otherwise func()
	if s.Else != nil {
		otherwise = func() { l.substatement(s.Else) }
	}
	l.choice(s.Cond, func() { l.substatement(s.Then) }, otherwise)
}

func (l *lowerer) returnStatement(s *syntax.ReturnStmt) {
	exit := &ir.Return{Site: l.site(s)}
	switch {
	case s.X == nil:
	case l.result.Kind == ctype.Void:
		l.effect(s.X)
	default:
		value := l.convert(l.value(s.X), l.result)
		if exit.Value = value.expr; value.typ.Kind == ctype.Struct {
			exit.Source = l.access(value)
		}
	}
	l.endFunction(exit, s)
}

// statementExpression lowers GNU's "({ ...; value; })".
func (l *lowerer) statementExpression(e *syntax.StmtExpr) operand {
	if l.result == nil || l.static || l.inParameters {
		return l.invalid(e, "a statement expression can only stand in the code of a function")
	}
	l.spill()
	items, outerScope := e.Body.Items, l.scope
	holder, result := l.temporary(ctype.Address), nothing(e)
	wasFolding := l.folding
	l.folding = false
	l.inBlock(e.Body, items != nil && items.Declares, func() {
		if items == nil {
			return
		}
		if l.logic != nil {
			l.logic.Push()
			defer l.logic.Pop()
		}
		left := items.Count
		l.eachStatement(e.Body, func(last syntax.Stmt) {
			if left--; left > 0 {
				l.statement(last)
				return
			}
			for labeled, isLabeled := last.(*syntax.LabeledStmt); isLabeled; labeled, isLabeled = last.(*syntax.LabeledStmt) {
				l.placeLabel(labeled)
				last = labeled.Body
			}
			if valued, hasValue := last.(*syntax.ExprStmt); hasValue {
				l.sequenced(func() { result = l.outlive(l.value(valued.X), holder, outerScope) })
			} else {
				l.statement(last)
			}
		})
	})
	l.folding = wasFolding
	return result
}

// outlive moves a value out of the block that computed it: a scalar to holder, a struct to an outer scope.
func (l *lowerer) outlive(value operand, holder *ir.Variable, outer *ir.Scope) operand {
	switch {
	case value.typ.Kind == ctype.Struct:
		return l.copied(value, outer)
	case value.typ.IsScalar():
		holder.Scalar, holder.Size = value.typ.Scalar, value.typ.Size()
		l.emit(&ir.Assign{Target: holder, Value: value.expr})
		value.expr = &ir.Read{Site: l.site(value.at), Variable: holder}
	}
	return value
}
