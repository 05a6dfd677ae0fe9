package syntax

import (
	"slices"
	"strings"

	"floyd/internal/cpp"
	"floyd/internal/syntax/fault"
	"floyd/internal/syntax/word"
)

// expression builds an Expression or an Initializer. An absent one is nil.
func (b *builder) expression(p phrase) Expr {
	if p.absent() {
		return nil
	}
	if isBinary(p.Production()) {
		operator := p.part(1)
		return &Binary{b.at(operator), binaryOperator(b.text(operator)), b.expression(p.part(0)), b.expression(p.part(2))}
	}
	switch p.Production() {
	case pOperand:
		return b.operand(b.at(p))
	case pGroup:
		return b.expression(p.part(1))
	case pAssign:
		operator := p.part(1)
		combined := binaryOperator(strings.TrimSuffix(b.text(operator), "="))
		return &Assign{b.at(operator), combined, b.expression(p.part(0)), b.expression(p.part(2))}
	case pConditional:
		return &Conditional{b.at(p.part(1)), b.expression(p.part(0)), b.expression(p.part(2)), b.expression(p.part(4))}
	case pPrefix:
		return b.prefix(p)
	case pCast:
		return &Cast{b.at(p), b.typeName(p.part(1)), b.expression(p.part(3))}
	}
	return b.postfix(p)
}

// scalar builds an Initializer that may not be in braces.
func (b *builder) scalar(p phrase) Expr {
	if p.is(pBraced) {
		b.expect("an expression", p)
	}
	return b.expression(p)
}

func (b *builder) postfix(p phrase) Expr {
	switch p.Production() {
	case pPostfix:
		operator := PostIncrement
		if b.text(p.part(1)) == "--" {
			operator = PostDecrement
		}
		return &Unary{b.at(p.part(1)), operator, b.expression(p.part(0))}
	case pMember:
		return &Member{b.at(p.part(1)), b.expression(p.part(0)), b.text(p.part(2)), b.text(p.part(1)) == "->"}
	case pIndex:
		return &Index{b.at(p.part(1)), b.expression(p.part(0)), b.expression(p.part(2))}
	case pCall:
		return b.call(p)
	case pCompoundLiteral:
		return &CompoundLit{b.at(p), b.typeName(p.part(1)), b.initList(p.part(3))}
	case pBraced:
		return b.initList(p)
	case pGeneric:
		return b.generic(p)
	case pStmtExpr:
		body := b.block(p.part(1), 0)
		if body.Items != nil {
			b.blocks[len(b.blocks)-1].inExpression = true
		}
		return &StmtExpr{b.at(p), body}
	}
	b.fail(b.at(p), "expected an expression, but this is a type")
	return &Ident{At: b.at(p)}
}

func (b *builder) operand(at At) Expr {
	switch token := b.tokenAt(at); token.Kind {
	case cpp.Identifier:
		return b.names.add(Ident{at, token.Text})
	case cpp.Number:
		return b.numbers.add(NumberLit{at, token.Text})
	case cpp.Character:
		return &CharLit{at, token.Text}
	}
	literal := &StringLit{At: at}
	for i := at; b.wordAt(i) == word.String || b.wordAt(i) == word.Skipped; i++ {
		if b.wordAt(i) == word.String {
			literal.Parts = append(literal.Parts, b.tokenAt(i).Text)
		}
	}
	return literal
}

// binaryOperator returns the operator with a spelling, or NoOp.
func binaryOperator(text string) Operator {
	return Operator(max(0, slices.Index(operatorSpellings[:Plus], text)))
}

// Unary ::= 'prefix' Unary
func (b *builder) prefix(p phrase) Expr {
	at, operand := b.at(p), p.part(1)
	switch text := b.text(p); {
	case text == "&&":
		if !operand.is(pOperand) {
			b.report(fault.ExpectedAfter("a label", b.Tokens, b.index(at)))
		}
		return &LabelAddress{at, b.text(operand)}
	case b.wordAt(at) != word.Sizeof:
		isSpelled := func(spelling string) bool { return bare(spelling) == bare(text) }
		return &Unary{at, Plus + Operator(slices.IndexFunc(operatorSpellings[Plus:], isSpelled)), b.expression(operand)}
	}
	size := &Sizeof{At: at, Align: b.text(p) != "sizeof", Preferred: strings.HasPrefix(b.text(p), "__")}
	if operand.is(pParenthesizedType) {
		size.Type = b.typeName(operand.part(1))
	} else {
		size.X = b.expression(operand)
	}
	return size
}

// Postfix ::= Postfix 'call(' [Arguments] ')'
func (b *builder) call(p phrase) *Call {
	callee := b.expression(p.part(0))
	name, named := callee.(*Ident)
	takesTypes := named && strings.HasPrefix(name.Name, "__builtin_")
	arguments := b.items(p.part(2), pArguments)
	call := &Call{At(callee.Pos()), callee, make([]Expr, len(arguments))}
	for i, argument := range arguments {
		if takesTypes && argument.is(pDeclared) {
			call.Args[i] = &TypeArg{b.at(argument), b.typeName(argument)}
		} else {
			call.Args[i] = b.expression(argument)
		}
	}
	return call
}

// Postfix ::= '_Generic' 'call(' Arguments ')'
func (b *builder) generic(p phrase) *Generic {
	arguments := b.items(p.part(2), pArguments)
	selection := &Generic{At: b.at(p), X: b.expression(arguments[0])}
	for _, choice := range arguments[1:] {
		var association Association
		switch choice.Production() {
		case pAssociation:
			association = Association{b.typeName(choice.part(0)), b.expression(choice.part(2))}
		case pDefaultAssociation:
			association.Value = b.expression(choice.part(1))
		default:
			b.fail(b.at(choice), "expected a type or 'default', then ':' and an expression")
		}
		selection.Associations = append(selection.Associations, association)
	}
	return selection
}
