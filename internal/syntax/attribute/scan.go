package attribute

import (
	"slices"
	"strings"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/syntax/word"
)

// A Written is one attribute, or an asm label.
type Written struct {
	Kind Kind
	// Token is the index of its name.
	Token int32
	// Arguments are the tokens between the parentheses after that.
	Arguments []cpp.Token
}

// A Refusal is the first attribute that is malformed, or whose meaning is not modelled.
type Refusal struct {
	Code    diag.Code
	Message string
	Token   int32
	// IsGlobal is set if some attribute acts although nothing reaches the declaration.
	IsGlobal bool
}

type scanner struct {
	tokens  []cpp.Token
	found   []Written
	refusal Refusal
}

// Scan lists in order the attributes that are not harmless, given the words that package split has marked.
// The refusal has no message if all are modelled.
func Scan(tokens []cpp.Token, words []word.Word) ([]Written, Refusal) {
	s := scanner{tokens: tokens}
	for i := 0; i < len(words); i++ {
		switch {
		case words[i] == word.Asm:
			s.assembly(i)
		case words[i] != word.Skipped:
		case tokens[i].Text == "[":
			end := s.closing(i)
			s.list(i+2, end-1, true)
			i = end
		case word.Of(&tokens[i]) == word.Attribute:
			end := s.closing(i + 1)
			if tokens[i+2].Text != "(" || s.closing(i+2) != end-1 {
				s.reject(i, "expected double parentheses after '"+tokens[i].Text+"'")
			}
			s.list(i+3, end-1, false)
			i = end
		}
	}
	return s.found, s.refusal
}

// closing returns the index of the bracket that closes the one at an index.
func (s *scanner) closing(index int) int {
	for depth := 0; index < len(s.tokens); index++ {
		w := word.Of(&s.tokens[index])
		if depth += w.Parentheses() + w.Brackets(); depth <= 0 {
			break
		}
	}
	return index
}

// assembly reads a label, or a statement, which only matters here if it fills a section that is run.
func (s *scanner) assembly(keyword int) {
	from := keyword + 1
	for from < len(s.tokens) && s.tokens[from].Kind != cpp.String {
		from++
	}
	to := from
	for to < len(s.tokens) && s.tokens[to].Kind == cpp.String {
		to++
	}
	written := Written{Label, int32(keyword), s.tokens[from:to]}
	s.found = append(s.found, written)
	separated := strings.NewReplacer(`\n`, " ", `\t`, " ", `\`, " ", `"`, " ", ",", " ", ";", " ").Replace(Text(written.Arguments))
	if slices.ContainsFunc(strings.Fields(separated), runsUncalled) {
		s.refuse(written.Token, "this assembly"+hiddenCalls)
		s.refusal.IsGlobal = true
	}
}

const hiddenCalls = " makes hidden calls, which are not modelled"

// list reads "name, vendor::name(arguments), ..." between two tokens.
func (s *scanner) list(from, to int, isStandard bool) {
	for at := from; at < to; at++ {
		if s.tokens[at].Text == "," {
			continue
		}
		vendor := ""
		if at+3 < to && s.tokens[at+1].Text == ":" {
			vendor, at = strings.Trim(s.tokens[at].Text, "_"), at+3
		}
		if s.tokens[at].Kind != cpp.Identifier {
			s.reject(at, "expected the name of an attribute")
			return
		}
		written := Written{Kind: kindOf(s.name(at)), Token: int32(at)}
		if s.tokens[at+1].Text == "(" {
			at = min(s.closing(at+1), to)
			written.Arguments = s.tokens[min(int(written.Token)+2, at):at]
		}
		// In double brackets, compilers ignore another vendor's attribute, and a GNU one without its prefix.
		if !isStandard || vendor == "gnu" || vendor == "clang" || vendor == "" && written.Kind == NoReturn {
			s.add(written)
		}
	}
}

func (s *scanner) name(at int) string { return strings.Trim(s.tokens[at].Text, "_") }

func (s *scanner) add(written Written) {
	subject := "the attribute '" + s.name(int(written.Token)) + "'"
	switch written.Kind {
	case Harmless:
		return
	case Unknown:
		s.refuse(written.Token, subject+" is not modelled")
	case Constructor, Destructor:
		s.refusal.IsGlobal = true
	case Section:
		if runsUncalled(Text(written.Arguments)) {
			s.refuse(written.Token, subject+hiddenCalls)
			s.refusal.IsGlobal = true
		}
	case Optimize:
		if text := Text(written.Arguments); strings.Contains(text, "pack") || strings.Contains(text, "short-") {
			s.refuse(written.Token, subject+" changes the layout of types, which is not modelled")
		}
	default:
	}
	s.found = append(s.found, written)
}

func (s *scanner) refuse(token int32, message string) {
	if s.refusal.Message == "" {
		s.refusal.Code, s.refusal.Message, s.refusal.Token = diag.Unsupported, message, token
	}
}

// reject notes a syntax error, which counts for more than what is not modelled.
func (s *scanner) reject(token int, message string) {
	if s.refusal.Message == "" || s.refusal.Code != diag.Syntax {
		s.refusal.Code, s.refusal.Message, s.refusal.Token = diag.Syntax, message, int32(token)
	}
}

// runsUncalled reports whether what a section holds is run before or after main.
func runsUncalled(section string) bool {
	numberless := strings.TrimRight(section, "0123456789")
	return numberless == ".init" || numberless == ".fini" ||
		slices.ContainsFunc([]string{".init_array", ".preinit_array", ".fini_array", ".ctors", ".dtors", ".CRT$"},
			func(prefix string) bool { return strings.HasPrefix(section, prefix) })
}

// Text joins the words or the adjacent string literals of an attribute's arguments, without quotes and parentheses.
func Text(arguments []cpp.Token) string {
	var text strings.Builder
	for _, token := range arguments {
		text.WriteString(strings.Trim(token.Text, `()"`))
	}
	return text.String()
}
