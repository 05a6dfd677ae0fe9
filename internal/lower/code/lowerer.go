// Package code checks the statements and expressions of one definition, and writes their rule.
// A long function keeps the attributes of its parts, so an edit lowers only those from the change to the root.
package code

import (
	"floyd/internal/cpp"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/fold"
	"floyd/internal/lower/nonlocal"
	"floyd/internal/lower/rule"
	"floyd/internal/lower/sequence"
	"floyd/internal/lower/synthesized"
	"floyd/internal/syntax"
)

// A Lowerer checks the syntax of one definition against names and types, and makes its rules.
type Lowerer struct {
	declare.Checker
	synthesized.Checked
	reuse

	// draft is where the steps go.
	*draft
	// spare is that of the last aside, or nil.
	spare *draft
	// asideHadEffects is set if the last unevaluated expression would write or call.
	asideHadEffects bool
	// folding is set where C asks for a constant.
	folding bool
	// peeking is set while only the type of an expression is wanted.
	peeking bool
	// accesses finds those that are unsequenced.
	accesses sequence.Log
	// named is what is being defined, and result a function's result type.
	named  *declare.Entity
	result *ctype.Type
	// namesakes counts the statics that have had each name.
	namesakes map[string]int
	// repeated counts the elements that ranges of designators have covered.
	repeated int64
	// comparisons counts those that computed gotos have made.
	comparisons int

	annotating
	// skipsAnnotations is set after an error in the contract.
	skipsAnnotations bool
	Options
	escapes nonlocal.Escapes

	// unset holds the variables that were declared without a value.
	unset map[*ir.Variable]bool
}

// Options are the same for all definitions of a unit.
type Options struct {
	// Grain is the width in tokens up to which statements get no parts of their own. With 0 there are none at all.
	Grain int32
	// Probed is the statement that gets an ir.Probe, or nil.
	Probed syntax.Stmt
}

// DeclareAll builds the scope of a file.
func DeclareAll(path string, tokens *cpp.Unit, file *syntax.File) *declare.FileScope {
	l := &Lowerer{draft: &draft{}, named: &declare.Entity{}}
	l.Restart(nil, l)
	return l.DeclareAll(path, tokens, file)
}

// Begin starts on a definition. The earlier version of a function's body, whose parts may be reused, can be nil.
func (l *Lowerer) Begin(file *declare.FileScope, named *declare.Entity, options Options, earlier *Version) {
	l.Reset()
	l.Restart(file, l)
	l.accesses.Restart(l, file.Target.Address)
	l.named, l.holder, l.Options, l.Broken = named, named.Name, options, named.Spoiled
	if earlier != nil && earlier.scope == file.Identity {
		l.earlier, l.escapes.Guess, l.SharesRecords = earlier, earlier.escaping, true
	}
}

// BeginAgain reports whether what has been lowered cannot stand, and if so starts over with what it has learnt.
// Parts are reused only if that gives no error, and nothing that needs the whole function in view.
func (l *Lowerer) BeginAgain() bool {
	switch found := l.escapes; {
	case found.AreIncomplete && !found.WereSought:
		l.Begin(l.File, l.named, l.Options, l.earlier)
		l.escapes.Learn(found)
	case l.earlier == nil, l.isDivisible() && l.Nonlocal == l.earlier.nonlocal && !found.AreIncomplete:
		return false
	default:
		l.Begin(l.File, l.named, l.Options, nil)
	}
	return true
}

// Reset drops all that a lowerer refers to, and keeps its buffers.
func (l *Lowerer) Reset() {
	buffers := l.draft
	if buffers == nil {
		buffers = &draft{}
	}
	buffers.restart()
	l.Restart(nil, nil)
	l.accesses.Restart(nil, ctype.NoScalar)
	*l = Lowerer{Checker: l.Checker, draft: buffers, accesses: l.accesses}
}

// lookupOrdinary returns what an identifier in an expression means, or nil.
func (l *Lowerer) lookupOrdinary(name string) *declare.Symbol {
	found := l.Lookup(declare.Ordinary, name)
	if found != nil && found.IsUnset && !l.unset[found.Variable] {
		if l.unset == nil {
			l.unset = map[*ir.Variable]bool{}
		}
		l.unset[found.Variable] = true
	}
	return found
}

func (l *Lowerer) ref(name string) ir.Ref { return ir.Ref{Unit: l.File.Path, Name: name} }

// invalid reports an error, and returns an operand that causes no further ones.
func (l *Lowerer) invalid(at syntax.Node, format string, args ...any) operand {
	l.Errorf(at, format, args...)
	return l.unreached(at, declare.InvalidType)
}

// Refuse implements declare.Expressions.
func (l *Lowerer) Refuse(at syntax.Node, feature string) {
	if feature == declare.InvalidType.Feature() {
		l.Broken = true
	}
	if l.refused == "" {
		l.refused = feature
	}
	l.Emit(rule.Refusal(l.Site(at), feature))
}

func (l *Lowerer) fail(at syntax.Node, code diag.Code, message string) {
	l.Emit(&ir.Fail{Site: l.Site(at), Code: code, Message: message})
}

// unsupported refuses an operation whose type cannot be told.
func (l *Lowerer) unsupported(at syntax.Node, feature string) operand {
	l.Refuse(at, feature)
	return l.unreached(at, declare.UnknownType(feature))
}

// unreached stands for a value that no path computes, since a Fail or an error comes first.
func (l *Lowerer) unreached(at syntax.Node, typ *ctype.Type) operand {
	return operand{typ: typ, at: at, expr: &ir.Read{Site: l.Site(at), Variable: l.temporary(ctype.Int32)}}
}

// aside runs lower on a draft of its own, and returns that. It is good until the next aside.
func (l *Lowerer) aside(folding bool, lower func()) *draft {
	outer, wasFolding := l.draft, l.folding
	inner := l.spare
	if l.spare = nil; inner == nil {
		inner = &draft{}
	}
	inner.restart()
	inner.detached = true
	l.draft, l.folding = inner, folding
	lower()
	l.draft, l.folding, l.spare = outer, wasFolding, inner
	return inner
}

const bitFieldType = "the type of a bit-field"

// TypeOf implements declare.Expressions.
func (l *Lowerer) TypeOf(e syntax.Expr) *ctype.Type {
	object := l.unevaluatedObject(e)
	if object.hasTypeOfBits() {
		return declare.UnknownType(bitFieldType)
	}
	return object.typ
}

func (l *Lowerer) unevaluatedObject(e syntax.Expr) (object operand) {
	l.asideHadEffects = l.aside(false, func() { object = l.expression(e) }).effects > 0
	return object
}

// TryConstant implements declare.Expressions.
func (l *Lowerer) TryConstant(e syntax.Expr) declare.Folded {
	result, refused := l.integerConstant(e)
	switch constant, isNarrow := fold.Narrowed(result.expr).(*ir.Constant); {
	case result.expr == nil:
		return declare.Folded{Type: result.typ, Refused: refused}
	case !isNarrow:
		return declare.Folded{Type: result.typ, Refused: "a constant of more than 64 bits in this place"}
	case constant != result.expr:
		return declare.Folded{Value: constant.Value, Type: l.File.Target.Integer(ctype.LongLongRank, constant.Scalar.Signed()), Known: true}
	default:
		return declare.Folded{Value: constant.Value, Type: result.typ, Known: true}
	}
}

// integerConstant gives an operand without an expr for any other expression, and the feature that keeps it from being known, if any.
func (l *Lowerer) integerConstant(e syntax.Expr) (result operand, refused string) {
	made := l.aside(true, func() { result = l.value(e) })
	switch {
	case result.typ == declare.InvalidType:
		return operand{typ: l.File.Target.Int}, declare.InvalidType.Feature()
	case !fold.IsConstant(result.expr) || result.typ.Kind != ctype.Integer || !made.IsEmpty():
		return operand{typ: result.typ}, made.refused
	}
	return result, ""
}

// HasEffects implements declare.Expressions.
func (l *Lowerer) HasEffects(e syntax.Expr) bool {
	return l.aside(false, func() { l.value(e) }).effects > 0
}
