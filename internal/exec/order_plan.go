package exec

import (
	"cmp"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/ir"
)

// A plan is the code of an expression whose order is open, as moves that can be made in several orders.
type plan struct {
	site diag.Site
	// moves are in the order of the code, from first on, and entries holds the first of each later block.
	moves   []*move
	first   *move
	entries map[*ir.Block]*move
	// after is the block that follows.
	after *ir.Block
	// checks holds the lower.Apart instructions, which wait until all the operands have run.
	checks move

	// mayMatter is set if two moves may meet, sharesData if that is more than one stopping the other,
	// and writes if a move may write.
	mayMatter, sharesData, writes bool
	// isByContract is set if the code only computes, reads, and calls by contract without a stream.
	isByContract bool
	// isIrregular is set if it has scopes, loops or ways out of its own.
	isIrregular bool
}

// A move is what an operand does without another coming between.
type move struct {
	instructions []ir.Instruction
	// branch is set for the branch that ends block. Any other move leads to next.
	branch *ir.Branch
	block  *ir.Block
	next   *move
	// opens is set if the move starts the operands of a fork, and ends if it is the last of its strand.
	opens *fork
	ends  bool

	strand *strand
	// may is all that the move may do, and unseen what a run of it would not show.
	may, unseen conduct
	// isContested is set if it may meet a move of another operand, or stop one from being made.
	isContested bool
	// forksLater is set if a later move opens a fork.
	forksLater bool
	text       string
}

// A fork is a set of operands, and a strand is one of them.
type (
	fork struct {
		outer  *strand
		starts []*move
		after  *move
	}
	strand struct {
		fork  *fork
		depth int
	}
)

func (s *strand) isInside(outer *fork) bool {
	for ; s != nil; s = s.fork.outer {
		if s.fork == outer {
			return true
		}
	}
	return false
}

// isUnorderedWith reports whether two moves lie in different operands of one fork.
func (v *move) isUnorderedWith(other *move) bool {
	one, two := v.strand, other.strand
	for one != nil && two != nil && one.fork != two.fork {
		if one.depth >= two.depth {
			one = one.fork.outer
		} else {
			two = two.fork.outer
		}
	}
	return one != nil && two != nil && one != two
}

func (v *move) meets(other *move) bool {
	return v.may.sharesData(other.may) || v.may.stops || other.may.stops
}

// mayFail is false for the moves that only pass control or a value on.
func (v *move) mayFail() bool {
	return v.branch != nil || slices.ContainsFunc(v.instructions, func(instruction ir.Instruction) bool {
		assign, assigns := instruction.(*ir.Assign)
		if !assigns {
			return true
		}
		_, isConstant := assign.Value.(*ir.Constant)
		return !isConstant
	})
}

// threads holds the next move of each operand that is in progress, from left to right.
type threads []*move

func (p *plan) start() threads { return threads{p.first} }

// after returns the threads once a move has been made that leads to next.
func (t threads) after(made, next *move) threads {
	at := slices.Index(t, made)
	switch {
	case made.opens != nil:
		return slices.Concat(t[:at], made.opens.starts, t[at+1:])
	case !made.ends:
		return slices.Concat(t[:at], threads{next}, t[at+1:])
	}
	rest, closed := slices.Concat(t[:at], t[at+1:]), made.strand.fork
	if closed.outer == nil || slices.ContainsFunc(rest, func(other *move) bool { return other.strand.isInside(closed) }) {
		return rest
	}
	return slices.Insert(rest, at, closed.after)
}

// planOf returns the plan of the operands that start at a mark.
func (m *machine) planOf(body *ir.Body, mark *ir.Order) *plan {
	m.order.prepare()
	if known, isKnown := m.order.plans.Load(mark); isKnown {
		return known.(*plan)
	}
	var wanted *plan
	for _, block := range body.Blocks {
		for at, instruction := range block.Instructions {
			if order, isOrder := instruction.(*ir.Order); isOrder && order.Mark == ir.FirstOperand && order.Depth == 0 {
				made := readPlan(body.Blocks[block.Index:], at)
				m.weighPlan(made, order.Fills)
				if m.order.plans.Store(order, made); order == mark {
					wanted = made
				}
			}
		}
	}
	return wanted
}

// A planReader cuts code into moves.
type planReader struct {
	*plan
	// open holds the strand at each depth, and link is where the next move goes.
	open []*strand
	link **move
	here *ir.Block
}

// readPlan reads the operands that start at an instruction of the first block.
func readPlan(blocks []*ir.Block, at int) *plan {
	start := blocks[0]
	r := &planReader{plan: &plan{site: start.Instructions[at].(*ir.Order).Site, entries: map[*ir.Block]*move{}}}
	r.link = &r.first
	var jumps []*move
	for _, r.here = range blocks {
		r.isIrregular = r.isIrregular || r.here.Scope != start.Scope || r.here.Loop != start.Loop
		if r.here != start {
			at, r.link = 0, nil
			r.entries[r.here] = r.add(&move{})
		}
		if r.read(r.here.Instructions[at:]); len(r.open) == 0 {
			break
		}
		exit := r.add(&move{})
		switch way := r.here.Exit.(type) {
		case *ir.Branch:
			exit.branch = way
			r.isIrregular = r.isIrregular || min(way.Then.Index, way.Else.Index) <= r.here.Index
		case *ir.Jump:
			r.isIrregular = r.isIrregular || way.Target.Index <= r.here.Index || way.Site.Fragment != nil
		default:
			exit.may.stops, r.isIrregular = true, true
		}
		jumps = append(jumps, exit)
	}
	for _, exit := range jumps {
		r.connect(exit)
	}
	r.isIrregular = r.isIrregular || r.after == nil
	return r.plan
}

// connect finds where the end of a block leads. One that leaves the operands stops the others.
func (r *planReader) connect(exit *move) {
	var targets []*ir.Block
	if exit.branch != nil {
		targets = []*ir.Block{exit.branch.Then, exit.branch.Else}
	} else if jump, jumps := exit.block.Exit.(*ir.Jump); jumps {
		targets, exit.next = []*ir.Block{jump.Target}, r.entries[jump.Target]
	}
	if slices.ContainsFunc(targets, func(target *ir.Block) bool { return r.entries[target] == nil }) {
		exit.may.stops, r.isIrregular = true, true
	}
}

func (r *planReader) add(next *move) *move {
	if next.block = r.here; len(r.open) > 0 {
		next.strand = r.open[len(r.open)-1]
	}
	if r.link != nil {
		*r.link = next
	}
	r.moves, r.link = append(r.moves, next), &next.next
	return next
}

// read adds the moves of some instructions, up to the end of the outermost operands.
func (r *planReader) read(code []ir.Instruction) {
	for ; len(code) > 0; code = code[1:] {
		switch instruction := code[0].(type) {
		case *ir.Apart:
			r.checks.instructions = append(r.checks.instructions, instruction)
		case *ir.Order:
			if instruction.Mark == ir.Update {
				length := slices.IndexFunc(code, func(each ir.Instruction) bool { _, stores := each.(*ir.Store); return stores })
				r.addUpdate(code[1 : max(length, 0)+1])
				code = code[max(length, 0):]
			} else if r.mark(instruction); len(r.open) == 0 {
				return
			}
		default:
			r.add(&move{instructions: code[:1]})
		}
	}
}

func (r *planReader) addUpdate(code []ir.Instruction) {
	update := r.add(&move{})
	for _, instruction := range code {
		if _, isCheck := instruction.(*ir.Apart); isCheck {
			r.checks.instructions = append(r.checks.instructions, instruction)
		} else {
			update.instructions = append(update.instructions, instruction)
		}
	}
}

func (r *planReader) mark(order *ir.Order) {
	// A jump out of a statement expression leaves some marks where nothing reaches them.
	if isFirst := order.Mark == ir.FirstOperand; isFirst && order.Depth != len(r.open) || !isFirst && order.Depth != len(r.open)-1 {
		r.isIrregular = true
		if order.Depth == 0 && order.Mark != ir.NextOperand {
			r.open = nil
		}
		return
	}
	made := r.add(&move{})
	operands := &fork{outer: made.strand}
	if order.Mark == ir.FirstOperand {
		made.opens = operands
	} else {
		made.ends, operands, r.open = true, made.strand.fork, r.open[:order.Depth]
	}
	if r.link = nil; order.Mark != ir.AfterOperands {
		r.open = append(r.open, &strand{fork: operands, depth: order.Depth})
		operands.starts = append(operands.starts, r.add(&move{}))
	} else if r.link = &operands.after; order.Depth == 0 {
		r.after = r.here
	}
}

// weighPlan finds the moves that may meet.
func (m *machine) weighPlan(p *plan, filled *ir.Variable) {
	var active []*move
	p.isByContract = !p.isIrregular
	for _, each := range p.moves {
		for _, instruction := range each.instructions {
			each.may = each.may.with(m.conductOf(instruction, filled))
			each.text = cmp.Or(describeMove(instruction), each.text)
			p.isByContract = p.isByContract && m.canRehearse(instruction)
		}
		if each.may.abstracts {
			each.unseen = each.may
		}
		if each.may != (conduct{}) {
			active = append(active, each)
		}
		p.writes = p.writes || each.may.writes
		p.isByContract = p.isByContract && each.branch == nil && !each.may.input && !each.may.output
	}
	forksLater := false
	for _, each := range slices.Backward(p.moves) {
		each.forksLater, forksLater = forksLater, forksLater || each.opens != nil
	}
	for at, each := range p.moves {
		if !each.may.stops && !each.may.writes && !each.may.input && !each.may.output {
			continue
		}
		if m.ctx.Err() != nil {
			m.timeOut()
			return
		}
		for _, other := range active {
			if each.may.sharesData(other.may) && each.isUnorderedWith(other) {
				each.isContested, other.isContested, p.mayMatter, p.sharesData = true, true, true, true
			}
		}
		if each.may.stops {
			each.isContested = true
			p.mayMatter = p.mayMatter || slices.ContainsFunc(p.moves[at:], func(later *move) bool { return later.mayFail() && each.isUnorderedWith(later) })
		}
	}
}

func (m *machine) canRehearse(instruction ir.Instruction) bool {
	switch instruction := instruction.(type) {
	case *ir.Assign, *ir.Require:
		return true
	case *ir.Load:
		return instruction.Bits.Width == 0 && !instruction.Access.Volatile
	case *ir.Call:
		return m.usesContract(m.program.Function(instruction.Callee))
	default:
		return false
	}
}

// describeMove says what an instruction with an effect does, or returns "".
func describeMove(instruction ir.Instruction) string {
	switch instruction := instruction.(type) {
	case *ir.Call:
		return "`" + instruction.Callee.Name + "` is called"
	case *ir.Load:
		return "`" + instruction.Text + "` is read"
	case *ir.Store:
		return "`" + instruction.Text + "` is written"
	case *ir.Copy, *ir.Clear:
		return "a struct is copied"
	case *ir.Assert, *ir.Assume:
		return "an annotation is reached"
	default:
		return ""
	}
}
