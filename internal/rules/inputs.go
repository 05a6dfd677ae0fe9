package rules

import "floyd/internal/rules/spec"

// inputs are all that a definition was made from. While they hold, it need not be made again.
type inputs struct {
	// declarations covers the entity and the tokens of its declarations.
	declarations Digest
	// asked is nil if the definition needed nothing else, as most variables do.
	asked *asked
}

// asked is what a definition has read of the rest of its unit.
type asked struct {
	// contract and body are the reads of the two parts, which may stand in different declarations.
	contract, body []read
	// contractIn counts the entity's prototypes before the one with the contract, or is none for its home.
	contractIn int
	// usage is nil without annotations. Otherwise lemmas covers those that apply to it.
	usage  *spec.Usage
	lemmas Digest
}

// withBody completes an entity's description with all the tokens of its home.
func (u *Unit) withBody(description recipe, named *entity) recipe {
	return description.hash(u.file.At(named.home.index).Hash)
}

// describe adds an entity's own declarations to a recipe, all but a function's body.
func (u *Unit) describe(r recipe, named *entity) recipe {
	r = r.digest(u.scope.answer(named, named.home.index)).
		flags(named.static, named.stored, named.initialized, named.spoiled, u.scope.lacksHeader)
	for i := range len(named.prototypes) + 1 {
		at := named.declaration(i - 1)
		r = r.text(u.scope.fragments[at.index].Name).hash(u.file.At(at.index).Interface).number(int64(at.declarator))
		if at.typ != named.typ {
			r = r.shape(at.typ, u.scope.deepDigest)
		}
	}
	return r
}

// declaration returns one of the annotated prototypes, or for none the home.
func (e *entity) declaration(prototype int) place {
	if prototype == none {
		return e.home
	}
	return e.prototypes[prototype]
}

// canKeep reports whether a definition of an earlier unit is what this one would make.
func (u *Unit) canKeep(old *Definition, named *entity) bool {
	// The text of an error depends on every name that it could have suggested.
	if old == nil || old.Broken || old.inputs.declarations != u.withBody(u.describe(newRecipe(), named), named).sum() {
		return false
	}
	in, logic := old.inputs.asked, u.scope.logic
	return in == nil || u.scope.stillHold(in.contract, named.declaration(in.contractIn).index) && u.scope.stillHold(in.body, named.home.index) &&
		(in.usage == nil || logic.Agrees(in.usage) && newRecipe().lemmas(logic.LemmasFor(in.usage)).sum() == in.lemmas)
}
