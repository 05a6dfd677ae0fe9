package code

import (
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/rule"
	"floyd/internal/syntax"
)

// variableLengthLocal declares an automatic array whose first dimension is not a constant.
// It reports false, and does nothing, for any other declarator.
func (l *Lowerer) variableLengthLocal(base *ctype.Type, declared *syntax.InitDeclarator) bool {
	brackets, isArray := declare.Outermost(declared.Declarator).(*syntax.ArrayOf)
	if !isArray || brackets.Length == nil || declared.Init != nil || declared.Declarator.Name == "" || !l.isVariable(brackets.Length) {
		return false
	}
	elem := l.Derive(base, declared.Declarator.Derived[1:])
	open := *brackets
	open.Length = nil
	typ := l.ArrayOf(elem, &open)
	length := l.convert(l.value(brackets.Length), ctype.Long)
	size := declare.NewVariable(ctype.Long)
	size.Name, size.Site = "the size of "+declared.Declarator.Name, l.Site(brackets)
	l.Add(rule.Declare{Variable: size, Lifetime: rule.InnermostScope})
	l.noteWritten(size)
	l.Emit(&ir.Assign{Target: size, Value: l.combine(brackets, syntax.Mul, length, integer(brackets, l.stride(elem, brackets), ctype.Long)).expr})

	named := l.addLocal(declared.Declarator, typ)
	named.Size = &ir.Read{Site: size.Site, Variable: size}
	l.noteWritten(named.Variable)
	l.Emit(&ir.Declare{Variable: named.Variable, Size: named.Size})
	return true
}

// isVariable reports whether an expression is an integer that is known only when the program runs.
func (l *Lowerer) isVariable(e syntax.Expr) bool {
	findings, broken, names := l.Findings, l.Broken, l.Names
	length := l.TryConstant(e)
	l.Findings, l.Broken, l.Names = findings, broken, names
	return !length.Known && length.Refused == "" && length.Type.Kind == ctype.Integer
}

// variableSize returns the size of the variable-length array that an expression names, or nil.
func (l *Lowerer) variableSize(e syntax.Expr) ir.Expr {
	if name, isName := e.(*syntax.Ident); isName {
		if found := l.lookupOrdinary(name.Name); found != nil && found.Size != nil {
			l.isIndivisible = true // The size has the site of the declaration.
			return found.Size
		}
	}
	return nil
}
