package lower

import (
	"fmt"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/syntax"
)

// A lowerer checks the syntax of one definition against names and types, and makes its rules.
type lowerer struct {
	file *fileScope
	// index and fragment are those of the top-level declaration being read.
	index    int
	fragment *diag.Fragment
	// base is the token from which the positions of the current statement count.
	base int32
	// declaring is set while the file scope is being built. Afterwards it is only read.
	declaring bool

	blockScopes
	checked
	reuse

	// code is where the steps go.
	*code
	// asideHadEffects is set if the last unevaluated expression would write or call.
	asideHadEffects bool
	// folding is set where C asks for a constant.
	folding bool
	// clock counts the accesses to variables, and statementStart is its value when the outermost statement began.
	clock, statementStart int
	// owner is the name being defined, and result a function's result type.
	owner  string
	result *ctype.Type
	// claims are the attributes of the function being defined.
	claims syntax.Attributes
	// namesakes counts the statics that have had each name.
	namesakes map[string]int
	// isPrivate is set when another unit may define something else under the owner's name.
	isPrivate bool
	// repeated counts the elements that ranges of designators have covered.
	repeated int64

	annotating
	// placed holds the positions of the annotations that stand where they belong.
	placed map[diag.Site]bool
	// probed is the statement that gets a Probe, or nil.
	probed syntax.Stmt

	escapes escapes

	findings []diag.Finding
	// broken is set by an error, be it here or in a declaration that was read.
	broken bool
}

func (l *lowerer) site(at syntax.Node) diag.Site {
	return diag.Site{Fragment: l.fragment, Token: l.base + at.Pos()}
}

func (l *lowerer) ref(name string) ir.Ref { return ir.Ref{Unit: l.file.path, Name: name} }

func (l *lowerer) report(finding diag.Finding) {
	l.broken = true
	if len(l.findings) < mostFindings {
		l.findings = append(l.findings, finding)
	}
}

func (l *lowerer) errorf(at syntax.Node, format string, args ...any) {
	l.report(diag.Finding{Code: diag.Type, Message: fmt.Sprintf(format, args...), Site: l.site(at)})
}

// invalid reports an error, and returns an operand that causes no further ones.
func (l *lowerer) invalid(at syntax.Node, format string, args ...any) operand {
	l.errorf(at, format, args...)
	return l.unreached(at, invalidType)
}

// refuse ends the paths that get here, because they need a feature that is not modelled.
func (l *lowerer) refuse(at syntax.Node, feature string) {
	if feature == invalidType.Feature() {
		l.broken = true
	}
	if l.refused == "" {
		l.refused = feature
	}
	l.emit(refusal(l.site(at), feature))
}

func refusal(site diag.Site, feature string) *ir.Fail {
	return &ir.Fail{Site: site, Code: diag.Unsupported, Message: feature + " is not supported"}
}

func (l *lowerer) fail(at syntax.Node, code diag.Code, message string) {
	l.emit(&ir.Fail{Site: l.site(at), Code: code, Message: message})
}

// unsupported refuses an operation whose type cannot be told.
func (l *lowerer) unsupported(at syntax.Node, feature string) operand {
	l.refuse(at, feature)
	return l.unreached(at, unknownType(feature))
}

// unreached stands for a value that no path computes, since a Fail or an error comes first.
func (l *lowerer) unreached(at syntax.Node, typ *ctype.Type) operand {
	return operand{typ: typ, at: at, expr: &ir.Read{Site: l.site(at), Variable: l.temporary(ctype.Int32)}}
}

// aside runs lower on a code of its own, and returns that.
func (l *lowerer) aside(folding bool, lower func()) *code {
	outer, wasFolding := l.code, l.folding
	inner := &code{detached: true}
	l.code, l.folding = inner, folding
	lower()
	l.code, l.folding = outer, wasFolding
	return inner
}

// unevaluated checks an expression that never runs, and returns its type.
func (l *lowerer) unevaluated(e syntax.Expr) *ctype.Type {
	object := l.unevaluatedObject(e)
	if object.bits.Width > 0 {
		return unknownType("the type of a bit-field")
	}
	return object.typ
}

func (l *lowerer) unevaluatedObject(e syntax.Expr) (object operand) {
	l.asideHadEffects = l.aside(false, func() { object = l.expression(e) }).effects > 0
	return object
}

// A folded is what came of an expression that should be an integer constant.
type folded struct {
	value int64
	typ   *ctype.Type
	known bool
	// refused names the feature that keeps the value from being known, if that is the reason.
	refused string
}

func (l *lowerer) tryConstant(e syntax.Expr) folded {
	var result operand
	made := l.aside(true, func() { result = l.value(e) })
	if result.typ == invalidType {
		return folded{typ: ctype.Int, refused: invalidType.Feature()}
	}
	constant, isConstant := result.expr.(*ir.Constant)
	if !isConstant || result.typ.Kind != ctype.Integer || !made.isEmpty() {
		return folded{typ: result.typ, refused: made.refused}
	}
	return folded{value: constant.Value, typ: result.typ, known: true}
}

// constant evaluates what must be an integer constant. If it is not known, it is refused.
func (l *lowerer) constant(e syntax.Expr, what string) folded {
	result := l.tryConstant(e)
	if !result.known && result.refused == "" {
		l.errorf(e, "%s must be an integer constant", what)
		result.refused = invalidType.Feature()
	}
	return result
}

// isNegative tells a negative value from an unsigned long with its top bit set.
func (f folded) isNegative() bool { return f.value < 0 && f.typ.Scalar.Signed() }
