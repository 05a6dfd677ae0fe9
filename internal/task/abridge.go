package task

import (
	"slices"

	"floyd/internal/cache"
	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/syntax"
)

// An abridgement lets a new process skip the parsing and the rules of functions that were verified before.
//
// A receipt's key covers the function's body and the skeleton of every unit, which is all that
// its task can read. So a function with a receipt is cut out of the tokens, or, if what is left
// names it, keeps its head and an empty body. After an edit outside the bodies no receipt is
// found, every function gets its rules, and results are reused by their closures' keys.
type abridgement struct {
	disk *cache.Store
	// context covers the preamble, the entry function, and the options and the skeleton of each unit.
	context key.Key
	units   []*abridgedUnit
}

type abridgedUnit struct {
	// Source has all the tokens.
	Source
	bodies []abridgedBody
}

type abridgedBody struct {
	body
	key  cache.Key
	fate fate
	// receipt is set unless the fate is whole.
	receipt receipt
}

// A fate says how much of a function is parsed.
type fate uint8

const (
	whole fate = iota
	headOnly
	omitted
)

// span returns the tokens that are cut out.
func (b *abridgedBody) span() cpp.Span {
	if b.fate == omitted {
		return cpp.Span{From: b.Head, To: b.To + 1}
	}
	return b.Span
}

var sourceSchema = key.NewSchema(
	key.Omit[Source]("only a finding tells of it; units go by their order", "Path"),
	key.Omit[Source]("the skeleton and the bodies cover them", "tokens"),
	key.Omit[Source]("it only guards the limit on memory", "beforeParsing"),
	key.Omit[cpp.Options]("it only guards the limit on memory", "Stop"),
	key.Omit[cpp.Options]("they show in the tokens", "IncludeDirs", "Defines"),
	key.Omit[Source]("it only chooses the options, or keeps the source out", "Build"),
)

// abridge preprocesses the sources and looks up their receipts. It returns nil if there is no cache on disk.
func (e *Engine) abridge(sources []Source, read cpp.Reader) *abridgement {
	if e.store.disk == nil {
		return nil
	}
	sources = distinct(sources)
	outlines := make([]digests, len(sources))
	inParallel(len(sources), e.settings.Jobs, func(i int) {
		defer func() { _ = recover() }() // It happens again in revise, which reports it.
		tokens := sources[i].preprocess(read)
		outlines[i], sources[i].tokens = digestsOf(tokens), tokens
	})
	if slices.ContainsFunc(sources, func(from Source) bool { return from.tokens == nil }) {
		return nil
	}
	context := key.New().Text(string(e.plan.preamble)).Text(e.settings.Entry)
	for i := range sources {
		key.Add(context, sourceSchema, &sources[i])
		key.Add(context, key.Whole, &outlines[i].outside)
	}
	a := &abridgement{disk: e.store.disk, context: context.Sum()}
	for i, from := range sources {
		a.addUnit(from, outlines[i].bodies)
	}
	a.keepNamedHeads()
	return a
}

func (a *abridgement) addUnit(from Source, bodies []body) {
	added := &abridgedUnit{from, make([]abridgedBody, len(bodies))}
	for i, found := range bodies {
		held := &added.bodies[i]
		held.body, held.key = found, a.key(len(a.units), i, found)
		if encoded, stored := a.disk.Get(held.key); stored {
			held.fate, held.receipt = omitted, decodeReceipt(encoded)
		}
	}
	a.units = append(a.units, added)
}

// key starts alike for all receipts of one context, which puts them on one page of the cache.
func (a *abridgement) key(unit, index int, of body) cache.Key {
	e := key.New().Key(a.context).Numbers(int64(unit), int64(index))
	key.Add(e, key.Whole, &of.digest)
	sum := e.Sum()
	copy(sum[:2], a.context[:])
	return sum
}

// keepNamedHeads brings back the head of each omitted function whose name is among the tokens that are left.
func (a *abridgement) keepNamedHeads() {
	named := set[string]{}
	for _, held := range a.units {
		from := 0
		for i := range held.bodies {
			if cut := &held.bodies[i]; cut.fate == omitted {
				eachName(held.tokens, cpp.Span{From: from, To: cut.span().From}, named.add)
				from = cut.span().To
			}
		}
		eachName(held.tokens, cpp.Span{From: from, To: held.tokens.Len()}, named.add)
	}
	// A contract may name a function in turn. Most name one that is above, so this goes upward.
	for before := -1; len(named) > before; {
		before = len(named)
		for _, held := range a.units {
			for i := range slices.Backward(held.bodies) {
				cut := &held.bodies[i]
				if _, isNamed := named[cut.receipt.name]; isNamed && cut.fate == omitted {
					eachName(held.tokens, cpp.Span{From: cut.span().From, To: cut.From}, named.add)
					cut.fate = headOnly
				}
			}
		}
	}
}

// sources returns the sources with the tokens that are left, and the functions that have an empty body for theirs.
func (a *abridgement) sources() ([]Source, set[ir.Ref]) {
	sources, emptied := make([]Source, len(a.units)), set[ir.Ref]{}
	for i, held := range a.units {
		var spans []cpp.Span
		for _, cut := range held.bodies {
			switch last := len(spans) - 1; {
			case cut.fate == whole:
			case last >= 0 && spans[last].To == cut.span().From:
				spans[last].To = cut.span().To
			default:
				spans = append(spans, cut.span())
			}
			if cut.fate == headOnly {
				emptied.add(ir.Ref{Unit: held.Path, Name: cut.receipt.name})
			}
		}
		if sources[i] = held.Source; len(spans) > 0 {
			sources[i].tokens = held.tokens.Without(spans)
		}
	}
	return sources, emptied
}

func (a *abridgement) wholeSources() []Source {
	sources := make([]Source, len(a.units))
	for i, held := range a.units {
		sources[i] = held.Source
	}
	return sources
}

// restore makes every function whole, and reports whether any was not.
func (a *abridgement) restore() (wasCut bool) {
	for _, held := range a.units {
		for i := range held.bodies {
			wasCut, held.bodies[i].fate = wasCut || held.bodies[i].fate != whole, whole
		}
	}
	return wasCut
}

// complete adds to an outcome what was cut out.
func (a *abridgement) complete(outcome *Outcome) {
	outcome.Tokens = 0
	for _, held := range a.units {
		outcome.Tokens += held.tokens.Len()
		outcome.receipted = slices.Grow(outcome.receipted, len(held.bodies))
		for _, cut := range held.bodies {
			if cut.fate != whole {
				outcome.receipted = cut.receipt.appendRows(outcome.receipted, held.tokens, cut.Span)
			}
		}
	}
}

// issueReceipts stores those that the engine's results have earned. It stores none unless the parser
// agrees that every body is a function's, since any other would hide a part of the skeleton.
func (a *abridgement) issueReceipts(e *Engine) {
	if e.project.units.haveFindings() {
		return
	}
	issued, unproved := map[cache.Key][]byte{}, e.results.unprovedLemmas()
	for _, held := range a.units {
		parsed := e.project.units[held.Path]
		functions := parsed.functionsByEnd()
		removed := 0
		for _, cut := range held.bodies {
			if cut.fate != whole {
				removed += cut.span().To - cut.span().From
				continue
			}
			inside := cpp.Span{From: cut.From - removed, To: cut.To - removed}
			declaration, isDefined := functions[inside.To]
			if !isDefined {
				return
			}
			if earned, ok := e.receiptFor(parsed, declaration, inside, unproved); ok {
				issued[cut.key] = earned.encode()
			}
		}
	}
	for key, encoded := range issued {
		a.disk.Put(key, encoded)
	}
}

// functionsByEnd returns the function definitions by the index of their last token.
func (u *unit) functionsByEnd() map[int]syntax.Placed {
	functions := make(map[int]syntax.Placed, u.file.Len())
	for declaration := range u.file.All() {
		if _, isDefined := declaration.AST.(*syntax.FunctionDefinition); isDefined {
			functions[declaration.Offset+declaration.Width-1] = declaration
		}
	}
	return functions
}

// receiptFor gives none to a declaration that declares more than its function, which others might need.
func (e *Engine) receiptFor(holder *unit, declaration syntax.Placed, inside cpp.Span, unproved map[ir.Ref]diag.Site) (receipt, bool) {
	if len(declaration.Names) != 1 || declaration.Names[0] == e.settings.Entry || !isPlainHead(holder.tokens, declaration.Offset, inside.From-1) {
		return receipt{}, false
	}
	proof := e.results.get(identity{kind: Function, ref: ir.Ref{Unit: holder.Path, Name: declaration.Names[0]}})
	dependsOnText := func(held member) bool { return isLinkedByText(e.project.declaration(held.ref).definition) }
	if proof == nil || slices.ContainsFunc(proof.closure.members, dependsOnText) {
		return receipt{}, false
	}
	if _, doubted := proof.firstUnproved(unproved); doubted {
		return receipt{}, false
	}
	return proof.receipt(declaration, inside, holder)
}

// isPlainHead reports whether the tokens [from, to) define no struct, enum or sort.
func isPlainHead(tokens *cpp.Unit, from, to int) bool {
	return !slices.ContainsFunc(tokens.Tokens(from, to), func(token cpp.Token) bool {
		return token.Text == "{" || token.Role() == cpp.DefinitionRole
	})
}
