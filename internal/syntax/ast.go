package syntax

import (
	"floyd/internal/cpp"
	"floyd/internal/syntax/attribute"
)

// A Node is any part of an abstract syntax tree. Trees are immutable.
type Node interface {
	// Pos is the index of the token that a diagnostic about the node points at,
	// counted from the first token of the nearest leaf of Items above it or,
	// if there is none, of its top-level declaration.
	Pos() int32
}

// At is embedded in every node and holds its Pos. That is the node's first
// token, unless the node's own documentation names another.
type At int32

// Pos implements Node.
func (a At) Pos() int32 { return int32(a) }

// An External is what stands at file scope: a *FunctionDefinition, *Declaration,
// *Annotation, *StaticAssert, *AsmStmt or *EmptyStmt.
type External interface {
	Node
	isExternal()
}

// An Annotation is a specification comment, still unparsed. It is a statement
// (assert, assume, use, var, or a misplaced one), an External, or hangs on a
// function, a prototype or a loop.
type Annotation struct {
	At
	Token cpp.Token
}

// A FunctionDefinition is a function with its body. Pos is its name.
type FunctionDefinition struct {
	At
	// Annotations are those above the function, then those before its body.
	Annotations []*Annotation
	Specifiers  Specifiers
	// Declarator's first derivation is a *FunctionOf.
	Declarator *Declarator
	// OldStyle holds the declarations between the parameter names and the body.
	OldStyle []*Declaration
	Body     *Block
}

// A Declaration declares variables, functions, typedef names, tags or fields.
type Declaration struct {
	At
	// Annotations are those above a prototype, then those before its semicolon.
	Annotations []*Annotation
	Specifiers  Specifiers
	Declarators []*InitDeclarator
}

// An InitDeclarator is one declared name.
type InitDeclarator struct {
	// Declarator has no name in an unnamed bit-field.
	Declarator *Declarator
	// Init is nil, an expression or an *InitList.
	Init Expr
	// Bits is the width of a bit-field, or nil.
	Bits Expr
}

// A StaticAssert is _Static_assert(Cond, Message). Message may be nil.
type StaticAssert struct {
	At
	Cond    Expr
	Message *StringLit
	// MayBeCall is set if it is spelled static_assert, which older code may declare.
	MayBeCall bool
}

// An Attribute is one of GNU C or C23 that bears on a meaning, an asm label, or _Alignas. Pos is its name.
type Attribute struct {
	At
	Kind attribute.Kind
	// Arguments are still unparsed. _Alignas has a Value in their place.
	Arguments []cpp.Token
	Value     Expr
	// IsStandard is set if it stands in double brackets.
	IsStandard bool
}

// Specifiers are the words that open a declaration. With no Basic and no Type,
// the type is an implicit int. Whether the words fit together is not checked.
type Specifiers struct {
	At
	Storage    Storage
	Qualifiers Qualifiers
	// Basic lists the type keywords in source order.
	Basic []BasicType
	// Type is nil, a *TypedefName, *StructType, *EnumType or *Typeof.
	Type TypeSpecifier
	// Attributes are those among the words that are not a struct's or an enumeration's. Each declarator has them too.
	Attributes []*Attribute
}

// Storage is a set of storage classes and function specifiers.
type Storage uint16

// The members of a Storage.
const (
	Typedef Storage = 1 << iota
	Extern
	Static
	Auto
	Register
	ThreadLocal
	Inline
	Noreturn
	Constexpr
)

// Qualifiers is a set of type qualifiers.
type Qualifiers uint8

// The members of a Qualifiers.
const (
	Const Qualifiers = 1 << iota
	Volatile
	Restrict
	Atomic
)

// A BasicType is a keyword that names a type or a part of one.
type BasicType uint8

// The basic type keywords.
const (
	Void BasicType = iota
	Bool
	Char
	Short
	Int
	Long
	Signed
	Unsigned
	Float
	Double
	Complex
	Int128
	VaList   // __builtin_va_list
	AutoType // __auto_type
)

// A TypeSpecifier names a type by something other than basic keywords.
type TypeSpecifier interface {
	Node
	isTypeSpecifier()
}

// A TypedefName is the use of a typedef.
type TypedefName struct {
	At
	Name string
}

// A StructType is a struct or a union, mentioned or defined.
type StructType struct {
	At
	Union bool
	Tag   string // empty if anonymous
	// Defined says that braces follow.
	Defined bool
	// Fields has a declaration without declarators for each anonymous member.
	Fields  []*Declaration
	Asserts []*StaticAssert
	// Attributes are those after the keyword, then those after the braces.
	Attributes []*Attribute
}

// An EnumType is an enumeration, mentioned or defined.
type EnumType struct {
	At
	Tag         string // empty if anonymous
	Defined     bool
	Enumerators []*Enumerator
	// Underlying is the type after a colon, or nil.
	Underlying *Specifiers
	Attributes []*Attribute
}

// An Enumerator is one constant of an enumeration. Value may be nil.
type Enumerator struct {
	At
	Name  string
	Value Expr
}

// A Typeof is typeof(X), typeof(Type), typeof_unqual or _Atomic(Type). One of the two is nil.
type Typeof struct {
	At
	X                   Expr
	Type                *TypeName
	Atomic, Unqualified bool
}

// A Declarator is a name and the way its type derives from the specifiers.
// Pos is the name, if there is one.
type Declarator struct {
	At
	Name string // empty if abstract
	// Derived reads from the name outward, as in English: "*a[3]" is ArrayOf, then
	// PointerTo. To build the type, apply them to the specifiers from last to first.
	Derived []Derivation
	// Attributes are those of the specifiers, then its own.
	Attributes []*Attribute
	// Contract holds the annotations after the declarator of a function pointer.
	Contract []*Annotation
}

// A Derivation is a *PointerTo, *ArrayOf or *FunctionOf.
type Derivation interface {
	Node
	isDerivation()
}

// PointerTo is a star and its qualifiers.
type PointerTo struct {
	At
	Qualifiers Qualifiers
	Attributes []*Attribute
}

// ArrayOf is a pair of brackets. Length is nil in "[]" and "[*]".
type ArrayOf struct {
	At
	Length Expr
	// Qualifiers and Static are the words that a parameter may have in its brackets, and Star is set for "[*]".
	Qualifiers   Qualifiers
	Static, Star bool
}

// FunctionOf is a parameter list. "(void)" is a prototype with no parameters.
type FunctionOf struct {
	At
	// Prototype is false for "()" and for an old-style list of names, whose
	// parameters have empty specifiers.
	Prototype  bool
	Parameters []*Parameter
	Variadic   bool
}

// A Parameter is one entry of a parameter list. Declarator is never nil.
type Parameter struct {
	At
	Specifiers Specifiers
	Declarator *Declarator
}

// A TypeName is a type as written in a cast. Declarator is abstract, never nil.
type TypeName struct {
	At
	Specifiers Specifiers
	Declarator *Declarator
}

func (*FunctionDefinition) isExternal() {}
func (*Declaration) isExternal()        {}
func (*Annotation) isExternal()         {}
func (*StaticAssert) isExternal()       {}
func (*AsmStmt) isExternal()            {}
func (*EmptyStmt) isExternal()          {}

func (*TypedefName) isTypeSpecifier() {}
func (*StructType) isTypeSpecifier()  {}
func (*EnumType) isTypeSpecifier()    {}
func (*Typeof) isTypeSpecifier()      {}

func (*PointerTo) isDerivation()  {}
func (*ArrayOf) isDerivation()    {}
func (*FunctionOf) isDerivation() {}
