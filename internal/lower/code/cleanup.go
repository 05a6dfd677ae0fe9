package code

import (
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/rule"
	"floyd/internal/syntax"
)

// cleanUp has a function called with the address of a variable, on every way out of the variable's scope.
func (l *Lowerer) cleanUp(declarator *syntax.Declarator, function string) {
	if found := l.Lookup(declare.Ordinary, function); found != nil && found.Kind != declare.FunctionSymbol && found.Kind != declare.BrokenSymbol || found == nil && !l.File.LacksHeader {
		l.Errorf(declarator, "the cleanup of '%s' must be a function that has been declared, and '%s' is not", declarator.Name, function)
		return
	}
	if l.cleanups++; l.cleanups > mostCleanups {
		l.Exceeded(declarator, "more than 64 variables with a cleanup are in scope here")
		return
	}
	at := declarator.At
	address := &syntax.Unary{At: at, Op: syntax.AddressOf, X: &syntax.Ident{At: at, Name: declarator.Name}}
	code := l.Separately(func() {
		l.effect(&syntax.Call{At: at, Callee: &syntax.Ident{At: at, Name: function}, Args: []syntax.Expr{address}})
	})
	l.Add(rule.Cleanup{Code: &code, Live: int32(l.Live)})
}

// beforeCleanups puts a function's result where the cleanups that run after it cannot change it.
func (l *Lowerer) beforeCleanups(result operand) operand {
	switch {
	case l.cleanups == 0:
	case result.typ.IsScalar():
		kept := declare.NewVariable(result.typ)
		l.Add(rule.Declare{Variable: kept, Lifetime: rule.OutermostScope})
		l.noteWritten(kept)
		l.Emit(&ir.Assign{Target: kept, Value: result.expr})
		result.expr = &ir.Read{Site: l.Site(result.at), Variable: kept}
	case result.typ.Kind != ctype.Void:
		return l.copied(result, rule.OutermostScope)
	}
	return result
}
