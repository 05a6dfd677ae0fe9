package ir

// Overwrites reports whether the straight code that starts at a block sets a slot before anything can read it.
func (b *Block) Overwrites(slot int) bool {
	for {
		for _, instruction := range b.Instructions {
			var target *Variable
			switch instruction := instruction.(type) {
			case *Assign:
				target = instruction.Target
			case *Load:
				target = instruction.Target
			case *Call:
				target = instruction.Target
			case *Store:
			default: // Some read variables that are no operands of theirs.
				return false
			}
			if reads(slot, operandsOf(instruction)) {
				return false
			}
			if target != nil && target.Slot == slot {
				return true
			}
		}
		// An invariant, at the head of another loop, may read it too.
		jump, isJump := b.Exit.(*Jump)
		if !isJump || jump.Target.Index <= b.Index || jump.Target.Loop != b.Loop {
			return false
		}
		b = jump.Target
	}
}

func reads(slot int, exprs []Expr) bool {
	for _, expr := range exprs {
		if read, isRead := expr.(*Read); isRead && read.Variable.Slot == slot || reads(slot, partsOf(expr)) {
			return true
		}
	}
	return false
}
