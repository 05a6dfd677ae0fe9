package sequence

import (
	"sort"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/rule"
)

const tooManyTouches = "an expression with so many unsequenced accesses to memory"

// A touch is an access to memory in the current statement, and its place in the code.
type touch struct {
	Object
	time    int
	isWrite bool
	// step counts those before it.
	step int
}

// touch logs an access, and checks it against the unsequenced ones that only a run can tell it from.
// A write is also unsequenced with the writes that are unsettled.
func (g *Log) touch(object Object, isWrite bool, unsettled []write) {
	if object.Address == nil {
		return
	}
	g.touches = append(g.touches, touch{object, g.clock, isWrite, g.code.Length()})
	g.clock++
	last := len(g.touches) - 1
	if !isWrite && !g.wroteMemory {
		return
	}
	g.wroteMemory = true
	if g.work += len(g.held); g.work > mostWork {
		g.code.Refuse(object.At, tooManyTouches)
		return
	}
	for _, waiting := range g.held {
		for at := g.touchAt(waiting.since); g.touches[at].time < waiting.until; at++ {
			if g.work++; isWrite || g.touches[at].isWrite {
				g.keepApart(at, last)
			}
		}
	}
	for _, earlier := range unsettled {
		if earlier.touch != declare.None {
			g.keepApart(earlier.touch, last)
		}
	}
}

// touchAt returns the index of the first touch from a time on.
func (g *Log) touchAt(time int) int {
	return sort.Search(len(g.touches), func(i int) bool { return g.touches[i].time >= time })
}

func (g *Log) keepApart(first, second int) {
	one, other := g.touches[first].Object, g.touches[second].Object
	// Outside unions, two bit-fields are the same or apart.
	if one.Bits.Width > 0 && other.Bits.Width > 0 && one.Bits.Shift != other.Bits.Shift && !one.InUnion && !other.InUnion {
		return
	}
	if one.Root != nil && other.Root != nil && (!mayBeOneVariable(one.Root, other.Root) || one.IsExact && other.IsExact && !one.overlaps(other)) {
		return
	}
	if g.work += checkWork; g.work > mostWork {
		g.code.Refuse(other.At, tooManyTouches)
		return
	}
	g.code.Emit(&ir.Apart{Site: g.code.Site(other.At), First: g.stretchOf(first, one.reach(other)), Second: g.stretchOf(second, other.reach(one))})
}

// mayBeOneVariable allows for an alias or an asm label, here or in the file that defines both.
func mayBeOneVariable(one, other *declare.Symbol) bool {
	if one.Kind != declare.GlobalSymbol || other.Kind != declare.GlobalSymbol {
		return one == other
	}
	isRenamed := func(global *declare.Symbol) bool {
		return global.Attributes.Alias != "" || global.Attributes.Label != ""
	}
	return one.LinkName == other.LinkName ||
		(isRenamed(one) || isRenamed(other) || one.IsOnlyExtern && other.IsOnlyExtern) && ctype.Linkable(one.Type, other.Type)
}

func (o Object) overlaps(other Object) bool {
	return o.start() < other.start()+other.width() && other.start() < o.start()+o.width()
}

// reach returns how many bytes after an object's address that of another must be, for its bits to come after the object's.
func (o Object) reach(other Object) int64 {
	return (o.Bits.Shift + o.width() - other.Bits.Shift + 7) / 8
}

// stretchOf goes back to where a touch was made, and saves its address there.
func (g *Log) stretchOf(index int, size int64) ir.Stretch {
	made := g.touches[index]
	address := &ir.Variable{Scalar: g.address, Size: g.address.Size()}
	g.code.Insert(made.step, rule.Declare{Variable: address, Lifetime: rule.WholeCall}, rule.Emit{Instruction: &ir.Assign{Target: address, Value: made.Address}})
	for i := index; i < len(g.touches); i++ {
		g.touches[i].step += 2
	}
	return ir.Stretch{Address: address, Size: size, Text: quote.Text(made.At)}
}
