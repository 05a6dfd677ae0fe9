package closure

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/lower"
	"floyd/internal/project"
)

// A builder gathers a closure, and adds each step to its key.
type builder struct {
	*Closure
	project *project.Project
	use     Use
	steps   *key.Encoder
	// pending holds the members whose dependencies are still to be linked.
	pending []pendingMember
	// external holds the first variable found with each external name.
	external map[string]project.Symbol
	// mayExit is set once a member names exit, which runs the destructors.
	mayExit bool
}

// A Use says what a closure holds of a callee that has both a contract and a body.
type Use uint8

// The uses of a callee: by a proof, by a real run, and by the search for a run that breaks a contract.
const (
	Contracts Use = iota
	Bodies
	BodiesAndContracts
)

// Options say how to gather the closure of a function.
type Options struct {
	// Key holds what else the key depends on. The closure adds itself to it.
	Key     *key.Encoder
	Callees Use
	// IsEntry is set if the program starts in the function.
	IsEntry bool
	// Units, if set, starts the closure's list, so that indexes into another closure's hold for this one too.
	Units []string
}

type pendingMember struct {
	project.Symbol
	dependencies *lower.Dependencies
}

func newBuilder(from *project.Project, options Options) *builder {
	return &builder{
		Closure: &Closure{links: map[ir.Ref]int{}, Units: slices.Clone(options.Units)},
		project: from, use: options.Callees, steps: options.Key,
	}
}

// OfFunction returns the closure of a function that is run from its body.
func OfFunction(from *project.Project, root project.Symbol, options Options) *Closure {
	b := newBuilder(from, options)
	b.add(root, true)
	site, asLinked := root.Site(diag.Site{}), b.use == Bodies
	if options.IsEntry {
		b.linkage.Constructors = b.addHooks(from.Constructors(root.Unit, asLinked), site)
	}
	followed := b.followAll(nil)
	if options.IsEntry || b.mayExit {
		b.linkage.Destructors = b.addHooks(from.Destructors(root.Unit, asLinked), site)
		followed = b.followAll(followed)
	}
	b.refuseRivals(followed)
	b.refuseStrangers(root)
	return b.finish()
}

// followAll links all that the pending members lead to, and appends each member.
func (b *builder) followAll(followed []project.Symbol) []project.Symbol {
	for ; len(b.pending) > 0; b.pending = b.pending[1:] {
		b.follow(b.pending[0])
		followed = append(followed, b.pending[0].Symbol)
	}
	return followed
}

// refuseRivals blocks a closure that runs the code of two units which both define one of its names.
// A unit that it does not run may belong to another program.
func (b *builder) refuseRivals(held []project.Symbol) {
	if len(b.Units) < 2 || b.IsBlocked {
		return
	}
	running := map[string]bool{}
	for _, each := range b.Members {
		running[each.Ref.Unit] = running[each.Ref.Unit] || each.HasBody()
	}
	for _, own := range held {
		if !running[own.Unit] || !project.IsDefinition(own.Definition) || own.Definition.HasContract() {
			continue
		}
		for _, rival := range b.project.Rivals(own) {
			if running[rival.Unit] {
				b.IsBlocked, b.LinkErrors = true, append(b.LinkErrors, *project.Ambiguity(own.Site(diag.Site{}), []project.Symbol{own, rival}))
				return
			}
		}
	}
}

// OfLemma returns the closure of a lemma's proof, which holds the other lemmas that it may use.
// It adds itself to a key.
func OfLemma(from *project.Project, unit string, lemma *lower.Lemma, start *key.Encoder) *Closure {
	b := newBuilder(from, Options{Key: start})
	b.noteUnit(unit)
	b.steps.Key(lemma.Digest)
	b.useLemmas(unit, &lemma.Dependencies)
	return b.finish()
}

func (b *builder) finish() *Closure {
	b.Key = b.steps.Flags(b.IsBlocked).Sum()
	return b.Closure
}

// add makes a definition a member. For a proof, a function with a contract is held without its body, unless it is the root.
func (b *builder) add(found project.Symbol, isRoot bool) int {
	definition := found.Definition
	held := Member{Ref: found.Ref(), Global: definition.Global}
	dependencies, broken := &definition.Body, definition.Broken
	switch {
	case !definition.IsFunction():
	case definition.Name == "main" && definition.HasContract() && definition.HasBody() && b.use != Bodies:
		// Its contract is proved for the start of the program only, so a call runs its body.
		held.whole, held.called = definition, withoutContract(definition)
	case !definition.HasContract(), b.use == BodiesAndContracts && definition.HasBody():
		held.whole = definition
	case b.use == Bodies && definition.HasBody():
		held.part = withoutContract(definition)
	case isRoot:
		held.whole = definition
	default:
		held.part = definition.Signature()
		dependencies, broken = &definition.Interface, hasBrokenInterface(definition)
	}
	held.Digest = dependencies.Digest
	b.IsBlocked = b.IsBlocked || broken
	b.links[held.Ref] = len(b.Members)
	b.Members = append(b.Members, held)
	b.pending = append(b.pending, pendingMember{found, dependencies})
	return len(b.Members) - 1
}

func withoutContract(definition *lower.Definition) *ir.Function {
	code := definition.Function()
	return code.With(ir.Overlay{Invariants: code.Invariants})
}

func hasBrokenInterface(definition *lower.Definition) bool {
	return definition.Broken && !definition.InterfaceIntact
}

func (b *builder) follow(from pendingMember) {
	b.noteUnit(from.Unit)
	b.steps.Key(from.dependencies.Digest)
	for _, refs := range [][]ir.Ref{from.dependencies.Calls, from.dependencies.Globals, from.dependencies.Addressed} {
		for _, ref := range refs {
			b.mention(ref, from.Site(diag.Site{}))
		}
	}
	for _, ref := range from.dependencies.Addressed {
		b.address(ref)
	}
	b.useLemmas(from.Unit, from.dependencies)
}

// mention links a name once, and adds the outcome to the key.
func (b *builder) mention(ref ir.Ref, user diag.Site) {
	index, linked := b.links[ref]
	if !linked {
		index = b.link(ref, user)
		b.links[ref] = index
	}
	b.steps.Numbers(int64(index))
}

// link returns the index of the member that a Ref stands for, which it adds if need be.
func (b *builder) link(ref ir.Ref, user diag.Site) int {
	b.mayExit = b.mayExit || ref.Name == "exit"
	if b.project.IsNull(ref) {
		b.setSymbol(ref, ir.Ref{})
		return undefined
	}
	found, failure := b.resolve(ref, user)
	if failure != nil {
		b.IsBlocked, b.LinkErrors = true, append(b.LinkErrors, *failure)
		return undefined
	}
	if found.Definition == nil {
		return undefined
	}
	if index, linked := b.links[found.Ref()]; linked {
		return index
	}
	return b.add(found, false)
}

func (b *builder) resolve(ref ir.Ref, user diag.Site) (project.Symbol, *diag.Finding) {
	own := b.project.Declaration(ref)
	// The contract of a weak or inline body says nothing of the definition that replaces it.
	isPromised := own.Definition.HasContract() && !b.project.IsReplaced(own) && ref.Name != "main"
	if isPromised && (b.use == Contracts || own.Definition.OfPointer) {
		return own, nil
	}
	found, failure := b.project.Link(ref, user)
	if isPromised && b.use == BodiesAndContracts && !found.Definition.HasBody() {
		return own, nil
	}
	if failure != nil || found.Definition == nil || found.Definition.Global == nil || found.Definition.Static {
		return found, failure
	}
	return b.unify(found, user)
}

// unify keeps a closure from holding two variables with one external name, which no linked program can.
func (b *builder) unify(variable project.Symbol, user diag.Site) (project.Symbol, *diag.Finding) {
	first, met := b.external[variable.Definition.Name]
	switch {
	case !met:
		if b.external == nil {
			b.external = map[string]project.Symbol{}
		}
		b.external[variable.Definition.Name] = variable
		return variable, nil
	case first == variable || project.AreCommon([]project.Symbol{first, variable}):
		return first, nil
	}
	return project.Symbol{}, project.Ambiguity(user, []project.Symbol{first, variable})
}

func (b *builder) useLemmas(unit string, user *lower.Dependencies) {
	for _, lemma := range user.Prelude {
		if !slices.Contains(b.Statements, lemma.Statement) {
			b.Statements = append(b.Statements, lemma.Statement)
		}
	}
	for _, name := range user.Lemmas {
		lemma := b.project.Units.Get(unit).Lemma(name)
		if lemma == nil || lemma.Lemma == nil {
			b.IsBlocked = true
			continue
		}
		b.steps.Key(lemma.Digest)
		if used := (Lemma{unit, lemma}); !slices.Contains(b.Lemmas, used) {
			b.Lemmas, b.Statements = append(b.Lemmas, used), append(b.Statements, lemma.Lemma.Statement)
		}
	}
}

func (b *builder) noteUnit(path string) {
	b.steps.Numbers(int64(b.indexOf(path))).Text(b.project.Units.Get(path).Tokens.Target().Name)
}

func (b *builder) indexOf(path string) int {
	if !slices.Contains(b.Units, path) {
		b.Units = append(b.Units, path)
	}
	return slices.Index(b.Units, path)
}
