package config

import (
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// MoveToScope ends and begins the lives of variables. After a split it can be called again.
func (p *Path) MoveToScope(target *ir.Scope) error {
	for p.Scope != nil && !p.Scope.Encloses(target) {
		if err := p.EndLives(p.Scope.Variables); err != nil {
			return err
		}
		p.Scope = p.Scope.Parent
	}
	p.enterScopes(target)
	return nil
}

func (p *Path) enterScopes(target *ir.Scope) {
	if target == p.Scope {
		return
	}
	p.enterScopes(target.Parent)
	for _, variable := range target.Variables {
		if p.Slots[variable.Slot] = (Slot{}); variable.InMemory {
			p.Allocate(variable, memory.Uninitialized)
		}
	}
	p.Scope = target
}

// Allocate gives a variable its memory, and returns the address.
func (p *Path) Allocate(variable *ir.Variable, content memory.Content) symbolic.Value {
	object := memory.Object{Name: variable.Name, Site: variable.Site, Storage: memory.Automatic, Size: symbolic.Constant(variable.Size), Content: content, Align: variable.Align, Type: variable.Type}
	object.IsDistinct = variable.Name != ""
	p.Slots[variable.Slot] = Slot{Value: p.Create(object), Defined: term.True, IsPointer: true}
	return p.Slots[variable.Slot].Value
}

// EndLives takes the values and the memory of some variables away.
func (p *Path) EndLives(variables []*ir.Variable) error {
	for _, variable := range variables {
		if held := p.Slots[variable.Slot]; variable.InMemory && held.Defined != nil {
			if err := p.ReleaseVariable(held.Value); err != nil {
				return At(variable.Site, err)
			}
		}
		p.Slots[variable.Slot] = Slot{}
	}
	return nil
}
