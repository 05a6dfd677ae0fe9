package exec

import (
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// A start says what a task knows of the mutable globals. Constant ones always have their values.
type start uint8

const (
	initial start = iota
	arbitrary
	// handedOver globals are owned only where the contract names them.
	handedOver
)

// createGlobals gives each global an address and its memory. It returns nil if an initialiser fails.
func (m *machine) createGlobals(p *path, known start) *path {
	globals := m.program.Globals()
	if len(globals) == 0 {
		return p
	}
	m.globals = make(map[*ir.Global]symbolic.Value, len(globals))
	for _, global := range globals {
		object := memory.Object{Name: global.Name, Site: global.Site, Storage: memory.Static, Size: symbolic.Constant(global.Size), Content: memory.Zeros, Align: global.Align, Type: global.Type}
		object.IsDistinct = global.Const && !global.IsLiteral
		if known == handedOver && !global.Const {
			m.globals[global] = p.ForeignGlobal(global.Name)
			continue
		}
		if known == arbitrary && !global.Const {
			object.Content = memory.Unknown
		}
		m.globals[global] = p.Create(object)
	}
	for _, global := range globals {
		if global.Initializer != nil && (global.Const || known == initial) {
			if p = m.initialize(p, global); p == nil {
				return nil
			}
		}
		if global.Const {
			p.Permit(m.globals[global], memory.ReadOnly)
		}
	}
	return p
}

func (m *machine) initialize(p *path, global *ir.Global) *path {
	a := &activation{function: &ir.Function{Name: global.Name, Site: global.Site, Body: global.Initializer}}
	var ended []*path
	a.leave = func(p *path, _ *ir.Return) { ended = append(ended, p) }
	p.locals = locals{slots: make([]slot, global.Initializer.Slots)}
	m.jump(a, p, nil, global.Initializer.Blocks[0])
	m.process(a)
	if len(ended) > 1 {
		m.fail(a, ended[0], global.Site, errDependsOnAddress())
	}
	if len(ended) != 1 {
		return nil
	}
	return ended[0]
}

func (m *machine) addressOf(ref ir.Ref) (symbolic.Value, error) {
	address, defined := m.globals[m.program.Global(ref)]
	if !defined {
		return address, memory.NewFault(diag.Unsupported, "`"+ref.Name+"` is declared, but none of the files defines it")
	}
	return address, nil
}
