package annotation

import "slices"

// EachFreeName visits the names in an expression that no quantifier or match arm in it binds.
func (e *Expr) EachFreeName(visit func(*Expr)) {
	e.Walk(func(part *Expr) bool {
		switch {
		case part.IsName():
			visit(part)
		case part.Op == Forall || part.Op == Exists:
			part.Args[0].EachFreeName(func(name *Expr) {
				if !slices.ContainsFunc(part.Binders, func(binder Param) bool { return binder.Name == name.Name }) {
					visit(name)
				}
			})
		case part.Op == Match:
			part.Args[0].EachFreeName(visit)
			for arm := range slices.Chunk(part.Args[1:], 2) {
				inForm := map[string]bool{}
				arm[0].EachFreeName(func(name *Expr) { inForm[name.Name] = true })
				arm[1].EachFreeName(func(name *Expr) {
					if !inForm[name.Name] {
						visit(name)
					}
				})
			}
		default:
			return part.Op != SizeOf
		}
		return false
	})
}

// IsName reports whether the expression is x, ?x, !x or _.
func (e *Expr) IsName() bool {
	return e.Op == Name || e.Op == Existential || e.Op == Fixed || e.Op == Wildcard
}

// Calls reports whether a function is called anywhere in the expression.
func (e *Expr) Calls(function string) bool {
	found := false
	e.Walk(func(part *Expr) bool {
		found = found || part.Op == Call && part.Name == function
		return !found
	})
	return found
}

// PlainName returns the x of x, ?x or !x.
func (e *Expr) PlainName() string {
	if e.Op == Existential || e.Op == Fixed {
		return e.Name[1:]
	}
	return e.Name
}
