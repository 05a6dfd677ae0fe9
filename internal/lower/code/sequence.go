package code

import (
	"slices"
	"sort"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/rule"
)

// sequencing keeps operands in their order, and finds unsequenced accesses to a variable.
type sequencing struct {
	// held are the operands that wait for those to their right. An Expr is computed only where
	// it is used, so they are put in temporaries before a call or a branch. The first spilled are.
	held    []heldOperand
	spilled int
	// unsettled are the writes that no sequence point has followed yet.
	unsettled []write

	// touches are the statement's accesses to memory, and work counts that of comparing them.
	touches     []touch
	work        int
	wroteMemory bool
	// effects counts the writes and the calls.
	effects int
}

// A write has no portion if that is not known, and no touch if it is not to memory.
type write struct {
	portion
	touch int
}

// forgetAccesses stands between statements. Those in an expression share the accesses of its other operands.
func (l *Lowerer) forgetAccesses() {
	if len(l.held) > 0 || l.detached {
		return
	}
	l.statementStart = l.clock
	l.touches, l.work, l.wroteMemory = l.touches[:0], 0, false
	for i := range l.unsettled {
		l.unsettled[i].touch = declare.None
	}
	if l.orderDepth == 0 {
		l.calling = nil
	}
}

// A heldOperand made the accesses from since up to until. Those that come while it is held are unsequenced with them.
type heldOperand struct {
	operand
	since, until int
}

// A portion is a variable, or what stands at a known offset in one. It has no root if it is not known.
type portion struct {
	root   *declare.Symbol
	offset int64
}

type access struct {
	time   int
	offset int64
}

// hold keeps an operand, whose evaluation began at a time, until release.
func (l *Lowerer) hold(waiting operand, since int) {
	l.held = append(l.held, heldOperand{waiting, since, l.clock})
}

func (l *Lowerer) release() operand {
	last := len(l.held) - 1
	released := l.held[last].operand
	l.held, l.spilled = l.held[:last], min(l.spilled, last)
	return released
}

// spill computes the held operands now, so that their errors come first and a call cannot change them.
func (l *Lowerer) spill() {
	for ; l.spilled < len(l.held); l.spilled++ {
		switch waiting := &l.held[l.spilled].operand; {
		case waiting.form == inMemory:
			waiting.expr = l.computed(waiting.expr, l.File.Target.Address, waiting.at)
		case waiting.form != isValue:
		case waiting.typ.Kind == ctype.Struct && !waiting.fresh:
			*waiting = l.copied(*waiting, rule.InnermostScope)
		case waiting.typ.IsScalar():
			waiting.expr = l.computed(waiting.expr, waiting.typ.Scalar, waiting.at)
		}
	}
}

// sequenced runs an evaluation that a sequence point follows.
func (l *Lowerer) sequenced(evaluate func()) {
	before := len(l.unsettled)
	evaluate()
	l.unsettled = l.unsettled[:before]
}

func (l *Lowerer) noteRead(object operand) {
	if object.root != nil && object.exact && !l.detached {
		past := l.historyOf(object.root)
		if l.clashes(past.writes, object.offset) {
			l.unsequenced(object)
		}
		past.reads = l.logged(past.reads, object.offset)
	}
	l.noteTouch(object, false, nil)
}

// noteWrite also checks against the unsettled writes from the given one on, which are those of the operands.
func (l *Lowerer) noteWrite(object operand, firstUnsettled int) {
	l.letChange(object.root)
	if l.effects++; l.detached {
		return
	}
	made, unsettled := write{touch: declare.None}, l.unsettled[firstUnsettled:]
	if object.root != nil && object.exact {
		made.portion = object.portion
		past := l.historyOf(object.root)
		if l.clashes(past.writes, object.offset) || l.clashes(past.reads, object.offset) ||
			slices.ContainsFunc(unsettled, func(earlier write) bool { return earlier.portion == object.portion }) {
			l.unsequenced(object)
		}
		past.writes = l.logged(past.writes, object.offset)
	}
	count := len(l.touches)
	if l.noteTouch(object, true, unsettled); len(l.touches) > count {
		made.touch = count
	}
	l.unsettled = append(l.unsettled, made)
}

// letChange adds a variable to the footprints of the open loops.
func (l *Lowerer) letChange(root *declare.Symbol) {
	switch {
	case root == nil:
	case root.Kind == declare.LocalSymbol && isSealed(root.Variable):
	case root.Kind == declare.LocalSymbol:
		l.noteWritten(root.Variable)
	case !root.Type.IsConst():
		l.Add(rule.WritesGlobal{Ref: l.ref(root.LinkName)})
	}
}

// logged adds an access to a list, and drops the list's earlier statements.
func (l *Lowerer) logged(list []access, offset int64) []access {
	if len(list) > 0 && list[len(list)-1].time < l.statementStart {
		list = list[:0]
	}
	l.clock++
	return append(list, access{l.clock - 1, offset})
}

// clashes reports whether a held operand made one of the accesses at the offset.
func (l *Lowerer) clashes(list []access, offset int64) bool {
	for len(list) > 0 {
		last := list[len(list)-1]
		// holder is the last operand that began by then.
		holder := sort.Search(len(l.held), func(i int) bool { return l.held[i].since > last.time }) - 1
		switch {
		case holder < 0:
			return false
		case last.time >= l.held[holder].until:
			list = list[:sort.Search(len(list), func(i int) bool { return list[i].time >= l.held[holder].until })]
		case last.offset == offset:
			return true
		default:
			list = list[:len(list)-1]
		}
	}
	return false
}

func (l *Lowerer) unsequenced(object operand) {
	l.fail(object.at, diag.Unsequenced, "'"+quote.Text(object.at)+"' is written and also used in one expression, with no sequence point between")
}

// A history is what the code has done with a variable.
type history struct {
	// reads and writes are in order.
	reads, writes []access
	isAddressed   bool
}

func (l *Lowerer) historyOf(variable *declare.Symbol) *history {
	found := l.histories[variable]
	if found == nil {
		if found = new(history); l.histories == nil {
			l.histories = map[*declare.Symbol]*history{}
		}
		l.histories[variable] = found
	}
	return found
}
