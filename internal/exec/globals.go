package exec

import (
	"floyd/internal/config"
	"floyd/internal/eval"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// A GlobalState says what a task knows of the mutable globals. Constant ones always have their values.
type GlobalState uint8

const (
	// InitialGlobals are as the program starts.
	InitialGlobals GlobalState = iota
	// ArbitraryGlobals hold anything.
	ArbitraryGlobals
	// HandedOverGlobals are owned only where the contract names them.
	HandedOverGlobals
)

// createGlobals gives each global an address and its memory. It returns nil if an initialiser fails.
func (m *Machine) createGlobals(p *config.Path, known GlobalState) *config.Path {
	globals := m.task.Program.Globals()
	if len(globals) == 0 {
		return p
	}
	m.Eval.Addresses = make(map[*ir.Global]symbolic.Value, len(globals))
	for _, global := range globals {
		object := memory.Object{Name: global.Name, Site: global.Site, Storage: memory.Static, Size: symbolic.Constant(global.Size), Content: memory.Zeros, Align: global.Align, Type: global.Type}
		object.IsDistinct = global.Const && !global.IsLiteral
		if known == HandedOverGlobals && !global.Const {
			m.Eval.Addresses[global] = p.ForeignGlobal(global.Name, global.Type)
			continue
		}
		if known == ArbitraryGlobals && !global.Const {
			object.Content = memory.Unknown
		}
		m.Eval.Addresses[global] = p.Create(object)
	}
	for _, global := range inOrderOfReading(m.task.Program, globals) {
		if global.Initializer != nil && (global.Const || known == InitialGlobals) {
			if p = m.initialize(p, global); p == nil {
				return nil
			}
		} else if global.Initializer != nil {
			m.claimInitial(p, global.Initializer)
		}
		if global.Const {
			p.Permit(m.Eval.Addresses[global], memory.ReadOnly)
		}
	}
	return p
}

func (m *Machine) initialize(p *config.Path, global *ir.Global) *config.Path {
	a := &Activation{Function: &ir.Function{Name: global.Name, Site: global.Site, Target: m.Root.Target, Body: global.Initializer}}
	var ended []*config.Path
	a.leave = func(p *config.Path, _ *ir.Return) { ended = append(ended, p) }
	p.Locals = config.Locals{Slots: make([]config.Slot, global.Initializer.Slots)}
	m.jump(a, p, nil, global.Initializer.Blocks[0])
	m.process(a)
	if len(ended) > 1 {
		m.Fail(a, ended[0], global.Site, eval.DependsOnAddress())
	}
	if len(ended) != 1 {
		return nil
	}
	return ended[0]
}
