package spec

import (
	"fmt"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/logic/native"
	"floyd/internal/logic/sorts"
	"floyd/internal/spec/catalog"
	"floyd/internal/spec/operator"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// A variable is a logical variable, as one annotation sees it.
type variable struct {
	// name includes the mark, if there is one.
	name string
	// first is the first occurrence, or nil for a binder.
	first *annotation.Expr
	sort  *sorts.Sort
	// ctype is the type of the C pointer that the variable stands for, if that is known.
	ctype *ctype.Type
	// width is that of the memory that holds the variable, or the items of a sequence.
	width operator.Width
	// term is nil until the variable is built.
	term *term.Term

	// declared is set when a var annotation covers the name.
	declared bool
	// inherited is set when an earlier annotation bound the variable.
	inherited bool
	// bound is the first configuration that gives the variable a value, or nil.
	bound       *configuration
	occurrences int
	// isMatched is set if a cell gives the variable its value.
	isMatched bool
	// onlyDefined is set when an assertion does no more than equate the variable with something.
	onlyDefined bool
	// partOf is, for a variable of a match arm, the parameter that it is a proper part of.
	partOf *variable
}

// isLocal reports whether the variable is ?x or _, which no other annotation can see.
func (v *variable) isLocal() bool {
	return v.first.Op == annotation.Existential || v.first.Op == annotation.Wildcard
}

// A meaning is what a name stands for: one of the fields is set.
type meaning struct {
	variable *variable
	symbol   *Symbol
	constant *native.Function
	isResult bool
}

// resolve finds the meaning of a name. One that has none yet becomes a logical variable.
func (c *checker) resolve(e *annotation.Expr) *meaning {
	name := e.Name
	if e.Op == annotation.Wildcard {
		name = fmt.Sprintf("_%d.%d", e.Site.Token-c.origin, e.Site.Part)
	}
	for _, binder := range slices.Backward(c.binders) {
		if binder.name == name {
			return &meaning{variable: binder}
		}
	}
	if c.meanings[name] == nil {
		if c.meanings == nil {
			c.meanings = map[string]*meaning{}
		}
		c.meanings[name] = c.firstMeaning(e, name)
	}
	return c.meanings[name]
}

// variableOf returns the logical variable that an expression is, or nil.
func (c *checker) variableOf(e *annotation.Expr) *variable {
	if !e.IsName() {
		return nil
	}
	return c.resolve(e).variable
}

func (c *checker) firstMeaning(e *annotation.Expr, name string) *meaning {
	var symbol Symbol
	inC := false
	if e.Op == annotation.Name {
		symbol, inC = c.names.Lookup(name)
	}
	if inC && (symbol.Kind == LocalSymbol || symbol.Kind == ParameterSymbol) {
		return &meaning{symbol: &symbol}
	}
	if name == "result" && c.kind == annotation.Contract {
		return &meaning{isResult: true}
	}
	if inC && (symbol.Kind == GlobalSymbol || symbol.Kind == ConstantSymbol) {
		return &meaning{symbol: &symbol}
	}
	fresh := &variable{name: name, first: e}
	// An invariant binds its own !x if it can: see bindAll.
	if (e.Op != annotation.Fixed || c.kind != annotation.Invariant) && c.inherit(fresh) {
		return &meaning{variable: fresh}
	}
	declaration := c.declarationOf(e)
	if e.Op == annotation.Name && declaration == nil {
		if constant := native.Constant(name); constant != nil {
			return &meaning{constant: constant}
		}
		if c.isFunctionName(name) {
			return &meaning{symbol: &Symbol{Kind: FunctionSymbol}}
		}
	}
	fresh.sort, fresh.declared = c.writtenSort(declaration), declaration != nil
	c.variables = append(c.variables, fresh)
	return &meaning{variable: fresh}
}

// inherit gives a variable the value that an earlier annotation bound to its name, if one did.
func (c *checker) inherit(v *variable) bool {
	if c.scope == nil {
		return false
	}
	earlier := c.scope.lookup(v.name)
	if earlier != nil {
		v.inherited, v.term, v.ctype, v.sort = true, earlier.term, earlier.ctype, earlier.sort
		v.width = earlier.width
	}
	return earlier != nil
}

// declarationOf returns the sort that a var annotation gives a name, or nil.
// A definition stands by itself.
func (c *checker) declarationOf(e *annotation.Expr) *annotation.Sort {
	if c.scope == nil || e.Op == annotation.Wildcard {
		return nil
	}
	name := e.PlainName()
	c.note(question{sortTopic, catalog.Ref{Name: name}})
	return c.table.declaredSort(name)
}

// isFunctionName reports whether a name is a constant for the stack cell. Where no stack is in
// sight, a logical variable may share its name with a function.
func (c *checker) isFunctionName(name string) bool {
	if c.scope != nil && !c.scope.seesStack || c.kind == annotation.Pattern {
		return false
	}
	c.note(question{callerTopic, catalog.Ref{Name: name}})
	return c.table.hasCFunction(name)
}

// termOf builds a variable.
func (c *checker) termOf(v *variable) *term.Term {
	if v.term == nil {
		name := v.name
		if c.scope != nil {
			name = c.scope.unusedName(name)
		}
		v.term = term.Var(name, 0, c.settle(v.sort, v.first.Site))
	}
	return v.term
}

// name checks a name of any kind.
func (c *checker) name(e *annotation.Expr) value {
	switch found := c.resolve(e); {
	case found.variable != nil:
		v := found.variable
		if function, isMeant := c.functionMeantBy(v); isMeant {
			return c.functionAddress(e, &function)
		}
		if v.first != nil && v.bound == nil && !v.inherited {
			c.failUnknown(v)
		}
		return value{sort: v.sort, ctype: v.ctype, width: v.width, build: func() *term.Term { return c.variableOrAddress(e, v) }}
	case found.constant != nil:
		return c.applyNative(e, found.constant)
	case found.symbol != nil && found.symbol.Kind == FunctionSymbol:
		return integer(constant(logic.FunctionID(e.Name)))
	case found.symbol != nil && found.symbol.Value != nil:
		return numeral(found.symbol.Value)
	default:
		return c.load(e, c.place(e))
	}
}

// failUnknown reports a variable that nothing gives a value.
func (c *checker) failUnknown(v *variable) {
	e := v.first
	if e.Op == annotation.Fixed {
		if _, inC := c.names.Lookup(e.PlainName()); inC {
			c.failNegation(e)
		}
	}
	switch {
	case c.kind == annotation.Function || c.kind == annotation.Lemma || c.kind == annotation.Use:
		if e.Op != annotation.Name {
			c.fail(e.Site, "'%s' has no value here", e.Text())
		}
	case e.Op != annotation.Name || v.declared:
		c.fail(e.Site, "nothing gives '%s' a value: match it in a cell, or give an equation for it", e.Text())
	}
	c.fail(e.Site, "unknown name '%s'%s", e.Name, diag.Suggest(e.Name, slices.Values(c.knownNames())))
}

func (c *checker) knownNames() []string {
	known := slices.Concat(c.names.Visible(), []string{"epsilon", "empty", "leaf", "upsilon", "true", "false", "NULL"})
	if c.kind == annotation.Contract {
		known = append(known, "result")
	}
	for _, v := range slices.Concat(c.binders, c.variables) {
		if v.first == nil || v.bound != nil {
			known = append(known, v.name)
		}
	}
	if c.scope != nil {
		first := len(known)
		for earlier := c.scope.visible; earlier != nil; earlier = earlier.earlier {
			known = append(known, earlier.name)
		}
		slices.Reverse(known[first:])
	}
	return known
}

// bind makes a binder visible, until the caller cuts c.binders back to from.
// Those from that index on are declared together, and must differ.
func (c *checker) bind(from int, name string, site diag.Site, s *sorts.Sort) *variable {
	if slices.ContainsFunc(c.binders[from:], func(other *variable) bool { return other.name == name }) {
		c.fail(site, "'%s' is declared twice", name)
	}
	if len(c.binders) == maxBinders {
		c.failWith(diag.Limit, site, "more than %d variables are declared here", maxBinders)
	}
	binder := &variable{name: name, sort: s}
	c.binders = append(c.binders, binder)
	return binder
}
