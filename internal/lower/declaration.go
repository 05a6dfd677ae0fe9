package lower

import (
	"math/bits"
	"strconv"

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
		l.staticLocal(declared, typ)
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
	named := l.addLocal(declared.Declarator, l.objectType(declared, typ), l.scope)
	variable := named.variable
	if declared.Init == nil {
		l.leaveUnset(variable)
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
	if isSealed(variable) && (l.labels != nil || l.innermost.loop != nil) {
		l.emit(&ir.Seal{Variable: variable, Undo: true})
	}
}

func isConstInteger(typ *ctype.Type) bool {
	return typ.Kind == ctype.Integer && typ.Const && !typ.Volatile
}

func (l *lowerer) leaveUnset(variable *ir.Variable) {
	if l.unset == nil {
		l.unset = map[*ir.Variable]bool{}
	}
	if l.unset[variable] = true; l.labels != nil {
		l.emit(&ir.Declare{Variable: variable})
		l.noteWritten(variable)
	}
}

// addLocal declares a local in a scope, or a parameter in none.
func (l *lowerer) addLocal(declarator *syntax.Declarator, typ *ctype.Type, scope *ir.Scope) *symbol {
	variable := newVariable(typ)
	variable.Name, variable.Site, variable.Align = declarator.Name, l.site(declarator), variableAlign(typ)
	variable.InMemory = variable.InMemory || l.needsMemory[declarator]
	l.add(variable, scope)
	named := &symbol{meaning: meaning{typ: typ}, name: declarator.Name, variable: variable, declarator: declarator}
	if declarator.Name != "" {
		l.declare(declarator, named)
	}
	return named
}

func (l *lowerer) staticLocal(declared *syntax.InitDeclarator, typ *ctype.Type) {
	name := declared.Declarator.Name
	named := &symbol{meaning: externalMeaning(l.objectType(declared, typ)), name: name, linkName: l.staticName(name)}
	l.declare(declared.Declarator, named)
	l.addStatic(named, declared.Declarator, declared.Init)
}

// staticName returns a name for a variable with static storage inside the owner.
func (l *lowerer) staticName(name string) string {
	if l.statics == nil {
		l.statics, l.namesakes = map[string]*Definition{}, map[string]int{}
	}
	if l.namesakes[name]++; l.namesakes[name] > 1 {
		name += "." + strconv.Itoa(l.namesakes[name])
	}
	return l.owner + "." + name
}

func (l *lowerer) addStatic(named *symbol, at syntax.Node, initializer syntax.Expr) {
	global, mentioned := l.staticVariable(named, at, initializer)
	l.statics[named.linkName] = &Definition{Name: named.linkName, Global: global, Static: true, Body: Dependencies{Globals: mentioned}}
}

// staticVariable lowers a variable with static storage, and lists the others that its initialiser mentions.
func (l *lowerer) staticVariable(named *symbol, at syntax.Node, initializer syntax.Expr) (*ir.Global, []ir.Ref) {
	global := &ir.Global{Name: named.name, Site: l.site(at), Const: named.typ.IsConst() && !named.typ.HasVolatile()}
	var mentioned []ir.Ref
	if initializer != nil {
		code := l.aside(true, func() {
			l.static = true
			l.enterScope()
			address := &ir.GlobalAddress{Site: global.Site, Global: l.ref(named.linkName)}
			named.typ = l.initialize(operand{form: inMemory, typ: named.typ, at: at, expr: address}, initializer)
			l.end(&ir.Return{Site: global.Site})
		})
		if !code.isEmpty() {
			global.Initializer, mentioned = code.finish(), code.mentioned.list
		}
	}
	global.Type, global.Size, global.Align = named.typ, named.typ.Size(), named.typ.Align()
	if _, global.IsLiteral = at.(*syntax.CompoundLit); !global.IsLiteral {
		global.Align = variableAlign(named.typ)
	}
	return global, mentioned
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
	if l.bareBlock != nil {
		l.requireMemory(l.bareBlock)
	}
	address := l.aggregateTemporary(typ, l.site(e), l.scope)
	object := operand{form: inMemory, typ: typ, at: e, expr: address}
	l.unseal(address.Variable)
	object.typ = l.initialize(object, e.Init)
	address.Variable.Type, address.Variable.Size = object.typ, object.typ.Size()
	l.seal(address.Variable)
	return object
}
