// Package word classifies the tokens of C, each on its own.
package word

import "floyd/internal/cpp"

// A Word is what a token is on its own, before its context makes a terminal of it.
type Word uint8

// The words. One word may stand for several tokens that the grammar treats alike.
const (
	// End lies beyond the last token.
	End Word = iota
	Stray
	// Skipped is an attribute, or anything else that the grammar never sees.
	Skipped
	// Hole stands for whole items in an excerpt.
	Hole
	Name
	Constant
	String

	// Contract is a contract, "verify" or "skip". Sorts is "var".
	Contract
	Sorts
	Annotation

	Typedef
	Storage
	Qualifier
	BasicType
	Struct
	Enum
	Alignas
	Typeof

	If
	Else
	While
	Switch
	Do
	For
	Case
	Default
	Goto
	LocalLabels
	Jump
	Return

	Sizeof
	Generic
	StaticAssert
	Asm
	Attribute

	LeftParen
	RightParen
	LeftBracket
	RightBracket
	LeftBrace
	RightBrace
	Semicolon
	Comma
	Colon
	Question
	Ellipsis
	Dot
	Arrow
	Equals
	CompoundAssign
	Step
	Not
	Star
	Ampersand
	Sign
	Divide
	Shift
	Order
	Equality
	Caret
	Bar
	And
	Or
	// Count is the number of words.
	Count
)

// IsAnnotation reports whether the word is a specification comment of any role.
func (w Word) IsAnnotation() bool { return Contract <= w && w <= Annotation }

// IsSpecifier reports whether the word is a keyword among the specifiers of a declaration.
func (w Word) IsSpecifier() bool { return Typedef <= w && w <= Typeof }

// IsStatementKeyword reports whether the word opens or continues a statement.
func (w Word) IsStatementKeyword() bool { return If <= w && w <= Return }

// OpensDeclaration reports whether the word is a specifier, or could be one.
func (w Word) OpensDeclaration() bool { return w == Name || w.IsSpecifier() }

// EndsPhrase reports whether no parameter list or attribute can reach across the word.
func (w Word) EndsPhrase() bool {
	return w == End || w == Semicolon || w == LeftBrace || w == RightBrace || w == Hole
}

// Parentheses returns by how much the word changes the number of open parentheses.
func (w Word) Parentheses() int {
	switch w {
	case LeftParen:
		return 1
	case RightParen:
		return -1
	}
	return 0
}

// Brackets is Parentheses for the square ones.
func (w Word) Brackets() int {
	switch w {
	case LeftBracket:
		return 1
	case RightBracket:
		return -1
	}
	return 0
}

// Append appends the word of each token.
func Append(words []Word, tokens []cpp.Token) []Word {
	for i := range tokens {
		words = append(words, Of(&tokens[i]))
	}
	return words
}

// Of returns the word of a token.
func Of(token *cpp.Token) Word {
	switch token.Kind {
	case cpp.Punctuator:
		return punctuatorWord(token.Text)
	case cpp.Identifier:
		if len(token.Text) == 1 {
			return Name
		}
		return OfIdentifier(token.Text)
	case cpp.Number, cpp.Character:
		return Constant
	case cpp.String:
		return String
	case cpp.Annotation:
		return annotationWord(token)
	}
	return Stray
}

func annotationWord(token *cpp.Token) Word {
	switch role := token.Role(); {
	case role == cpp.ContractRole, role == cpp.MarkRole:
		return Contract
	case token.Keyword() == "var":
		return Sorts
	}
	return Annotation
}

var singleCharacterWords = [256]Word{
	'(': LeftParen, ')': RightParen, '[': LeftBracket, ']': RightBracket, '{': LeftBrace, '}': RightBrace,
	';': Semicolon, ',': Comma, ':': Colon, '?': Question, '.': Dot, '=': Equals,
	'!': Not, '~': Not, '*': Star, '&': Ampersand, '+': Sign, '-': Sign, '/': Divide, '%': Divide,
	'<': Order, '>': Order, '^': Caret, '|': Bar,
}

func punctuatorWord(text string) Word {
	if len(text) == 1 {
		return max(singleCharacterWords[text[0]], Stray)
	}
	switch text {
	case "->":
		return Arrow
	case "++", "--":
		return Step
	case "<<", ">>":
		return Shift
	case "<=", ">=":
		return Order
	case "==", "!=":
		return Equality
	case "&&":
		return And
	case "||":
		return Or
	case "+=", "-=", "*=", "/=", "%=", "<<=", ">>=", "&=", "|=", "^=":
		return CompoundAssign
	case "...":
		return Ellipsis
	}
	return Stray
}

// OfIdentifier returns the word of a keyword, or Name.
func OfIdentifier(text string) Word {
	switch text {
	case "if":
		return If
	case "else":
		return Else
	case "while":
		return While
	case "switch":
		return Switch
	case "do":
		return Do
	case "for":
		return For
	case "case":
		return Case
	case "default":
		return Default
	case "goto":
		return Goto
	case "break", "continue":
		return Jump
	case "return":
		return Return
	case "sizeof", "_Alignof", "__alignof", "__alignof__":
		return Sizeof
	case "_Generic":
		return Generic
	case "_Static_assert":
		return StaticAssert
	case "asm", "__asm", "__asm__":
		return Asm
	case "__attribute", "__attribute__":
		return Attribute
	case "__extension__", "_Nullable", "_Null_unspecified", "__flash", "__unaligned":
		return Skipped
	case "__label__":
		return LocalLabels
	case "__real__", "__imag__", "__real", "__imag":
		return Not
	}
	return specifierOf(text)
}

func specifierOf(text string) Word {
	switch text {
	case "struct", "union":
		return Struct
	case "enum":
		return Enum
	case "_Alignas":
		return Alignas
	case "typeof", "__typeof", "__typeof__", "typeof_unqual", "__typeof_unqual", "__typeof_unqual__":
		return Typeof
	case "void", "_Bool", "char", "short", "int", "long", "signed", "__signed", "__signed__",
		"unsigned", "float", "double", "_Complex", "__complex__", "__complex", "__int128", "__builtin_va_list", "__auto_type":
		return BasicType
	case "typedef":
		return Typedef
	case "extern", "static", "auto", "register", "_Thread_local", "__thread", "inline", "__inline", "__inline__",
		"_Noreturn":
		return Storage
	case "const", "__const", "__const__", "volatile", "__volatile", "__volatile__", "restrict", "__restrict", "__restrict__",
		"_Atomic":
		return Qualifier
	}
	return Name
}
