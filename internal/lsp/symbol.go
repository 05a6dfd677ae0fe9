package lsp

import (
	"iter"
	"slices"
	"strings"

	"floyd/internal/cpp"
	"floyd/internal/lsp/protocol"
	"floyd/internal/syntax"
	"floyd/internal/task"
)

// A symbolKind is, for a definition of the logic, its keyword.
type symbolKind string

const (
	patternSymbol  symbolKind = "pattern"
	functionSymbol symbolKind = "function"
	lemmaSymbol    symbolKind = "lemma"
	logicalSymbol  symbolKind = "logical variable"
	localSymbol    symbolKind = "C variable"
	fieldSymbol    symbolKind = "field"
	// fileSymbol is a C name at file scope.
	fileSymbol symbolKind = "C name"
)

func (k symbolKind) icon() protocol.CompletionKind {
	switch k {
	case patternSymbol:
		return protocol.KindStruct
	case functionSymbol:
		return protocol.KindFunction
	case lemmaSymbol:
		return protocol.KindInterface
	case fieldSymbol:
		return protocol.KindField
	}
	return protocol.KindVariable
}

// A symbol is a name at the token that introduces it.
type symbol struct {
	name string
	kind symbolKind
	declaration
	index int32
	part  int
}

func (s symbol) origin() cpp.Origin { return s.locate(s.index, s.part) }

func (s symbol) isBuiltIn() bool { return s.unit.Tokens == preludeUnit().Tokens }

// declarationsOf leaves out those of our own headers. The unit may be zero.
func declarationsOf(unit task.Parsed) iter.Seq[declaration] {
	return func(yield func(declaration) bool) {
		if unit.File == nil {
			return
		}
		for top := range unit.File.All() {
			if !unit.Tokens.IsSystem(top.Offset) && !yield(declaration{unit, top}) {
				return
			}
		}
	}
}

// logicOf lists the patterns, functions and lemmas of a unit, and then those of the prelude, which they hide.
func logicOf(unit task.Parsed) []symbol {
	var found []symbol
	for _, holder := range []task.Parsed{unit, preludeUnit()} {
		for top := range declarationsOf(holder) {
			for each := range top.Definitions() {
				if parts := each.Token.Parts(); len(parts) > 1 && parts[0].Text != "var" {
					found = append(found, symbol{parts[1].Text, symbolKind(parts[0].Text), top, each.Pos(), 2})
				}
			}
		}
	}
	return found
}

// locals lists the C variables in scope at a spot, innermost first.
func (s spot) locals() []symbol {
	var found []symbol
	add := func(base int32, declarator *syntax.Declarator) {
		if declarator.Name != "" {
			found = append(found, symbol{name: declarator.Name, kind: localSymbol, declaration: s.declaration, index: base + declarator.Pos()})
		}
	}
	for _, parameter := range s.parameters() {
		add(0, parameter.Declarator)
	}
	if s.function() != nil {
		for _, outer := range slices.Insert(s.enclosing(), 0, placedStatement{Stmt: s.function().Body}) {
			eachDeclared(outer, s.index, add)
		}
	}
	slices.Reverse(found)
	return found
}

// parameters returns those of a function or a prototype.
func (d declaration) parameters() []*syntax.Parameter {
	var declarator *syntax.Declarator
	if d.TopLevel == nil {
		return nil
	} else if function := d.function(); function != nil {
		declarator = function.Declarator
	} else if prototype, ok := d.AST.(*syntax.Declaration); ok && len(prototype.Declarators) > 0 {
		declarator = prototype.Declarators[0].Declarator
	}
	if declarator != nil && len(declarator.Derived) > 0 {
		if list, isFunction := declarator.Derived[0].(*syntax.FunctionOf); isFunction {
			return list.Parameters
		}
	}
	return nil
}

// eachDeclared visits what a statement itself has declared by the time of a token, each with the base of its position.
func eachDeclared(statement placedStatement, token int32, visit func(int32, *syntax.Declarator)) {
	declaredBy := func(item syntax.Stmt) []*syntax.InitDeclarator {
		if declared, ok := item.(*syntax.Declaration); ok {
			return declared.Declarators
		}
		return nil
	}
	// An invariant stands before its for, and yet sees what that declares.
	if loop, isFor := statement.Stmt.(*syntax.ForStmt); isFor {
		for _, each := range declaredBy(loop.Init) {
			visit(statement.base, each.Declarator)
		}
	}
	if block, isBlock := statement.Stmt.(*syntax.Block); isBlock && token <= statement.base+block.End {
		for base, item := range block.Items.All(statement.base + block.Start) {
			for _, each := range declaredBy(item) {
				if base+each.Declarator.Pos() <= token {
					visit(base, each.Declarator)
				}
			}
		}
	}
}

// logicalVariables lists each use of a name in the annotations of the spot's declaration, in order.
// Those with "?" count only in the spot's own annotation. C's names are among them.
func (s spot) logicalVariables() []symbol {
	if s.TopLevel == nil {
		return nil
	}
	var found []symbol
	for each := range s.Annotations() {
		parts := each.Token.Parts()
		for i := 1; i < len(parts); i++ {
			isCalled := i+1 < len(parts) && parts[i+1].Text == "("
			isName := parts[i].Kind == cpp.Identifier && !isCalled && parts[i-1].Text != "->" && !isReserved(parts[i].Text)
			if isName || parts[i].Kind == cpp.Fixed || parts[i].Kind == cpp.Existential && each.Pos() == s.index {
				found = append(found, symbol{parts[i].Text, logicalSymbol, s.declaration, each.Pos(), i + 1})
			}
		}
	}
	return found
}

// fieldsOf lists the fields of the structs that a unit defines at file scope.
func fieldsOf(unit task.Parsed) []symbol {
	var found []symbol
	var add func(declaration, *syntax.Declaration)
	add = func(top declaration, declared *syntax.Declaration) {
		record, isRecord := declared.Specifiers.Type.(*syntax.StructType)
		if !isRecord {
			return
		}
		for _, field := range record.Fields {
			add(top, field)
			for _, each := range field.Declarators {
				if each.Declarator.Name != "" {
					found = append(found, symbol{name: each.Declarator.Name, kind: fieldSymbol, declaration: top, index: each.Declarator.Pos()})
				}
			}
		}
	}
	for top := range declarationsOf(unit) {
		if declared, ok := top.AST.(*syntax.Declaration); ok {
			add(top, declared)
		}
	}
	return found
}

// declarationsNamed lists the declarations of a name at file scope: the unit's own, then those that other units export.
func (s *snapshot) declarationsNamed(name string, own task.Parsed) []symbol {
	in := func(unit task.Parsed) (found []symbol) {
		for top := range declarationsOf(unit) {
			if slices.Contains(top.Names, name) {
				tokens := unit.Tokens.Tokens(top.Offset, top.Offset+top.Width)
				index := slices.IndexFunc(tokens, func(token cpp.Token) bool { return token.Text == name })
				if function := top.function(); function != nil {
					index = int(function.Pos())
				}
				found = append(found, symbol{name: name, kind: fileSymbol, declaration: top, index: int32(max(index, 0))})
			}
		}
		return found
	}
	found := in(own)
	if slices.ContainsFunc(found, symbol.isDefinition) {
		return found
	}
	for _, unit := range s.view.Units() {
		if unit.Path == own.Path {
			continue
		}
		if others := in(unit); !slices.ContainsFunc(others, symbol.isPrivate) {
			found = append(found, others...)
		}
	}
	return found
}

func (d declaration) storage() syntax.Storage {
	switch ast := d.AST.(type) {
	case *syntax.FunctionDefinition:
		return ast.Specifiers.Storage
	case *syntax.Declaration:
		return ast.Specifiers.Storage
	}
	return 0
}

func (s symbol) isPrivate() bool { return s.storage()&(syntax.Static|syntax.Typedef) != 0 }

// isDefinition is false for a prototype and for an extern variable.
func (s symbol) isDefinition() bool {
	isPrototype := int(s.index)+1 < s.Width && s.token(s.index+1).Text == "("
	return s.function() != nil || s.storage()&syntax.Extern == 0 && !isPrototype
}

// symbolsAt lists what the name under the cursor may stand for, the likeliest first.
func (s *snapshot) symbolsAt(at cursor, here spot) []symbol {
	if !here.isUnder(at) || here.origin.Macro != "" {
		return nil
	}
	name := here.written()
	named := func(symbols []symbol) []symbol {
		return slices.DeleteFunc(symbols, func(each symbol) bool { return each.name != name })
	}
	switch before := here.neighbour(-1); {
	case before == "struct" || before == "union" || before == "enum" || before == "goto":
		return nil
	case before == "->" || before == "." && here.part == 0:
		return named(fieldsOf(here.unit))
	case here.part > 0 && (here.neighbour(1) == "(" || here.part == 2 && here.token(here.index).Role() == cpp.DefinitionRole):
		found := named(logicOf(here.unit))
		if before == "use" || before == "lemma" {
			return slices.DeleteFunc(found, func(each symbol) bool { return each.kind != lemmaSymbol })
		}
		return found
	}
	if found := named(here.locals()); len(found) > 0 {
		return found
	}
	if found := s.declarationsNamed(name, here.unit); len(found) > 0 && (here.part == 0 || found[0].unit.Path == here.unit.Path) {
		return found
	}
	if here.part > 0 {
		return named(here.logicalVariables())
	}
	return nil
}

// source returns the text that defines a symbol: a whole annotation, or a declaration up to a function's body.
func (s symbol) source() string {
	first, last := int32(0), int32(s.Width-1)
	if function := s.function(); s.part > 0 {
		first, last = s.index, s.index
	} else if function != nil {
		last = function.Body.Pos() - 1
	}
	from, to := s.locate(first, 0), s.locate(last, len(s.token(last).Parts()))
	if from.File != to.File || from.Offset > to.Offset {
		from = to
	}
	rest := to.File.Text[to.Offset:]
	length := len(s.token(last).Text)
	switch comment := to.File.Text[s.locate(last, 0).Offset:]; {
	case strings.HasPrefix(comment, "/*@"):
		length = strings.Index(rest, "*/") + len("*/")
	case strings.HasPrefix(comment, "//@") || to.Macro != "":
		line, _, _ := strings.Cut(rest, "\n")
		length = len(line)
	}
	return strings.TrimSpace(strings.ReplaceAll(to.File.Text[from.Offset:to.Offset+min(length, len(rest))], "\r", ""))
}
