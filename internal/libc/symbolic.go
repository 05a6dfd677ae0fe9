package libc

import (
	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Symbolic is the library of a program that does not really run. Its streams are the in and out cells.
type Symbolic struct {
	Models
	Implementation
	Input Input
}

// Universal returns the library of a proof, which holds of every input and every implementation.
func Universal() *Symbolic { return &Symbolic{Implementation: AnyImplementation{}, Input: AnyInput{}} }

// An Input gives the values that a program reads, where no annotation supplies them.
type Input interface {
	// Next returns the next value, which fits its type.
	Next(p *config.Path, scalar ctype.Scalar) symbolic.Value
	// Skip passes over a value that is known anyway.
	Skip()
	// End is told that a read has met the end, after all that an annotation has supplied.
	End(p *config.Path)
	// IsReadInSight reports whether no read is hidden, so that one read may tell the next what follows.
	IsReadInSight(task effect.Traits) bool
}

// AnyInput stands for every input at once.
type AnyInput struct{}

// Next implements Input.
func (AnyInput) Next(p *config.Path, scalar ctype.Scalar) symbolic.Value {
	return p.Arbitrary("input", scalar)
}

// Skip implements Input.
func (AnyInput) Skip() {}

// End implements Input. A terminal may give more after the end.
func (AnyInput) End(*config.Path) {}

// IsReadInSight implements Input. A contract may stand for a function such as fgets.
func (AnyInput) IsReadInSight(task effect.Traits) bool { return !task.UsesContract }

// A symbolicCall is an invocation under a Symbolic.
type symbolicCall struct {
	*invocation
	input Input
}

// Ways implements exec.Library.
func (s *Symbolic) Ways(m *exec.Machine, p *config.Path, call *ir.Call) ([]string, error) {
	model, _ := modelNamed(call.Callee.Name, p.Target())
	if model.ways == nil {
		return nil, nil
	}
	invoked, err := prepare(m, s, p, call, model)
	if err != nil {
		return nil, err
	}
	return model.ways(symbolicCall{invoked, s.Input})
}

// Apply implements exec.Library.
func (s *Symbolic) Apply(m *exec.Machine, p *config.Path, call *ir.Call, way int) error {
	return invoke(m, s, p, call, way)
}

func (s *Symbolic) scanf(i *invocation, directives []directive) (symbolic.Value, error) {
	return symbolicCall{i, s.Input}.scan(directives)
}

func (s *Symbolic) getchar(i *invocation) (symbolic.Value, error) {
	return symbolicCall{i, s.Input}.nextChar(), nil
}

func (s *Symbolic) nondet(i *invocation, scalar ctype.Scalar) (symbolic.Value, error) {
	return noteInput(i.Path, s.Input.Next(i.Path, scalar), scalar), nil
}

func (*Symbolic) write(int64, string) error { return nil }

// record adds the integers to the out cell.
//
//	<k> printf(_, v) => _ ...</k> <out>... . => [v] </out>
func (*Symbolic) record(i *invocation, integers []*term.Term) error {
	if i.Silent {
		return memory.NewFault(diag.Stream, "this prints an integer, and the contract of `"+i.machine.Root.Name+"` has no `<out>` cell")
	}
	if i.machine.Effects.Traits().SpeaksOfOutput {
		i.Output = term.Concat(i.Output, term.SeqOfItems(term.IntSort, integers...))
	}
	return nil
}

func (*Symbolic) written(i *invocation, _ int) symbolic.Value { return i.someCount() }

func (*Symbolic) address(_ *config.Path, pointer symbolic.Value) symbolic.Value { return pointer }

func (*Symbolic) acceptUnknown() error { return nil }

func (*Symbolic) assume(i *invocation, holds *term.Term) error {
	before := i.Clone()
	i.Assume(holds)
	return i.machine.NoteAssumption(i.Path, before, i.call.Site)
}

func (*Symbolic) exit(symbolic.Value) error { return config.ErrEnded }

func (*Symbolic) reason(why diag.Hedged) diag.Reason { return why }
