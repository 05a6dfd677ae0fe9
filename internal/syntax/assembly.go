package syntax

import "floyd/internal/syntax/word"

// The grammar sees an asm statement as a call, with one argument for the template and for each operand, clobber and label.
// An operand reads as a call of its constraint. The builder counts the colons to tell the sections apart.

// The sections of an asm statement.
const (
	asmTemplate = iota
	asmOutputs
	asmInputs
	asmClobbers
	asmLabels
)

// assembly reads "asm", its qualifiers and the parenthesis after them.
func (r *retagger) assembly() {
	for r.emit(tAsm, afterOperand); r.current() == word.Qualifier || r.current() == word.Storage || r.current() == word.Goto; {
		r.skip()
	}
	if r.current() != word.LeftParen {
		r.expectAfter("'('")
		return
	}
	r.open(tCallOpen, inAssembly, atStart, afterOperand)
}

// nextAsmSection reads some colons, which are one separator if anything follows them.
func (r *retagger) nextAsmSection() {
	for r.peek() == word.Colon {
		r.skip()
	}
	if r.peek() == word.RightParen {
		r.skip()
	} else {
		r.emit(tArgumentComma, atStart)
	}
}

// startAsmOperand steps over an operand's "[name]".
func (r *retagger) startAsmOperand() {
	if r.current() == word.LeftBracket && r.wordAt(r.position+1) == word.Name && r.wordAt(r.position+2) == word.RightBracket {
		r.position = r.following(r.position + 2)
	}
	r.phase = beforeOperand
}

// skipAsmLabel steps over `asm("name")` after a declarator.
func (r *retagger) skipAsmLabel() {
	if r.skip(); r.current() != word.LeftParen || r.peek() != word.String {
		r.expectAfter("'(' and a string")
		return
	}
	for r.skip(); r.current() == word.String; {
		r.skip()
	}
	if r.current() != word.RightParen {
		r.expectAfter("')'")
		return
	}
	r.skip()
}

// Assembly ::= 'asm' 'call(' Arguments ')'
func (b *builder) assembly(p phrase) *AsmStmt {
	statement := &AsmStmt{At: b.at(p)}
	for at := b.at(p) + 1; at < b.at(p.part(1)); at++ {
		statement.Volatile = statement.Volatile || qualifierOf(b.tokenAt(at).Text) == Volatile
		statement.Goto = statement.Goto || b.wordAt(at) == word.Goto
	}
	section, counted := asmTemplate, b.at(p)
	for _, item := range b.items(p.part(2), pArguments) {
		for ; counted < b.at(item); counted++ {
			if b.wordAt(counted) == word.Colon {
				section++
			}
		}
		if counted = b.last(item); !b.addToSection(statement, section, item) {
			b.expect([...]string{"the template", "an output", "an input", "a clobber", "a label", "')'"}[min(section, asmLabels+1)], item)
		}
	}
	return statement
}

// addToSection reports false for an item that does not belong there.
func (b *builder) addToSection(statement *AsmStmt, section int, item phrase) bool {
	switch e := b.expression(item).(type) {
	case *StringLit:
		if section == asmTemplate && statement.Template == nil {
			statement.Template = e
			return true
		}
		statement.Clobbers = append(statement.Clobbers, e)
		return section == asmClobbers
	case *Ident:
		statement.Labels = append(statement.Labels, e)
		return section == asmLabels && statement.Goto
	case *Call:
		constraint, isString := e.Callee.(*StringLit)
		if !isString || len(e.Args) == 0 {
			return false
		}
		operand := AsmOperand{Constraint: constraint, X: e.Args[0]}
		for _, next := range e.Args[1:] {
			operand.X = &Binary{At(next.Pos()), Comma, operand.X, next}
		}
		if b.wordAt(constraint.At-1) == word.RightBracket {
			operand.Name = b.tokenAt(constraint.At - 2).Text
		}
		if section == asmOutputs {
			statement.Outputs = append(statement.Outputs, operand)
		} else {
			statement.Inputs = append(statement.Inputs, operand)
		}
		return section == asmOutputs || section == asmInputs
	}
	return false
}
