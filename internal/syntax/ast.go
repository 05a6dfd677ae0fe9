package syntax

import "floyd/internal/cpp"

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
	// Attributes may be nil.
	Attributes *Attributes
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
	// Attributes may be nil.
	Attributes *Attributes
}

// A StaticAssert is _Static_assert(Cond, Message). Message may be nil.
type StaticAssert struct {
	At
	Cond    Expr
	Message *StringLit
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
	// Layout says that _Alignas, or a GNU attribute that changes sizes or offsets
	// (packed, aligned, mode, vector_size), stands somewhere in the declaration.
	Layout bool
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
	VaList // __builtin_va_list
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
}

// An EnumType is an enumeration, mentioned or defined.
type EnumType struct {
	At
	Tag         string // empty if anonymous
	Defined     bool
	Enumerators []*Enumerator
}

// An Enumerator is one constant of an enumeration. Value may be nil.
type Enumerator struct {
	At
	Name  string
	Value Expr
}

// A Typeof is typeof(X), typeof(Type) or _Atomic(Type). One of the two is nil.
type Typeof struct {
	At
	X      Expr
	Type   *TypeName
	Atomic bool
}

// A Declarator is a name and the way its type derives from the specifiers.
// Pos is the name, if there is one.
type Declarator struct {
	At
	Name string // empty if abstract
	// Derived reads from the name outward, as in English: "*a[3]" is ArrayOf, then
	// PointerTo. To build the type, apply them to the specifiers from last to first.
	Derived []Derivation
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
}

// ArrayOf is a pair of brackets. Length is nil in "[]" and "[*]".
type ArrayOf struct {
	At
	Length Expr
	// Restrict and Static are set for a parameter with that word in its brackets.
	Restrict, Static bool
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
