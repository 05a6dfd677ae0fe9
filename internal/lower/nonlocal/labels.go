package nonlocal

import (
	"maps"
	"strconv"
	"strings"

	"floyd/internal/diag"
	"floyd/internal/lower/declare"
)

// A Barrier stands around code that no jump may enter. Nil is the whole function.
type Barrier struct {
	Outer *Barrier
	// Around says what the code is.
	Around string
}

func (b *Barrier) isInside(other *Barrier) bool {
	for b != other && b != nil {
		b = b.Outer
	}
	return b == other
}

// Labels finds the errors in the labels and the gotos that it is told of.
type Labels struct {
	// Barrier is the innermost around the statement at hand, and placed holds that around each label.
	Barrier *Barrier
	placed  map[string]*Barrier
	gotos   []pendingGoto
}

// A Mention is a label's name, where it is used.
type Mention struct {
	Name string
	Site diag.Site
}

type pendingGoto struct {
	Mention
	barrier *Barrier
}

// LocalName returns the name of a label that a __label__ declares. No other in the function has it.
func LocalName(written string, declaration diag.Site) string {
	return written + " " + strconv.Itoa(int(declaration.Token))
}

// Written returns the name as the code has it.
func (m Mention) Written() string {
	written, _, _ := strings.Cut(m.Name, " ")
	return written
}

// Place reports false for a label that has been placed before.
func (l *Labels) Place(name string) bool {
	if _, isPlaced := l.placed[name]; isPlaced {
		return false
	}
	if l.placed == nil {
		l.placed = map[string]*Barrier{}
	}
	l.placed[name] = l.Barrier
	return true
}

// GoTo notes a jump.
func (l *Labels) GoTo(label Mention) { l.gotos = append(l.gotos, pendingGoto{label, l.Barrier}) }

// Check runs when all labels are placed. It is also given those whose address is taken.
func (l *Labels) Check(checker *declare.Checker, addressed []Mention) {
	for _, pending := range l.gotos {
		if around := l.find(checker, pending.Mention); checker.MayReport() && !pending.barrier.isInside(around) {
			checker.Report(diag.Finding{Code: diag.Type, Message: "this goto jumps into " + around.Around, Site: pending.Site})
		}
	}
	for _, label := range addressed {
		l.find(checker, label)
	}
}

// find returns the innermost barrier around a label, and reports one that is missing.
func (l *Labels) find(checker *declare.Checker, label Mention) *Barrier {
	around, isPlaced := l.placed[label.Name]
	if !isPlaced && checker.MayReport() {
		message := "unknown label '" + label.Written() + "'"
		if label.Name == label.Written() {
			message += diag.Suggest(label.Name, maps.Keys(l.placed))
		}
		checker.Report(diag.Finding{Code: diag.Type, Message: message, Site: label.Site})
	}
	return around
}
