package nonlocal

import (
	"slices"

	"floyd/internal/lower/declare"
)

// Escapes says which locals live in memory because their address is taken, and which labels have theirs taken.
// Finding one comes too late for the code before it, so the function is then lowered once more.
type Escapes struct {
	// positions holds those of the declarators that have been found.
	positions map[int32]bool
	// Guess is made by a whole function for its next version. When parts are reused it stands
	// if no variable is missed and the function's Hash is as it was.
	Guess Guess
	// Labels are in the order of their first mentions.
	Labels []Mention
	// AreIncomplete is set when one was found that was not known, and WereSought when they come from an earlier pass.
	AreIncomplete, WereSought bool
}

// A Guess is true where all variables of a name escape.
type Guess map[localName]bool

// A localName tells a variable from most others of its function, wherever it stands.
type localName struct {
	name  string
	level int
}

// Learn takes what the pass before has found.
func (e *Escapes) Learn(found Escapes) {
	if e.positions, e.Labels, e.WereSought = found.positions, found.Labels, true; e.Guess == nil {
		e.Guess = Guess{}
	}
}

// Decide is told of each named local as it is declared, and whether parts are being reused.
func (e *Escapes) Decide(local *declare.Symbol, reuses bool, hash *Hash) {
	name := localName{local.Name, local.Level}
	local.Escapes = e.positions[local.Position]
	if reuses {
		local.Escapes = local.Escapes || e.Guess[name]
	} else if e.WereSought {
		all, isKnown := e.Guess[name]
		e.Guess[name] = local.Escapes && (all || !isKnown)
	}
	if local.Escapes {
		local.Variable.InMemory = true
		hash.Add(EscapingVariable, local.Name, int64(local.Level))
	}
}

// AddVariable notes that the address of a scalar or volatile local is taken.
func (e *Escapes) AddVariable(local *declare.Symbol, hash *Hash) {
	if hash.Add(AddressTaken, local.Name, int64(local.Level)); local.Escapes {
		return
	}
	if e.positions == nil {
		e.positions = map[int32]bool{}
	}
	e.positions[local.Position], e.AreIncomplete = true, true
}

// AddLabel notes that the address of one is taken.
func (e *Escapes) AddLabel(label Mention) {
	if !slices.ContainsFunc(e.Labels, func(known Mention) bool { return known.Name == label.Name }) {
		e.Labels, e.AreIncomplete = append(e.Labels, label), true
	}
}
