package code

import (
	"floyd/internal/lower/declare"
)

// escapes says which locals live in memory because their address is taken. Finding one comes too late
// for the code before it, so the function is then lowered once more.
type escapes struct {
	// positions holds those of the declarators that have been found.
	positions map[int32]bool
	// names is true where all variables of a name escape. When parts are reused it is a guess,
	// which stands if none is missed and the function's nonlocal hash is as it was.
	names map[localName]bool
	// labels are those whose address is taken, which a computed goto must know in the same way.
	labels []addressedLabel
	// areIncomplete is set when one was found that had not been given memory, and wereSought when positions come from an earlier pass.
	areIncomplete, wereSought bool
}

// A localName tells a variable from most others of its function, wherever it stands.
type localName struct {
	name  string
	level int
}

// decideMemory is told of each named local as it is declared.
func (l *Lowerer) decideMemory(local *declare.Symbol) {
	name := localName{local.Name, local.Level}
	local.Escapes = l.escapes.positions[local.Position]
	if l.earlier != nil {
		local.Escapes = local.Escapes || l.escapes.names[name]
	} else if l.escapes.wereSought {
		all, isKnown := l.escapes.names[name]
		l.escapes.names[name] = local.Escapes && (all || !isKnown)
	}
	if local.Escapes {
		local.Variable.InMemory = true
		l.nonlocal.add(escapingVariable, local.Name, int64(local.Level))
	}
}

// requireMemory notes that the address of a scalar or volatile local is taken.
func (l *Lowerer) requireMemory(local *declare.Symbol) {
	if l.nonlocal.add(addressTaken, local.Name, int64(local.Level)); local.Escapes {
		return
	}
	if l.escapes.positions == nil {
		l.escapes.positions = map[int32]bool{}
	}
	l.escapes.positions[local.Position], l.escapes.areIncomplete = true, true
}
