package syntax

import "floyd/internal/cpp"

// A word is what a token is on its own, before its context makes a terminal of it.
type word uint8

const (
	// wEnd lies beyond the last token.
	wEnd word = iota
	wStray
	// wUnmodelled is a GNU keyword that the AST has no place for.
	wUnmodelled
	// wSkipped is a GNU attribute, or anything else that the grammar never sees.
	wSkipped
	// wHole stands for whole items in an excerpt.
	wHole
	wName
	wConstant
	wString

	// wContract is a contract, "verify" or "skip". wSorts is "var".
	wContract
	wSorts
	wAnnotation

	wTypedef
	wStorage
	wQualifier
	wBasicType
	wStruct
	wEnum
	wTypeof

	wIf
	wElse
	wWhile
	wSwitch
	wDo
	wFor
	wCase
	wDefault
	wGoto
	wJump
	wReturn

	wSizeof
	wGeneric
	wStaticAssert
	wAsm
	wAttribute

	wLeftParen
	wRightParen
	wLeftBracket
	wRightBracket
	wLeftBrace
	wRightBrace
	wSemicolon
	wComma
	wColon
	wQuestion
	wEllipsis
	wDot
	wArrow
	wEquals
	wCompoundAssign
	wStep
	wNot
	wStar
	wAmpersand
	wSign
	wDivide
	wShift
	wOrder
	wEquality
	wCaret
	wBar
	wAnd
	wOr
	wordCount
)

func (w word) isAnnotation() bool       { return wContract <= w && w <= wAnnotation }
func (w word) isSpecifier() bool        { return wTypedef <= w && w <= wTypeof }
func (w word) isStatementKeyword() bool { return wIf <= w && w <= wReturn }

// opensDeclaration reports whether the word is a specifier, or could be one.
func (w word) opensDeclaration() bool { return w == wName || w.isSpecifier() }

// endsPhrase reports whether no parameter list or attribute can reach across the word.
func (w word) endsPhrase() bool {
	return w == wEnd || w == wSemicolon || w == wLeftBrace || w == wRightBrace || w == wHole
}

func appendWords(words []word, tokens []cpp.Token) []word {
	for i := range tokens {
		words = append(words, wordOf(&tokens[i]))
	}
	return words
}

func wordOf(token *cpp.Token) word {
	switch token.Kind {
	case cpp.Punctuator:
		return punctuatorWord(token.Text)
	case cpp.Identifier:
		if len(token.Text) == 1 {
			return wName
		}
		return keywordOf(token.Text).word
	case cpp.Number, cpp.Character:
		return wConstant
	case cpp.String:
		return wString
	case cpp.Annotation:
		return annotationWord(token)
	}
	return wStray
}

func annotationWord(token *cpp.Token) word {
	switch role := token.Role(); {
	case role == cpp.ContractRole, role == cpp.MarkRole:
		return wContract
	case token.Keyword() == "var":
		return wSorts
	}
	return wAnnotation
}

var singleCharacterWords = [256]word{
	'(': wLeftParen, ')': wRightParen, '[': wLeftBracket, ']': wRightBracket, '{': wLeftBrace, '}': wRightBrace,
	';': wSemicolon, ',': wComma, ':': wColon, '?': wQuestion, '.': wDot, '=': wEquals,
	'!': wNot, '~': wNot, '*': wStar, '&': wAmpersand, '+': wSign, '-': wSign, '/': wDivide, '%': wDivide,
	'<': wOrder, '>': wOrder, '^': wCaret, '|': wBar,
}

func punctuatorWord(text string) word {
	if len(text) == 1 {
		return max(singleCharacterWords[text[0]], wStray)
	}
	switch text {
	case "->":
		return wArrow
	case "++", "--":
		return wStep
	case "<<", ">>":
		return wShift
	case "<=", ">=":
		return wOrder
	case "==", "!=":
		return wEquality
	case "&&":
		return wAnd
	case "||":
		return wOr
	case "+=", "-=", "*=", "/=", "%=", "<<=", ">>=", "&=", "|=", "^=":
		return wCompoundAssign
	case "...":
		return wEllipsis
	}
	return wStray
}

// A keyword is an identifier's word and, for a specifier, what it adds to Specifiers.
type keyword struct {
	word       word
	storage    Storage
	qualifiers Qualifiers
	basic      BasicType
}

func keywordOf(text string) keyword {
	switch text {
	case "if":
		return keyword{word: wIf}
	case "else":
		return keyword{word: wElse}
	case "while":
		return keyword{word: wWhile}
	case "switch":
		return keyword{word: wSwitch}
	case "do":
		return keyword{word: wDo}
	case "for":
		return keyword{word: wFor}
	case "case":
		return keyword{word: wCase}
	case "default":
		return keyword{word: wDefault}
	case "goto":
		return keyword{word: wGoto}
	case "break", "continue":
		return keyword{word: wJump}
	case "return":
		return keyword{word: wReturn}
	case "sizeof", "_Alignof", "__alignof", "__alignof__":
		return keyword{word: wSizeof}
	case "_Generic":
		return keyword{word: wGeneric}
	case "_Static_assert":
		return keyword{word: wStaticAssert}
	case "asm", "__asm", "__asm__":
		return keyword{word: wAsm}
	case "__attribute", "__attribute__", "_Alignas":
		return keyword{word: wAttribute}
	case "__extension__":
		return keyword{word: wSkipped}
	case "__label__", "__auto_type", "__real__", "__imag__", "__real", "__imag":
		return keyword{word: wUnmodelled}
	}
	return typeKeywordOf(text)
}

func typeKeywordOf(text string) keyword {
	switch text {
	case "struct", "union":
		return keyword{word: wStruct}
	case "enum":
		return keyword{word: wEnum}
	case "typeof", "__typeof", "__typeof__":
		return keyword{word: wTypeof}
	case "void":
		return keyword{word: wBasicType, basic: Void}
	case "_Bool":
		return keyword{word: wBasicType, basic: Bool}
	case "char":
		return keyword{word: wBasicType, basic: Char}
	case "short":
		return keyword{word: wBasicType, basic: Short}
	case "int":
		return keyword{word: wBasicType, basic: Int}
	case "long":
		return keyword{word: wBasicType, basic: Long}
	case "signed", "__signed", "__signed__":
		return keyword{word: wBasicType, basic: Signed}
	case "unsigned":
		return keyword{word: wBasicType, basic: Unsigned}
	case "float":
		return keyword{word: wBasicType, basic: Float}
	case "double":
		return keyword{word: wBasicType, basic: Double}
	case "_Complex", "__complex__":
		return keyword{word: wBasicType, basic: Complex}
	case "__int128":
		return keyword{word: wBasicType, basic: Int128}
	case "__builtin_va_list":
		return keyword{word: wBasicType, basic: VaList}
	}
	return modifierKeywordOf(text)
}

func modifierKeywordOf(text string) keyword {
	switch text {
	case "typedef":
		return keyword{word: wTypedef, storage: Typedef}
	case "extern":
		return keyword{word: wStorage, storage: Extern}
	case "static":
		return keyword{word: wStorage, storage: Static}
	case "auto":
		return keyword{word: wStorage, storage: Auto}
	case "register":
		return keyword{word: wStorage, storage: Register}
	case "_Thread_local", "__thread":
		return keyword{word: wStorage, storage: ThreadLocal}
	case "inline", "__inline", "__inline__":
		return keyword{word: wStorage, storage: Inline}
	case "_Noreturn":
		return keyword{word: wStorage, storage: Noreturn}
	case "const", "__const", "__const__":
		return keyword{word: wQualifier, qualifiers: Const}
	case "volatile", "__volatile", "__volatile__":
		return keyword{word: wQualifier, qualifiers: Volatile}
	case "restrict", "__restrict", "__restrict__":
		return keyword{word: wQualifier, qualifiers: Restrict}
	case "_Atomic":
		return keyword{word: wQualifier, qualifiers: Atomic}
	}
	return keyword{word: wName}
}
