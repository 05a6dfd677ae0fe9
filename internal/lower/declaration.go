package lower

import (
	"math/bits"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/syntax"
)

// declaration lowers a declaration in a block.
func (l *lowerer) declaration(d *syntax.Declaration) {
	base, storage := l.baseType(d), d.Specifiers.Storage
	for _, declared := range d.Declarators {
		live, unsettled := l.live, len(l.unsettled)
		if storage&(syntax.Typedef|syntax.Extern|syntax.Static) != 0 || !l.variableLengthLocal(base, declared) {
			l.declarator(declared, l.declaredType(base, declared, storage), storage)
		}
		l.live, l.unsettled = live, l.unsettled[:unsettled]
	}
}

func (l *lowerer) declarator(declared *syntax.InitDeclarator, typ *ctype.Type, storage syntax.Storage) {
	switch {
	case storage&syntax.Typedef != 0:
		l.declareType(declared.Declarator, typ)
	case typ.Kind == ctype.Function || storage&syntax.Extern != 0:
		l.externalInBlock(declared, typ, storage)
	case storage&syntax.Static != 0:
		l.staticLocal(declared, &symbol{meaning: externalMeaning(l.objectType(declared, typ)), name: declared.Declarator.Name})
	default:
		l.local(declared, typ)
	}
}

func (l *lowerer) baseType(d *syntax.Declaration) *ctype.Type {
	const classes = syntax.Typedef | syntax.Extern | syntax.Static | syntax.Auto | syntax.Register
	if bits.OnesCount8(uint8(d.Specifiers.Storage&classes)) > 1 {
		l.errorf(d, "a declaration can have only one storage class")
	}
	return l.specifiers(&d.Specifiers, len(d.Declarators) == 0)
}

func (l *lowerer) declaredType(base *ctype.Type, declared *syntax.InitDeclarator, storage syntax.Storage) *ctype.Type {
	typ := l.derive(base, declared.Declarator.Derived)
	switch {
	case declared.Bits != nil:
		l.errorf(declared.Bits, "only a field of a struct can have a width")
	case declared.Declarator.Name == "":
		l.errorf(declared.Declarator, "this declaration has no name")
	case declared.Init != nil && (typ.Kind == ctype.Function || storage&syntax.Typedef != 0):
		l.errorf(declared.Declarator, "'%s' is not a variable, so it cannot have an initialiser", declared.Declarator.Name)
	case declared.Attributes != nil && typ.Kind == ctype.Function && storage&syntax.Typedef != 0:
		return unknownType("a function type with an attribute")
	}
	return typ
}

func (l *lowerer) declareType(declarator *syntax.Declarator, typ *ctype.Type) {
	l.declare(declarator, &symbol{meaning: meaning{kind: typeSymbol, typ: typ}, name: declarator.Name})
}

// externalInBlock declares a function or an extern variable, which is the file scope's if that has the name.
func (l *lowerer) externalInBlock(declared *syntax.InitDeclarator, typ *ctype.Type, storage syntax.Storage) {
	name := declared.Declarator.Name
	named := &symbol{meaning: externalMeaning(typ), name: name, linkName: name}
	if declared.Init != nil && typ.Kind != ctype.Function {
		l.errorf(declared.Declarator, "an extern variable in a block cannot have an initialiser")
	}
	switch outer := l.ask(question{name: name, anywhere: true}); {
	case outer == nil || outer.kind == constantSymbol || outer.kind == typeSymbol:
	case outer.kind == brokenSymbol:
		named = outer
	case !ctype.Linkable(outer.typ, typ):
		l.conflict(declared.Declarator, outer.typ, typ)
	default:
		if outer.typ.Kind == ctype.Function && !outer.defined && named.prototyped || !outer.typ.IsComplete() && typ.IsComplete() {
			outer.typ = typ
		}
		outer.prototyped = outer.prototyped || named.prototyped
		named = outer
	}
	claims := named.attributes
	named.learn(storage, declared.Attributes)
	named.claimsMore = named.attributes != claims
	l.declare(declared.Declarator, named)
}

func externalMeaning(typ *ctype.Type) meaning {
	if typ.Kind == ctype.Function {
		return meaning{kind: functionSymbol, typ: typ, prototyped: typ.Signature.Prototype}
	}
	return meaning{kind: globalSymbol, typ: typ}
}

func (l *lowerer) conflict(declarator *syntax.Declarator, other, here *ctype.Type) {
	l.errorf(declarator, "'%s' has type '%s' here, and '%s' in another declaration", declarator.Name, here, other)
}

// objectType checks that a variable has a size, or will get one from its initialiser.
func (l *lowerer) objectType(declared *syntax.InitDeclarator, typ *ctype.Type) *ctype.Type {
	if typ.IsComplete() || typ.Kind == ctype.Array && declared.Init != nil {
		return typ
	}
	return l.incomplete(declared.Declarator, "'"+declared.Declarator.Name+"'", typ)
}

func (l *lowerer) local(declared *syntax.InitDeclarator, typ *ctype.Type) {
	named := l.addLocal(declared.Declarator, l.objectType(declared, typ))
	variable := named.variable
	if declared.Init == nil {
		l.leaveUnset(named)
		return
	}
	outer := l.initializing
	l.initializing = variable
	l.noteWritten(variable)
	l.unseal(variable)
	named.typ = l.initialize(l.object(named, declared.Declarator), declared.Init)
	variable.Type, variable.Size, variable.Align = named.typ, named.typ.Size(), variableAlign(named.typ)
	l.initializing = outer
	l.seal(variable)
	if assign, isAssign := l.lastInstruction().(*ir.Assign); isAssign && assign.Target == variable && isConstInteger(typ) {
		if constant, isConstant := assign.Value.(*ir.Constant); isConstant {
			named.value, named.known = constant.Value, true
		}
	}
}

func isSealed(v *ir.Variable) bool { return v.InMemory && v.Type.IsConst() && !v.Type.HasVolatile() }

// seal makes a const variable read-only once it has its value.
func (l *lowerer) seal(variable *ir.Variable) {
	if isSealed(variable) {
		l.emit(&ir.Seal{Variable: variable})
	}
}

// unseal comes before a variable is given its value, which a goto or a loop's condition can do again.
func (l *lowerer) unseal(variable *ir.Variable) {
	if isSealed(variable) && (l.namesLabels || l.inLoop) {
		l.emit(&ir.Seal{Variable: variable, Undo: true})
	}
}

func isConstInteger(typ *ctype.Type) bool {
	return typ.Kind == ctype.Integer && typ.Const && !typ.Volatile
}

func (l *lowerer) leaveUnset(local *symbol) {
	local.isUnset = true
	if l.noteUnset(local.variable); l.namesLabels {
		l.emit(&ir.Declare{Variable: local.variable})
		l.noteWritten(local.variable)
	}
}

func (l *lowerer) noteUnset(variable *ir.Variable) {
	if l.unset == nil {
		l.unset = map[*ir.Variable]bool{}
	}
	l.unset[variable] = true
}

// addLocal declares a variable in the innermost scope.
func (l *lowerer) addLocal(declarator *syntax.Declarator, typ *ctype.Type) *symbol {
	local := l.nameLocal(declarator, typ)
	l.add(declare{local.variable, innermostScope})
	return local
}

// nameLocal makes a variable or a parameter visible.
func (l *lowerer) nameLocal(declarator *syntax.Declarator, typ *ctype.Type) *symbol {
	variable := newVariable(typ)
	variable.Name, variable.Site, variable.Align = declarator.Name, l.site(declarator), variableAlign(typ)
	local := &symbol{meaning: meaning{typ: typ}, name: declarator.Name, variable: variable, position: variable.Site.Token}
	if declarator.Name != "" {
		l.declare(declarator, local)
		l.decideMemory(local)
	}
	return local
}

func (l *lowerer) compoundLiteral(e *syntax.CompoundLit, typ *ctype.Type) operand {
	if !typ.IsComplete() && typ.Kind != ctype.Array {
		typ = l.incomplete(e, "this compound literal", typ)
	}
	if l.static {
		named := &symbol{meaning: externalMeaning(typ), name: "a compound literal", linkName: l.staticName("{}")}
		l.addStatic(named, e, e.Init)
		return l.object(named, e)
	}
	// Each value of the list gives its temporaries back, which must not include those of held operands.
	l.spill()
	l.needsScope = true
	address := l.aggregateTemporary(typ, l.site(e), innermostScope)
	object := operand{form: inMemory, typ: typ, at: e, expr: address}
	l.unseal(address.Variable)
	object.typ = l.initialize(object, e.Init)
	address.Variable.Type, address.Variable.Size = object.typ, object.typ.Size()
	l.seal(address.Variable)
	return object
}
