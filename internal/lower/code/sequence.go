package code

import (
	"floyd/internal/ctype"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/rule"
	"floyd/internal/lower/sequence"
)

// sequencing keeps operands in their order.
type sequencing struct {
	// held are the operands that wait for those to their right. An Expr is computed only where
	// it is used, so they are put in temporaries before a call or a branch. The first spilled are.
	held    []operand
	spilled int
	// effects counts the writes and the calls.
	effects int
}

// forgetAccesses stands between statements.
func (l *Lowerer) forgetAccesses() {
	if l.detached {
		return
	}
	if l.accesses.NextStatement(); len(l.held) == 0 && l.orderDepth == 0 {
		l.calls = sequence.Calls{}
	}
}

// hold keeps an operand, whose evaluation began at a time, until release.
func (l *Lowerer) hold(waiting operand, since int) {
	l.held = append(l.held, waiting)
	l.accesses.Hold(since)
}

func (l *Lowerer) release() operand {
	last := len(l.held) - 1
	released := l.held[last]
	l.held, l.spilled = l.held[:last], min(l.spilled, last)
	l.accesses.Release()
	return released
}

// spill computes the held operands now, so that their errors come first and a call cannot change them.
func (l *Lowerer) spill() {
	for ; l.spilled < len(l.held); l.spilled++ {
		switch waiting := &l.held[l.spilled]; {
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
	before := l.accesses.Unsettled()
	evaluate()
	l.accesses.Settle(before)
}

func (o operand) accessed() sequence.Object {
	object := sequence.Object{At: o.at, Root: o.root, Offset: o.offset, IsExact: o.exact, Size: o.typ.Size(), Bits: o.bits, InUnion: o.inUnion}
	if o.form == inMemory {
		object.Address = o.location()
	}
	return object
}

func (l *Lowerer) noteRead(object operand) {
	if !l.detached {
		l.accesses.Read(object.accessed())
	}
}

// noteWrite also checks against the unsettled writes from the given one on, which are those of the operands.
func (l *Lowerer) noteWrite(object operand, firstUnsettled int) {
	l.letChange(object.root)
	if l.effects++; !l.detached {
		l.accesses.Write(object.accessed(), firstUnsettled)
	}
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
