package report

import (
	"iter"
	"strings"
)

const keywords = " _Bool auto bool break case char const continue default do double else enum extern float for goto if inline" +
	" int long register restrict return short signed sizeof static struct switch typedef union unsigned void volatile while "

// highlight cuts C into pieces, each with the name of its style or none. Unlike the real
// lexer it keeps comments, and makes something of any text.
func highlight(text string) iter.Seq2[string, string] {
	return func(yield func(style, piece string) bool) {
		for text != "" {
			style, length := firstPiece(text)
			if !yield(style, text[:length]) {
				return
			}
			text = text[length:]
		}
	}
}

func firstPiece(text string) (style string, length int) {
	switch word := wordLength(text); {
	case strings.HasPrefix(text, "//"):
		return commentStyle(text), lengthThrough(text, "\n")
	case strings.HasPrefix(text, "/*"):
		return commentStyle(text), len("/*") + lengthThrough(text[len("/*"):], "*/")
	case text[0] == '"' || text[0] == '\'':
		return "literal", quotedLength(text)
	case text[0] == '#':
		return "keyword", 1 + wordLength(text[1:])
	case word > 0 && text[0] <= '9':
		return "literal", word
	case word > 0 && strings.Contains(keywords, " "+text[:word]+" "):
		return "keyword", word
	case word > 0:
		return "", word
	}
	for length = 1; length < len(text) && !isWordCharacter(text[length]) && strings.IndexByte(`/"'#`, text[length]) < 0; {
		length++
	}
	return "", length
}

func commentStyle(comment string) string {
	if strings.HasPrefix(comment[len("//"):], "@") {
		return "annotation"
	}
	return "comment"
}

func lengthThrough(text, end string) int {
	if at := strings.Index(text, end); at >= 0 {
		return at + len(end)
	}
	return len(text)
}

// quotedLength stops at the end of the line if the closing quote is missing.
func quotedLength(text string) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case text[0], '\n':
			return i + 1
		}
	}
	return len(text)
}

func wordLength(text string) int {
	length := 0
	for length < len(text) && isWordCharacter(text[length]) {
		length++
	}
	return length
}

func isWordCharacter(character byte) bool {
	return character == '_' || '0' <= character && character <= '9' || 'a' <= character && character <= 'z' || 'A' <= character && character <= 'Z'
}
