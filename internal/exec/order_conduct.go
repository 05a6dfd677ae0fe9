package exec

import (
	"slices"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
)

// A conduct is what some code may do that another operand could notice.
type conduct struct {
	// reads and writes are of memory other than the variables of the functions that it calls.
	reads, writes bool
	input, output bool
	// stops is set if it may not return, which would hide an error of another operand.
	stops bool
	// abstracts is set if a run does not show all of it, as when a contract or an invariant stands for some code.
	abstracts bool
	// allocates is set if it may make a block, so that two calls are not the same as one.
	allocates bool
}

func (c conduct) with(other conduct) conduct {
	return conduct{
		c.reads || other.reads, c.writes || other.writes, c.input || other.input,
		c.output || other.output, c.stops || other.stops, c.abstracts || other.abstracts, c.allocates || other.allocates,
	}
}

func (c conduct) sharesData(other conduct) bool {
	return c.writes && (other.reads || other.writes) || c.reads && other.writes || c.sharesStream(other)
}

func (c conduct) sharesStream(other conduct) bool {
	return c.input && other.input || c.output && other.output
}

// conductOf returns what an instruction of the function that is running may do.
// Nothing else can reach its temporaries, or the variable that is being filled, which may be nil.
func (m *machine) conductOf(instruction ir.Instruction, filled *ir.Variable) conduct {
	found := m.ownConduct(instruction, func(variable *ir.Variable) bool { return variable.Name == "" || variable == filled })
	call, isCall := instruction.(*ir.Call)
	if !isCall {
		return found
	}
	if callee := m.program.Function(call.Callee); callee != nil {
		known, isKnown := m.order.conducts.Load(callee)
		if !isKnown {
			known = m.calleeConduct(callee, map[*ir.Function]bool{})
			m.order.conducts.Store(callee, known)
		}
		found = found.with(known.(conduct))
	}
	// Only an annotation can tell what was printed first.
	found.output = found.output && m.overallEffects().speaksOfOutput
	return found
}

func (m *machine) usesContract(callee *ir.Function) bool {
	return callee != nil && callee.Contract != nil && (m.trial == nil || callee.Body == nil)
}

func (m *machine) calleeConduct(callee *ir.Function, seen map[*ir.Function]bool) (found conduct) {
	if known, isKnown := m.order.conducts.Load(callee); isKnown {
		return known.(conduct)
	}
	if m.usesContract(callee) {
		return contractConduct(callee.Contract)
	}
	seen[callee] = true
	for _, block := range callee.Body.Blocks {
		if invariantAt(callee, block) != nil && m.trial == nil {
			// A loop that is proved by its invariant need not end.
			found = found.with(conduct{stops: true, abstracts: true})
		}
		if exit, returns := block.Exit.(*ir.Return); returns && callee.ResultSize > 0 && !isLocal(exit.Value) {
			// No instruction reads a struct that is returned.
			found = found.with(conduct{reads: true, abstracts: true})
		}
		for _, instruction := range block.Instructions {
			found = found.with(m.ownConduct(instruction, func(*ir.Variable) bool { return true }))
			if call, isCall := instruction.(*ir.Call); isCall {
				if inner := m.program.Function(call.Callee); inner != nil && !seen[inner] {
					found = found.with(m.calleeConduct(inner, seen))
				}
			}
		}
	}
	return found
}

// contractConduct counts every contract as one that may stop, since its postcondition can rule out any runs.
func contractConduct(contract *logic.Contract) conduct {
	needs, _ := unchangedAtoms(contract, func(logic.Atom) bool { return false })
	return conduct{
		reads: len(needs) > 0, writes: slices.Contains(needs, memory.Full), stops: true, abstracts: true,
		input: contract.Pre.In != nil, output: contract.Pre.Out != nil,
	}
}

// ownConduct leaves out what a callee with a body or a contract does, and the private variables.
func (m *machine) ownConduct(instruction ir.Instruction, isPrivate func(*ir.Variable) bool) (found conduct) {
	m.eachAccess(instruction, func(address ir.Expr, _ int64, isWrite bool) {
		switch root := rootOf(address).(type) {
		case *ir.LocalAddress:
			if isPrivate(root.Variable) {
				return
			}
		case *ir.GlobalAddress:
			if global := m.program.Global(root.Global); global != nil && global.Const {
				return
			}
		case *ir.StringAddress:
			return
		}
		found.reads, found.writes = true, found.writes || isWrite
	})
	switch instruction := instruction.(type) {
	case *ir.Call:
		if m.program.Function(instruction.Callee) == nil {
			model, _ := intrinsicNamed(instruction.Callee.Name)
			found.input, found.output, found.stops = model.reads, model.prints, mayNotReturn(instruction.Callee.Name)
			found.allocates = strings.HasSuffix(instruction.Callee.Name, "alloc")
		}
	case *ir.Assert:
		found = conduct{reads: true, abstracts: true, input: instruction.Assertion.In != nil, output: instruction.Assertion.Out != nil}
	case *ir.Assume:
		found = conduct{reads: true, stops: true, abstracts: true, input: instruction.Assertion.In != nil, output: instruction.Assertion.Out != nil}
	}
	return found
}

func mayNotReturn(intrinsic string) bool {
	return slices.Contains([]string{"exit", "_Exit", "_exit", "quick_exit", "abort", "__VERIFIER_assume"}, intrinsic)
}

// onlyReads reports whether an intrinsic leaves the memory behind an argument as it is.
func onlyReads(intrinsic string, argument int) bool {
	switch intrinsic {
	case "printf", "fprintf", "puts", "fputs", "fputc", "putc", "fflush":
		return true
	case "memcpy", "memmove", "sprintf", "snprintf":
		return argument > 0
	default:
		return intrinsic == "scanf" && argument == 0 || strings.HasPrefix(intrinsic, "__floyd_")
	}
}

// eachAccess visits the memory that an instruction touches itself. A size of 0 stands for all of an object.
func (m *machine) eachAccess(instruction ir.Instruction, visit func(address ir.Expr, size int64, isWrite bool)) {
	// A bit-field lies in at most so many bytes.
	const widest = 9
	sizeOf := func(scalar ctype.Scalar, bits ctype.Bits) int64 {
		if bits.Width > 0 {
			return widest
		}
		return scalar.Size()
	}
	switch instruction := instruction.(type) {
	case *ir.Load:
		visit(instruction.Address, sizeOf(instruction.Target.Scalar, instruction.Bits), false)
	case *ir.Store:
		visit(instruction.Address, sizeOf(instruction.Scalar, instruction.Bits), true)
	case *ir.Copy:
		visit(instruction.From, instruction.Size, false)
		visit(instruction.To, instruction.Size, true)
	case *ir.Clear:
		visit(instruction.Address, instruction.Size, true)
	case *ir.Call:
		isIntrinsic := m.program.Function(instruction.Callee) == nil
		for i, argument := range instruction.Args {
			if argument.Scalar == ctype.NoScalar || isIntrinsic && argument.Scalar == ctype.Address {
				visit(argument.Value, 0, isIntrinsic && !onlyReads(instruction.Callee.Name, i))
			}
		}
	}
}

func isLocal(address ir.Expr) bool {
	_, found := rootOf(address).(*ir.LocalAddress)
	return found
}

// rootOf returns the pointer that an address is reached from.
func rootOf(address ir.Expr) ir.Expr {
	for {
		switch part := address.(type) {
		case *ir.Enclosing:
			address = part.Pointer
		case *ir.Member:
			address = part.Pointer
		case *ir.Element:
			address = part.Pointer
		default:
			return address
		}
	}
}

// A deed is what one move did on all of its paths. Its conduct's reads and writes are those that memory does not show.
type deed struct {
	conduct
	memory *memory.Usage
}

// watch notes what an instruction is about to do, if an operand is being watched.
func (m *machine) watch(p *path, instruction ir.Instruction) {
	did := m.order.watching
	m.eachAccess(instruction, func(address ir.Expr, size int64, isWrite bool) { m.watchAccess(p, address, size, isWrite) })
	if call, isCall := instruction.(*ir.Call); isCall && m.program.Function(call.Callee) == nil {
		found := m.conductOf(call, nil)
		did.assume(conduct{input: found.input, output: found.output, stops: found.stops})
	}
}

func (m *machine) watchAccess(p *path, address ir.Expr, size int64, isWrite bool) {
	if value, err := m.evaluate(p, address); err == nil {
		p.NoteUse(m.order.watching.memory, value, size, isWrite)
	} else {
		m.order.watching.assume(conduct{reads: true, writes: isWrite})
	}
}

func (d *deed) assume(unseen conduct) { d.conduct = d.with(unseen) }

// include accepts a nil deed, which nobody watches.
func (d *deed) include(inner *deed) {
	if d != nil {
		d.assume(inner.conduct)
		d.memory.Include(inner.memory)
	}
}

func (d *deed) meets(other *deed) bool {
	return d.memory.Meets(other.memory) || d.sharesData(other.summary()) || other.sharesData(d.summary())
}

func (d *deed) summary() conduct {
	return d.with(conduct{reads: d.memory.Reads(), writes: d.memory.Writes()})
}
