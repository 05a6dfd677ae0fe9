package syntax

import (
	"errors"
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/syntax/attribute"
	"floyd/internal/syntax/word"
	"floyd/opg"
)

// The grammar never sees the attributes of GNU C and C23. The builder takes them from the gaps between terminals.

// gnuAttributes are those of an excerpt, by the index of their tokens there.
type gnuAttributes struct {
	written []attribute.Written
	// err is the first that is refused.
	err *Error
}

func scanAttributes(text *excerpt) gnuAttributes {
	written, refusal := attribute.Scan(text.tokens, text.Words)
	if refusal.Message == "" {
		return gnuAttributes{written: written}
	}
	err := &Error{Code: refusal.Code, Message: refusal.Message, Token: refusal.Token, IsGlobal: refusal.IsGlobal}
	for _, each := range written {
		_, isStatement := slices.BinarySearch(text.origins, each.Token)
		if each.Kind == attribute.Label && !isStatement || each.Kind == attribute.Alias {
			err.Labels = append(err.Labels, attribute.Text(each.Arguments))
		}
	}
	return gnuAttributes{written, err}
}

// attributesIn returns those among the tokens [from, to) of the excerpt.
func (b *builder) attributesIn(from, to int32) (found []*Attribute) {
	first, _ := slices.BinarySearchFunc(b.gnu.written, from, func(each attribute.Written, at int32) int { return int(each.Token - at) })
	for _, each := range b.gnu.written[first:] {
		if each.Token >= to {
			break
		}
		at := At(b.tokenHoles.expand(int(each.Token)) - b.base)
		found = append(found, &Attribute{At: at, Kind: each.Kind, Arguments: slices.Clone(each.Arguments)})
	}
	return found
}

// attributesAfter returns those between a terminal of the declaration and the next.
func (b *builder) attributesAfter(terminal int) []*Attribute {
	if len(b.gnu.written) == 0 {
		return nil
	}
	index := b.terminalHoles.contract(terminal)
	return b.attributesIn(b.origins[index]+1, int32(b.firstToken(index+1)))
}

// attributesBefore returns those that lead up to a phrase.
func (b *builder) attributesBefore(p phrase) []*Attribute {
	if len(b.gnu.written) == 0 {
		return nil
	}
	first := b.terminalHoles.contract(p.start)
	before := first - 1
	for before >= 0 && (isVirtual(b.terminals[before]) && !opensItem(b.terminals[before]) || b.terminals[before] == tContractAbove) {
		before--
	}
	return b.attributesIn(int32(b.firstToken(max(before, 0))), b.origins[first])
}

// Expression parses the argument of an attribute such as aligned. That waits until the
// meanings of names are known, so the tree of a declaration depends on its terminals alone.
func (a *Attribute) Expression(isType func(name string) bool) (Expr, *Error) {
	if a.Value != nil {
		return a.Value, nil
	}
	punctuator := func(text string) cpp.Token { return cpp.Token{Kind: cpp.Punctuator, Text: text} }
	opening := []cpp.Token{{Kind: cpp.Identifier, Text: "_Static_assert"}, punctuator("(")}
	r, typedefs := &reader{}, &typedefTable{first: map[string]int{}}
	r.tokens = slices.Concat(opening, a.Arguments, []cpp.Token{punctuator(")"), punctuator(";")})
	r.Words = word.Append(nil, r.tokens)
	for i, token := range r.tokens {
		if r.Words[i] == word.Name && isType(token.Text) {
			typedefs.add([]string{token.Text})
		}
	}
	if r.retag(typedefs, len(typedefs.names)); r.err != nil {
		return nil, r.err
	}
	r.pass.begin(&r.excerpt)
	tree, err := opg.Parse(grammar(), r.terminals, r.pass.synthesize)
	if failure, failed := errors.AsType[*opg.SyntaxError](err); failed {
		return nil, r.explain(failure, r.tokens)
	} else if tree.Value().excessive() {
		return nil, depthError(tree, r.origins)
	}
	b := r.pass.newBuilder()
	defer b.release()
	b.base = -int(a.At)
	assertion := b.staticAssert(phrase{node: tree}.part(0))
	return assertion.Cond, b.err
}
