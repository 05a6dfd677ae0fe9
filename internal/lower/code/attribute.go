package code

import (
	"fmt"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/fold"
	"floyd/internal/lower/rule"
	"floyd/internal/syntax"
)

// The compiler relies on what attributes claim of a function, so each claim is checked.

// checkArguments stands before a call.
func (l *Lowerer) checkArguments(e *syntax.Call, function *declare.Symbol, arguments []ir.Argument) {
	if !function.Defined {
		l.checkMagnitude(e, function.LinkName, arguments)
	}
	for i, argument := range arguments {
		if argument.Scalar.IsAddress() && function.Attributes.NonNull>>min(i, 63)&1 != 0 {
			l.requireNonNull(argument.Value, e.Args[i], fmt.Sprintf("argument %d of `%s`", i+1, function.Name), ", although its declaration forbids that")
		}
	}
}

// checkReturn follows a call. A function that has a body or a contract in this unit answers for itself.
func (l *Lowerer) checkReturn(e *syntax.Call, function *declare.Symbol, result operand) {
	if (function.Defined || function.Annotated) && !function.ClaimsMore {
		return
	}
	if function.Attributes.NoReturn {
		l.mustNotReturn(e, function.Name)
	} else if function.Attributes.ReturnsNonNull && result.form == isValue && result.typ.Kind == ctype.Pointer {
		l.mustNotReturnNull(result.expr, e, function.Name)
	}
}

// endFunction ends the block with a return.
func (l *Lowerer) endFunction(last *ir.Return, at syntax.Node) {
	if l.named.Attributes.NoReturn {
		l.mustNotReturn(at, l.named.Name)
	} else if l.named.Attributes.Naked {
		l.Refuse(at, "the end of a naked function")
	} else if l.named.Attributes.ReturnsNonNull && last.Value != nil && l.result.Kind == ctype.Pointer {
		l.mustNotReturnNull(last.Value, at, l.named.Name)
	}
	l.Add(rule.Exit{Return: last})
}

func (l *Lowerer) mustNotReturn(at syntax.Node, name string) {
	l.fail(at, diag.Assertion, "`"+name+"` returns, although it is declared noreturn")
}

func (l *Lowerer) mustNotReturnNull(result ir.Expr, at syntax.Node, name string) {
	l.requireNonNull(result, at, "the result of `"+name+"`", ", although it is declared returns_nonnull")
}

// requireNonNull is given the words that come before and after "is null".
func (l *Lowerer) requireNonNull(pointer ir.Expr, at syntax.Node, subject, rest string) {
	reason := diag.Hedged{Possible: subject + " may be null" + rest, Certain: subject + " is null" + rest}
	l.require(at, l.compareWithNull(ir.NotEqual, pointer, at), diag.NullDereference, reason)
}

// require makes it an error if a condition is 0.
func (l *Lowerer) require(at syntax.Node, condition ir.Expr, code diag.Code, reason diag.Hedged) {
	if !fold.IsConstant(condition) || fold.IsZero(condition) {
		l.spill()
		l.Emit(&ir.Require{Site: l.Site(at), Condition: condition, Code: code, Reason: reason})
	}
}
