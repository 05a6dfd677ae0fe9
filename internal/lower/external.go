package lower

import (
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/spec"
	"floyd/internal/syntax"
)

// declareAll reads the top-level declarations in order, and builds the file scope.
func declareAll(path string, tokens *cpp.Unit, file *syntax.File) *fileScope {
	scope := &fileScope{
		identity: new(scopeIdentity), path: path, lacksHeader: lacksHeader(tokens),
		names:     [namespaces]map[string]*entity{ordinary: make(map[string]*entity, file.Len()), tags: {}},
		records:   map[*ctype.Record]*recordDigests{},
		fragments: make([]*diag.Fragment, file.Len()), indexes: make(map[string]int, file.Len()), repeats: map[string]int{},
	}
	l := &lowerer{file: scope, declaring: true, code: &code{}}
	var definitions []spec.Source
	for top := range file.All() {
		l.index, l.fragment = top.Index, scope.nameFragment(top.Index, fragmentName(top.TopLevel))
		l.findings, l.broken, l.placed, l.repeated, l.checked = nil, false, nil, 0, checked{}
		if top.Err != nil {
			l.unparsed(top, tokens)
		} else {
			l.external(top, tokens)
		}
		for a := range top.Definitions() {
			definitions = append(definitions, spec.Source{Token: a.Token, Site: l.site(a.At)})
		}
		scope.findings = append(scope.findings, l.findings...)
	}
	scope.logic = spec.NewTable(definitions, fileNames{scope})
	scope.findings = append(scope.findings, scope.logic.Problems()...)
	scope.listLemmas()
	return scope
}

func lacksHeader(tokens *cpp.Unit) bool {
	return slices.ContainsFunc(tokens.Problems(), func(problem cpp.Problem) bool { return problem.Warning && problem.Code == diag.IO })
}

// fragmentName names a declaration by what it declares, so that edits elsewhere do not rename it.
func fragmentName(top *syntax.TopLevel) string {
	switch external := top.AST.(type) {
	case *syntax.FunctionDefinition:
		return "function " + external.Declarator.Name
	case *syntax.Annotation:
		if external.Token.Role() == cpp.DefinitionRole {
			return spec.DefinitionName(external.Token)
		}
	case *syntax.Declaration:
		if len(external.Annotations) > 0 && len(external.Declarators) > 0 {
			return "prototype " + external.Declarators[0].Declarator.Name
		}
	}
	if len(top.Names) > 0 {
		return "declaration " + top.Names[0]
	}
	return "declaration"
}

func (l *lowerer) external(top syntax.Placed, tokens *cpp.Unit) {
	switch external := top.AST.(type) {
	case *syntax.FunctionDefinition:
		l.functionHead(external)
		return // Its annotations are checked with its body.
	case *syntax.Declaration:
		l.externalDeclaration(external, tokens.IsSystem(top.Offset+top.Width-1))
	case *syntax.StaticAssert:
		l.staticAssert(external)
	case *syntax.AsmStmt:
		l.report(diag.Finding{Code: diag.Unsupported, Message: "assembly at file scope is not supported", Site: l.site(external)})
	}
	l.checkPlaced(top.TopLevel)
}

func (l *lowerer) functionHead(function *syntax.FunctionDefinition) {
	declarator := function.Declarator
	typ := l.derive(l.specifiers(&function.Specifiers, false), declarator.Derived)
	if list := declarator.Derived[0].(*syntax.FunctionOf); !list.Prototype {
		typ.Signature.Params = l.oldStyleParameters(list, function.OldStyle)
	} else if len(function.OldStyle) > 0 {
		l.errorf(function.OldStyle[0], "the parameters of '%s' already have their types", declarator.Name)
	}
	named := l.redeclare(declarator, place{index: l.index, typ: typ}, function.Specifiers.Storage, function.Attributes)
	switch {
	case named == nil:
		// The function's annotations and its body must not go unnoticed because an earlier declaration was refused.
		if refused := l.file.names[ordinary][declarator.Name]; refused.kind == brokenSymbol {
			refused.home = place{index: l.index}
		}
		return
	case named.defined:
		l.errorf(declarator, "'%s' is already defined", declarator.Name)
	case named.typ.Signature.Prototype && len(named.typ.Signature.Params) != len(typ.Signature.Params):
		l.conflict(declarator, named.typ, typ)
	default:
		named.typ, named.defined, named.home = typ, true, place{index: l.index, typ: typ}
	}
	named.spoiled = named.spoiled || l.broken
	l.file.list(named)
}

func (l *lowerer) externalDeclaration(d *syntax.Declaration, isOurs bool) {
	base, storage := l.baseType(d), d.Specifiers.Storage
	for i, declared := range d.Declarators {
		typ := l.declaredType(base, declared, storage)
		if storage&syntax.Typedef != 0 {
			l.declareType(declared.Declarator, typ)
			continue
		}
		here := place{l.index, i, typ}
		named := l.redeclare(declared.Declarator, here, storage, declared.Attributes)
		switch {
		case named == nil:
			continue
		case named.kind == globalSymbol && (declared.Init != nil || storage&syntax.Extern == 0):
			l.defineVariable(named, declared, here)
		case named.kind == functionSymbol && len(d.Annotations) > 0:
			named.annotated, named.prototypes = true, append(named.prototypes, here)
			for _, a := range d.Annotations {
				l.place(a)
			}
		}
		if named.spoiled = named.spoiled || l.broken; !isOurs || named.kind != functionSymbol || named.annotated {
			l.file.list(named)
		}
	}
}

// redeclare merges a declaration of a function or a variable with the earlier ones. It returns nil if they do not fit.
func (l *lowerer) redeclare(declarator *syntax.Declarator, here place, storage syntax.Storage, attributes *syntax.Attributes) *entity {
	named, now := l.file.enter(ordinary, declarator.Name, l.index), externalMeaning(here.typ)
	isStatic := storage&syntax.Static != 0
	switch {
	case named.typ == nil:
		named.meaning, named.home, named.static = now, here, isStatic
	case named.kind == brokenSymbol:
		return nil
	case named.kind != now.kind:
		l.errorf(declarator, "'%s' is already declared as something else", declarator.Name)
		l.spoil(named)
		return nil
	case !ctype.Compatible(named.typ, here.typ):
		if !l.broken && !named.spoiled {
			l.conflict(declarator, named.typ, here.typ)
		}
		l.spoil(named)
		return nil
	case now.prototyped && named.defined && len(here.typ.Signature.Params) != len(named.typ.Signature.Params):
		l.conflict(declarator, named.typ, here.typ)
	case now.prototyped && !named.defined, here.typ.Kind == ctype.Array && here.typ.IsComplete():
		named.typ = here.typ
	}
	named.learn(storage, attributes)
	if named.static = named.static || isStatic; now.prototyped {
		named.firstPrototype = min(named.firstPrototype, l.index)
	}
	return named
}

// learn adds what one more declaration says of a name. Another file may give a weak constant another value.
func (m *meaning) learn(storage syntax.Storage, attributes *syntax.Attributes) {
	if attributes != nil {
		m.attributes = m.attributes.With(*attributes)
	}
	m.attributes.NoReturn = m.attributes.NoReturn || storage&syntax.Noreturn != 0
	m.saysStatic = m.saysStatic || storage&syntax.Static != 0
	m.inline, m.known = m.inline || storage&syntax.Inline != 0, m.known && !m.attributes.Weak
}

// spoil keeps every task from using a function or a variable whose declarations disagree.
func (l *lowerer) spoil(named *entity) {
	if named.spoiled = true; named.kind == functionSymbol || named.kind == globalSymbol {
		l.file.list(named)
	}
}

func (f *fileScope) list(named *entity) {
	if named.slot == none {
		named.slot, f.defined = len(f.defined), append(f.defined, named)
	}
}

// defineVariable notes a definition. Of its initialiser, other code may depend only on an array's length and a const integer's value.
func (l *lowerer) defineVariable(named *entity, declared *syntax.InitDeclarator, here place) {
	switch {
	case declared.Init == nil && named.stored:
		return
	case named.initialized:
		l.errorf(declared.Declarator, "'%s' is already defined", named.name)
		return
	}
	named.home, named.stored, named.initialized = here, true, declared.Init != nil
	if declared.Init == nil || !showsInitializer(named.typ) {
		return
	}
	// Errors are reported when the initialiser is lowered for good, in a scope of its own as here.
	findings, broken, outerNames := l.findings, l.broken, l.names
	l.depth++
	if named.typ.Kind == ctype.Array {
		variable := &symbol{meaning: named.meaning}
		l.staticVariable(variable, declared.Declarator, declared.Init)
		named.typ = variable.typ
	} else if e := l.unbraced(declared.Init); e != nil {
		constant := l.tryConstant(e)
		named.value, named.known = wrap(constant.value, named.typ.Scalar), constant.known && !named.attributes.Weak
	}
	l.depth--
	l.findings, l.broken, l.names = findings, broken, outerNames
}

func showsInitializer(typ *ctype.Type) bool {
	return isConstInteger(typ) || typ.Kind == ctype.Array && !typ.IsComplete()
}

// unparsed makes the names of a declaration without a tree broken, so that their uses cause no further errors.
// If the parser only refused it, they are unsupported where they are reached.
func (l *lowerer) unparsed(top syntax.Placed, tokens *cpp.Unit) {
	typ, words := invalidType, tokens.Tokens(top.Offset, top.Offset+top.Width)
	if top.Err.Code == diag.Unsupported && len(top.Names) > 0 && !top.Err.IsGlobal {
		typ = unknownType("'" + top.Names[0] + "' (" + top.Err.Message + ")")
	} else {
		l.report(diag.Finding{Code: top.Err.Code, Message: top.Err.Message, Site: l.site(syntax.At(top.Err.Token))})
	}
	for _, name := range slices.Concat(top.Names, top.Err.Labels) {
		named := l.file.enter(ordinary, name, l.index)
		if !named.defined || named.kind != functionSymbol {
			named.home = place{index: l.index}
		}
		named.meaning = meaning{kind: brokenSymbol, typ: typ}
		named.static = named.static || slices.ContainsFunc(words[:min(len(words), 3)], func(word cpp.Token) bool { return word.Text == "static" })
		l.file.list(named)
	}
	if endsInBody(top, tokens) {
		return
	}
	for i := 0; i+2 < len(words); i++ {
		if keyword := words[i].Text; words[i+2].Text == "{" && (keyword == "struct" || keyword == "union" || keyword == "enum") {
			tag := l.file.enter(tags, words[i+1].Text, l.index)
			if tag.typ != nil && tag.typ.Record != nil && !tag.typ.Record.Complete {
				tag.typ.Record.UnknownLayout = typ.Feature()
			}
			tag.meaning = meaning{kind: brokenSymbol, typ: typ}
		}
	}
}

// endsInBody tells a function's definition from other declarations without a tree.
func endsInBody(top syntax.Placed, tokens *cpp.Unit) bool {
	return tokens.At(top.Offset+top.Width-1).Text == "}"
}
