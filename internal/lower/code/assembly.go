package code

import (
	"slices"
	"strconv"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/fold"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/rule"
	"floyd/internal/syntax"
)

// An asmOperand is an output, which is an object, or an input.
type asmOperand struct {
	operand
	name, constraint string
	// showsWritable is set if it gives the assembly an address that C could write through, other than its own as an output.
	showsWritable bool
}

func (o asmOperand) isOutput() bool { return strings.ContainsAny(o.constraint, "=+") }

// isInMemory reports whether the constraint allows nothing else.
func (o asmOperand) isInMemory() bool {
	return strings.ContainsAny(o.constraint, "moVQ") && strings.Trim(o.constraint, "=+&%,moVQ<>") == ""
}

// assembly lowers an asm statement. One without instructions leaves each value where it is.
//
//	<k> asm("…" : "=r"(x) : "r"(e)) => e; x = V ...</k>    for any V
func (l *Lowerer) assembly(s *syntax.AsmStmt) {
	isEmpty := strings.TrimSpace(l.narrowText(s.Template)) == ""
	operands := l.asmOperands(s, isEmpty)
	outputs, inputs := operands[:len(s.Outputs)], operands[len(s.Outputs):]
	if !isEmpty && l.clobbersMemory(s) && slices.ContainsFunc(operands, func(each asmOperand) bool { return each.showsWritable }) {
		l.Refuse(s, "assembly that is given an address and clobbers memory")
	}
	code := &ir.Assembly{Site: l.Site(s)}
	values := make([]operand, len(outputs))
	for i, output := range outputs {
		switch kept, isKept := keptValue(output, i, inputs); {
		case isEmpty && strings.Contains(output.constraint, "+"):
		case isEmpty && isKept:
			values[i] = l.convert(kept, output.typ)
		default:
			values[i] = l.anyValue(code, output.typ, output.at)
		}
	}
	var way operand
	if len(s.Labels) > 0 && !isEmpty {
		way = l.anyValue(code, l.File.Target.Int, s)
	}
	if l.effects++; !isEmpty || len(code.Outputs) > 0 {
		l.Emit(code)
	}
	for i, value := range values {
		l.storeOutput(outputs[i].operand, value)
	}
	l.asmJumps(s, way)
}

func (l *Lowerer) narrowText(written *syntax.StringLit) string {
	if written == nil {
		return ""
	}
	return l.stringText(written).Bytes(false)
}

func (l *Lowerer) clobbersMemory(s *syntax.AsmStmt) bool {
	return slices.ContainsFunc(s.Clobbers, func(clobber *syntax.StringLit) bool { return l.narrowText(clobber) == "memory" })
}

// isWritablePointer also holds of a pointer that is cast to an integer.
func isWritablePointer(value operand) bool {
	if cast, isCast := value.expr.(*ir.Convert); isCast && value.form == isValue && cast.From.IsAddress() && cast.To != ctype.Bool {
		_, isFunction := cast.Operand.(*ir.FunctionAddress)
		return !isFunction
	}
	return value.typ.Kind == ctype.Pointer && !value.typ.Elem.IsConst() && value.typ.Elem.Kind != ctype.Function && !value.isZero()
}

// asmOperands evaluates the outputs' addresses and the inputs, in any order.
func (l *Lowerer) asmOperands(s *syntax.AsmStmt, isEmpty bool) []asmOperand {
	written := slices.Concat(s.Outputs, s.Inputs)
	operands, expressions := make([]asmOperand, len(written)), make([]syntax.Expr, len(written))
	for i, each := range written {
		operands[i], expressions[i] = asmOperand{name: each.Name, constraint: l.narrowText(each.Constraint)}, each.X
		if isOutput := i < len(s.Outputs); isOutput != operands[i].isOutput() {
			l.Errorf(each.Constraint, "the constraint of an output, and of no input, has '=' or '+'")
		}
	}
	list := l.beginOperands(s, expressions...)
	for i := range operands {
		if i > 0 {
			l.nextOperand(list)
		}
		each, since := &operands[i], l.accesses.Now()
		if each.operand = l.expression(expressions[i]); i < len(s.Outputs) {
			l.checkOutput(each)
		} else {
			l.readInput(each, isEmpty)
		}
		l.hold(each.operand, since)
	}
	l.spill()
	l.endOperands(list)
	for i := range slices.Backward(operands) {
		if operands[i].operand = l.release(); i >= len(s.Outputs) && operands[i].form == isValue && operands[i].typ.IsScalar() && len(s.Outputs) > 1 {
			operands[i].expr = l.saved(operands[i].expr, operands[i].typ.Scalar, s) // An earlier output may be this variable.
		}
	}
	return operands
}

// checkOutput also reads one that is an input too.
func (l *Lowerer) checkOutput(output *asmOperand) {
	switch {
	case output.typ.Kind == ctype.Array && output.form == inMemory && !output.typ.IsConst():
		if !output.typ.IsComplete() || output.typ.IsVariable() {
			l.Refuse(output.at, "an output of assembly whose size is not a constant")
		}
	case l.isAssignable(output.operand, output.at) && strings.Contains(output.constraint, "+") && output.typ.IsScalar():
		output.showsWritable = isWritablePointer(output.operand)
		l.discard(l.load(output.operand))
	}
}

// readInput leaves unread an aggregate that stays in memory, and any object that no instruction can read.
func (l *Lowerer) readInput(input *asmOperand, isEmpty bool) {
	if input.form == isValue && (input.typ.Kind == ctype.Void || input.isInMemory() && !input.isUnmodelled()) {
		l.Errorf(input.at, "'%s' cannot be given to the constraint \"%s\"", quote.Text(input.at), input.constraint)
	}
	isWritable := input.isInMemory() && !input.typ.IsConst()
	if !input.isInMemory() || input.typ.IsScalar() && !isEmpty {
		input.operand = l.load(input.operand)
	}
	input.showsWritable = isWritable || isWritablePointer(input.operand)
}

// keptValue returns the input that shares its place with an output, and fills it.
func keptValue(output asmOperand, position int, inputs []asmOperand) (operand, bool) {
	for _, input := range inputs {
		if input.constraint == strconv.Itoa(position) || input.constraint == "["+output.name+"]" {
			isPlain := func(typ *ctype.Type) bool {
				return typ.Scalar.IsAddress() || typ.Scalar.IsInteger() && typ.Scalar != ctype.Bool
			}
			isSame := input.typ.IsScalar() && input.typ.Scalar == output.typ.Scalar
			return input.operand, isSame || isPlain(input.typ) && isPlain(output.typ) && input.typ.Size() == output.typ.Size()
		}
	}
	return operand{}, false
}

// anyValue returns what some assembly leaves in an output.
func (l *Lowerer) anyValue(code *ir.Assembly, typ *ctype.Type, at syntax.Node) operand {
	if !typ.IsScalar() {
		address := l.aggregateTemporary(typ.Unqualified(), code.Site, rule.InnermostScope)
		l.Emit(&ir.Clear{Site: code.Site, Address: address, Size: typ.Size(), IsPadding: true})
		code.Outputs = append(code.Outputs, l.temporary(ctype.Uint8)) // It makes even empty assembly count as assumed.
		return operand{typ: typ, at: at, expr: address, fresh: true}
	}
	output := l.temporary(typ.Scalar)
	code.Outputs = append(code.Outputs, output)
	return operand{typ: typ.Unqualified(), at: at, expr: &ir.Read{Site: code.Site, Variable: output}}
}

func (l *Lowerer) storeOutput(output, value operand) {
	if value.expr == nil || output.form != inMemory && output.form != inSlot {
		return
	}
	if l.noteWrite(output, l.accesses.Unsettled()); output.typ.IsScalar() {
		l.store(output, value, false)
	} else {
		l.Emit(&ir.Copy{Site: l.Site(output.at), To: output.location(), From: value.expr, Size: output.typ.Size()})
	}
}

// readRegister gives a variable that names a register, and has no initialiser, whatever that holds.
func (l *Lowerer) readRegister(named *declare.Symbol, at syntax.Node) {
	code := &ir.Assembly{Site: l.Site(at)}
	value := l.anyValue(code, named.Type, at)
	l.Emit(code)
	l.storeOutput(l.object(named, at), value)
}

// asmJumps lets an "asm goto" go to any of its labels, by the way that it has chosen. One without instructions has none.
func (l *Lowerer) asmJumps(s *syntax.AsmStmt, way operand) {
	for i, label := range s.Labels {
		if name := l.noteGoto(label.Name, label); way.expr != nil {
			l.refuseAmongCleanups(s, "'asm goto'")
			isTaken := l.operation(s, ir.Equal, way.typ.Scalar, way.expr, fold.Integer(int64(i), way.typ.Scalar))
			l.goToIf(isTaken, "the assembly jumps to "+quote.Text(label), name, label)
		}
	}
}
