package lower

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/syntax"
)

const (
	floatingPoint   = "floating point"
	variableLength  = "a variable length other than the first dimension of a local array"
	functionPointer = "a function pointer"
	variadic        = "a variable number of arguments"
	layoutAttribute = "an attribute that changes layout, such as packed or aligned,"
)

// The types that are parsed but not modelled.
var (
	floatType      = sizedOpaque("float", floatingPoint, 4)
	doubleType     = sizedOpaque("double", floatingPoint, 8)
	longDoubleType = sizedOpaque("long double", floatingPoint, 16)

	int128Type         = sizedOpaque("__int128", "__int128", 16)
	unsignedInt128Type = sizedOpaque("unsigned __int128", "__int128", 16)
	vaListType         = ctype.ArrayOf(ctype.OpaqueOf(ctype.Opaque{Name: "struct __va_list_tag", Feature: variadic, Size: 24, Align: 8}), 1)
	// invalidType is the type of whatever has an error. Every operation accepts it.
	invalidType = unknownType("code with an error")
)

func sizedOpaque(name, feature string, size int64) *ctype.Type {
	return ctype.OpaqueOf(ctype.Opaque{Name: name, Feature: feature, Size: size, Align: size})
}

// unknownType is a type about which nothing can be said without the feature.
func unknownType(feature string) *ctype.Type {
	return ctype.OpaqueOf(ctype.Opaque{Name: "<unknown>", Feature: feature, Size: -1})
}

func isUnknown(typ *ctype.Type) bool { return typ.Opaque != nil && typ.Opaque.Size < 0 }

// specifiers returns the type that the words opening a declaration name.
// They stand alone when no declarator follows.
func (l *lowerer) specifiers(words *syntax.Specifiers, alone bool) *ctype.Type {
	var typ *ctype.Type
	laidOut := false
	switch named := words.Type.(type) {
	case *syntax.TypedefName:
		typ = l.typedefName(named)
	case *syntax.StructType:
		typ, laidOut = l.structType(named, words.Layout, alone), named.Defined
	case *syntax.EnumType:
		typ = l.enumType(named, words.Layout)
	case *syntax.Typeof:
		typ = l.typeOf(named)
	default:
		typ = l.basicType(words)
	}
	if words.Layout && !laidOut && typ.Kind != ctype.Void {
		return unknownType(layoutAttribute)
	}
	if words.Qualifiers&syntax.Atomic != 0 {
		typ = atomicOf(typ)
	}
	return qualify(typ, words.Qualifiers)
}

// atomicOf returns _Atomic(typ). Compilers differ on the size and the alignment of an atomic struct.
func atomicOf(typ *ctype.Type) *ctype.Type {
	if typ.Record != nil {
		return unknownType("an atomic struct or union")
	}
	return typ
}

func qualify(typ *ctype.Type, qualifiers syntax.Qualifiers) *ctype.Type {
	if typ == invalidType {
		return typ
	}
	if qualifiers&(syntax.Restrict|syntax.Atomic) != 0 {
		special := *typ
		special.Special, typ = true, &special
	}
	return typ.Qualified(qualifiers&syntax.Const != 0, qualifiers&syntax.Volatile != 0)
}

func (l *lowerer) typedefName(named *syntax.TypedefName) *ctype.Type {
	switch found := l.lookup(ordinary, named.Name); {
	case found == nil:
		return l.undeclared(named, "type", named.Name)
	case found.kind != typeSymbol && found.kind != brokenSymbol:
		l.errorf(named, "'%s' is not a type", named.Name)
		return invalidType
	default:
		return found.typ
	}
}

func (l *lowerer) typeOf(named *syntax.Typeof) *ctype.Type {
	if named.Atomic && named.Type != nil {
		return qualify(atomicOf(l.typeName(named.Type)), syntax.Atomic)
	}
	if named.Type != nil {
		return l.typeName(named.Type)
	}
	return l.unevaluated(named.X)
}

func (l *lowerer) basicType(words *syntax.Specifiers) *ctype.Type {
	var count [syntax.VaList + 1]int
	for _, word := range words.Basic {
		count[word]++
	}
	signs, total := count[syntax.Signed]+count[syntax.Unsigned], len(words.Basic)
	pick := func(signed, unsigned *ctype.Type) *ctype.Type {
		if count[syntax.Unsigned] > 0 {
			return unsigned
		}
		return signed
	}
	// sizes counts the words that say how large an integer is.
	sizes := total - signs - min(count[syntax.Int], 1)
	switch {
	case signs > 1:
	case sizes == 0:
		return pick(ctype.Int, ctype.UnsignedInt)
	case sizes == 1 && count[syntax.Short] == 1:
		return pick(ctype.Short, ctype.UnsignedShort)
	case sizes == 1 && count[syntax.Long] == 1:
		return pick(ctype.Long, ctype.UnsignedLong)
	case sizes == 2 && count[syntax.Long] == 2:
		return pick(ctype.LongLong, ctype.UnsignedLongLong)
	case total == 2 && signs == 1 && count[syntax.Char] == 1:
		return pick(ctype.SignedChar, ctype.UnsignedChar)
	case total == signs+1 && count[syntax.Int128] == 1:
		return pick(int128Type, unsignedInt128Type)
	case count[syntax.Complex] == 1:
		return unknownType(floatingPoint)
	case total == 2 && count[syntax.Long] == 1 && count[syntax.Double] == 1:
		return longDoubleType
	case total == 1:
		return [...]*ctype.Type{
			syntax.Void: ctype.VoidType, syntax.Bool: ctype.BoolType, syntax.Char: ctype.Char,
			syntax.Float: floatType, syntax.Double: doubleType, syntax.VaList: vaListType,
		}[words.Basic[0]]
	}
	l.errorf(words, "these keywords do not make a type together")
	return invalidType
}

func (l *lowerer) typeName(name *syntax.TypeName) *ctype.Type {
	return l.derive(l.specifiers(&name.Specifiers, false), name.Declarator.Derived)
}

// derive applies a declarator's stars, brackets and parameter lists to a type.
func (l *lowerer) derive(typ *ctype.Type, derivations []syntax.Derivation) *ctype.Type {
	for i := len(derivations) - 1; i >= 0; i-- {
		switch derivation := derivations[i].(type) {
		case *syntax.PointerTo:
			typ = qualify(ctype.PointerTo(typ), derivation.Qualifiers)
		case *syntax.ArrayOf:
			typ = l.arrayOf(typ, derivation)
		case *syntax.FunctionOf:
			typ = l.functionOf(typ, derivation)
		}
	}
	return typ
}

func dimensions(typ *ctype.Type) (count int) {
	for ; typ.Kind == ctype.Array; typ = typ.Elem {
		count++
	}
	return count
}

func (l *lowerer) arrayOf(elem *ctype.Type, brackets *syntax.ArrayOf) *ctype.Type {
	switch {
	case !elem.IsComplete():
		l.errorf(brackets, "an array cannot hold '%s', whose size is not known", elem)
		return invalidType
	case dimensions(elem) >= mostDimensions:
		return l.exceeded(brackets, "this array has more than 256 dimensions")
	case brackets.Length == nil:
		return ctype.ArrayOf(elem, -1)
	}
	switch length := l.tryConstant(brackets.Length); {
	case length.refused == "" && length.typ.Kind != ctype.Integer:
		l.errorf(brackets.Length, "the length of an array must be an integer, not '%s'", length.typ)
	case !length.known:
		return l.variableArray(brackets, length.refused)
	case length.isNegative():
		l.errorf(brackets.Length, "the length of this array is negative")
	case uint64(length.value) > ctype.MaxSize/uint64(max(elem.Size(), 1)):
		return l.tooLarge(brackets)
	default:
		return ctype.ArrayOf(elem, length.value)
	}
	return invalidType
}

// variableArray returns the type of an array whose length is not known, perhaps because of a refused feature.
func (l *lowerer) variableArray(brackets *syntax.ArrayOf, refused string) *ctype.Type {
	switch {
	case refused == "" && l.depth == 0 && !l.inParameters:
		l.errorf(brackets.Length, "the length of an array at file scope must be a constant")
		return invalidType
	case refused == "":
		refused = variableLength
	}
	if !l.inParameters {
		l.refuse(brackets, refused)
	}
	return unknownType(refused)
}

func (l *lowerer) tooLarge(at syntax.Node) *ctype.Type {
	return l.exceeded(at, "this object is larger than 2^46 bytes")
}

func (l *lowerer) exceeded(at syntax.Node, message string) *ctype.Type {
	l.report(diag.Finding{Code: diag.Limit, Message: message, Site: l.site(at)})
	return invalidType
}

func (l *lowerer) functionOf(result *ctype.Type, list *syntax.FunctionOf) *ctype.Type {
	if result.Kind == ctype.Array || result.Kind == ctype.Function {
		l.errorf(list, "a function cannot return '%s'", result)
		result = invalidType
	}
	signature := &ctype.Signature{Prototype: list.Prototype, Variadic: list.Variadic}
	if list.Prototype {
		signature.Params = make([]*ctype.Type, 0, len(list.Parameters))
		l.withParameters(func() {
			for _, parameter := range list.Parameters {
				typ := l.parameter(l.specifiers(&parameter.Specifiers, false), parameter.Declarator)
				if typ.Kind != ctype.Void {
					signature.Params = append(signature.Params, typ)
				} else if len(list.Parameters) > 1 || parameter.Declarator.Name != "" {
					l.errorf(parameter, "a parameter cannot have type 'void'")
					signature.Params = append(signature.Params, invalidType)
				}
			}
		})
	}
	return &ctype.Type{Kind: ctype.Function, Elem: result, Signature: signature}
}

func (l *lowerer) withParameters(read func()) {
	outer, wasInParameters := l.names, l.inParameters
	l.inParameters = true
	read()
	l.names = outer
	l.inParameters = wasInParameters
}

// parameter returns a parameter's type, decayed, and lets the later parameters see its name.
func (l *lowerer) parameter(base *ctype.Type, declarator *syntax.Declarator) *ctype.Type {
	var typ *ctype.Type
	if brackets, isArray := outermost(declarator).(*syntax.ArrayOf); isArray {
		typ = ctype.PointerTo(l.derive(base, declarator.Derived[1:]))
		if brackets.Length != nil && l.hasEffects(brackets.Length) {
			typ = unknownType(variableLength)
		}
	} else {
		typ = decayed(l.derive(base, declarator.Derived))
	}
	if declarator.Name != "" {
		l.bind(&symbol{meaning: meaning{typ: typ}, name: declarator.Name, position: l.site(declarator).Token, variable: newVariable(typ)})
	}
	return typ
}

// hasEffects reports whether an expression calls a function or assigns.
func (l *lowerer) hasEffects(e syntax.Expr) bool {
	return l.aside(false, func() { l.value(e) }).effects > 0
}

func outermost(declarator *syntax.Declarator) syntax.Derivation {
	if len(declarator.Derived) == 0 {
		return nil
	}
	return declarator.Derived[0]
}

func decayed(typ *ctype.Type) *ctype.Type {
	switch typ.Kind {
	case ctype.Array:
		return ctype.PointerTo(typ.Elem)
	case ctype.Function:
		return ctype.PointerTo(typ)
	default:
		return typ
	}
}

// oldStyleParameters gives a definition's list of names the types declared before its body.
func (l *lowerer) oldStyleParameters(list *syntax.FunctionOf, declarations []*syntax.Declaration) []*ctype.Type {
	positions := map[string]int{}
	types := make([]*ctype.Type, len(list.Parameters))
	for i, parameter := range list.Parameters {
		positions[parameter.Declarator.Name], types[i] = i, ctype.Int
	}
	l.withParameters(func() {
		for _, declaration := range declarations {
			base := l.specifiers(&declaration.Specifiers, false)
			for _, declared := range declaration.Declarators {
				if position, listed := positions[declared.Declarator.Name]; listed && declared.Init == nil {
					types[position] = l.parameter(base, declared.Declarator)
					delete(positions, declared.Declarator.Name)
				} else {
					l.errorf(declared.Declarator, "'%s' is not a parameter that still needs a type", declared.Declarator.Name)
				}
			}
		}
	})
	return types
}

func (l *lowerer) staticAssert(assertion *syntax.StaticAssert) {
	if condition := l.constant(assertion.Cond, "the condition of a static assertion"); !condition.known || condition.value != 0 {
		return
	}
	if assertion.Message == nil {
		l.errorf(assertion, "this static assertion fails")
	} else {
		l.errorf(assertion, "this static assertion fails: %s", sourceText(assertion.Message))
	}
}
