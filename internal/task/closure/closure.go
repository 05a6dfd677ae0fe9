// Package closure gathers all that one job may read, and makes the job's key of it.
package closure

import (
	"iter"
	"maps"

	"floyd/internal/cache"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower"
	"floyd/internal/term"
)

// A Closure is all that one job may read. It is both the ir.Program that the job
// runs on and the source of its key, so the two cannot drift apart. It is immutable.
type Closure struct {
	// Members are in the order that they were found in, with the job's own function first.
	Members []Member
	// links gives the index of the member that a Ref stands for, or undefined.
	links   map[ir.Ref]int
	linkage ir.Linkage
	Lemmas  []Lemma
	// Statements are those of the lemmas, and of the prelude's that may apply.
	Statements []*term.Lemma
	// Units lists paths in the order that they were met in. Keys and stored findings use the index.
	Units []string
	Key   cache.Key
	// IsBlocked is set when an error in the input keeps the job from running.
	IsBlocked bool
	// LinkErrors are the errors of that kind that no single unit can see.
	LinkErrors []diag.Finding
}

const undefined = -1

// A Member is a function or a variable of a closure.
type Member struct {
	Ref    ir.Ref
	Global *ir.Global
	Digest lower.Digest

	// A function is held either whole, or as a part that has a body only if the key covers the body.
	whole *lower.Definition
	part  *ir.Function
	// called, if set, is what a call runs in place of the whole.
	called *ir.Function
}

// IsFunction reports whether the member is a function.
func (m Member) IsFunction() bool { return m.whole != nil || m.part != nil }

// HasBody reports whether the member is a function that is run from its body.
func (m Member) HasBody() bool {
	return m.whole.HasBody() || m.part != nil && m.part.Body != nil
}

// HasInvariants reports whether the member is a function with an invariant on a loop. Unlike Function, it assembles no graph.
func (m Member) HasInvariants() bool {
	return m.whole != nil && len(m.whole.LoopTasks) > 0 || m.part != nil && len(m.part.Invariants) > 0
}

// Function returns as much of a function as the key covers, or nil for a variable.
func (m Member) Function() *ir.Function {
	if m.whole != nil {
		return m.whole.Function()
	}
	return m.part
}

// A Lemma is one of the user's that a job may use.
type Lemma struct {
	Unit string
	*lower.Lemma
}

// Function implements ir.Program.
func (c *Closure) Function(ref ir.Ref) *ir.Function {
	held := c.Member(ref)
	if held.called != nil {
		return held.called
	}
	return held.Function()
}

// Linkage implements ir.Program.
func (c *Closure) Linkage() *ir.Linkage { return &c.linkage }

// Global implements ir.Program.
func (c *Closure) Global(ref ir.Ref) *ir.Global { return c.Member(ref).Global }

// Globals implements ir.Program.
func (c *Closure) Globals() []*ir.Global {
	var globals []*ir.Global
	for _, held := range c.Members {
		if held.Global != nil {
			globals = append(globals, held.Global)
		}
	}
	return globals
}

// Root returns the job's own function.
func (c *Closure) Root() *ir.Function { return c.Members[0].Function() }

// Refs yields each name that the members mention, whether or not it is defined.
func (c *Closure) Refs() iter.Seq[ir.Ref] { return maps.Keys(c.links) }

// Member returns the one that a name is linked to, which is zero if there is none.
func (c *Closure) Member(ref ir.Ref) Member {
	if index, linked := c.links[ref]; linked && index != undefined {
		return c.Members[index]
	}
	return Member{}
}
