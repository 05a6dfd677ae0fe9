package closure

import (
	"strconv"

	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/project"
)

// address gives a function whose address is taken its symbol. That holds no path, since a key covers it.
func (b *builder) address(ref ir.Ref) {
	if _, isKnown := b.linkage.Symbols[ref]; isKnown {
		return
	}
	declared := b.project.Declaration(ref)
	defined, _ := b.project.Link(ref, diag.Site{}) // A failure has been reported, here or at the prototype.
	if defined.Definition == nil {
		defined = declared
	}
	symbol := ir.Ref{Name: ref.Name}
	var signature ir.Signature
	claims := claimsOf(declared).With(claimsOf(defined))
	if definition := defined.Definition; definition.IsFunction() {
		if symbol.Name, signature = project.SymbolOf(definition), definition.Signature().Signature; definition.Static {
			symbol.Unit = strconv.Itoa(b.indexOf(defined.Unit))
		}
	}
	b.setSymbol(ref, symbol)
	if key.Add(b.steps, key.Whole, &claims); b.linkage.Find(symbol) == nil {
		b.links[symbol], b.linkage.Addressed = b.links[ref], append(b.linkage.Addressed, ir.Addressed{Symbol: symbol, Signature: signature})
		key.Add(b.steps, key.Whole, &signature)
	}
	entry := b.linkage.Find(symbol)
	entry.Claims = entry.Claims.With(claims)
}

func claimsOf(function project.Symbol) (claims ir.Claims) {
	if function.Definition.IsFunction() {
		claims = function.Definition.Signature().Claims
	}
	return claims
}

func (b *builder) setSymbol(ref, symbol ir.Ref) {
	if b.linkage.Symbols == nil {
		b.linkage.Symbols = map[ir.Ref]ir.Ref{}
	}
	b.linkage.Symbols[ref] = symbol
	b.steps.Text(symbol.Name).Text(symbol.Unit)
}

// refuseStrangers blocks a closure whose units cannot be parts of one program.
func (b *builder) refuseStrangers(root project.Symbol) {
	if failure := b.project.Disagreement(b.Units, root.Site(diag.Site{})); failure != nil {
		b.IsBlocked, b.LinkErrors = true, append(b.LinkErrors, *failure)
	}
}

// addHooks links constructors or destructors, and returns them.
func (b *builder) addHooks(groups [][]ir.Ref, user diag.Site) [][]ir.Ref {
	for _, group := range groups {
		b.steps.Numbers(int64(len(group)))
		for _, ref := range group {
			b.mention(ref, user)
		}
	}
	b.steps.Numbers(0)
	return groups
}
