package syntax

import "floyd/internal/cpp"

// blockItems builds the Items of a block.
func (b *builder) blockItems(p phrase) []Stmt {
	items := b.items(p, pItems)
	statements := make([]Stmt, 0, len(items))
	for _, item := range items {
		statements = appendStatement(statements, b.statement(item))
	}
	return statements
}

// appendStatement adds a statement to a list. If it is a loop, it takes
// the invariants from among the annotations at the end of the list.
func appendStatement(statements []Stmt, next Stmt) []Stmt {
	invariants := invariantsOf(next)
	if invariants == nil {
		return append(statements, next)
	}
	first := len(statements)
	for first > 0 && isAnnotation(statements[first-1]) {
		first--
	}
	kept := statements[:first]
	for _, statement := range statements[first:] {
		if annotation, ok := statement.(*Annotation); ok && annotation.Token.Role() == cpp.InvariantRole {
			*invariants = append(*invariants, annotation)
		} else {
			kept = append(kept, statement)
		}
	}
	return append(kept, next)
}

func isAnnotation(statement Stmt) bool {
	_, ok := statement.(*Annotation)
	return ok
}

// invariantsOf returns the invariants of a loop, labelled or not, and nil for another statement.
func invariantsOf(statement Stmt) *[]*Annotation {
	switch loop := statement.(type) {
	case *WhileStmt:
		return &loop.Invariants
	case *DoStmt:
		return &loop.Invariants
	case *ForStmt:
		return &loop.Invariants
	case *LabeledStmt:
		return invariantsOf(loop.Body)
	}
	return nil
}

// statement builds an Item. An absent one, after a label, is an empty statement.
func (b *builder) statement(p phrase) Stmt {
	at := b.at(p)
	if p.absent() {
		return &EmptyStmt{at}
	}
	switch p.Production() {
	case pExprStmt:
		if p.part(0).absent() {
			return &EmptyStmt{at}
		}
		return &ExprStmt{at, b.expression(p.part(0))}
	case pDeclaration:
		return b.declaration(p.part(0))
	case pStaticAssert:
		return b.staticAssert(p.part(0))
	case pAnnotation:
		return b.annotation(p)
	case pAnnotated, pOpenAnnotated:
		return b.annotated(p)
	case pBlock:
		return b.block(p)
	case pIf:
		return &IfStmt{at, b.expression(p.part(2)), b.statement(p.part(4)), nil}
	case pIfElse, pOpenIfElse:
		return &IfStmt{at, b.expression(p.part(2)), b.statement(p.part(4)), b.statement(p.part(6))}
	case pWhile, pOpenWhile, pFor, pOpenFor, pDo:
		return b.loopOrSwitch(p)
	case pLabel, pOpenLabel, pCase, pOpenCase:
		return b.labeled(p)
	}
	return b.jump(p)
}

func (b *builder) block(p phrase) *Block { return &Block{b.at(p), b.blockItems(p.part(1)), b.last(p)} }

// annotated builds an unbraced body with the annotations before it, as one statement.
func (b *builder) annotated(p phrase) Stmt {
	block := &Block{At: b.at(p), End: b.last(p)}
	for ; p.is(pAnnotated) || p.is(pOpenAnnotated); p = p.part(1) {
		block.Items = append(block.Items, b.annotation(p))
	}
	if block.Items = appendStatement(block.Items, b.statement(p)); len(block.Items) == 1 {
		return block.Items[0]
	}
	return block
}

func (b *builder) loopOrSwitch(p phrase) Stmt {
	switch at := b.at(p); b.text(p) {
	case "switch":
		return &SwitchStmt{at, b.expression(p.part(2)), b.statement(p.part(4))}
	case "while":
		return &WhileStmt{At: at, Cond: b.expression(p.part(2)), Body: b.statement(p.part(4))}
	case "do":
		return &DoStmt{At: at, Body: b.statement(p.part(1)), Cond: b.expression(p.part(3))}
	}
	loop := &ForStmt{At: b.at(p), Cond: b.expression(p.part(4)), Step: b.expression(p.part(6)), Body: b.statement(p.part(8))}
	if first := p.part(2); first.is(pDeclared) {
		loop.Init = b.declaration(first)
	} else if !first.absent() {
		loop.Init = &ExprStmt{b.at(first), b.expression(first)}
	}
	return loop
}

func (b *builder) labeled(p phrase) Stmt {
	at := b.at(p)
	switch b.words[at] {
	case wCase:
		value, last := b.valueRange(p.part(1))
		return &CaseStmt{at, value, last, b.statement(p.part(3))}
	case wDefault:
		return &CaseStmt{At: at, Body: b.statement(p.part(1))}
	}
	return &LabeledStmt{at, b.text(p), b.statement(p.part(1))}
}

func (b *builder) jump(p phrase) Stmt {
	switch at := b.at(p); b.text(p) {
	case "return":
		return &ReturnStmt{at, b.expression(p.part(1))}
	case "break":
		return &BreakStmt{at}
	case "continue":
		return &ContinueStmt{at}
	case "goto":
		label := p.part(1)
		if !label.is(pOperand) || b.words[b.at(label)] != wName {
			b.report(expectedAfter("a label and ';'", b.tokens, int(at)))
		}
		return &GotoStmt{at, b.text(label)}
	}
	return &AsmStmt{b.at(p)}
}
