// Package spec is the front end for Floyd's own notation: it turns annotations into the well-sorted data of package logic.
package spec

import (
	"fmt"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/logic/sorts"
	"floyd/internal/spec/operator"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// A checker checks one annotation, or one case of a pattern, in two steps. The first resolves
// names and infers sorts, and returns closures. The second runs them to build terms, which
// can only be made once their sorts are known. The first error unwinds it to attempt.
type checker struct {
	table *Table
	names Names
	// scope is nil in a definition.
	scope *scope
	kind  annotation.Kind
	// origin is the token from which the names of wildcards count, so that an assertion can move.
	origin int32

	// meanings holds the names met so far, and variables the logical ones among them, in order.
	meanings  map[string]*meaning
	variables []*variable
	// binders are a definition's parameters and the variables of the enclosing quantifiers
	// and match arms, innermost last.
	binders []*variable

	// state is the configuration that an expression speaks of, and entry a contract's first one.
	state, entry *configuration
	// old is the enclosing old(...), if any.
	old *annotation.Expr
	// result is the type that a contract's function returns.
	result *ctype.Type
	// quantified holds the variables of the quantifiers whose bodies are being built.
	quantified []*term.Term
	// relatesPointers is set where ordering or subtracting pointers says that they are in one array.
	relatesPointers bool

	// heldFunctions are the types of the functions that its pointers can point to.
	heldFunctions []*ctype.Type

	readings readings
	globals  []*namedGlobal
	// constants holds, by the variable for its address, each constant global that has been mentioned.
	constants map[term.ID]*globalPart
	// onEntryAtoms holds the result of memoryOnEntry.
	onEntryAtoms []logic.Atom
	work

	// recursion is set in a function's definition, and patterns and shaped in a pattern's.
	recursion *recursion
	patterns  *patternGroup
	shaped    *shaped
}

// A builder makes a term, once sorts are known.
type builder = func() *term.Term

// A value is a checked expression.
type value struct {
	sort *sorts.Sort
	// ctype is set for what has a type in C.
	ctype *ctype.Type
	// width is that of an integer, or of the items of a sequence.
	width operator.Width
	// packing is that of the place of an array that this pointer is made from.
	packing int64
	// isFixed is set for a pointer that is made from an integer with a constant in it.
	isFixed bool
	// unwrapped is the operand of a cast to a wide signed type, if no type bounds it.
	unwrapped builder
	// complement is the ~x of an integer that this formula is, if any.
	complement *annotation.Expr
	// comparesBits is set for C's == or != after an integer of the program.
	comparesBits bool
	build        builder
}

func constant(t *term.Term) builder { return func() *term.Term { return t } }

func integer(build builder) value { return value{sort: sorts.Int, build: build} }

func formula(build builder) value { return value{sort: sorts.Bool, build: build} }

func buildAll(builders []builder) []*term.Term {
	terms := make([]*term.Term, len(builders))
	for i, build := range builders {
		terms[i] = build()
	}
	return terms
}

// attempt runs a check of what stands at a site, and returns the error that ended it, if any.
func attempt(site diag.Site, check func()) (problem *diag.Finding) {
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case *diag.Finding:
			problem = failure
		case term.TooLarge:
			problem = &diag.Finding{Code: diag.Limit, Site: site, Message: failure.Error()}
		default:
			panic(failure)
		}
	}()
	check()
	return nil
}

func (c *checker) fail(site diag.Site, format string, args ...any) {
	c.failWith(diag.Type, site, format, args...)
}

func (c *checker) failWith(code diag.Code, site diag.Site, format string, args ...any) {
	panic(&diag.Finding{Code: code, Site: site, Message: fmt.Sprintf(format, args...)})
}

func (c *checker) parse(source Source) *annotation.Annotation {
	parsed, problem := annotation.Parse(source.Token, source.Site)
	if problem != nil {
		panic(problem)
	}
	return parsed
}

func (c *checker) requireCount(e *annotation.Expr, noun string, found, wanted int) {
	if found != wanted {
		c.fail(e.Site, "'%s' takes %s, not %d", e.Name, diag.Counted(wanted, noun), found)
	}
}
