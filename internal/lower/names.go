package lower

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/syntax"
)

// A namespace is one of C's: the ordinary identifiers, or the tags.
type namespace uint8

const (
	ordinary namespace = iota
	tags
	namespaces
)

type symbolKind uint8

const (
	localSymbol symbolKind = iota
	globalSymbol
	functionSymbol
	constantSymbol
	// typeSymbol is a typedef name or a tag.
	typeSymbol
	// brokenSymbol is a name from a declaration that does not parse, or that the parser refuses.
	brokenSymbol
)

// A meaning is all that code may learn about a name.
type meaning struct {
	kind symbolKind
	typ  *ctype.Type
	// value is that of an enumeration constant or of a const integer, if known is set.
	value int64
	known bool
	// defined is set for a function with a body in this unit, and for an enumeration with its constants.
	defined bool
	// annotated is set for a function that has an annotated prototype.
	annotated bool
	// prototyped is set for a function when a prototype is in scope.
	prototyped bool
	// attributes are those of all the declarations.
	attributes syntax.Attributes
	// inline and saysStatic are set for a function that a declaration calls so.
	inline, saysStatic bool
}

// A symbol is a name as one definition sees it.
type symbol struct {
	meaning
	name string
	// linkName is the name in the Ref of a global or a function.
	linkName string
	// variable is set for a local, and position is that of its declarator.
	variable *ir.Variable
	position int32
	// size is the number of bytes in a variable-length array, whose type has no length.
	size      ir.Expr
	parameter bool
	// escapes is set for a local that is in memory because its address is taken, and isUnset for one without an initialiser.
	escapes, isUnset bool
	// claimsMore is set if a declaration in a block adds attributes, which the definition does not see.
	claimsMore bool

	// depth counts the blocks around the declaration, and level the symbols of the open blocks up to this one.
	depth, level int
	space        namespace
	previous     *symbol
	history
}

// A history is what one lowering has done with a symbol. A later one works on a copy.
type history struct {
	generation int
	// isAddressed is set once the address of a local has been taken.
	isAddressed bool
	accesses
}

// blockScopes holds the names that are declared inside a definition.
type blockScopes struct {
	names blockNames
	depth int
	// copies holds the symbols in use that come from the file scope or from an earlier version.
	copies map[question]copiedSymbol
	// unset holds the variables that were declared without a value.
	unset map[*ir.Variable]bool
	// inParameters is set while the parameters of a function type are read.
	inParameters bool
	// beingDefined holds the records whose braces are open.
	beingDefined map[*ctype.Record]bool
}

// A copiedSymbol has no original if it comes from the file scope.
type copiedSymbol struct{ original, own *symbol }

func (l *lowerer) bind(named *symbol) {
	named.depth, named.generation = l.depth, l.generation()
	l.names = l.names.with(named)
}

// forget empties the scopes.
func (s *blockScopes) forget() {
	s.forgetCopies()
	*s = blockScopes{copies: s.copies}
}

// forgetCopies makes each part ask for its own free names.
func (s *blockScopes) forgetCopies() {
	if len(s.copies) > largestClearedMap {
		s.copies = nil
	}
	clear(s.copies)
}

// lookup returns what a name means here, or nil.
func (l *lowerer) lookup(space namespace, name string) *symbol {
	found, asked := l.names.find(space, name), question{name: name, space: space}
	if found != nil && found.generation == l.generation() {
		return found
	}
	if known, isKnown := l.copies[asked]; isKnown && known.original == found {
		return known.own
	}
	var own *symbol
	if found != nil {
		own = new(*found)
		if own.history = (history{}); own.isUnset {
			l.noteUnset(own.variable)
		}
	} else if own = l.ask(asked); own == nil || l.declaring {
		return own
	}
	if l.copies == nil {
		l.copies = map[question]copiedSymbol{}
	}
	l.copies[asked] = copiedSymbol{found, own}
	return own
}

// ask is the one way from a definition to the file scope. The questions are the
// free names of the paper's attribute K, and their answers go into the digest.
func (l *lowerer) ask(asked question) *symbol {
	found := l.file.find(asked, l.index)
	if !l.declaring {
		l.reads.add(read{asked, l.file.answer(found, l.index)})
	}
	if found == nil {
		return nil
	}
	l.broken = l.broken || found.typ == invalidType
	return &symbol{meaning: found.meaningAt(l.index), name: asked.name, linkName: asked.name, space: asked.space}
}

// inThisScope returns the symbol that a declaration here would clash with, or nil.
func (l *lowerer) inThisScope(space namespace, name string) *symbol {
	if l.depth == 0 {
		return l.ask(question{name: name, space: space})
	}
	if found := l.names.find(space, name); found != nil && found.depth == l.depth {
		return found
	}
	return nil
}

// declare gives a name a meaning in the innermost scope.
func (l *lowerer) declare(at syntax.Node, named *symbol) {
	if earlier := l.inThisScope(named.space, named.name); earlier != nil && !mayRepeat(earlier, named) {
		l.errorf(at, "'%s' is already declared in this scope", named.name)
		return
	}
	if l.depth > 0 {
		l.bind(named)
	} else if entered := l.file.enter(named.space, named.name, l.index); entered.kind != brokenSymbol {
		entered.meaning = named.meaning
	}
}

func mayRepeat(earlier, later *symbol) bool {
	switch {
	case earlier.kind == brokenSymbol, earlier.space == tags:
		return true
	case earlier.kind != later.kind, earlier.kind == localSymbol, earlier.kind == constantSymbol:
		return false
	}
	return (earlier.kind == typeSymbol || earlier.linkName == later.linkName) && ctype.Compatible(earlier.typ, later.typ)
}

// undeclared handles a name without a meaning, and returns the type to go on with.
// It is no error if it may come from a header that Floyd lacks.
func (l *lowerer) undeclared(at syntax.Node, what, name string) *ctype.Type {
	switch later := l.ask(question{name: name, anywhere: true}); {
	case later != nil:
		l.errorf(at, "'%s' is used before its declaration", name)
	case l.file.lacksHeader:
		return unknownType(fromMissingHeader(name))
	default:
		l.errorf(at, "unknown %s '%s'%s", what, name, l.suggest(name))
	}
	return invalidType
}

func fromMissingHeader(name string) string {
	return "'" + name + "', which may come from a missing header,"
}

func (l *lowerer) suggest(name string) string {
	if len(l.findings) >= mostFindings {
		return ""
	}
	if local := diag.Suggest(name, l.names.ordinary()); local != "" {
		return local
	}
	return l.file.suggest(name)
}
