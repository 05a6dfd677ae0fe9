package declare

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/lower/quote"
	"floyd/internal/syntax"
)

const (
	FloatingPoint   = "floating point"
	variableLength  = "a variable length other than the first dimension of a local array"
	FunctionPointer = "a function pointer"
	Variadic        = "a variable number of arguments"
	layoutAttribute = "an attribute that changes layout, such as packed or aligned,"
)

// The types that are parsed but not modelled.
var (
	FloatType      = sizedOpaque("float", FloatingPoint, 4)
	DoubleType     = sizedOpaque("double", FloatingPoint, 8)
	LongDoubleType = sizedOpaque("long double", FloatingPoint, 16)

	// InvalidType is the type of whatever has an error. Every operation accepts it.
	InvalidType = UnknownType("code with an error")
)

func sizedOpaque(name, feature string, size int64) *ctype.Type {
	return ctype.OpaqueOf(ctype.Opaque{Name: name, Feature: feature, Size: size, Align: size})
}

// UnknownType is a type about which nothing can be said without the feature.
func UnknownType(feature string) *ctype.Type {
	return ctype.OpaqueOf(ctype.Opaque{Name: "<unknown>", Feature: feature, Size: -1})
}

// IsUnknown reports whether not even the size of a type is known.
func IsUnknown(typ *ctype.Type) bool { return typ.Opaque != nil && typ.Opaque.Size < 0 }

// specifiers returns the type that the words opening a declaration name.
// They stand alone when no declarator follows.
func (c *Checker) specifiers(words *syntax.Specifiers, alone bool) *ctype.Type {
	var typ *ctype.Type
	laidOut := false
	switch named := words.Type.(type) {
	case *syntax.TypedefName:
		typ = c.typedefName(named)
	case *syntax.StructType:
		typ, laidOut = c.structType(named, words.Layout, alone), named.Defined
	case *syntax.EnumType:
		typ = c.enumType(named, words.Layout)
	case *syntax.Typeof:
		typ = c.typeOf(named)
	default:
		typ = c.basicType(words)
	}
	if words.Layout && !laidOut && typ.Kind != ctype.Void {
		return UnknownType(layoutAttribute)
	}
	if words.Qualifiers&syntax.Atomic != 0 {
		typ = atomicOf(typ)
	}
	return qualify(typ, words.Qualifiers)
}

// atomicOf returns _Atomic(typ). Compilers differ on the size and the alignment of an atomic struct.
func atomicOf(typ *ctype.Type) *ctype.Type {
	if typ.Record != nil {
		return UnknownType("an atomic struct or union")
	}
	return typ
}

func qualify(typ *ctype.Type, qualifiers syntax.Qualifiers) *ctype.Type {
	if typ == InvalidType {
		return typ
	}
	if qualifiers&(syntax.Restrict|syntax.Atomic) != 0 {
		special := *typ
		special.Special, typ = true, &special
	}
	return typ.Qualified(qualifiers&syntax.Const != 0, qualifiers&syntax.Volatile != 0)
}

func (c *Checker) typedefName(named *syntax.TypedefName) *ctype.Type {
	switch found := c.Lookup(Ordinary, named.Name); {
	case found == nil:
		return c.Undeclared(named, "type", named.Name)
	case found.Kind != TypeSymbol && found.Kind != BrokenSymbol:
		c.Errorf(named, "'%s' is not a type", named.Name)
		return InvalidType
	default:
		return found.Type
	}
}

func (c *Checker) typeOf(named *syntax.Typeof) *ctype.Type {
	if named.Atomic && named.Type != nil {
		return qualify(atomicOf(c.TypeName(named.Type)), syntax.Atomic)
	}
	if named.Type != nil {
		return c.TypeName(named.Type)
	}
	return c.expressions.TypeOf(named.X)
}

func (c *Checker) basicType(words *syntax.Specifiers) *ctype.Type {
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
		return pick(c.File.Target.Int, c.File.Target.UnsignedInt)
	case sizes == 1 && count[syntax.Short] == 1:
		return pick(c.File.Target.Short, c.File.Target.UnsignedShort)
	case sizes == 1 && count[syntax.Long] == 1:
		return pick(c.File.Target.Long, c.File.Target.UnsignedLong)
	case sizes == 2 && count[syntax.Long] == 2:
		return pick(c.File.Target.LongLong, c.File.Target.UnsignedLongLong)
	case total == 2 && signs == 1 && count[syntax.Char] == 1:
		return pick(c.File.Target.SignedChar, c.File.Target.UnsignedChar)
	case total == signs+1 && count[syntax.Int128] == 1 && c.File.Target.Int128 != nil:
		return pick(c.File.Target.Int128, c.File.Target.UnsignedInt128)
	case count[syntax.Complex] == 1:
		return UnknownType(FloatingPoint)
	case total == 2 && count[syntax.Long] == 1 && count[syntax.Double] == 1:
		return c.File.Target.LongDouble
	case total == 1:
		return [...]*ctype.Type{
			syntax.Void: ctype.VoidType, syntax.Bool: c.File.Target.Bool, syntax.Char: c.File.Target.Char,
			syntax.Float: c.File.Target.Float, syntax.Double: c.File.Target.Double, syntax.VaList: c.File.Target.VariableArguments,
		}[words.Basic[0]]
	}
	c.Errorf(words, "these keywords do not make a type together")
	return InvalidType
}

// TypeName returns the type that a cast or sizeof names.
func (c *Checker) TypeName(name *syntax.TypeName) *ctype.Type {
	return c.Derive(c.specifiers(&name.Specifiers, false), name.Declarator.Derived)
}

// Derive applies a declarator's stars, brackets and parameter lists to a type.
func (c *Checker) Derive(typ *ctype.Type, derivations []syntax.Derivation) *ctype.Type {
	for i := len(derivations) - 1; i >= 0; i-- {
		switch derivation := derivations[i].(type) {
		case *syntax.PointerTo:
			typ = qualify(c.File.Target.PointerTo(typ), derivation.Qualifiers)
		case *syntax.ArrayOf:
			typ = c.ArrayOf(typ, derivation)
		case *syntax.FunctionOf:
			typ = c.functionOf(typ, derivation)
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

// ArrayOf returns the type of an array, after checking its length.
func (c *Checker) ArrayOf(elem *ctype.Type, brackets *syntax.ArrayOf) *ctype.Type {
	switch {
	case !elem.IsComplete():
		c.Errorf(brackets, "an array cannot hold '%s', whose size is not known", elem)
		return InvalidType
	case dimensions(elem) >= mostDimensions:
		return c.Exceeded(brackets, "this array has more than 256 dimensions")
	case brackets.Length == nil:
		return ctype.ArrayOf(elem, -1)
	}
	switch length := c.expressions.TryConstant(brackets.Length); {
	case length.Refused == "" && length.Type.Kind != ctype.Integer:
		c.Errorf(brackets.Length, "the length of an array must be an integer, not '%s'", length.Type)
	case !length.Known:
		return c.variableArray(brackets, length.Refused)
	case length.isNegative():
		c.Errorf(brackets.Length, "the length of this array is negative")
	case uint64(length.Value) > ctype.MaxSize/uint64(max(elem.Size(), 1)):
		return c.tooLarge(brackets)
	default:
		return ctype.ArrayOf(elem, length.Value)
	}
	return InvalidType
}

// variableArray returns the type of an array whose length is not known, perhaps because of a refused feature.
func (c *Checker) variableArray(brackets *syntax.ArrayOf, refused string) *ctype.Type {
	switch {
	case refused == "" && c.Depth == 0 && !c.InParameters:
		c.Errorf(brackets.Length, "the length of an array at file scope must be a constant")
		return InvalidType
	case refused == "":
		refused = variableLength
	}
	if !c.InParameters {
		c.expressions.Refuse(brackets, refused)
	}
	return UnknownType(refused)
}

func (c *Checker) tooLarge(at syntax.Node) *ctype.Type {
	return c.Exceeded(at, "this object is larger than 2^46 bytes")
}

// Exceeded reports that a budget is passed, and returns the type to go on with.
func (c *Checker) Exceeded(at syntax.Node, message string) *ctype.Type {
	c.Report(diag.Finding{Code: diag.Limit, Message: message, Site: c.Site(at)})
	return InvalidType
}

func (c *Checker) functionOf(result *ctype.Type, list *syntax.FunctionOf) *ctype.Type {
	if result.Kind == ctype.Array || result.Kind == ctype.Function {
		c.Errorf(list, "a function cannot return '%s'", result)
		result = InvalidType
	}
	signature := &ctype.Signature{Prototype: list.Prototype, Variadic: list.Variadic}
	if list.Prototype {
		signature.Params = make([]*ctype.Type, 0, len(list.Parameters))
		c.withParameters(func() {
			for _, parameter := range list.Parameters {
				typ := c.parameter(c.specifiers(&parameter.Specifiers, false), parameter.Declarator)
				if typ.Kind != ctype.Void {
					signature.Params = append(signature.Params, typ)
				} else if len(list.Parameters) > 1 || parameter.Declarator.Name != "" {
					c.Errorf(parameter, "a parameter cannot have type 'void'")
					signature.Params = append(signature.Params, InvalidType)
				}
			}
		})
	}
	return &ctype.Type{Kind: ctype.Function, Elem: result, Signature: signature}
}

func (c *Checker) withParameters(read func()) {
	outer, wasInParameters := c.Names, c.InParameters
	c.InParameters = true
	read()
	c.Names = outer
	c.InParameters = wasInParameters
}

// parameter returns a parameter's type, decayed, and lets the later parameters see its name.
func (c *Checker) parameter(base *ctype.Type, declarator *syntax.Declarator) *ctype.Type {
	var typ *ctype.Type
	if brackets, isArray := Outermost(declarator).(*syntax.ArrayOf); isArray {
		typ = c.File.Target.PointerTo(c.Derive(base, declarator.Derived[1:]))
		if brackets.Length != nil && c.expressions.HasEffects(brackets.Length) {
			typ = UnknownType(variableLength)
		}
	} else {
		typ = c.Decayed(c.Derive(base, declarator.Derived))
	}
	if declarator.Name != "" {
		c.bind(&Symbol{Meaning: Meaning{Type: typ}, Name: declarator.Name, Position: c.Site(declarator).Token, Variable: NewVariable(typ)})
	}
	return typ
}

// Outermost returns what a declarator says first of its name, or nil.
func Outermost(declarator *syntax.Declarator) syntax.Derivation {
	if len(declarator.Derived) == 0 {
		return nil
	}
	return declarator.Derived[0]
}

// Decayed returns the type that an array or a function has as a value.
func Decayed(typ *ctype.Type) *ctype.Type {
	return (&Checker{File: &FileScope{Target: ctype.DefaultTarget()}}).Decayed(typ)
}

// Decayed returns the type that an array or a function has as a value.
func (c *Checker) Decayed(typ *ctype.Type) *ctype.Type {
	switch typ.Kind {
	case ctype.Array:
		return c.File.Target.PointerTo(typ.Elem)
	case ctype.Function:
		return c.File.Target.PointerTo(typ)
	default:
		return typ
	}
}

// oldStyleParameters gives a definition's list of names the types declared before its body.
func (c *Checker) oldStyleParameters(list *syntax.FunctionOf, declarations []*syntax.Declaration) []*ctype.Type {
	positions := map[string]int{}
	types := make([]*ctype.Type, len(list.Parameters))
	for i, parameter := range list.Parameters {
		positions[parameter.Declarator.Name], types[i] = i, c.File.Target.Int
	}
	c.withParameters(func() {
		for _, declaration := range declarations {
			base := c.specifiers(&declaration.Specifiers, false)
			for _, declared := range declaration.Declarators {
				if position, listed := positions[declared.Declarator.Name]; listed && declared.Init == nil {
					types[position] = c.parameter(base, declared.Declarator)
					delete(positions, declared.Declarator.Name)
				} else {
					c.Errorf(declared.Declarator, "'%s' is not a parameter that still needs a type", declared.Declarator.Name)
				}
			}
		}
	})
	return types
}

// StaticAssert checks one.
func (c *Checker) StaticAssert(assertion *syntax.StaticAssert) {
	if condition := c.Constant(assertion.Cond, "the condition of a static assertion"); !condition.Known || condition.Value != 0 {
		return
	}
	if assertion.Message == nil {
		c.Errorf(assertion, "this static assertion fails")
	} else {
		c.Errorf(assertion, "this static assertion fails: %s", quote.Text(assertion.Message))
	}
}
