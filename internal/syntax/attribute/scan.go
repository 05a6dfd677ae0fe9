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
	// IsStandard is set if it stands in double brackets.
	IsStandard bool
}

// A Refusal is the first attribute that is malformed, or whose meaning is not modelled.
type Refusal struct {
	Code    diag.Code
	Message string
	Token   int32
}

// Disputed refuses an attribute that compilers do not agree on, or ignore, where it stands.
func Disputed(tokens []cpp.Token, token int32) Refusal {
	return Refusal{diag.Unsupported, "compilers ignore the attribute '" + bare(tokens[token].Text) + "' in this place, or differ on it", token}
}

// RunsUncalled reports whether the attribute acts although nothing reaches its declaration.
func (w Written) RunsUncalled() bool {
	switch w.Kind {
	case Constructor, Destructor:
		return true
	case Section:
		return isRunUncalled(Text(w.Arguments))
	case Label:
		separated := strings.NewReplacer(`\n`, " ", `\t`, " ", `\`, " ", `"`, " ", ",", " ", ";", " ").Replace(Text(w.Arguments))
		return slices.ContainsFunc(strings.Fields(separated), isRunUncalled)
	default:
		return false
	}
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
	s.refuseAfterLabels(words)
	return s.found, s.refusal
}

// refuseAfterLabels finds an attribute that is meant for the declaration after a label. gcc gives it to the label.
func (s *scanner) refuseAfterLabels(words []word.Word) {
	before, scanned := word.End, 0
	for _, each := range s.found {
		for ; scanned < int(each.Token); scanned++ {
			if words[scanned] != word.Skipped {
				before = words[scanned]
			}
		}
		if before == word.Colon && !each.IsStandard && each.Kind.NeedsDeclaration() && s.refusal.Message == "" {
			s.refusal = Disputed(s.tokens, each.Token)
		}
	}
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
	written := Written{Kind: Label, Token: int32(keyword), Arguments: s.tokens[from:to]}
	if s.found = append(s.found, written); written.RunsUncalled() {
		s.refuse(written.Token, "this assembly"+hiddenCalls)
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
			vendor, at = bare(s.tokens[at].Text), at+3
		}
		if s.tokens[at].Kind != cpp.Identifier {
			s.reject(at, "expected the name of an attribute")
			return
		}
		written := Written{Kind: kindOf(s.name(at)), Token: int32(at), IsStandard: isStandard}
		if s.tokens[at+1].Text == "(" {
			at = min(s.closing(at+1), to)
			written.Arguments = s.tokens[min(int(written.Token)+2, at):at]
		}
		// In double brackets, compilers ignore another vendor's attribute, and a GNU one without its prefix.
		if !isStandard || vendor == "gnu" || vendor == "clang" && !written.Kind.NeedsDeclaration() || vendor == "" && written.Kind == NoReturn {
			s.add(written)
		}
	}
}

func (s *scanner) name(at int) string { return bare(s.tokens[at].Text) }

func (s *scanner) add(written Written) {
	subject := "the attribute '" + s.name(int(written.Token)) + "'"
	switch written.Kind {
	case Harmless:
		return
	case Unknown:
		s.refuse(written.Token, subject+" is not modelled")
	case Section:
		if written.RunsUncalled() {
			s.refuse(written.Token, subject+hiddenCalls)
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
		s.refusal = Refusal{diag.Unsupported, message, token}
	}
}

// reject notes a syntax error, which counts for more than what is not modelled.
func (s *scanner) reject(token int, message string) {
	if s.refusal.Message == "" || s.refusal.Code != diag.Syntax {
		s.refusal = Refusal{diag.Syntax, message, int32(token)}
	}
}

// isRunUncalled reports whether what a section holds is run before or after main.
func isRunUncalled(section string) bool {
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
