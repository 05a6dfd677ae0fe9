package lower

// escapes says which locals live in memory because their address is taken. Finding one comes too late
// for the code before it, so the function is then lowered once more.
type escapes struct {
	// positions holds those of the declarators that have been found. It is nil when parts are reused,
	// and then names is a guess, which stands if the function's nonlocal hash is as it was.
	positions map[int32]bool
	names     map[localName]bool
	// areIncomplete is set when one was found that had not been given memory.
	areIncomplete bool
}

// A localName tells a variable from most others of its function, wherever it stands.
type localName struct {
	name  string
	level int
}

// decideMemory is told of each named local as it is declared.
func (l *lowerer) decideMemory(local *symbol) {
	name := localName{local.name, local.level}
	if l.earlier != nil {
		local.escapes = l.escapes.names[name]
	} else if local.escapes = l.escapes.positions[local.position]; local.escapes {
		if l.escapes.names == nil {
			l.escapes.names = map[localName]bool{}
		}
		l.escapes.names[name] = true
	}
	if local.escapes {
		local.variable.InMemory = true
		l.nonlocal.add(escapingVariable, local.name, int64(local.level))
	}
}

// requireMemory notes that the address of a scalar or volatile local is taken.
func (l *lowerer) requireMemory(local *symbol) {
	if l.nonlocal.add(addressTaken, local.name, int64(local.level)); local.escapes {
		return
	}
	if l.escapes.positions == nil {
		l.escapes.positions = map[int32]bool{}
	}
	l.escapes.positions[local.position], l.escapes.areIncomplete = true, true
}
