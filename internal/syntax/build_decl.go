package syntax

import (
	"slices"

	"floyd/internal/syntax/word"
)

// Declared ::= [Specifiers] 'declares' [Declarators]
func (b *builder) declaration(p phrase) *Declaration {
	declaration := &Declaration{At: b.at(p), Specifiers: b.specifiers(p)}
	for _, item := range b.items(p.part(2), pDeclarators) {
		declared := b.initDeclarator(item, declaration)
		if len(b.gnu.placed) > 0 {
			b.addAttributes(p, item, declared, declaration.Specifiers.Storage)
		}
		addStaticArrays(declared)
		declaration.Declarators = append(declaration.Declarators, declared)
	}
	return declaration
}

func (b *builder) initDeclarator(p phrase, owner *Declaration) *InitDeclarator {
	switch p.Production() {
	case pContracted:
		declared := b.initDeclarator(p.part(0), owner)
		owner.Annotations = append(owner.Annotations, b.annotation(p.part(1)))
		return declared
	case pInitialized:
		return &InitDeclarator{Declarator: b.declarator(p.part(0)), Init: b.expression(p.part(2))}
	case pBitField:
		return &InitDeclarator{Declarator: b.declarator(p.part(0)), Bits: b.expression(p.part(2))}
	}
	return &InitDeclarator{Declarator: b.declarator(p)}
}

// specifiers builds those of a Declared.
func (b *builder) specifiers(declared phrase) Specifiers {
	specifiers := Specifiers{At: b.at(declared), Layout: b.changesLayout(declared)}
	b.addSpecifiers(declared.part(0), &specifiers)
	return specifiers
}

// Specifiers ::= [Specifiers] specifier
func (b *builder) addSpecifiers(p phrase, specifiers *Specifiers) {
	if p.absent() {
		return
	}
	b.addSpecifiers(p.part(0), specifiers)
	at := b.at(p.part(1))
	named := b.typeSpecifier(p, at)
	w := b.wordAt(at)
	if named != nil && len(specifiers.Basic) > 0 || specifiers.Type != nil && (named != nil || w == word.BasicType) {
		b.report(expectedAfter("';' or a name", b.tokens, b.index(b.last(p.part(0)))))
	}
	switch text := b.tokenAt(at).Text; {
	case named != nil:
		specifiers.Type = named
	case w == word.BasicType:
		specifiers.Basic = append(specifiers.Basic, basicTypeOf(text))
	case w == word.Qualifier:
		specifiers.Qualifiers |= qualifierOf(text)
	default:
		specifiers.Storage |= storageOf(text)
	}
}

// typeSpecifier builds the last of some Specifiers, or returns nil if that is a plain keyword.
func (b *builder) typeSpecifier(p phrase, at At) TypeSpecifier {
	text := b.tokenAt(at).Text
	switch {
	case b.wordAt(at) == word.Name:
		return &TypedefName{at, text}
	case p.is(pSpecifier):
		return nil
	case p.is(pTypeof) && p.part(3).is(pDeclared):
		return &Typeof{At: at, Type: b.typeName(p.part(3)), Atomic: text == "_Atomic"}
	case p.is(pTypeof):
		return &Typeof{At: at, X: b.expression(p.part(3))}
	}
	tag := ""
	if !p.part(2).absent() {
		tag = b.text(p.part(2))
	}
	switch {
	case p.is(pEnum):
		return &EnumType{at, tag, true, b.enumerators(p.part(4))}
	case b.wordAt(at) == word.Enum:
		return &EnumType{At: at, Tag: tag}
	}
	structure := &StructType{At: at, Union: text == "union", Tag: tag, Defined: p.is(pStruct)}
	if structure.Defined {
		b.addFields(p.part(4), structure)
	}
	return structure
}

func (b *builder) addFields(p phrase, structure *StructType) {
	for _, item := range b.items(p, pItems) {
		switch member := b.statement(item).(type) {
		case *Declaration:
			for _, field := range member.Declarators {
				if field.Init != nil {
					b.fail(field.Declarator, "a field cannot have an initialiser")
				}
			}
			structure.Fields = append(structure.Fields, member)
		case *StaticAssert:
			structure.Asserts = append(structure.Asserts, member)
		case *EmptyStmt:
		default:
			b.expect("a field", item)
		}
	}
}

func (b *builder) enumerators(p phrase) []*Enumerator {
	var enumerators []*Enumerator
	for _, item := range b.items(p, pDeclarators) {
		enumerator := &Enumerator{At: b.at(item), Name: b.text(item)}
		if item.is(pInitialized) {
			item, enumerator.Value = item.part(0), b.scalar(item.part(2))
		}
		if !item.is(pDeclaredName) {
			b.fail(enumerator, "an enumeration constant must be a plain name")
		}
		enumerators = append(enumerators, enumerator)
	}
	return enumerators
}

// declarator builds a Declarator, which may be absent.
func (b *builder) declarator(p phrase) *Declarator {
	declarator := &Declarator{At: b.at(p)}
	for !p.absent() {
		p = b.peel(p, declarator)
	}
	slices.Reverse(declarator.Derived)
	return declarator
}

// peel adds the outermost part of a Declarator, and returns the rest.
func (b *builder) peel(p phrase, declarator *Declarator) phrase {
	switch p.Production() {
	case pDeclaredName:
		declarator.At, declarator.Name = b.at(p), b.text(p)
		return phrase{}
	case pPointer:
		pointer := &PointerTo{At: b.at(p)}
		for p = p.part(1); p.is(pPointer) && b.wordAt(b.at(p)) == word.Qualifier; p = p.part(1) {
			pointer.Qualifiers |= qualifierOf(b.text(p))
		}
		declarator.Derived = append(declarator.Derived, pointer)
		return p
	case pArray:
		declarator.Derived = append(declarator.Derived, b.arrayOf(b.at(p.part(1)), b.expression(p.part(2))))
		return p.part(0)
	case pParameters:
		declarator.Derived = append(declarator.Derived, b.parameters(p))
		return p.part(0)
	}
	return p.part(1)
}

// Direct ::= [Direct] 'parameters(' [Arguments] ')'
func (b *builder) parameters(p phrase) *FunctionOf {
	items := b.items(p.part(2), pArguments)
	function := &FunctionOf{At: b.at(p.part(1)), Parameters: slices.Grow([]*Parameter(nil), len(items))}
	for _, item := range items {
		if function.Variadic {
			b.expect("')'", phrase{start: item.start - 1})
		}
		if !item.is(pDeclared) {
			function.Variadic, function.Prototype = true, true
			continue
		}
		function.Prototype = function.Prototype || !item.part(0).absent()
		function.Parameters = append(function.Parameters, &Parameter{b.at(item), b.specifiers(item), b.declarator(item.part(2))})
	}
	if function.Prototype {
		settlePrototype(function)
	}
	return function
}

// settlePrototype drops a lone "void", and reads a lone name as a type that was never declared.
func settlePrototype(function *FunctionOf) {
	for _, parameter := range function.Parameters {
		if name := parameter.Declarator; name.At == parameter.At {
			parameter.Specifiers.Type = &TypedefName{name.At, name.Name}
			name.Name = ""
		}
	}
	if len(function.Parameters) == 1 && !function.Variadic {
		only := function.Parameters[0]
		if slices.Equal(only.Specifiers.Basic, []BasicType{Void}) && only.Declarator.Name == "" && only.Declarator.Derived == nil {
			function.Parameters = nil
		}
	}
}

func (b *builder) typeName(p phrase) *TypeName {
	name := &TypeName{b.at(p), b.specifiers(p), b.declarator(p.part(2))}
	if name.Declarator.Name != "" {
		b.report(expectedBefore("')'", b.tokens, b.index(name.Declarator.At)))
	}
	return name
}

// Assertion ::= '_Static_assert' 'call(' Arguments ')'
func (b *builder) staticAssert(p phrase) *StaticAssert {
	arguments := b.items(p.part(2), pArguments)
	assertion := &StaticAssert{At: b.at(p), Cond: b.expression(arguments[0])}
	if len(arguments) > 1 {
		var isString bool
		if assertion.Message, isString = b.expression(arguments[1]).(*StringLit); !isString || len(arguments) > 2 {
			b.fail(assertion, "_Static_assert takes a condition and a string")
		}
	}
	return assertion
}

// Braced ::= 'init{' [InitItems] '}'
func (b *builder) initList(p phrase) *InitList {
	items := b.items(p.part(1), pInitItems)
	list := &InitList{b.at(p), make([]InitItem, len(items))}
	for i, item := range items {
		if item.is(pDesignated) {
			list.Items[i].Designators, item = b.designators(item.part(0)), item.part(2)
		}
		list.Items[i].Value = b.expression(item)
	}
	return list
}

func (b *builder) designators(p phrase) []Designator {
	if p.absent() {
		return nil
	}
	designator := Designator{At: b.at(p.part(1))}
	if p.is(pFieldDesignator) {
		designator.Field = b.text(p.part(2))
	} else {
		designator.Index, designator.Last = b.valueRange(p.part(2))
	}
	return append(b.designators(p.part(0)), designator)
}

// Range ::= Conditional | Conditional 'range...' Conditional
func (b *builder) valueRange(p phrase) (first, last Expr) {
	if p.is(pRange) {
		return b.expression(p.part(0)), b.expression(p.part(2))
	}
	return b.expression(p), nil
}

// arrayOf looks through the words that the grammar skips after an opening bracket.
func (b *builder) arrayOf(bracket At, length Expr) *ArrayOf {
	array := &ArrayOf{At: bracket, Length: length}
	for at := bracket + 1; b.wordAt(at) == word.Qualifier || b.wordAt(at) == word.Storage; at++ {
		text := b.tokenAt(at).Text
		array.Restrict, array.Static = array.Restrict || qualifierOf(text) == Restrict, array.Static || storageOf(text) == Static
	}
	return array
}
