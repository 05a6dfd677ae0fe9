// Package terminal names what retagging makes of tokens, and the grammar of C reads.
package terminal

import "floyd/opg"

// The terminals of the C grammar. One token may become any of several, as retagging
// decides from its context, and one terminal may stand for a class of tokens.
const (
	Operand opg.Terminal = iota
	Member
	Select
	Postfix
	Prefix
	Multiply
	Add
	Shift
	Order
	Equality
	BitAnd
	BitXor
	BitOr
	And
	Or
	Question
	ChoiceColon
	Assign
	Comma
	GroupOpen
	CallOpen
	TypeOpen
	CloseParen
	CastClose
	LiteralClose
	IndexOpen
	CloseBracket
	ArgumentComma
	Generic
	GenericColon
	GenericDefault
	Range

	InitOpen
	ItemComma
	InitEquals
	FieldDesignator
	IndexDesignator

	Specifier
	Struct
	Tag
	FieldsOpen
	EnumColon
	EnumOpen
	Typeof
	DeclaratorComma
	DeclaredName
	Pointer
	DeclaratorOpen
	ArrayOpen
	ParametersOpen
	Ellipsis
	BitsColon
	StaticAssert

	Semicolon
	BlockOpen
	BodyOpen
	CloseBrace
	If
	Else
	While
	For
	Do
	DoWhile
	HeaderOpen
	IfClose
	LoopClose
	ForSemicolon
	Label
	Case
	CaseColon
	Goto
	Jump
	Return
	Asm

	Annotation
	BodyAnnotation
	Contract
	ContractAbove

	// The rest are virtual: they have no token, and keep two nonterminals apart.

	Declares
	Next
	OldStyle
	Underlies
	// Item opens an item of a block, and has the skipped tokens before that.
	// ScopeItem does so for one that changes which names are typedef names.
	Item
	ScopeItem
	// Join keeps an invariant and what follows it in one item.
	Join

	// Hole stands for whole items in an excerpt. No production has it.
	Hole
)

// Names are those that the productions use.
var Names = [...]string{
	Operand: "operand", Member: "member", Select: "->", Postfix: "postfix", Prefix: "prefix",
	Multiply: "*", Add: "+", Shift: "<<", Order: "<", Equality: "==",
	BitAnd: "&", BitXor: "^", BitOr: "|", And: "&&", Or: "||",
	Question: "?", ChoiceColon: ":", Assign: "=", Comma: ",",
	GroupOpen: "(", CallOpen: "call(", TypeOpen: "type(",
	CloseParen: ")", CastClose: "cast)", LiteralClose: "literal)",
	IndexOpen: "[", CloseBracket: "]", ArgumentComma: "argument,",
	Generic: "_Generic", GenericColon: "generic:", GenericDefault: "default:", Range: "range...",

	InitOpen: "init{", ItemComma: "item,", InitEquals: "init=",
	FieldDesignator: "designator.", IndexDesignator: "designator[",

	Specifier: "specifier", Struct: "struct", Tag: "tag", FieldsOpen: "fields{", EnumColon: "enum:", EnumOpen: "enum{",
	Typeof: "typeof", DeclaratorComma: "declarator,", DeclaredName: "name", Pointer: "pointer",
	DeclaratorOpen: "declarator(", ArrayOpen: "array[", ParametersOpen: "parameters(",
	Ellipsis: "...", BitsColon: "bits:", StaticAssert: "_Static_assert",

	Semicolon: ";", BlockOpen: "{", BodyOpen: "body{", CloseBrace: "}",
	If: "if", Else: "else", While: "while", For: "for", Do: "do", DoWhile: "do-while",
	HeaderOpen: "header(", IfClose: "if)", LoopClose: "loop)", ForSemicolon: "for;",
	Label: "label:", Case: "case", CaseColon: "case:", Goto: "goto", Jump: "break", Return: "return", Asm: "asm",

	Annotation: "annotation", BodyAnnotation: "body-annotation",
	Contract: "contract", ContractAbove: "contract-above",

	Declares: "declares", Next: "next", OldStyle: "old-style", Item: "item", ScopeItem: "scope-item", Join: "join",
	Underlies: "underlies", Hole: "hole",
}

// IsVirtual reports whether a terminal has no token.
func IsVirtual(terminal opg.Terminal) bool { return terminal >= Declares }

// OpensItem reports whether a terminal is the first of an item in a block.
func OpensItem(terminal opg.Terminal) bool { return terminal == Item || terminal == ScopeItem }
