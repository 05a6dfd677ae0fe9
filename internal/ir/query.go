package ir

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/logic"
)

// Holds reports whether another loop, which may be nil, is this one or lies in it.
func (l *Loop) Holds(inner *Loop) bool {
	for ; inner != nil; inner = inner.Parent {
		if inner == l {
			return true
		}
	}
	return false
}

// Encloses reports whether another scope, which may be nil, is this one or lies in it.
func (s *Scope) Encloses(inner *Scope) bool {
	for inner != nil && inner.Depth > s.Depth {
		inner = inner.Parent
	}
	return inner == s
}

// BlocksOf returns those of a loop, with its head first.
func (b *Body) BlocksOf(loop *Loop) []*Block {
	end := loop.Head.Index + 1
	for end < len(b.Blocks) && loop.Holds(b.Blocks[end].Loop) {
		end++
	}
	return b.Blocks[loop.Head.Index:end]
}

// Successor returns where a block that does not return leads, if its branch is taken or not.
func (b *Block) Successor(taken bool) *Block {
	branch, isBranch := b.Exit.(*Branch)
	switch {
	case !isBranch:
		return b.Exit.(*Jump).Target
	case taken:
		return branch.Then
	default:
		return branch.Else
	}
}

// InvariantAt returns the invariant of the loop whose head is the block, or nil.
func (f *Function) InvariantAt(block *Block) *logic.Assertion {
	if block.Loop == nil || block.Loop.Head != block {
		return nil
	}
	return f.Invariant(block.Loop)
}

// VisibleAt lists the variables that code at a site can name, in the order of their declarations.
func (f *Function) VisibleAt(scope *Scope, at diag.Site) []*Variable {
	var visible []*Variable
	add := func(variable *Variable) {
		isHidden := slices.ContainsFunc(visible, func(inner *Variable) bool { return inner.Name == variable.Name })
		if variable.Name != "" && !isHidden {
			visible = append(visible, variable)
		}
	}
	for ; scope != nil; scope = scope.Parent {
		for _, variable := range slices.Backward(scope.Variables) {
			if variable.Site.Token < at.Token {
				add(variable)
			}
		}
	}
	for _, param := range slices.Backward(f.Params) {
		add(param)
	}
	slices.Reverse(visible)
	return visible
}

// RootOf returns the pointer that an address is reached from.
func RootOf(address Expr) Expr {
	for {
		switch part := address.(type) {
		case *Enclosing:
			address = part.Pointer
		case *Member:
			address = part.Pointer
		case *Element:
			address = part.Pointer
		default:
			return address
		}
	}
}

// SiteOf returns the place to which an error of an instruction belongs, or the zero Site. A call has its own.
func SiteOf(instruction Instruction) diag.Site {
	switch instruction := instruction.(type) {
	case *Assign:
		return instruction.Target.Site
	case *Declare:
		return instruction.Variable.Site
	case *Load:
		return instruction.Site
	case *Store:
		return instruction.Site
	case *Copy:
		return instruction.Site
	case *Clear:
		return instruction.Site
	case *Assert:
		return instruction.Assertion.Site
	case *Require:
		return instruction.Site
	case *Apart:
		return instruction.Site
	case *Conform:
		return instruction.Site
	case *ArgumentList:
		return instruction.Site
	case *Reserve:
		return instruction.Site
	case *Assembly:
		return instruction.Site
	case *Fail:
		return instruction.Site
	default:
		return diag.Site{}
	}
}
