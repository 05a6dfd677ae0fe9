package annotation

// Sides returns what a cell's content says before and after: every "L => R" in it becomes
// L in the first and R in the second. Content without "=>" is returned twice.
// A "=>" inside another one stays.
func (e *Expr) Sides() (before, after *Expr) {
	if e.Op == Rewrite {
		return e.Args[0], e.Args[1]
	}
	before, after = e, e
	for i, operand := range e.Args {
		left, right := operand.Sides()
		if left == right {
			continue
		}
		if before == e {
			before, after = e.clone(), e.clone()
		}
		before.Args[i], after.Args[i] = left, right
	}
	return before, after
}

func (e *Expr) clone() *Expr {
	copied := *e
	copied.Args = append([]*Expr(nil), e.Args...)
	return &copied
}

// Items returns the comma-separated parts of a cell's content, without any ".". A nil one has none.
func (e *Expr) Items() []*Expr {
	var items []*Expr
	e.Walk(func(part *Expr) bool {
		if part.Op != Separate && part.Op != Nothing {
			items = append(items, part)
		}
		return part.Op == Separate
	})
	return items
}
