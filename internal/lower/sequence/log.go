// Package sequence finds the accesses of an expression that have no sequence point between them, and of which one is a write.
// It decides those to a known place in a variable as the code is written, and adds a check to the code for the others.
package sequence

import (
	"cmp"
	"slices"
	"sort"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/rule"
	"floyd/internal/syntax"
)

// Code is the rule that is being written.
type Code interface {
	Site(syntax.Node) diag.Site
	Length() int
	Emit(ir.Instruction)
	Insert(after int, steps ...rule.Step)
	Refuse(at syntax.Node, feature string)
}

// An Object is what one access reads or writes.
type Object struct {
	At syntax.Node
	// Root is the variable that it lies in, if that is known. Offset counts only if IsExact is set.
	Root    *declare.Symbol
	Offset  int64
	IsExact bool
	Size    int64
	Bits    ctype.Bits
	// InUnion is set from a member of a union on.
	InUnion bool
	// Address is nil for a variable that is not in memory.
	Address ir.Expr
}

// start and width count bits, so that bit-fields which share a byte are told apart.
func (o Object) start() int64 { return 8*o.Offset + o.Bits.Shift }
func (o Object) width() int64 { return cmp.Or(o.Bits.Width, 8*o.Size) }

// A Log is told of the accesses of one definition, in the order of its code.
type Log struct {
	code    Code
	address ctype.Scalar
	// clock counts the accesses, and statementStart is its value when the outermost statement began.
	clock, statementStart int
	// held are the operands that wait for those to their right.
	held []period
	// unsettled are the writes that no sequence point has followed yet.
	unsettled []write
	histories map[*declare.Symbol]*history

	// touches are the statement's accesses to memory, and work counts that of comparing them.
	touches     []touch
	work        int
	wroteMemory bool
}

// A period is when an operand made its accesses.
type period struct{ since, until int }

// A write has no root if its place is not known, and no touch if it is not to memory.
type write struct {
	root   *declare.Symbol
	offset int64
	touch  int
}

// A history is what the code has done with a variable.
type history struct {
	// reads and writes are in order.
	reads, writes []access
	isAddressed   bool
}

type access struct {
	time   int
	offset int64
}

// Restart empties the log and keeps its buffers. The scalar is that of the code's pointers.
func (g *Log) Restart(code Code, address ctype.Scalar) {
	if len(g.histories) > largestClearedMap {
		g.histories = nil
	}
	clear(g.histories)
	*g = Log{code: code, address: address, histories: g.histories, held: g.held[:0], unsettled: g.unsettled[:0], touches: g.touches[:0]}
}

// Now returns the time from which the next operand's accesses count.
func (g *Log) Now() int { return g.clock }

// Hold makes the accesses since a time unsequenced with all that come until Release.
func (g *Log) Hold(since int) { g.held = append(g.held, period{since, g.clock}) }

// Release ends the last Hold.
func (g *Log) Release() { g.held = g.held[:len(g.held)-1] }

// Unsettled counts the writes that no sequence point has followed.
func (g *Log) Unsettled() int { return len(g.unsettled) }

// Settle is a sequence point after all of those but the first so many.
func (g *Log) Settle(kept int) { g.unsettled = g.unsettled[:kept] }

// NextStatement stands between statements. Those in an expression share the accesses of its other operands.
func (g *Log) NextStatement() {
	if len(g.held) > 0 {
		return
	}
	g.statementStart = g.clock
	g.touches, g.work, g.wroteMemory = g.touches[:0], 0, false
	for i := range g.unsettled {
		g.unsettled[i].touch = declare.None
	}
}

// Read logs one.
func (g *Log) Read(object Object) {
	if object.Root != nil && object.IsExact {
		past := g.historyOf(object.Root)
		if g.clashes(past.writes, object.start()) {
			g.fail(object)
		}
		past.reads = g.logged(past.reads, object.start())
	}
	g.touch(object, false, nil)
}

// Write logs one. It is also unsequenced with the unsettled writes after the first so many, which are those of its operands.
func (g *Log) Write(object Object, earlier int) {
	made, unsettled := write{touch: declare.None}, g.unsettled[earlier:]
	if object.Root != nil && object.IsExact {
		made.root, made.offset = object.Root, object.start()
		past := g.historyOf(object.Root)
		if g.clashes(past.writes, object.start()) || g.clashes(past.reads, object.start()) ||
			slices.ContainsFunc(unsettled, func(other write) bool { return other.root == made.root && other.offset == made.offset }) {
			g.fail(object)
		}
		past.writes = g.logged(past.writes, object.start())
	}
	count := len(g.touches)
	if g.touch(object, true, unsettled); len(g.touches) > count {
		made.touch = count
	}
	g.unsettled = append(g.unsettled, made)
}

// TakeAddress notes that other code may reach a variable from now on.
func (g *Log) TakeAddress(variable *declare.Symbol) { g.historyOf(variable).isAddressed = true }

// IsAddressed reports whether TakeAddress has been told of a variable.
func (g *Log) IsAddressed(variable *declare.Symbol) bool { return g.historyOf(variable).isAddressed }

func (g *Log) historyOf(variable *declare.Symbol) *history {
	found := g.histories[variable]
	if found == nil {
		if found = new(history); g.histories == nil {
			g.histories = map[*declare.Symbol]*history{}
		}
		g.histories[variable] = found
	}
	return found
}

// logged adds an access to a list, and drops the list's earlier statements.
func (g *Log) logged(list []access, offset int64) []access {
	if len(list) > 0 && list[len(list)-1].time < g.statementStart {
		list = list[:0]
	}
	g.clock++
	return append(list, access{g.clock - 1, offset})
}

// clashes reports whether a held operand made one of the accesses at the offset.
func (g *Log) clashes(list []access, offset int64) bool {
	for len(list) > 0 {
		last := list[len(list)-1]
		// holder is the last operand that began by then.
		holder := sort.Search(len(g.held), func(i int) bool { return g.held[i].since > last.time }) - 1
		switch {
		case holder < 0:
			return false
		case last.time >= g.held[holder].until:
			list = list[:sort.Search(len(list), func(i int) bool { return list[i].time >= g.held[holder].until })]
		case last.offset == offset:
			return true
		default:
			list = list[:len(list)-1]
		}
	}
	return false
}

func (g *Log) fail(object Object) {
	message := "'" + quote.Text(object.At) + "' is written and also used in one expression, with no sequence point between"
	g.code.Emit(&ir.Fail{Site: g.code.Site(object.At), Code: diag.Unsequenced, Message: message})
}
