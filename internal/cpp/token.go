// Package cpp turns C files into tokens: it lexes, preprocesses, and after an edit
// lexes again only what changed. It carries our own standard headers, and does no I/O.
package cpp

// A Kind is a token's lexical class.
type Kind uint8

// The kinds of token. Keywords are identifiers here.
const (
	// End is the zero Kind. No unit holds such a token.
	End Kind = iota
	Identifier
	// Number is a preprocessing number, not yet checked: 12, 0x1fUL, 1.5e+3.
	Number
	// Character and String keep their prefix, quotes and escapes as written.
	Character
	String
	// Punctuator is an operator or a separator. Digraphs have the usual spelling.
	Punctuator
	// Other is a stray character, or a quote that is never closed with the rest of its line.
	Other
	// Annotation is a whole `/*@ ... */` comment, or a run of `//@` lines that belong together.
	Annotation

	// Existential is `?x`, in an annotation. Its text includes the mark.
	Existential
	// Fixed is `!x` with no "(" after it, in an annotation. Its text includes the mark.
	Fixed
	// CellOpen is `<heap>` or `<heap_>`, in an annotation, and likewise for the other cells.
	CellOpen
	// CellClose is `</heap>` or `<_/heap>`, in an annotation, and likewise for the other cells.
	CellClose

	// directiveStart is the "#" that begins a directive.
	directiveStart
	// placemarker stands for an empty operand of "##".
	placemarker
)

type tokenFlags uint8

const (
	spaceBefore tokenFlags = 1 << iota
	// fromMacro marks a token of a macro's body. Its offset is that of the macro's use.
	fromMacro
	// painted marks a name that is never expanded.
	painted
)

// A Token is one token after preprocessing. Its meaning lies in Kind and Text alone;
// Unit.Locate says where it stands.
type Token struct {
	// Text is the spelling. An annotation's is that of its parts, with one space between them.
	Text  string
	parts *[]Token
	// offset counts from the start of the token's chunk, or of its annotation.
	offset int32
	Kind   Kind
	flags  tokenFlags
	// parameter is, in a macro's body, the number from 1 of the parameter that the token names.
	parameter uint16
}

// Same reports whether two tokens mean the same, wherever they stand.
func (t Token) Same(other Token) bool { return t.Kind == other.Kind && t.Text == other.Text }

// SpaceBefore reports whether white space or a comment comes before the token.
func (t Token) SpaceBefore() bool { return t.flags&spaceBefore != 0 }

// Parts returns the tokens inside an annotation, with macros expanded: at least one.
// It returns nil for other tokens. The caller must not change them.
func (t Token) Parts() []Token {
	if t.parts == nil {
		return nil
	}
	return *t.parts
}

// Keyword returns the text of an annotation's first part, such as "rule" or "inv".
func (t Token) Keyword() string {
	if t.parts == nil {
		return ""
	}
	return (*t.parts)[0].Text
}

// A Role says where in a program an annotation belongs.
type Role uint8

// The roles of annotations.
const (
	// NoRole is the role of an annotation that starts with no keyword, and of any other token.
	NoRole Role = iota
	// ContractRole is for rule, requires, req, ensures and ens.
	ContractRole
	// MarkRole is for verify and skip.
	MarkRole
	// InvariantRole is for inv and invariant.
	InvariantRole
	// StatementRole is for assert, assume and use.
	StatementRole
	// DefinitionRole is for var, pattern, function and lemma.
	DefinitionRole
)

// Role classifies an annotation by its keyword.
func (t Token) Role() Role { return roleOf(t.Keyword()) }

func roleOf(keyword string) Role {
	switch keyword {
	case "rule", "requires", "req", "ensures", "ens":
		return ContractRole
	case "verify", "skip":
		return MarkRole
	case "inv", "invariant":
		return InvariantRole
	case "assert", "assume", "use":
		return StatementRole
	case "var", "pattern", "function", "lemma":
		return DefinitionRole
	}
	return NoRole
}

func (t Token) is(punctuator string) bool { return t.Kind == Punctuator && t.Text == punctuator }

// withSpaceOf returns the token with the white space of another before it.
func (t Token) withSpaceOf(other Token) Token {
	t.flags = t.flags&^spaceBefore | other.flags&spaceBefore
	return t
}
