package syntax

import (
	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/syntax/fault"
	"floyd/internal/syntax/word"
)

// A builder makes the AST of one item, or of the root, from the parse tree. It takes that of each block from
// the attributes, and rejects what the grammar accepts in excess. After an error it goes on, but its result is dropped.
type builder struct {
	*synthesis
	hasher
	// base is the token of the declaration from which positions count.
	base int
	// listed holds the items of all lists so far.
	listed []phrase
	// lists has the items of each pair of braces so far, and blocks each block in the leaf that is being built.
	lists   []phrase
	blocks  []note
	err     *fault.Error
	names   slab[Ident]
	numbers slab[NumberLit]
}

// A slab allocates many nodes at once. One keeps the others alive, so it suits only those without subtrees.
type slab[T any] []T

func (s *slab[T]) add(node T) *T {
	if len(*s) == cap(*s) {
		*s = make([]T, 0, slabLength)
	}
	*s = append(*s, node)
	return &(*s)[len(*s)-1]
}

// A phrase is a node of the parse tree, with the index of its first terminal.
// An optional part that is absent has no node.
type phrase struct {
	*node
	start int
}

func (p phrase) absent() bool { return p.node == nil }

// end returns the index of the terminal after it.
func (p phrase) end() int { return p.start + p.Width() }

func (p phrase) is(production int) bool { return !p.absent() && p.Production() == production }

// part returns what stands for one symbol of the production.
func (p phrase) part(symbol int) phrase {
	offset, child := p.Part(symbol)
	return phrase{child, p.start + offset}
}

// items returns the items of a list.
func (b *builder) items(p phrase, list int) []phrase {
	first := len(b.listed)
	for offset, item := range p.Items(list) {
		b.listed = append(b.listed, phrase{item, p.start + offset})
	}
	return b.listed[first:]
}

// at returns the first token of a phrase, or the token that follows an absent one.
func (b *builder) at(p phrase) At {
	if b.tokenHoles == nil {
		return At(int(b.Origins[p.start]) - b.base)
	}
	return At(b.tokenHoles.expand(int(b.Origins[b.terminalHoles.contract(p.start)])) - b.base)
}

func (b *builder) last(p phrase) At { return b.at(phrase{start: p.start + p.Width() - 1}) }

// index returns where the token at a position is in the excerpt.
func (b *builder) index(at At) int { return b.tokenHoles.contract(b.base + int(at)) }

func (b *builder) tokenAt(at At) *cpp.Token { return &b.Tokens[b.index(at)] }

func (b *builder) wordAt(at At) word.Word { return b.Words[b.index(at)] }

func (b *builder) text(p phrase) string {
	return b.Tokens[b.Origins[b.terminalHoles.contract(p.start)]].Text
}

func (b *builder) fail(at Node, message string) {
	b.report(&fault.Error{Code: diag.Syntax, Message: message, Token: int32(b.index(At(at.Pos())))})
}

func (b *builder) expect(what string, p phrase) {
	b.report(fault.ExpectedBefore(what, b.Tokens, b.index(b.at(p))))
}

func (b *builder) report(err *fault.Error) { b.err = fault.Merge(b.err, err) }

func (b *builder) annotation(p phrase) *Annotation {
	return &Annotation{b.at(p), *b.tokenAt(b.at(p))}
}

// TopLevel ::= 'contract-above' TopLevel | function | Item
func (b *builder) topLevel(p phrase) External {
	var above []*Annotation
	for ; p.is(pContractAbove); p = p.part(1) {
		above = append(above, b.annotation(p))
	}
	if p.is(pFunction) || p.is(pOldStyleFunction) {
		return b.function(p, above)
	}
	item := b.statement(p)
	if declaration, ok := item.(*Declaration); ok {
		declaration.Annotations = append(above, declaration.Annotations...)
		above = declaration.Annotations
		if isPrototype(declaration) {
			return declaration
		}
	}
	if len(above) > 0 {
		b.fail(above[0], fault.MisplacedContract)
	}
	external, ok := item.(External)
	if !ok {
		b.expect("a declaration", p)
	}
	return external
}

// isPrototype reports whether a declaration declares just one name, and that as a function.
func isPrototype(d *Declaration) bool {
	return len(d.Declarators) == 1 && d.Specifiers.Storage&Typedef == 0 && isFunction(d.Declarators[0].Declarator)
}

func isFunction(d *Declarator) bool {
	if len(d.Derived) == 0 {
		return false
	}
	_, ok := d.Derived[0].(*FunctionOf)
	return ok
}

// TopLevel ::= Declared ['old-style' Items] 'body{' [Items] '}'
func (b *builder) function(p phrase, above []*Annotation) *FunctionDefinition {
	head := b.declaration(p.part(0))
	function := &FunctionDefinition{Annotations: append(above, head.Annotations...), Specifiers: head.Specifiers}
	brace := 1
	if p.is(pOldStyleFunction) {
		brace = 3
		b.oldStyleItems(p.part(2), function)
	}
	if !isPrototype(head) || head.Declarators[0].Init != nil {
		b.report(fault.ExpectedBefore("';', '=' or a parameter list", b.Tokens, b.index(b.at(p.part(brace)))))
		return function
	}
	if parameters, _ := head.Declarators[0].Declarator.Derived[0].(*FunctionOf); parameters.Prototype && function.OldStyle != nil {
		b.report(fault.ExpectedAfter("';' or '{'", b.Tokens, b.index(b.last(p.part(0)))))
	}
	function.Declarator = head.Declarators[0].Declarator
	function.At = function.Declarator.At
	function.Body = b.block(p, brace)
	return function
}

func (b *builder) oldStyleItems(p phrase, function *FunctionDefinition) {
	for _, item := range b.items(p, pItems) {
		switch {
		case item.is(pDeclaration):
			function.OldStyle = append(function.OldStyle, b.declaration(item.part(0)))
		case b.wordAt(b.at(item)) == word.Contract:
			function.Annotations = append(function.Annotations, b.annotation(item))
		default:
			b.expect("the declaration of a parameter", item)
		}
	}
}
