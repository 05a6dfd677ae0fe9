package lower

import (
	"floyd/internal/key"
	"floyd/internal/spec"
)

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

// withBody returns the digest of an entity's description and all the tokens of its home.
func (u *Unit) withBody(description *key.Encoder, named *entity) Digest {
	return key.New().Key(description.Sum()).Key(u.file.At(named.home.index).Hash).Sum()
}

// describe adds an entity's own declarations to a digest, all but a function's body.
func (u *Unit) describe(r *key.Encoder, named *entity) *key.Encoder {
	r.Key(u.scope.answer(named, named.home.index)).
		Flags(named.static, named.stored, named.initialized, named.spoiled, u.scope.lacksHeader)
	for i := range len(named.prototypes) + 1 {
		at := named.declaration(i - 1)
		r.Text(u.scope.fragments[at.index].Name).Key(u.file.At(at.index).Interface).Numbers(int64(at.declarator))
		if at.typ != named.typ {
			r.Key(digestOfType(at.typ, u.scope.deepDigest))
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
	if old == nil || old.Broken || old.inputs.declarations != u.withBody(u.describe(key.New(), named), named) {
		return false
	}
	in, table := old.inputs.asked, u.scope.logic
	return in == nil || u.scope.stillHold(in.contract, named.declaration(in.contractIn).index) && u.scope.stillHold(in.body, named.home.index) &&
		(in.usage == nil || table.Agrees(in.usage) && digestOfLemmas(table.LemmasFor(in.usage)) == in.lemmas)
}
