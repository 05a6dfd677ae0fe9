package ir

// EachExpr visits the expressions of a block, and all those inside them.
func (b *Block) EachExpr(visit func(Expr)) {
	var walk func(exprs ...Expr)
	walk = func(exprs ...Expr) {
		for _, expr := range exprs {
			if expr != nil {
				visit(expr)
				walk(partsOf(expr)...)
			}
		}
	}
	for _, instruction := range b.Instructions {
		walk(operandsOf(instruction)...)
	}
	switch exit := b.Exit.(type) {
	case *Branch:
		walk(exit.Condition)
	case *Return:
		walk(exit.Value)
	}
}

// operandsOf lists the expressions of an instruction, of which some may be nil.
func operandsOf(instruction Instruction) []Expr {
	switch instruction := instruction.(type) {
	case *Assign:
		return []Expr{instruction.Value}
	case *Declare:
		return []Expr{instruction.Size}
	case *Load:
		return []Expr{instruction.Address}
	case *Store:
		return []Expr{instruction.Address, instruction.Value}
	case *Copy:
		return []Expr{instruction.To, instruction.From}
	case *Clear:
		return []Expr{instruction.Address}
	case *Call:
		operands := []Expr{instruction.Pointer, instruction.Into}
		for _, argument := range instruction.Args {
			operands = append(operands, argument.Value)
		}
		return operands
	case *Require:
		return []Expr{instruction.Condition}
	case *Conform:
		return []Expr{instruction.Pointer}
	case *ArgumentList:
		return []Expr{instruction.List, instruction.From, instruction.Into}
	case *Reserve:
		return []Expr{instruction.Size}
	default:
		return nil
	}
}

func partsOf(expr Expr) []Expr {
	switch expr := expr.(type) {
	case *Unary:
		return []Expr{expr.Operand}
	case *Binary:
		return []Expr{expr.Left, expr.Right}
	case *Convert:
		return []Expr{expr.Operand}
	case *Enclosing:
		return []Expr{expr.Pointer}
	case *Member:
		return []Expr{expr.Pointer}
	case *Element:
		return []Expr{expr.Pointer, expr.Index}
	case *Bounded:
		return []Expr{expr.Index}
	case *Distance:
		return []Expr{expr.Left, expr.Right}
	default:
		return nil
	}
}
