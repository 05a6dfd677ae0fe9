package code

import (
	"sort"

	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/rule"
)

const tooManyTouches = "an expression with so many unsequenced accesses to memory"

// A touch is an access to memory in the current statement, and its place in the code.
type touch struct {
	time    int
	isWrite bool
	object  operand
	// step counts those before it.
	step int
}

// noteTouch logs an access, and checks it against the unsequenced ones that only a run can tell it from.
// A write is also unsequenced with the writes that are unsettled.
func (l *Lowerer) noteTouch(object operand, isWrite bool, unsettled []write) {
	if object.form != inMemory || l.detached {
		return
	}
	l.touches = append(l.touches, touch{l.clock, isWrite, object, l.Length()})
	l.clock++
	last := len(l.touches) - 1
	if !isWrite && !l.wroteMemory {
		return
	}
	l.wroteMemory = true
	if l.work += len(l.held); l.work > mostWork {
		l.Refuse(object.at, tooManyTouches)
		return
	}
	for _, waiting := range l.held {
		for at := l.touchAt(waiting.since); l.touches[at].time < waiting.until; at++ {
			if l.work++; isWrite || l.touches[at].isWrite {
				l.keepApart(at, last)
			}
		}
	}
	for _, earlier := range unsettled {
		if earlier.touch != declare.None {
			l.keepApart(earlier.touch, last)
		}
	}
}

// touchAt returns the index of the first touch from a time on.
func (l *Lowerer) touchAt(time int) int {
	return sort.Search(len(l.touches), func(i int) bool { return l.touches[i].time >= time })
}

func (l *Lowerer) keepApart(first, second int) {
	one, other := l.touches[first].object, l.touches[second].object
	if one.bits.Width > 0 && other.bits.Width > 0 && one.bits.Shift != other.bits.Shift {
		return
	}
	if one.root != nil && other.root != nil && (!isSameVariable(one.root, other.root) || one.exact && other.exact && !one.overlaps(other)) {
		return
	}
	if l.work += checkWork; l.work > mostWork {
		l.Refuse(other.at, tooManyTouches)
		return
	}
	l.Emit(&ir.Apart{Site: l.Site(other.at), First: l.stretchOf(first), Second: l.stretchOf(second)})
}

func isSameVariable(one, other *declare.Symbol) bool {
	return one == other || one.Kind == declare.GlobalSymbol && other.Kind == declare.GlobalSymbol && one.LinkName == other.LinkName
}

func (o operand) overlaps(other operand) bool {
	if o.bits.Width > 0 || other.bits.Width > 0 {
		return false
	}
	return o.offset < other.offset+other.typ.Size() && other.offset < o.offset+o.typ.Size()
}

// stretchOf goes back to where a touch was made, and saves its address there.
func (l *Lowerer) stretchOf(index int) ir.Stretch {
	made := l.touches[index]
	address := &ir.Variable{Scalar: l.File.Target.Address, Size: l.File.Target.Address.Size()}
	l.Insert(made.step, rule.Declare{Variable: address, Lifetime: rule.WholeCall}, rule.Emit{Instruction: &ir.Assign{Target: address, Value: made.object.location()}})
	for i := index; i < len(l.touches); i++ {
		l.touches[i].step += 2
	}
	stretch := ir.Stretch{Address: address, Size: made.object.typ.Size(), Text: quote.Text(made.object.at)}
	if made.object.bits.Width > 0 {
		stretch.Size = 1 // Two bit-fields are the same if they start at the same bit.
	}
	return stretch
}
