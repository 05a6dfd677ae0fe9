package task

import (
	"slices"

	"floyd/internal/cache"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/lower"
	"floyd/internal/term"
)

// A closure is all that one job may read. It is both the lower.Program that the job
// runs on and the source of its key, so the two cannot drift apart. It is immutable.
type closure struct {
	// members are in the order that they were found in, with the job's own function first.
	members []member
	// links gives the index of the member that a Ref stands for, or undefined.
	links  map[ir.Ref]int
	lemmas []usedLemma
	// statements are those of the lemmas, and of the prelude's that may apply.
	statements []*term.Lemma
	// units lists paths in the order that they were met in. Keys and stored findings use the index.
	units []string
	key   cache.Key
	// blocked is set when an error in the input keeps the job from running.
	blocked bool
	// linkErrors are the errors of that kind that no single unit can see.
	linkErrors []diag.Finding
}

const undefined = -1

// A member is a function or a variable of a closure.
type member struct {
	ref ir.Ref
	// function has a body only if the key covers the body.
	function *ir.Function
	global   *ir.Global
	digest   lower.Digest
}

func (m member) hasBody() bool { return m.function != nil && m.function.Body != nil }

type usedLemma struct {
	unit string
	*lower.Lemma
}

// Function implements lower.Program.
func (c *closure) Function(ref ir.Ref) *ir.Function { return c.member(ref).function }

// Global implements lower.Program.
func (c *closure) Global(ref ir.Ref) *ir.Global { return c.member(ref).global }

// Globals implements lower.Program.
func (c *closure) Globals() []*ir.Global {
	var globals []*ir.Global
	for _, held := range c.members {
		if held.global != nil {
			globals = append(globals, held.global)
		}
	}
	return globals
}

func (c *closure) member(ref ir.Ref) member {
	if index, linked := c.links[ref]; linked && index != undefined {
		return c.members[index]
	}
	return member{}
}

// A builder gathers a closure, and adds each step to its key.
type builder struct {
	*closure
	project *project
	use     use
	steps   *key.Encoder
	// pending holds the members whose dependencies are still to be linked.
	pending []pendingMember
	// external holds the first variable found with each external name.
	external map[string]target
}

// A use says what a closure holds of a callee that has both a contract and a body.
type use uint8

const (
	contracts use = iota
	bodies
	bodiesAndContracts
)

type pendingMember struct {
	target
	dependencies *lower.Dependencies
}

// newBuilder starts a closure whose key also depends on a preamble.
func newBuilder(from *project, preamble []byte) *builder {
	return &builder{
		closure: &closure{links: map[ir.Ref]int{}},
		project: from,
		steps:   key.New().Text(string(preamble)),
	}
}

// aroundFunction returns the closure of a function that is run from its body.
func (b *builder) aroundFunction(root target) *closure {
	b.add(root, true)
	var followed []target
	for len(b.pending) > 0 {
		next := b.pending[0]
		b.pending = b.pending[1:]
		b.follow(next)
		followed = append(followed, next.target)
	}
	b.refuseRivals(followed)
	return b.finish()
}

// refuseRivals blocks a closure that runs the code of two units which both define one of its names.
// A unit that it does not run may belong to another program.
func (b *builder) refuseRivals(held []target) {
	if len(b.units) < 2 || b.blocked {
		return
	}
	running := map[string]bool{}
	for _, each := range b.members {
		running[each.ref.Unit] = running[each.ref.Unit] || each.hasBody()
	}
	for _, own := range held {
		if !running[own.unit] || !isDefinition(own.definition) || hasContract(own.definition) {
			continue
		}
		for _, rival := range b.project.exports(own, own.definition.Name) {
			if running[rival.unit] && clash(own.definition, rival.definition) {
				b.blocked, b.linkErrors = true, append(b.linkErrors, *ambiguity(own.site(diag.Site{}), []target{own, rival}))
				return
			}
		}
	}
}

// aroundLemma returns the closure of a lemma's proof, which holds the other lemmas that it may use.
func (b *builder) aroundLemma(unit string, lemma *lower.Lemma) *closure {
	b.noteUnit(unit)
	b.steps.Key(lemma.Digest)
	b.useLemmas(unit, &lemma.Dependencies)
	return b.finish()
}

func (b *builder) finish() *closure {
	b.key = b.steps.Flags(b.blocked).Sum()
	return b.closure
}

// add makes a definition a member. For a proof, a function with a contract is held without its body, unless it is the root.
func (b *builder) add(found target, isRoot bool) int {
	definition := found.definition
	held := member{ref: found.ref(), global: definition.Global}
	dependencies, broken := &definition.Body, definition.Broken
	switch {
	case !hasContract(definition), b.use == bodiesAndContracts && hasBody(definition):
		held.function = codeOf(definition)
	case b.use == bodies && hasBody(definition):
		code := codeOf(definition)
		held.function = code.With(ir.Overlay{Invariants: code.Invariants})
	case isRoot:
		held.function = codeOf(definition)
	default:
		held.function = signatureOf(definition)
		dependencies, broken = &definition.Interface, hasBrokenInterface(definition)
	}
	held.digest = dependencies.Digest
	b.blocked = b.blocked || broken
	b.links[held.ref] = len(b.members)
	b.members = append(b.members, held)
	b.pending = append(b.pending, pendingMember{found, dependencies})
	return len(b.members) - 1
}

// isLinkedByText reports whether linking compares a function's body with those of its rivals, so that
// the body matters even to a caller that uses the contract.
func isLinkedByText(definition *lower.Definition) bool {
	return hasBody(definition) && !definition.Static && strength(definition) != strong
}

func hasBrokenInterface(definition *lower.Definition) bool {
	return definition.Broken && !definition.InterfaceIntact
}

func (b *builder) follow(from pendingMember) {
	b.noteUnit(from.unit)
	b.steps.Key(from.dependencies.Digest)
	for _, refs := range [][]ir.Ref{from.dependencies.Calls, from.dependencies.Globals} {
		for _, ref := range refs {
			index, linked := b.links[ref]
			if !linked {
				index = b.link(ref, from.site(diag.Site{}))
				b.links[ref] = index
			}
			b.steps.Numbers(int64(index))
		}
	}
	b.useLemmas(from.unit, from.dependencies)
}

// link returns the index of the member that a Ref stands for, which it adds if need be.
func (b *builder) link(ref ir.Ref, user diag.Site) int {
	found, failure := b.resolve(ref, user)
	if failure != nil {
		b.blocked, b.linkErrors = true, append(b.linkErrors, *failure)
		return undefined
	}
	if found.definition == nil {
		return undefined
	}
	if index, linked := b.links[found.ref()]; linked {
		return index
	}
	return b.add(found, false)
}

func (b *builder) resolve(ref ir.Ref, user diag.Site) (target, *diag.Finding) {
	own := b.project.declaration(ref)
	// The contract of a weak or inline body says nothing of the definition that replaces it.
	isPromised := hasContract(own.definition) && !b.project.isReplaced(own)
	if isPromised && b.use == contracts {
		return own, nil
	}
	found, failure := b.project.link(ref, user)
	if isPromised && b.use == bodiesAndContracts && !hasBody(found.definition) {
		return own, nil
	}
	if failure != nil || found.definition == nil || found.definition.Global == nil || found.definition.Static {
		return found, failure
	}
	return b.unify(found, user)
}

// unify keeps a closure from holding two variables with one external name, which no linked program can.
func (b *builder) unify(variable target, user diag.Site) (target, *diag.Finding) {
	first, met := b.external[variable.definition.Name]
	switch {
	case !met:
		if b.external == nil {
			b.external = map[string]target{}
		}
		b.external[variable.definition.Name] = variable
		return variable, nil
	case first == variable || areCommon([]target{first, variable}):
		return first, nil
	}
	return target{}, ambiguity(user, []target{first, variable})
}

func (b *builder) useLemmas(unit string, user *lower.Dependencies) {
	for _, lemma := range user.Prelude {
		if !slices.Contains(b.statements, lemma.Statement) {
			b.statements = append(b.statements, lemma.Statement)
		}
	}
	for _, name := range user.Lemmas {
		lemma := b.project.units.get(unit).lemma(name)
		if lemma == nil || lemma.Lemma == nil {
			b.blocked = true
			continue
		}
		b.steps.Key(lemma.Digest)
		if used := (usedLemma{unit, lemma}); !slices.Contains(b.lemmas, used) {
			b.lemmas, b.statements = append(b.lemmas, used), append(b.statements, lemma.Lemma.Statement)
		}
	}
}

func (b *builder) noteUnit(path string) {
	index := slices.Index(b.units, path)
	if index < 0 {
		index, b.units = len(b.units), append(b.units, path)
	}
	b.steps.Numbers(int64(index))
}
