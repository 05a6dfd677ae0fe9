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
