package code

import (
	"strconv"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/fold"
	"floyd/internal/lower/nonlocal"
	"floyd/internal/lower/rule"
	"floyd/internal/lower/synthesized"
	"floyd/internal/syntax"
)

func (l *Lowerer) staticLocal(declared *syntax.InitDeclarator, typ *ctype.Type, storage syntax.Storage) {
	name := declared.Declarator.Name
	named := &declare.Symbol{Meaning: declare.ExternalMeaning(l.ObjectType(declared, typ)), Name: name, LinkName: l.staticName(name)}
	named.Attributes, named.IsThreadLocal = l.AttributesOf(declared, typ), storage&syntax.ThreadLocal != 0
	l.Declare(declared.Declarator, named)
	l.addStatic(named, declared.Declarator, declared.Init)
	if declared.Init != nil && declare.IsConstInteger(typ) && !l.Broken && l.Unbraced(declared.Init) != nil {
		constant := l.TryConstant(l.Unbraced(declared.Init))
		named.Value, named.Known = fold.Wrap(constant.Value, typ.Scalar), constant.Known
	}
}

// staticName returns a name for a variable with static storage inside the owner.
func (l *Lowerer) staticName(name string) string {
	if l.namesakes == nil {
		l.namesakes = map[string]int{}
	}
	l.Nonlocal.Add(nonlocal.StaticDeclared, name)
	if l.namesakes[name]++; l.namesakes[name] > 1 {
		name, l.isIndivisible = name+"."+strconv.Itoa(l.namesakes[name]), true
	}
	return l.named.Name + "." + name
}

func (l *Lowerer) addStatic(named *declare.Symbol, at syntax.Node, initializer syntax.Expr) {
	made := l.staticVariable(named, at, initializer)
	l.Statics = append(l.Statics, made)
}

func (l *Lowerer) staticVariable(named *declare.Symbol, at syntax.Node, initializer syntax.Expr) synthesized.Static {
	global := &ir.Global{Name: named.Name, Site: l.Site(at), Const: named.Type.IsConst() && !named.Type.HasVolatile()}
	made := synthesized.Zeroed(named.LinkName, global)
	size := named.Type.Size()
	if initializer != nil {
		filling := l.aside(true, func() {
			l.static, l.holder = true, named.LinkName
			l.Add(&rule.OpenBlock{HasObjects: true})
			address := &ir.GlobalAddress{Site: global.Site, Global: l.ref(named.LinkName)}
			named.Type, size = l.initialize(operand{form: inMemory, typ: named.Type, at: at, expr: address}, initializer)
			l.Add(rule.Exit{Return: &ir.Return{Site: global.Site}})
		})
		if !filling.IsEmpty() {
			made = synthesized.Initialized(named.LinkName, global, filling.Finish().Clone(), filling.Refs())
			global.Reads = filling.constantsRead.List
		}
	}
	global.Type, global.Size, global.Align = named.Type, size, named.Type.Align()
	if _, global.IsLiteral = at.(*syntax.CompoundLit); !global.IsLiteral {
		global.Align = l.VariableAlign(named.Meaning)
	}
	return made
}

// readAtStart checks a read of memory in the initialiser of a static variable. Compilers allow that of a constant.
func (l *Lowerer) readAtStart(object operand) {
	_, isLiteral := fold.SymbolOf(object.expr).(*ir.StringAddress)
	switch root := object.root; {
	case isLiteral:
	case root == nil && object.typ.Const:
		l.Refuse(object.at, "a read through a pointer in the initialiser of a static variable")
	case root == nil || root.Kind != declare.GlobalSymbol || root.LinkName == l.holder || root.Attributes.Weak || root.Type.HasVolatile() || !root.Type.IsConst():
		l.notConstant(object.at)
	default:
		l.constantsRead.Add(l.ref(root.LinkName))
	}
}

// Initialized implements declare.Expressions.
func (l *Lowerer) Initialized(array *ctype.Type, declared *syntax.InitDeclarator) *ctype.Type {
	variable := &declare.Symbol{Meaning: declare.ExternalMeaning(array)}
	l.repeated, l.peeking = 0, true
	l.staticVariable(variable, declared.Declarator, declared.Init)
	l.peeking = false
	return variable.Type
}

// Variable lowers the definition of a variable at file scope.
func (l *Lowerer) Variable(declared *syntax.InitDeclarator) *ir.Global {
	variable := &declare.Symbol{Meaning: l.named.Meaning, Name: l.named.Name, LinkName: l.named.Name}
	if declared.Init == nil && variable.Type.Kind == ctype.Array && !variable.Type.IsComplete() {
		variable.Type = ctype.ArrayOf(variable.Type.Elem, 1)
	} else if declare.IsUnknown(variable.Type) {
		variable.Type = l.named.Home.Type // What hid its length is yet to be reported.
	}
	variable.Type = l.ObjectType(declared, variable.Type)
	made := l.staticVariable(variable, declared.Declarator, declared.Init)
	l.Called.List, l.Addressed.List, l.Mentioned.List = made.Calls, made.Addressed, made.Globals
	return made.Global()
}
