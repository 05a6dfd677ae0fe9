package lower

import (
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/syntax"
)

// variableLengthLocal declares an automatic array whose first dimension is not a constant.
// It reports false, and does nothing, for any other declarator.
func (l *lowerer) variableLengthLocal(base *ctype.Type, declared *syntax.InitDeclarator) bool {
	brackets, isArray := outermost(declared.Declarator).(*syntax.ArrayOf)
	if !isArray || brackets.Length == nil || declared.Init != nil || declared.Declarator.Name == "" || !l.isVariable(brackets.Length) {
		return false
	}
	elem := l.derive(base, declared.Declarator.Derived[1:])
	open := *brackets
	open.Length = nil
	typ := l.arrayOf(elem, &open)
	length := l.convert(l.value(brackets.Length), ctype.Long)
	size := newVariable(ctype.Long)
	size.Name, size.Site = "the size of "+declared.Declarator.Name, l.site(brackets)
	l.add(declare{size, innermostScope})
	l.noteWritten(size)
	l.emit(&ir.Assign{Target: size, Value: l.combine(brackets, syntax.Mul, length, integer(brackets, l.stride(elem, brackets), ctype.Long)).expr})

	named := l.addLocal(declared.Declarator, typ)
	named.size = &ir.Read{Site: size.Site, Variable: size}
	l.noteWritten(named.variable)
	l.emit(&ir.Declare{Variable: named.variable, Size: named.size})
	return true
}

// isVariable reports whether an expression is an integer that is known only when the program runs.
func (l *lowerer) isVariable(e syntax.Expr) bool {
	findings, broken, names := l.findings, l.broken, l.names
	length := l.tryConstant(e)
	l.findings, l.broken, l.names = findings, broken, names
	return !length.known && length.refused == "" && length.typ.Kind == ctype.Integer
}

// variableSize returns the size of the variable-length array that an expression names, or nil.
func (l *lowerer) variableSize(e syntax.Expr) ir.Expr {
	if name, isName := e.(*syntax.Ident); isName {
		if found := l.lookup(ordinary, name.Name); found != nil && found.size != nil {
			l.isIndivisible = true // The size has the site of the declaration.
			return found.size
		}
	}
	return nil
}
