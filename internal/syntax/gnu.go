package syntax

import (
	"errors"
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/syntax/attribute"
	"floyd/internal/syntax/fault"
	"floyd/internal/syntax/retag"
	"floyd/internal/syntax/split"
	"floyd/internal/syntax/terminal"
	"floyd/internal/syntax/word"
	"floyd/opg"
)

// The grammar never sees the attributes of GNU C and C23. The builder takes them from the gaps between terminals.

// gnuAttributes are those of an excerpt, by the index of their tokens there.
type gnuAttributes struct {
	written []attribute.Written
	// err is the first that is refused.
	err *fault.Error
}

func scanAttributes(text *excerpt) gnuAttributes {
	written, refusal := attribute.Scan(text.Tokens, text.Words)
	found := gnuAttributes{written: written}
	if refusal.Message != "" {
		found.err = found.errorOf(refusal, text)
	}
	return found
}

// errorOf adds to a refusal what the other attributes say of the declaration.
func (g gnuAttributes) errorOf(refusal attribute.Refusal, text *excerpt) *fault.Error {
	err := &fault.Error{Code: refusal.Code, Message: refusal.Message, Token: refusal.Token}
	for _, each := range g.written {
		_, isStatement := slices.BinarySearch(text.Origins, each.Token)
		if each.Kind == attribute.Label && !isStatement || each.Kind == attribute.Alias {
			err.Labels = append(err.Labels, attribute.Text(each.Arguments))
		}
		err.IsGlobal = err.IsGlobal || each.RunsUncalled()
	}
	return err
}

// undisputed returns some attributes, and refuses the declaration if one of them is of a sort that compilers differ on there.
func (b *builder) undisputed(attributes []*Attribute, isDisputed func(*Attribute) bool) []*Attribute {
	if at := slices.IndexFunc(attributes, isDisputed); at >= 0 && b.err == nil {
		b.report(b.gnu.errorOf(attribute.Disputed(b.Tokens, int32(b.index(attributes[at].At))), b.excerpt))
	}
	return attributes
}

// attributesAfterType returns those after a specifier or a bracket. In double brackets they are the type's, and not the declaration's.
func (b *builder) attributesAfterType(previous int) []*Attribute {
	return b.undisputed(b.attributesAfter(previous), func(a *Attribute) bool { return a.IsStandard && a.Kind.NeedsDeclaration() })
}

// placesMember holds of the attributes that clang always gives to a member, and gcc only in some places.
func placesMember(a *Attribute) bool {
	return a.Kind == attribute.Aligned || a.Kind == attribute.Packed
}

// isLostBeforeStar holds of the attributes that gcc drops if a star follows them inside a declarator.
func isLostBeforeStar(a *Attribute) bool { return a.Kind.NeedsDeclaration() && !a.Kind.IsOfType() }

// attributesIn returns those among the tokens [from, to) of the excerpt.
func (b *builder) attributesIn(from, to int32) (found []*Attribute) {
	first, _ := slices.BinarySearchFunc(b.gnu.written, from, func(each attribute.Written, at int32) int { return int(each.Token - at) })
	for _, each := range b.gnu.written[first:] {
		if each.Token >= to {
			break
		}
		at := At(b.tokenHoles.expand(int(each.Token)) - b.base)
		found = append(found, &Attribute{At: at, Kind: each.Kind, Arguments: slices.Clone(each.Arguments), IsStandard: each.IsStandard})
	}
	return found
}

// attributesAfter returns those between a terminal of the declaration and the next.
func (b *builder) attributesAfter(previous int) []*Attribute {
	if len(b.gnu.written) == 0 {
		return nil
	}
	index := b.terminalHoles.contract(previous)
	return b.attributesIn(b.Origins[index]+1, int32(b.firstToken(index+1)))
}

// attributesBefore returns those that lead up to a phrase.
func (b *builder) attributesBefore(p phrase) []*Attribute {
	if len(b.gnu.written) == 0 {
		return nil
	}
	first := b.terminalHoles.contract(p.start)
	before := first - 1
	for before >= 0 && (terminal.IsVirtual(b.Terminals[before]) && !terminal.OpensItem(b.Terminals[before]) || b.Terminals[before] == terminal.ContractAbove) {
		before--
	}
	return b.attributesIn(int32(b.firstToken(max(before, 0))), b.Origins[first])
}

// Expression parses the argument of an attribute such as aligned. That waits until the
// meanings of names are known, so the tree of a declaration depends on its terminals alone.
func (a *Attribute) Expression(isType func(name string) bool) (Expr, *fault.Error) {
	if a.Value != nil {
		return a.Value, nil
	}
	punctuator := func(text string) cpp.Token { return cpp.Token{Kind: cpp.Punctuator, Text: text} }
	opening := []cpp.Token{{Kind: cpp.Identifier, Text: "_Static_assert"}, punctuator("(")}
	r, typedefs := &reader{}, &retag.Typedefs{}
	r.Tokens = slices.Concat(opening, a.Arguments, []cpp.Token{punctuator(")"), punctuator(";")})
	r.Words = word.Append(nil, r.Tokens)
	split.First(r.Words, 0) // It marks the attributes among the arguments.
	for i, token := range r.Tokens {
		if r.Words[i] == word.Name && isType(token.Text) {
			typedefs.Add([]string{token.Text})
		}
	}
	if r.retag(&r.retagger, typedefs, len(typedefs.Names)); r.Err != nil {
		return nil, r.Err
	}
	r.pass.begin(&r.excerpt)
	tree, err := opg.Parse(grammar(), r.Terminals, r.pass.synthesize)
	if failure, failed := errors.AsType[*opg.SyntaxError](err); failed {
		return nil, r.Explain(failure, r.Tokens)
	} else if tree.Value().excessive() {
		return nil, depthError(tree, r.Origins)
	}
	b := r.pass.newBuilder()
	defer b.release()
	b.base = -int(a.At)
	assertion := b.staticAssert(phrase{node: tree}.part(0))
	return assertion.Cond, b.err
}
