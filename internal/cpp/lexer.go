package cpp

import "strings"

// A lexer splits C text into preprocessing tokens. Copy one to look ahead.
type lexer struct {
	text   string
	offset int
	// atLineStart says that only white space and comments precede offset on its line.
	atLineStart bool
	// inDirective makes a line break the End.
	inDirective bool
	// unclosedComment is the length of a comment that ran into the end of the text, or 0.
	unclosedComment int
}

func tokensOf(text string) (tokens []Token) {
	words := lexer{text: text}
	var token Token
	for words.next(&token); token.Kind != End; words.next(&token) {
		tokens = append(tokens, token)
	}
	return tokens
}

// next reads one token. An annotation comes raw: its Text is one whole comment.
func (l *lexer) next(token *Token) {
	var flags tokenFlags
	text, start := l.text, l.offset
	for start < len(text) {
		switch text[start] {
		case ' ', '\t', '\f', '\v', '\r':
			start++
		case '\n':
			if l.inDirective {
				l.end(token, start)
				return
			}
			l.atLineStart = true
			start++
		case '\\':
			if !isContinuation(text, start) {
				l.read(token, start, flags)
				return
			}
			start += 2
			continue
		case noBreakSpaceLead:
			if !isNoBreakSpace(text, start) {
				l.read(token, start, flags)
				return
			}
			start += len(noBreakSpace)
		case '/':
			end := l.commentEnd(start)
			if end == start {
				l.read(token, start, flags)
				return
			}
			if l.unclosedComment == 0 && isAnnotation(text[start:end]) {
				*token = Token{Kind: Annotation, Text: text[start:end], offset: int32(start), flags: spaceBefore}
				l.offset = end
				return
			}
			start = end
		default:
			l.read(token, start, flags)
			return
		}
		flags = spaceBefore
	}
	l.end(token, start)
}

func (l *lexer) end(token *Token, offset int) {
	*token = Token{offset: int32(offset)}
	l.offset = offset
}

// read reads the token that begins at start.
func (l *lexer) read(token *Token, start int, flags tokenFlags) {
	text := l.text
	kind, end, spelling := Punctuator, start+1, ""
	switch first := text[start]; first {
	case '(', ')', '[', ']', '{', '}', ';', ',', '?', '~':
	case '"', '\'':
		kind, end, spelling = quoted(text, start, start)
	default:
		switch {
		case isDigit(first) || first == '.' && isDigit(byteAt(text, end)):
			kind, end = Number, numberEnd(text, end)
		case isNameByte(first):
			kind, end = Identifier, identifierEnd(text, end)
			if after := byteAt(text, end); (after == '"' || after == '\'') && isLiteralPrefix(text[start:end]) {
				kind, end, spelling = quoted(text, start, end)
			}
		default:
			kind, end, spelling = l.operator(start)
		}
	}
	if spelling == "" {
		spelling = text[start:end]
	}
	token.Text, token.parts = spelling, nil
	token.offset, token.Kind, token.flags, token.parameter = int32(start), kind, flags, 0
	l.offset, l.atLineStart = end, false
}

// operator reads a punctuator that may be longer than one character, or a stray character.
func (l *lexer) operator(start int) (kind Kind, end int, spelling string) {
	length, spelling := punctuatorAt(l.text[start:])
	switch {
	case length == 0:
		return Other, start + 1, ""
	case spelling == "#" && l.atLineStart:
		return directiveStart, start + length, spelling
	}
	return Punctuator, start + length, spelling
}

// punctuatorAt returns the length of the punctuator that text begins with, or 0,
// and its spelling if that may differ from the text.
func punctuatorAt(text string) (length int, spelling string) {
	first, second, third := text[0], byteAt(text, 1), byteAt(text, 2)
	switch first {
	case '+', '-', '&', '|':
		if second == first || first == '-' && second == '>' {
			return 2, ""
		}
	case '<', '>':
		switch {
		case second == first && third == '=':
			return 3, ""
		case second == first:
			return 2, ""
		case first == '<' && second == ':':
			return 2, "["
		case first == '<' && second == '%':
			return 2, "{"
		}
	case '%':
		switch {
		case second == '>':
			return 2, "}"
		case strings.HasPrefix(text, "%:%:"):
			return 4, "##"
		case second == ':':
			return 2, "#"
		}
	case '/':
		if strings.HasPrefix(text, "/\\\n=") {
			return 4, "/="
		}
	case '*', '^', '!', '=':
	case ':':
		if second == '>' {
			return 2, "]"
		}
		return 1, ""
	case '#':
		if second == '#' {
			return 2, ""
		}
		return 1, "#"
	case '.':
		if second == '.' && third == '.' {
			return 3, ""
		}
		return 1, ""
	default:
		return 0, ""
	}
	if second == '=' {
		return 2, ""
	}
	return 1, ""
}

// commentEnd returns the end of the comment at the "/" at start, or start if there is none.
func (l *lexer) commentEnd(start int) int {
	text, second := l.text, start+1
	if isContinuation(text, second) {
		second += 2
	}
	switch byteAt(text, second) {
	case '*':
		if length := strings.Index(text[second+1:], "*/"); length >= 0 {
			return second + length + 3
		}
		l.unclosedComment = len(text) - start
		return len(text)
	case '/':
		end := lineEnd(text, second)
		for isContinuation(text, end-1) {
			end = lineEnd(text, end+1)
		}
		return end
	}
	return start
}

// quoted reads the literal that begins at start and has its opening quote at open.
func quoted(text string, start, open int) (kind Kind, end int, spelling string) {
	continued := false
	for end = open + 1; end < len(text) && text[end] != '\n'; end++ {
		switch text[end] {
		case '\\':
			continued = continued || isContinuation(text, end)
			if isContinuation(text, end) || byteAt(text, end+1) != '\n' {
				end++
			}
		case text[open]:
			spelling = text[start : end+1]
			if continued {
				spelling = strings.ReplaceAll(spelling, "\\\n", "")
			}
			if text[open] == '"' {
				return String, end + 1, spelling
			}
			return Character, end + 1, spelling
		}
	}
	spelling = strings.TrimSuffix(text[start:min(end, len(text))], "\r")
	return Other, start + len(spelling), spelling
}

func isLiteralPrefix(name string) bool {
	return name == "L" || name == "u" || name == "U" || name == "u8"
}

// isContinuation reports whether a continuation that source.File leaves in stands at offset.
func isContinuation(text string, offset int) bool {
	return offset > 0 && strings.HasPrefix(text[offset-1:], "/\\\n")
}

// noBreakSpace is what code pasted from a web page has for some of its spaces.
const (
	noBreakSpace     = "\u00a0"
	noBreakSpaceLead = 0xc2
)

func isNoBreakSpace(text string, offset int) bool {
	return byteAt(text, offset) == noBreakSpaceLead && strings.HasPrefix(text[offset:], noBreakSpace)
}

func lineEnd(text string, offset int) int {
	if length := strings.IndexByte(text[offset:], '\n'); length >= 0 {
		return offset + length
	}
	return len(text)
}

func identifierEnd(text string, offset int) int {
	for offset < len(text) && isNameByte(text[offset]) && !isNoBreakSpace(text, offset) {
		offset++
	}
	return offset
}

func numberEnd(text string, offset int) int {
	for ; offset < len(text); offset++ {
		next, previous := text[offset], text[offset-1]|0x20
		isExponentSign := (next == '+' || next == '-') && (previous == 'e' || previous == 'p')
		isSeparator := next == '\'' && isHexDigit(text[offset-1]) && isHexDigit(byteAt(text, offset+1))
		if !isNameByte(next) && next != '.' && !isExponentSign && !isSeparator || isNoBreakSpace(text, offset) {
			break
		}
	}
	return offset
}

// byteAt returns 0, which no file holds, past the end.
func byteAt(text string, offset int) byte {
	if offset < len(text) {
		return text[offset]
	}
	return 0
}

func isDigit(character byte) bool { return character-'0' < 10 }

func isHexDigit(character byte) bool { return isDigit(character) || character|0x20-'a' < 6 }

// nameBytes has a bit for each letter and digit, "_", "$", and each byte beyond ASCII.
var nameBytes = [4]uint64{0x03ff001000000000, 0x07fffffe87fffffe, ^uint64(0), ^uint64(0)}

func isNameByte(character byte) bool { return nameBytes[character>>6]>>(character&63)&1 != 0 }
