package exec

import (
	"slices"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/entail"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// checkPostcondition is the paper's Check: the configuration at a return must match the rule's right side.
func (m *Machine) checkPostcondition(a *Activation, p *config.Path, exit *ir.Return, onEntry *logic.Bindings) {
	post := &a.Function.Contract.Post
	a.returning = &config.Locals{Slots: slices.Clone(p.Slots), Scope: p.Scope}
	defer func() { a.returning = nil }()
	left := m.leave(a, p, exit, nil, func(p *config.Path, value symbolic.Value) (config.Slot, error) {
		bindings, err := m.readResult(a, p, exit, value, onEntry.Without(post.Existential...))
		if err == nil {
			p.Names = bindings
		}
		return config.Slot{}, err
	})
	demand := demand{assertion: post, code: diag.Postcondition, subject: "the postcondition", leftover: diag.Leak, unchanged: &a.Outside}
	if IsMain(a.Function) {
		demand.leftover = ""
	}
	due := Obligation{Code: diag.Postcondition, Site: exit.Site, Match: func(p *config.Path, speculate bool) error {
		demand.speculate, demand.needs = speculate, constantsOf(p, a.Function.Contract)
		_, _, err := m.consume(p, demand, p.Names, a.Outside)
		return err
	}}
	for _, each := range left {
		// The postcondition takes its memory away, which destructors may need.
		hasDestructors := IsMain(a.Function) && len(m.task.Program.Linkage().Destructors) > 0
		if hasDestructors {
			m.finishMain(a, each.Fork(), exit)
		}
		for _, ended := range m.policy.Annotations.Check(m, a, each, due, nil) {
			if IsMain(a.Function) && !hasDestructors {
				m.warnOfLeak(a, ended, exit)
			}
		}
	}
}

// constantsOf marks the plain atoms of a postcondition that describe constants, which are not handed over.
func constantsOf(p *config.Path, contract *logic.Contract) (needs []memory.Permission) {
	for i, after := range contract.Post.Heap {
		isSame := func(before logic.Atom) bool { return effect.IsUnchanged(before, after, contract.Post.Existential) }
		if after.Kind != logic.Instance && entail.IsReadOnly(p.State, after, p.Names) && slices.ContainsFunc(contract.Pre.Heap, isSame) {
			needs = append(append(needs, make([]memory.Permission, i-len(needs))...), memory.ReadOnly)
		}
	}
	return needs
}

func (m *Machine) readResult(a *Activation, p *config.Path, exit *ir.Return, value symbolic.Value, bindings *logic.Bindings) (*logic.Bindings, error) {
	function := a.Function
	if exit.Value == nil && (function.Result != ctype.NoScalar || function.ResultSize > 0) {
		return nil, errMissingReturn(function)
	}
	if function.ResultSize > 0 {
		bytes, err := m.Eval.ReadStruct(p, value, symbolic.Constant(function.ResultSize), &exit.Source)
		if err != nil {
			return nil, config.During("cannot return the struct", err)
		}
		if err := checkWhole(p, bytes, function.ResultFields, function.ResultType, "the struct that is returned"); err != nil {
			return nil, err
		}
	}
	for _, reading := range function.Contract.Post.Readings {
		part, err := value, error(nil)
		if reading.Kind == logic.GlobalAddress {
			part, err = m.Eval.AddressOf(reading.Global)
		} else if function.ResultSize > 0 {
			part, err = p.Load(value.Plus(symbolic.Constant(reading.Offset)), reading.Scalar)
		}
		if err != nil {
			return nil, err
		}
		bindings = bindings.With(reading.Variable, part.Term())
	}
	return bindings, nil
}

// endProgram ends a path that returns from a task's function that has no contract.
func (m *Machine) endProgram(a *Activation, p *config.Path, exit *ir.Return) {
	returnsValue := a.Function.Result != ctype.NoScalar || a.Function.ResultSize > 0
	ended := m.leave(a, p, exit, nil, func(p *config.Path, value symbolic.Value) (config.Slot, error) {
		if exit.Value == nil && returnsValue && !IsMain(a.Function) {
			return config.Slot{}, errMissingReturn(a.Function)
		}
		if exit.Value != nil && a.Function.ResultSize > 0 {
			_, err := m.Eval.ReadStruct(p, value, symbolic.Constant(a.Function.ResultSize), &exit.Source)
			return config.Slot{}, config.During("cannot return the struct", err)
		}
		return config.Slot{}, nil
	})
	for _, each := range ended {
		if IsMain(a.Function) {
			m.finishMain(a, each, exit)
		}
	}
}

func (m *Machine) finishMain(a *Activation, p *config.Path, exit *ir.Return) {
	for _, each := range m.destruct(a, p) {
		m.warnOfLeak(a, each, exit)
	}
}
