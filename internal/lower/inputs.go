package lower

import (
	"floyd/internal/key"
	"floyd/internal/lower/declare"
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
	contract, body []declare.Read
	// contractIn counts the entity's prototypes before the one with the contract, or is None for its home.
	contractIn int
	// usage is nil without annotations. Otherwise lemmas covers those that apply to it.
	usage  *spec.Usage
	lemmas Digest
}

// withBody returns the digest of an entity's description and all the tokens of its home.
func (u *Unit) withBody(description *key.Encoder, named *declare.Entity) Digest {
	return key.New().Key(description.Sum()).Key(u.file.At(named.Home.Index).Hash).Sum()
}

// describe adds an entity's own declarations to a digest, all but a function's body.
func (u *Unit) describe(r *key.Encoder, named *declare.Entity) *key.Encoder {
	r.Text(u.scope.Target.Name).Key(u.scope.Answer(named, named.Home.Index)).
		Flags(named.Static, named.Stored, named.Initialized, named.Spoiled, u.scope.LacksHeader)
	for i := range len(named.Prototypes) + 1 {
		at := named.Declaration(i - 1)
		r.Text(u.scope.Fragments[at.Index].Name).Key(u.file.At(at.Index).Interface).Numbers(int64(at.Declarator))
		if at.Type != named.Type {
			r.Key(declare.DigestOfType(at.Type, u.scope.DeepDigest))
		}
	}
	return r
}

// canKeep reports whether a definition of an earlier unit is what this one would make.
func (u *Unit) canKeep(old *Definition, named *declare.Entity) bool {
	// The text of an error depends on every name that it could have suggested.
	if old == nil || old.Broken || old.inputs.declarations != u.withBody(u.describe(key.New(), named), named) {
		return false
	}
	in, table := old.inputs.asked, u.scope.Logic
	return in == nil || u.scope.StillHold(in.contract, named.Declaration(in.contractIn).Index) && u.scope.StillHold(in.body, named.Home.Index) &&
		(in.usage == nil || table.Agrees(in.usage) && digestOfLemmas(table.LemmasFor(in.usage)) == in.lemmas)
}
