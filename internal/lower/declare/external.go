package declare

import (
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/lower/fold"
	"floyd/internal/spec"
	"floyd/internal/syntax"
	"floyd/internal/syntax/split"
)

// DeclareAll reads the top-level declarations in order, and builds the file scope.
func (c *Checker) DeclareAll(path string, tokens *cpp.Unit, file *syntax.File) *FileScope {
	scope := &FileScope{
		Identity: new(ScopeIdentity), Path: path, Target: tokens.Target(), LacksHeader: LacksHeader(tokens),
		Names:     [namespaces]map[string]*Entity{Ordinary: make(map[string]*Entity, file.Len()), Tags: {}},
		records:   map[*ctype.Record]*recordDigests{},
		Fragments: make([]*diag.Fragment, file.Len()), Indexes: make(map[string]int, file.Len()), repeats: map[string]int{},
	}
	scope.addTargetRecords()
	c.File, c.declaring = scope, true
	var definitions []spec.Source
	for top := range file.All() {
		c.Index, c.Fragment = top.Index, scope.nameFragment(top.Index, FragmentName(top.TopLevel))
		c.Findings, c.Broken, c.placed, c.PlacedCount = nil, false, nil, 0
		if top.Err != nil {
			c.unparsed(top, tokens)
		} else {
			c.external(top, tokens)
		}
		for a := range top.Definitions() {
			definitions = append(definitions, spec.Source{Token: a.Token, Site: c.Site(a.At)})
		}
		scope.Findings = append(scope.Findings, c.Findings...)
	}
	scope.Logic = spec.NewTable(scope.Target, definitions, fileNames{scope})
	scope.Findings = append(scope.Findings, scope.Logic.Problems()...)
	return scope
}

// LacksHeader reports whether a system header was not found.
func LacksHeader(tokens *cpp.Unit) bool {
	return slices.ContainsFunc(tokens.Problems(), func(problem cpp.Problem) bool { return problem.Warning && problem.Code == diag.IO })
}

// FragmentName names a declaration by what it declares, so that edits elsewhere do not rename it.
func FragmentName(top *syntax.TopLevel) string {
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

func (c *Checker) external(top syntax.Placed, tokens *cpp.Unit) {
	switch external := top.AST.(type) {
	case *syntax.FunctionDefinition:
		c.functionHead(external)
		return // Its annotations are checked with its body.
	case *syntax.Declaration:
		c.externalDeclaration(external, tokens.IsSystem(top.Offset+top.Width-1))
	case *syntax.StaticAssert:
		c.StaticAssert(external)
	case *syntax.AsmStmt:
		c.assembly(external)
	}
	c.CheckPlaced(top.TopLevel)
}

func (c *Checker) functionHead(function *syntax.FunctionDefinition) {
	declarator := function.Declarator
	c.owner = declarator.Name
	c.checkStorageClasses(&function.Specifiers)
	c.checkFunctionStorage(declarator, function.Specifiers.Storage&^syntax.Auto)
	typ, list := c.derive(c.specifiers(&function.Specifiers, false), declarator, forObject), declarator.Derived[0].(*syntax.FunctionOf)
	if typ.Kind != ctype.Function {
		typ = c.functionOf(typ, list)
	}
	if !list.Prototype {
		typ.Signature.Params = c.oldStyleParameters(list, function.OldStyle)
	} else if len(function.OldStyle) > 0 {
		c.Errorf(function.OldStyle[0], "the parameters of '%s' already have their types", declarator.Name)
	}
	c.File.noteDefinition(c.Index, c.lastParameters)
	c.checkDefinedParameters(list)
	named := c.redeclare(&syntax.InitDeclarator{Declarator: declarator}, Place{Index: c.Index, Type: typ}, function.Specifiers.Storage)
	switch {
	case named == nil:
		// The function's annotations and its body must not go unnoticed because an earlier declaration was refused.
		if refused := c.File.Names[Ordinary][declarator.Name]; refused.Kind == BrokenSymbol {
			refused.Home = Place{Index: c.Index}
		}
		return
	case named.Defined || named.Attributes.Alias != "":
		c.Errorf(declarator, "'%s' is already defined", declarator.Name)
	default:
		typ = composite(typ, named.Type)
		named.Type, named.Defined, named.Home = typ, true, Place{Index: c.Index, Type: typ}
	}
	named.Spoiled = named.Spoiled || c.Broken
	c.File.list(named)
}

func (c *Checker) externalDeclaration(d *syntax.Declaration, isOurs bool) {
	base, storage := c.BaseType(d), d.Specifiers.Storage
	for i, declared := range d.Declarators {
		typ := c.DeclaredType(base, declared, storage)
		if storage&syntax.Typedef != 0 {
			c.DeclareType(declared.Declarator, typ)
			continue
		}
		here := Place{Index: c.Index, Declarator: i, Type: typ}
		named := c.redeclare(declared, here, storage)
		switch {
		case named == nil:
			continue
		case named.Kind == GlobalSymbol && (declared.Init != nil || storage&syntax.Extern == 0 && named.Attributes.Alias == ""):
			c.defineVariable(named, declared, here)
		case named.Kind == FunctionSymbol && len(d.Annotations) > 0:
			named.Annotated, named.Prototypes = true, append(named.Prototypes, here)
			for _, a := range d.Annotations {
				c.Place(a)
			}
		}
		if named.Spoiled = named.Spoiled || c.Broken; !isOurs || named.Kind != FunctionSymbol || named.Annotated || named.Attributes.Label != "" {
			c.File.list(named)
		}
	}
}

// spoil keeps every task from using a function or a variable whose declarations disagree.
func (c *Checker) spoil(named *Entity) {
	if named.Spoiled = true; named.Kind == FunctionSymbol || named.Kind == GlobalSymbol {
		c.File.list(named)
	}
}

func (f *FileScope) list(named *Entity) {
	if named.Slot == None {
		named.Slot, f.Defined = len(f.Defined), append(f.Defined, named)
	}
}

// defineVariable notes a definition. Of its initialiser, other code may depend only on an array's length and a const integer's value.
func (c *Checker) defineVariable(named *Entity, declared *syntax.InitDeclarator, here Place) {
	switch {
	case declared.Init == nil && named.Stored:
		return
	case named.Initialized:
		c.Errorf(declared.Declarator, "'%s' is already defined", named.Name)
		return
	}
	if named.Home, named.Stored, named.Initialized = here, true, declared.Init != nil; named.Initialized {
		c.File.withCode = append(c.File.withCode, c.Index)
	}
	if declared.Init == nil || !ShowsInitializer(named.Type) {
		return
	}
	c.quietly(func() {
		if named.Type.Kind == ctype.Array {
			named.Type = c.expressions.Initialized(named.Type, declared)
		} else if e := c.Unbraced(declared.Init); e != nil {
			constant := c.expressions.TryConstant(e)
			named.Value, named.Known = fold.Wrap(constant.Value, named.Type.Scalar), constant.Known && !named.Attributes.Weak
		}
	})
}

// ShowsInitializer reports whether other code can depend on the initialiser of a variable of the type.
func ShowsInitializer(typ *ctype.Type) bool {
	return IsConstInteger(typ) || typ.Kind == ctype.Array && !typ.IsComplete()
}

// unparsed makes the names of a declaration without a tree broken, so that their uses cause no further errors.
// If the parser only refused it, they are unsupported where they are reached.
func (c *Checker) unparsed(top syntax.Placed, tokens *cpp.Unit) {
	typ, words := InvalidType, tokens.Tokens(top.Offset, top.Offset+top.Width)
	tags := split.DefinedTags(words)
	if declared := slices.Concat(top.Names, tags); top.Err.Code == diag.Unsupported && len(declared) > 0 && !top.Err.IsGlobal {
		typ = UnknownType("'" + declared[0] + "' (" + top.Err.Message + ")")
	} else {
		c.Report(diag.Finding{Code: top.Err.Code, Message: top.Err.Message, Site: c.Site(syntax.At(top.Err.Token))})
	}
	for _, name := range slices.Concat(top.Names, top.Err.Labels) {
		named := c.File.enter(Ordinary, name, c.Index)
		if !named.Defined || named.Kind != FunctionSymbol {
			named.Home = Place{Index: c.Index}
		}
		if named.Attributes.runsUncalled() && !c.Broken {
			c.unsupported(syntax.At(top.Err.Token), top.Err.Message)
		}
		named.Meaning = Meaning{Kind: BrokenSymbol, Type: typ}
		named.Static = named.Static || slices.ContainsFunc(words[:min(len(words), 3)], func(word cpp.Token) bool { return word.Text == "static" })
		c.File.list(named)
	}
	if EndsInBody(top, tokens) {
		return
	}
	for _, name := range tags {
		tag := c.File.enter(Tags, name, c.Index)
		if tag.Type != nil && tag.Type.Record != nil && !tag.Type.Record.Complete {
			tag.Type.Record.UnknownLayout = typ.Feature()
		}
		tag.Meaning = Meaning{Kind: BrokenSymbol, Type: typ}
	}
}

// EndsInBody tells a function's definition from other declarations without a tree.
func EndsInBody(top syntax.Placed, tokens *cpp.Unit) bool {
	return tokens.At(top.Offset+top.Width-1).Text == "}"
}
