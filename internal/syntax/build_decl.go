package syntax

import (
	"slices"

	"floyd/internal/syntax/attribute"
	"floyd/internal/syntax/fault"
	"floyd/internal/syntax/word"
)

// Declared ::= [Specifiers] 'declares' [Declarators]
func (b *builder) declaration(p phrase) *Declaration {
	declaration := &Declaration{At: b.at(p), Specifiers: b.specifiers(p)}
	for i, item := range b.items(p.part(2), pDeclarators) {
		leading := slices.Clip(declaration.Specifiers.Attributes)
		if i > 0 {
			leading = append(leading, b.attributesBefore(item)...)
		}
		declared := b.initDeclarator(item, leading)
		if d := declared.Declarator; isFunction(d) && declaration.Specifiers.Storage&Typedef == 0 {
			declaration.Annotations, d.Contract = append(declaration.Annotations, d.Contract...), nil
		}
		for _, written := range declared.Declarator.Attributes {
			if written.Kind == attribute.Label && declaration.Specifiers.Storage&Register != 0 {
				written.Kind = attribute.Register
			}
		}
		declaration.Declarators = append(declaration.Declarators, declared)
	}
	return declaration
}

func (b *builder) initDeclarator(p phrase, leading []*Attribute) *InitDeclarator {
	switch {
	case p.is(pInitialized):
		return &InitDeclarator{Declarator: b.declarator(p.part(0), leading), Init: b.expression(p.part(2))}
	case p.is(pBitField):
		return &InitDeclarator{Declarator: b.declarator(p.part(0), append(leading, b.attributesAfter(p.end()-1)...)), Bits: b.expression(p.part(2))}
	}
	return &InitDeclarator{Declarator: b.declarator(p, leading)}
}

// specifiers builds those of a Declared.
func (b *builder) specifiers(declared phrase) Specifiers {
	specifiers := Specifiers{At: b.at(declared), Attributes: b.attributesBefore(declared)}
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
		b.report(fault.ExpectedAfter("';' or a name", b.Tokens, b.index(b.last(p.part(0)))))
	}
	switch text := b.tokenAt(at).Text; {
	case named != nil:
		specifiers.Type = named
	case w == word.BasicType:
		specifiers.Basic = append(specifiers.Basic, basicTypeOf(text))
	case w == word.Qualifier:
		specifiers.Qualifiers |= qualifierOf(text)
	case w == word.Alignas:
		specifiers.Attributes = append(specifiers.Attributes, &Attribute{At: at, Kind: attribute.Alignas, Value: b.alignment(p.part(3))})
	case specifiers.Storage&storageOf(text)&^(Inline|Noreturn) != 0:
		b.fail(at, "'"+text+"' is repeated")
	default:
		specifiers.Storage |= storageOf(text)
	}
	if !p.is(pStruct) && !p.is(pEnum) {
		specifiers.Attributes = append(specifiers.Attributes, b.attributesAfterType(p.end()-1)...)
	}
}

// alignment builds the operand of _Alignas.
func (b *builder) alignment(p phrase) Expr {
	if p.is(pDeclared) {
		return &Sizeof{At: b.at(p), Align: true, Type: b.typeName(p)}
	}
	return b.expression(p)
}

// typeSpecifier builds the last of some Specifiers, or returns nil if that names no type on its own.
func (b *builder) typeSpecifier(p phrase, at At) TypeSpecifier {
	text := b.tokenAt(at).Text
	switch {
	case b.wordAt(at) == word.Name:
		return &TypedefName{at, text}
	case p.is(pSpecifier), b.wordAt(at) == word.Alignas:
		return nil
	case !p.is(pTypeof):
		return b.tagged(p, at)
	}
	named := &Typeof{At: at, Atomic: text == "_Atomic", Unqualified: bare(text) == "typeof_unqual"}
	switch operand := p.part(3); {
	case operand.is(pDeclared):
		named.Type = b.typeName(operand)
	case named.Atomic:
		b.expect("a type", operand)
	default:
		named.X = b.expression(operand)
	}
	return named
}

// tagged builds a struct, a union or an enumeration.
func (b *builder) tagged(p phrase, at At) TypeSpecifier {
	tag, name, attributes := p.part(2), "", b.attributesAfter(p.part(1).start)
	var underlying *Specifiers
	if tag.is(pUnderlying) {
		underlying = &Specifiers{At: b.at(tag.part(2))}
		b.addSpecifiers(tag.part(2), underlying)
		tag = tag.part(0)
	}
	if !tag.absent() {
		name = b.text(tag)
	}
	if !p.is(pTagged) {
		attributes = append(attributes, b.attributesAfterType(p.end()-1)...)
		if !tag.absent() && len(b.attributesAfter(tag.start)) > 0 {
			b.fail(b.at(tag), "an attribute of '"+name+"' belongs before that tag or after the closing brace")
		}
	}
	switch {
	case p.is(pEnum):
		return &EnumType{at, name, true, b.enumerators(p.part(4)), underlying, attributes}
	case b.wordAt(at) == word.Enum:
		return &EnumType{At: at, Tag: name, Underlying: underlying}
	}
	structure := &StructType{At: at, Union: b.tokenAt(at).Text == "union", Tag: name, Defined: p.is(pStruct), Attributes: attributes}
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
			if item.part(0).part(0).absent() {
				b.expect("the type of a field", item)
			}
			if len(member.Declarators) == 0 {
				b.undisputed(member.Specifiers.Attributes, placesMember)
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

// declarator builds a Declarator, which may be absent, with any contract after it.
func (b *builder) declarator(p phrase, leading []*Attribute) *Declarator {
	declarator := &Declarator{At: b.at(p), Attributes: slices.Clip(leading)}
	for !p.absent() {
		p = b.peel(p, declarator)
	}
	slices.Reverse(declarator.Derived)
	slices.Reverse(declarator.Contract)
	takesArguments := func(derivation Derivation) bool { _, isFunction := derivation.(*FunctionOf); return isFunction }
	if len(declarator.Contract) > 0 && !slices.ContainsFunc(declarator.Derived, takesArguments) {
		b.fail(declarator.Contract[0], fault.MisplacedContract)
	}
	return declarator
}

// peel adds the outermost part of a Declarator, and returns the rest.
func (b *builder) peel(p phrase, declarator *Declarator) phrase {
	if p.is(pPointer) {
		return b.peelPointer(p, declarator)
	}
	if p.is(pDeclaredName) {
		declarator.At, declarator.Name = b.at(p), b.text(p)
		declarator.Attributes = append(declarator.Attributes, b.attributesAfter(p.start)...)
		return phrase{}
	}
	declarator.Attributes = append(declarator.Attributes, b.attributesAfterType(p.end()-1)...)
	switch p.Production() {
	case pContracted:
		declarator.Contract = append(declarator.Contract, b.annotation(p.part(1)))
	case pArray:
		declarator.Derived = append(declarator.Derived, b.arrayOf(b.at(p.part(1)), b.expression(p.part(2))))
	case pParameters:
		declarator.Derived = append(declarator.Derived, b.parameters(p))
	default:
		isDisputed := func(a *Attribute) bool { return placesMember(a) || p.part(1).is(pPointer) && isLostBeforeStar(a) }
		declarator.Attributes = append(declarator.Attributes, b.undisputed(b.attributesAfterType(p.start), isDisputed)...)
		return p.part(1)
	}
	return p.part(0)
}

// Declarator ::= 'pointer' [Declarator]
func (b *builder) peelPointer(p phrase, declarator *Declarator) phrase {
	pointer := &PointerTo{At: b.at(p)}
	declarator.Derived = append(declarator.Derived, pointer)
	for earlier := len(declarator.Attributes); ; {
		for _, written := range b.attributesAfterType(p.start) {
			if written.Kind.IsOfType() {
				pointer.Attributes = append(pointer.Attributes, written)
			} else {
				declarator.Attributes = append(declarator.Attributes, written)
			}
		}
		if p = p.part(1); !p.is(pPointer) || b.wordAt(b.at(p)) != word.Qualifier {
			if p.is(pPointer) {
				b.undisputed(declarator.Attributes[earlier:], isLostBeforeStar)
			}
			return p
		}
		pointer.Qualifiers |= qualifierOf(b.text(p))
	}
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
		specifiers := b.specifiers(item)
		function.Parameters = append(function.Parameters, &Parameter{b.at(item), specifiers, b.declarator(item.part(2), specifiers.Attributes)})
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
		isPlain := only.Specifiers.Qualifiers == 0 && only.Specifiers.Storage == 0
		if isPlain && slices.Equal(only.Specifiers.Basic, []BasicType{Void}) && only.Declarator.Name == "" && only.Declarator.Derived == nil {
			function.Parameters = nil
		}
	}
}

func (b *builder) typeName(p phrase) *TypeName {
	name := &TypeName{At: b.at(p), Specifiers: b.specifiers(p)}
	name.Declarator = b.declarator(p.part(2), name.Specifiers.Attributes)
	if name.Declarator.Name != "" {
		b.report(fault.ExpectedBefore("')'", b.Tokens, b.index(name.Declarator.At)))
	}
	return name
}

// Assertion ::= '_Static_assert' 'call(' Arguments ')'
func (b *builder) staticAssert(p phrase) *StaticAssert {
	arguments := b.items(p.part(2), pArguments)
	assertion := &StaticAssert{At: b.at(p), Cond: b.expression(arguments[0]), MayBeCall: b.text(p) == "static_assert"}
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
	at := bracket + 1
	for ; b.wordAt(at) == word.Qualifier || b.wordAt(at) == word.Storage || b.wordAt(at) == word.Skipped; at++ {
		text := b.tokenAt(at).Text
		if b.wordAt(at) == word.Storage && (text != "static" || length == nil || array.Static) {
			b.report(fault.ExpectedBefore("a length, or one 'static' and a length,", b.Tokens, b.index(at)))
		}
		array.Qualifiers, array.Static = array.Qualifiers|qualifierOf(text), array.Static || text == "static"
	}
	array.Star = length == nil && b.wordAt(at) == word.Star
	return array
}
