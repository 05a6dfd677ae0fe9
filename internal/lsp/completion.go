package lsp

import (
	"context"
	"maps"
	"slices"
	"strings"

	"floyd/internal/lsp/protocol"
	"floyd/internal/syntax"
)

// An offer gathers the items of a completion, the first of each label.
type offer struct {
	items    []protocol.CompletionItem
	labels   map[string]bool
	replaced protocol.Range
}

// completion offers what may come next in an annotation. C itself is left to other servers.
func (q *query) completion(ctx context.Context) (*protocol.CompletionList, error) {
	body, isInside := annotationBefore(q.cursor)
	if !isInside {
		return &protocol.CompletionList{Items: []protocol.CompletionItem{}}, nil
	}
	// Names from a later version of the text serve as well.
	current, err := q.snapshot(ctx, false)
	if err != nil {
		return nil, err
	}
	here := current.spotAt(q.cursor)
	_, typed := q.word()
	preceding := strings.TrimSuffix(body, typed)
	o := q.offerReplacing(typed)
	switch trimmed := strings.TrimSpace(preceding); {
	case strings.HasSuffix(preceding, "->") && !strings.HasSuffix(preceding, "|->"):
		o.symbols(fieldsOf(here.unit))
	case strings.HasSuffix(preceding, "</"):
		o = q.offerReplacing("</" + typed)
		o.cells("</")
	case strings.HasSuffix(preceding, "<"):
		o = q.offerReplacing("<" + typed)
		o.cells("<")
	case strings.HasSuffix(preceding, "?"):
		o = q.offerReplacing("?" + typed)
		o.symbols(slices.DeleteFunc(here.otherNames(), func(each symbol) bool { return each.name[0] != '?' }))
	case trimmed == "use":
		o.symbols(slices.DeleteFunc(logicOf(here.unit), func(each symbol) bool { return each.kind != lemmaSymbol }))
	case strings.HasSuffix(trimmed, ":"):
		o.words(sorts, protocol.KindSort)
	case trimmed == "":
		if o.words(openingWords, protocol.KindKeyword); q.continuesAnnotation() {
			o.terms(here)
		}
	default:
		o.terms(here)
	}
	return &protocol.CompletionList{Items: o.items}, nil
}

// offerReplacing starts an offer whose items replace the text just before the cursor.
func (c cursor) offerReplacing(typed string) *offer {
	end := protocol.Position{Line: uint32(c.line - 1), Character: unitsIn(c.before)}
	start := protocol.Position{Line: end.Line, Character: end.Character - min(unitsIn(typed), end.Character)}
	return &offer{items: []protocol.CompletionItem{}, labels: map[string]bool{}, replaced: protocol.Range{Start: start, End: end}}
}

// continuesAnnotation reports whether the line above the cursor's has a "//@" too.
func (c cursor) continuesAnnotation() bool {
	above := strings.TrimRight(c.text[:c.offset-len(c.before)], "\r\n")
	return strings.Contains(above[strings.LastIndexAny(above, "\r\n")+1:], "//@")
}

// otherNames is logicalVariables without the one that is being typed, and without C's, which may be out of scope.
func (s spot) otherNames() []symbol {
	if s.TopLevel == nil {
		return nil
	}
	inCode := map[string]bool{}
	for _, token := range s.unit.Tokens.Tokens(s.Offset, s.Offset+s.Width) {
		inCode[token.Text] = true
	}
	return slices.DeleteFunc(s.logicalVariables(), func(each symbol) bool {
		return each.index == s.index && each.part == s.part || inCode[each.name]
	})
}

func (o *offer) add(label string, kind protocol.CompletionKind, detail string) {
	if !o.labels[label] {
		o.labels[label] = true
		edit := protocol.TextEdit{Range: o.replaced, NewText: label}
		o.items = append(o.items, protocol.CompletionItem{Label: label, Kind: kind, Detail: detail, TextEdit: edit})
	}
}

func (o *offer) words(words string, kind protocol.CompletionKind) {
	for word := range strings.FieldsSeq(words) {
		o.add(word, kind, "")
	}
}

func (o *offer) cells(opening string) {
	for name := range strings.FieldsSeq(cells) {
		o.add(opening+name+">", protocol.KindKeyword, "cell")
	}
}

func (o *offer) symbols(symbols []symbol) {
	for _, each := range symbols {
		detail := string(each.kind)
		if each.kind == patternSymbol || each.kind == functionSymbol || each.kind == lemmaSymbol {
			heading, _, _ := strings.Cut(each.source()[len("//@"):], ":=")
			detail = strings.Join(strings.Fields(heading), " ")
		}
		o.add(each.name, each.kind.icon(), detail)
	}
}

// terms offers whatever a formula or a cell can hold.
func (o *offer) terms(here spot) {
	o.symbols(here.locals())
	for top := range declarationsOf(here.unit) {
		if _, isDeclaration := top.AST.(*syntax.Declaration); isDeclaration && top.parameters() == nil && top.storage()&syntax.Typedef == 0 {
			for _, name := range top.Names {
				o.add(name, protocol.KindVariable, string(fileSymbol))
			}
		}
	}
	o.symbols(here.otherNames())
	o.symbols(slices.DeleteFunc(logicOf(here.unit), func(each symbol) bool { return each.kind == lemmaSymbol }))
	for _, name := range slices.Sorted(maps.Keys(natives())) {
		o.add(name, protocol.KindFunction, natives()[name].signature)
	}
	o.words(constants, protocol.KindConstant)
	o.words(innerWords, protocol.KindKeyword)
}
