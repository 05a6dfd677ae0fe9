package code

import (
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/rule"
	"floyd/internal/syntax"
)

// declaration lowers a declaration in a block.
func (l *Lowerer) declaration(d *syntax.Declaration) {
	base, storage := l.BaseType(d), d.Specifiers.Storage
	for _, declared := range d.Declarators {
		live, unsettled := l.Live, l.accesses.Unsettled()
		l.declarator(declared, l.DeclaredType(base, declared, storage), &d.Specifiers)
		l.Live = live
		l.accesses.Settle(unsettled)
	}
}

func (l *Lowerer) declarator(declared *syntax.InitDeclarator, typ *ctype.Type, words *syntax.Specifiers) {
	storage := words.Storage
	if typ.IsVariablyModified() {
		typ = l.VariablyModified(declared, typ, storage)
		l.raiseBarrier("the scope of '" + declared.Declarator.Name + "', whose type has a variable length")
	}
	switch {
	case storage&syntax.Typedef != 0:
		l.DeclareType(declared.Declarator, typ)
	case typ.Kind == ctype.Function || storage&syntax.Extern != 0:
		l.ExternalInBlock(declared, typ, storage)
	case storage&syntax.Static != 0:
		l.staticLocal(declared, typ, storage)
	default:
		l.local(declared, typ, words)
	}
}

func (l *Lowerer) local(declared *syntax.InitDeclarator, typ *ctype.Type, words *syntax.Specifiers) {
	attributes, outer := l.AttributesOf(declared, typ), l.Names
	named := l.nameLocal(declared.Declarator, l.ObjectType(declared, typ))
	if typ.IsVariable() && l.followsLabel() {
		l.Add(rule.OpenScope{Live: int32(l.Live)}) // A jump back over the declaration ends the array.
	}
	l.Add(rule.Declare{Variable: named.Variable, Lifetime: rule.InnermostScope})
	switch named.Attributes, named.IsRegister = attributes, words.Storage&syntax.Register != 0; {
	case typ.IsVariable():
		l.variableArray(named, declared.Declarator)
	case declared.Init != nil && declare.InfersType(words): // Its scope starts after the initialiser.
		inner := l.Names
		l.Names = outer
		l.initializeLocal(named, declared)
		l.Names = inner
	case declared.Init != nil:
		l.initializeLocal(named, declared)
	case attributes.Register != "" && typ.IsScalar():
		l.readRegister(named, declared.Declarator)
	default:
		l.leaveUnset(named)
	}
	if named.Variable.Align = l.VariableAlign(named.Meaning); attributes.Cleanup != "" {
		l.cleanUp(declared.Declarator, attributes.Cleanup)
	}
}

func (l *Lowerer) initializeLocal(named *declare.Symbol, declared *syntax.InitDeclarator) {
	variable := named.Variable
	outer := l.initializing
	l.initializing = variable
	l.noteWritten(variable)
	l.unseal(variable)
	named.Type, variable.Size = l.initialize(l.object(named, declared.Declarator), declared.Init)
	variable.Type, l.initializing = named.Type, outer
	l.seal(variable)
	if assign, isAssign := l.LastInstruction().(*ir.Assign); isAssign && assign.Target == variable && declare.IsConstInteger(named.Type) {
		if constant, isConstant := assign.Value.(*ir.Constant); isConstant {
			named.Value, named.Known = constant.Value, true
		}
	}
}

func isSealed(v *ir.Variable) bool { return v.InMemory && v.Type.IsConst() && !v.Type.HasVolatile() }

// seal makes a const variable read-only once it has its value.
func (l *Lowerer) seal(variable *ir.Variable) {
	if isSealed(variable) {
		l.Emit(&ir.Seal{Variable: variable})
	}
}

// unseal comes before a variable is given its value, which a goto or a loop's condition can do again.
func (l *Lowerer) unseal(variable *ir.Variable) {
	if isSealed(variable) && (l.namesLabels || l.loopDepth > 0) {
		l.Emit(&ir.Seal{Variable: variable, Undo: true})
	}
}

func (l *Lowerer) leaveUnset(local *declare.Symbol) {
	local.IsUnset = true
	if l.namesLabels {
		l.Emit(&ir.Declare{Variable: local.Variable})
		l.noteWritten(local.Variable)
	}
}

// nameLocal makes a variable or a parameter visible.
func (l *Lowerer) nameLocal(declarator *syntax.Declarator, typ *ctype.Type) *declare.Symbol {
	variable := declare.NewVariable(typ)
	variable.Name, variable.Site = declarator.Name, l.Site(declarator)
	local := &declare.Symbol{Meaning: declare.Meaning{Type: typ}, Name: declarator.Name, Variable: variable, Position: variable.Site.Token}
	if declarator.Name != "" {
		l.Declare(declarator, local)
		l.escapes.Decide(local, l.earlier != nil, &l.Nonlocal)
	}
	return local
}

// requireMemory notes that the address of a scalar or volatile local is taken.
func (l *Lowerer) requireMemory(local *declare.Symbol) { l.escapes.AddVariable(local, &l.Nonlocal) }

func (l *Lowerer) compoundLiteral(e *syntax.CompoundLit, typ *ctype.Type) operand {
	if !l.IsComplete(typ) && typ.Kind != ctype.Array {
		typ = l.Incomplete(e, "this compound literal", typ)
	}
	if typ.IsVariable() || typ.Kind == ctype.Array && typ.Elem.IsVariable() {
		return l.invalid(e, "a compound literal cannot have a variable length")
	}
	if l.static && l.result != nil {
		l.notConstant(e) // In a function it is automatic.
	}
	if l.static {
		named := &declare.Symbol{Meaning: declare.ExternalMeaning(typ), Name: "a compound literal", LinkName: l.staticName("{}")}
		l.addStatic(named, e, e.Init)
		return l.object(named, e)
	}
	// Each value of the list gives its temporaries back, which must not include those of held operands.
	l.spill()
	l.NeedsScope = true
	address := l.aggregateTemporary(typ, l.Site(e), rule.InnermostScope)
	object := operand{form: inMemory, typ: typ, at: e, expr: address}
	if l.followsLabel() || l.loopDepth == l.Depth {
		// The object may be reached again while it lives, and its new values may be read from the old.
		staged := l.aggregateTemporary(typ, l.Site(e), rule.InnermostScope)
		object.typ, address.Variable.Size = l.initialize(operand{form: inMemory, typ: typ, at: e, expr: staged}, e.Init)
		staged.Variable.Type, staged.Variable.Size = object.typ, address.Variable.Size
		l.unseal(address.Variable)
		l.Emit(&ir.Copy{Site: l.Site(e), To: address, From: staged, Size: address.Variable.Size})
	} else {
		l.unseal(address.Variable)
		object.typ, address.Variable.Size = l.initialize(object, e.Init)
	}
	address.Variable.Type = object.typ
	l.seal(address.Variable)
	return object
}
