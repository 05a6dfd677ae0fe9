package cpp

import "strings"

// doxygenCommands leaves out those, such as pre and invariant, that may be an attempt at an annotation.
const doxygenCommands = "addtogroup attention author brief bug code cond copyright date defgroup deprecated details endcode endcond file fn" +
	" ingroup internal mainpage name note page par param ref remark remarks return returns retval sa section see since todo version warning"

// isAnnotation reports whether a comment is an annotation. Only what is plainly meant
// for another tool is not: a misspelt keyword must be reported, not skipped.
func isAnnotation(comment string) bool {
	if byteAt(comment, 2) != '@' {
		return false
	}
	body := annotationBody(comment)
	switch strings.TrimSpace(body) {
	case "", "{", "}":
		return false
	}
	word := body[:identifierEnd(body, 0)]
	if body[0] == '{' || body[0] == '}' || word != "" && isListed(doxygenCommands, word) {
		return false
	}
	isSplint := strings.HasSuffix(comment, "@*/") && !strings.ContainsAny(body, " \t\n") && roleOf(word) == NoRole
	return !isSplint && !strings.HasPrefix(body, "@@")
}

// annotationBody strips a comment's marks. The body begins annotationMark bytes in.
func annotationBody(comment string) string {
	body := comment[annotationMark:]
	if comment[1] == '*' {
		return strings.TrimSuffix(strings.TrimSuffix(body, "*/"), "@")
	}
	return body
}

const annotationMark = len("//@")

// lexAnnotation appends the tokens of a body that stands at the offset base.
// It gives up once there are too many for one annotation.
func lexAnnotation(tokens []Token, body string, base int32) []Token {
	for end := 0; ; {
		start := skipAnnotationSpace(body, end)
		if start == len(body) || len(tokens) > maxWorkPerUse {
			return tokens
		}
		kind, length := annotationTokenAt(body[start:])
		token := Token{Kind: kind, Text: body[start : start+length], offset: base + int32(start)}
		if start > end || start == 0 {
			token.flags = spaceBefore
		}
		tokens = append(tokens, token)
		end = start + length
	}
}

func skipAnnotationSpace(body string, offset int) int {
	for offset < len(body) {
		switch rest := body[offset:]; {
		case rest[0] == ' ' || '\t' <= rest[0] && rest[0] <= '\r':
			offset++
		case isNoBreakSpace(body, offset):
			offset += len(noBreakSpace)
		case strings.HasPrefix(rest, "//@"): // The mark of a continued line.
			offset += annotationMark
		case strings.HasPrefix(rest, "//"):
			offset = lineEnd(body, offset)
		case strings.HasPrefix(rest, "/*"):
			length := strings.Index(rest[2:], "*/")
			if length < 0 {
				return offset
			}
			offset += length + len("/**/")
		case rest[0] == '@' && roleOf(firstWord(rest[1:])) == ContractRole: // ACSL's left margin.
			offset++
		default:
			return offset
		}
	}
	return offset
}

func firstWord(text string) string {
	text = strings.TrimLeft(text, " \t"+noBreakSpace)
	return text[:annotationNameEnd(text, 0)]
}

// annotationTokenAt reads the token that text begins with.
func annotationTokenAt(text string) (kind Kind, length int) {
	first := text[0]
	switch {
	case isDigit(first):
		return Number, annotationNumberEnd(text)
	case startsAnnotationName(text):
		return Identifier, annotationNameEnd(text, 0)
	case first == '\'' || first == '"':
		kind, length, _ = quoted(text, 0, 0)
		return kind, length
	case first == '?' && startsAnnotationName(text[1:]):
		return Existential, annotationNameEnd(text, 1)
	case first == '!' && startsAnnotationName(text[1:]):
		length = annotationNameEnd(text, 1)
		if byteAt(text, skipAnnotationSpace(text, length)) != '(' {
			return Fixed, length
		}
	case first == '<':
		if kind, length = cellTagAt(text); length > 0 {
			return kind, length
		}
	case strings.HasPrefix(text, "....<"): // "Nothing", then the dots that end a cell.
		return Punctuator, 1
	}
	if length = annotationOperatorLength(text); length > 0 {
		return Punctuator, length
	}
	return Other, 1
}

// annotationNumberEnd takes in a point unless it starts "..", and the sign of an exponent.
func annotationNumberEnd(text string) int {
	end, exponent := identifierEnd(text, 0), "eE"
	if strings.HasPrefix(text, "0x") || strings.HasPrefix(text, "0X") {
		exponent = "pP"
	}
	if byteAt(text, end) == '.' && byteAt(text, end+1) != '.' && (isDigit(byteAt(text, end+1)) || exponent == "pP") {
		end = identifierEnd(text, end+1)
	}
	if sign := byteAt(text, end); (sign == '+' || sign == '-') && strings.IndexByte(exponent, text[end-1]) >= 0 && isDigit(byteAt(text, end+1)) {
		end = identifierEnd(text, end+1)
	}
	return end
}

// annotationOperators has the longer of two operators first.
var annotationOperators = [...]string{
	"<==>", "==>", "|->", "...", `/\`, `\/`, "=>", "..", ":=", "->", "==", "!=", "<=", ">=", "&&", "||", "<<", ">>",
}

func annotationOperatorLength(text string) int {
	for _, operator := range &annotationOperators {
		if operator[0] == text[0] && strings.HasPrefix(text, operator) {
			return len(operator)
		}
	}
	if strings.IndexByte("()[]{},;:.@$~!?=<>+-*/%&|^", text[0]) >= 0 {
		return 1
	}
	return 0
}

func cellTagAt(text string) (kind Kind, length int) {
	kind, start := CellOpen, len("<")
	for _, opening := range [...]string{"</", "<_/"} {
		if strings.HasPrefix(text, opening) {
			kind, start = CellClose, len(opening)
		}
	}
	end := identifierEnd(text, start)
	name := text[start:end]
	if kind == CellOpen {
		name = strings.TrimSuffix(name, "_")
	}
	switch name {
	case "k", "heap", "mem", "in", "out", "stack", "env":
		if byteAt(text, end) == '>' {
			return kind, end + 1
		}
	}
	return End, 0
}

func startsAnnotationName(text string) bool {
	first := byteAt(text, 0)
	return isNameByte(first) && !isDigit(first) && first != '$' && !isNoBreakSpace(text, 0)
}

// annotationNameEnd takes in the primes after a name.
func annotationNameEnd(text string, offset int) int {
	offset = identifierEnd(text, offset)
	for byteAt(text, offset) == '\'' {
		offset++
	}
	return offset
}
