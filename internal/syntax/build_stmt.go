package syntax

import (
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/syntax/fault"
	"floyd/internal/syntax/word"
)

// block builds the braces that end a phrase, given the symbol that opens them.
func (b *builder) block(p phrase, brace int) *Block {
	block := &Block{At: b.at(p.part(brace)), End: int32(b.last(p))}
	block.Start = block.Pos() + 1
	if list := p.part(brace + 1); !list.absent() {
		block.Items = list.Value().items
		b.report(block.Items.err)
		b.lists, b.blocks = append(b.lists, list), append(b.blocks, note{Annotation: Annotation{At: At(block.Start)}, nested: block.Items})
	}
	return block
}

// leaf builds the items that cover the tokens between two positions.
func (b *builder) leaf(from, to At, items []phrase) *Items {
	// Most leaves have one statement, which then needs no allocation for its list.
	made := &struct {
		Items
		room [1]Stmt
	}{}
	leaf, outer := &made.Items, len(b.blocks)
	leaf.Width, leaf.Statements = int32(to-from), made.room[:0]
	b.base += int(from)
	for i, item := range items {
		if i < len(items)-1 {
			leaf.Statements = append(leaf.Statements, b.annotation(item))
		} else {
			leaf.Statements = appendStatement(leaf.Statements, b.statement(item))
		}
	}
	leaf.Count, leaf.Declares = int32(len(leaf.Statements)), Declares(leaf.Statements[len(leaf.Statements)-1])
	if b.err == nil { // An error may have kept a block from being met.
		leaf.outline = b.outline(int(leaf.Width), b.blocks[outer:])
	}
	b.base, b.blocks = b.base-int(from), b.blocks[:outer]
	return leaf
}

// outline covers so many tokens from the base on, given the blocks among them.
func (b *builder) outline(width int, blocks []note) (found outline) {
	slices.SortFunc(blocks, func(left, right note) int { return int(left.At - right.At) })
	from := b.base
	for _, block := range blocks {
		found.addAnnotations(b.excerpt, b.base, from, b.base+int(block.At))
		found.addBlock(block)
		from = b.base + int(block.At) + int(block.nested.Width)
	}
	found.addAnnotations(b.excerpt, b.base, from, b.base+width)
	return found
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
	case pAsmStmt:
		return b.assembly(p.part(0))
	case pAnnotation:
		return b.annotation(p)
	case pAnnotated, pOpenAnnotated:
		return b.annotated(p)
	case pBlock:
		return b.block(p, 0)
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

// annotated builds an unbraced body with the annotations before it, as one statement.
func (b *builder) annotated(p phrase) Stmt {
	block := &Block{At: b.at(p), Start: b.at(p).Pos(), End: b.last(p).Pos()}
	isOneLoop := b.isLoop(p)
	var items []phrase
	for ; p.is(pAnnotated) || p.is(pOpenAnnotated); p = p.part(1) {
		items = append(items, p)
	}
	if isOneLoop {
		loop := b.statement(p)
		invariants := invariantsOf(loop)
		for _, item := range items {
			*invariants = append(*invariants, b.annotation(item))
		}
		return loop
	}
	block.Items = b.leaf(block.At, At(block.End)+1, append(items, p))
	block.Items.pinned = true
	b.blocks = append(b.blocks, note{Annotation: Annotation{At: block.At}, nested: block.Items})
	return block
}

// isLoop reports whether a statement is a loop, after any named labels and invariants.
func (b *builder) isLoop(p phrase) bool {
	for ; !p.absent(); p = p.part(1) {
		switch at := b.at(p); p.Production() {
		case pAnnotated, pOpenAnnotated:
			if b.tokenAt(at).Role() != cpp.InvariantRole {
				return false
			}
		case pLabel, pOpenLabel:
			if b.wordAt(at) == word.Default {
				return false
			}
		default:
			return b.wordAt(at) == word.While || b.wordAt(at) == word.For || b.wordAt(at) == word.Do
		}
	}
	return false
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
	switch b.wordAt(at) {
	case word.Case:
		value, last := b.valueRange(p.part(1))
		return &CaseStmt{at, value, last, b.statement(p.part(3))}
	case word.Default:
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
	case "__label__":
		return &LabelDeclaration{at, b.labels(p.part(1))}
	}
	label := p.part(1)
	if b.wordAt(b.at(p)+1) == word.Star {
		return &ComputedGotoStmt{b.at(p), b.expression(label)}
	}
	if !label.is(pOperand) || b.wordAt(b.at(label)) != word.Name {
		b.report(fault.ExpectedAfter("a label and ';'", b.Tokens, b.index(b.at(p))))
	}
	return &GotoStmt{b.at(p), b.text(label)}
}

// labels reads the names after __label__, which the grammar takes for an expression.
func (b *builder) labels(p phrase) []string {
	switch {
	case p.is(pComma):
		return append(b.labels(p.part(0)), b.labels(p.part(2))...)
	case !p.is(pOperand) || b.wordAt(b.at(p)) != word.Name:
		b.expect("a label", p)
	}
	return []string{b.text(p)}
}
