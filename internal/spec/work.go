package spec

import (
	"floyd/internal/diag"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// A work counts what an annotation costs beyond its length: only a function or a name that a match binds can.
type work struct {
	calls *term.Unfolding
	// parts counts the operands of the terms that names have stood for.
	parts int
}

// unfolding returns the fuel that the annotation's calls share. The prover finishes what it leaves.
func (c *checker) unfolding() *term.Unfolding {
	if c.calls == nil {
		c.calls = term.BriefUnfolding()
	}
	return c.calls
}

// counted returns the term that a name stands for.
func (c *checker) counted(name *annotation.Expr, meant *term.Term) *term.Term {
	if c.parts += len(meant.Args()); c.parts > maxNamedParts {
		c.failWith(diag.Limit, name.Site, "the names in this annotation stand for more than %d terms", maxNamedParts)
	}
	return meant
}
