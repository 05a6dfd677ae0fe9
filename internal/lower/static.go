package lower

import (
	"strconv"

	"floyd/internal/ir"
	"floyd/internal/syntax"
)

// A staticVariable is a variable with static storage, as it was lowered shift tokens before where it stands.
type staticVariable struct {
	linkName    string
	global      *ir.Global
	initializer rule
	// mentioned lists the others that the initialiser mentions.
	mentioned []ir.Ref
	shift     int32
}

// placed returns the variable with today's sites.
func (s staticVariable) placed() *ir.Global {
	if s.shift == 0 {
		return s.global
	}
	move, global := newMover(s.shift), *s.global
	if global.Site = move.site(global.Site); global.Initializer != nil {
		global.Initializer, _ = s.initializer.assemble(nil, move)
	}
	return &global
}

func (l *lowerer) staticLocal(declared *syntax.InitDeclarator, named *symbol) {
	named.linkName = l.staticName(named.name)
	l.declare(declared.Declarator, named)
	l.addStatic(named, declared.Declarator, declared.Init)
}

// staticName returns a name for a variable with static storage inside the owner.
func (l *lowerer) staticName(name string) string {
	if l.namesakes == nil {
		l.namesakes = map[string]int{}
	}
	l.nonlocal.add(staticDeclared, name)
	if l.namesakes[name]++; l.namesakes[name] > 1 {
		name, l.isIndivisible = name+"."+strconv.Itoa(l.namesakes[name]), true
	}
	return l.owner + "." + name
}

func (l *lowerer) addStatic(named *symbol, at syntax.Node, initializer syntax.Expr) {
	made := l.staticVariable(named, at, initializer)
	l.statics = append(l.statics, made)
}

func (l *lowerer) staticVariable(named *symbol, at syntax.Node, initializer syntax.Expr) staticVariable {
	global := &ir.Global{Name: named.name, Site: l.site(at), Const: named.typ.IsConst() && !named.typ.HasVolatile()}
	made := staticVariable{linkName: named.linkName, global: global}
	if initializer != nil {
		filling := l.aside(true, func() {
			l.static, l.holder = true, named.linkName
			l.add(&openBlock{hasObjects: true})
			address := &ir.GlobalAddress{Site: global.Site, Global: l.ref(named.linkName)}
			named.typ = l.initialize(operand{form: inMemory, typ: named.typ, at: at, expr: address}, initializer)
			l.add(exit{&ir.Return{Site: global.Site}})
		})
		if !filling.isEmpty() {
			made.initializer, made.mentioned = filling.rule, filling.mentioned.list
			global.Initializer, _ = filling.assemble(nil, mover{})
		}
	}
	global.Type, global.Size, global.Align = named.typ, named.typ.Size(), named.typ.Align()
	if _, global.IsLiteral = at.(*syntax.CompoundLit); !global.IsLiteral {
		global.Align = variableAlign(named.typ)
	}
	return made
}
