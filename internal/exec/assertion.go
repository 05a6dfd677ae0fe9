package exec

import (
	"slices"

	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/entail"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/term"
)

// A demand is an assertion that a path must match, and what to do with the memory.
type demand struct {
	assertion *logic.Assertion
	code      diag.Code
	subject   string
	// callers is the stack cell, if the assertion has one.
	callers *term.Term
	// unchanged, if set, is all that the streams may hold if the assertion leaves them out.
	unchanged *config.Dots

	// The rest is as in entail.Goal.
	needs     []memory.Permission
	confined  []entail.Confinement
	lending   *memory.Lending
	frame     *memory.Frame
	leftover  diag.Code
	peek      bool
	speculate bool
}

// consume matches a path against an assertion. It returns what the dots of the streams stood
// for, which is as given or, where a given part is nil, whatever fits.
func (m *Machine) consume(p *config.Path, wanted demand, bindings *logic.Bindings, given config.Dots) (*logic.Bindings, config.Dots, error) {
	assertion := wanted.assertion
	goal := entail.Goal{
		Code: wanted.code, Subject: wanted.subject, Bindings: bindings, Atoms: assertion.Heap, Facts: assertion.Facts,
		Needs: wanted.needs, Confined: wanted.confined, Lending: wanted.lending,
		Frame: wanted.frame, Leftover: wanted.leftover, Peek: wanted.peek, Speculate: wanted.speculate,
	}
	if assertion.ExactHeap && goal.Leftover == "" {
		goal.Leftover = wanted.code
	}
	if p.Endless {
		goal.Endless = entail.EndlessPart(p.Input)
	}
	addCell := func(cell *logic.Stream, pattern, value *term.Term, name string) {
		reason := diag.Hedged{Possible: "the " + name + " may not be as the annotation says", Certain: "the " + name + " is not as the annotation says"}
		goal.Cells = append(goal.Cells, entail.CellGoal{Pattern: pattern, Value: value, Site: cell.Site, Reason: reason})
	}
	hidden := config.Dots{Unread: dots(p, assertion.In, given.Unread), Printed: dots(p, assertion.Out, given.Printed)}
	if assertion.In != nil {
		addCell(assertion.In, term.Concat(assertion.In.Content, hidden.Unread), p.Input, "input that is left")
	} else if wanted.unchanged != nil && p.Input != wanted.unchanged.Unread {
		goal.Cells = append(goal.Cells, entail.CellGoal{Pattern: wanted.unchanged.Unread, Value: p.Input, Code: diag.Stream, Reason: diag.Hedged{
			Possible: "input may be read, and there is no `<in>` cell",
			Certain:  "input is read, and there is no `<in>` cell",
		}})
	}
	if assertion.Out != nil {
		addCell(assertion.Out, term.Concat(hidden.Printed, assertion.Out.Content), p.Output, "output")
	} else if wanted.unchanged != nil && p.Output != wanted.unchanged.Printed {
		goal.Cells = append(goal.Cells, entail.CellGoal{Pattern: wanted.unchanged.Printed, Value: p.Output, Code: diag.Stream, Reason: diag.Hedged{
			Possible: "integers may be printed, and there is no `<out>` cell",
			Certain:  "integers are printed, and there is no `<out>` cell",
		}})
	}
	if assertion.Stack != nil && wanted.callers != nil {
		addCell(assertion.Stack, term.Concat(assertion.Stack.Content, dots(p, assertion.Stack, nil)), wanted.callers, "call stack")
	}
	bindings, err := entail.Consume(p.State, goal)
	if err != nil {
		return nil, hidden, err
	}
	if assertion.In != nil || assertion.Out != nil {
		bindings = p.Close(bindings, hidden.Unread, hidden.Printed)
		hidden = config.Dots{Unread: bindings.Apply(hidden.Unread), Printed: bindings.Apply(hidden.Printed)}
	}
	return p.Close(bindings, assertion.Fixed...), hidden, nil
}

// dots returns a term for the part of a stream that a cell does not write out.
func dots(p *config.Path, cell *logic.Stream, given *term.Term) *term.Term {
	switch {
	case cell == nil || !cell.Open:
		return config.NoIntegers()
	case given != nil:
		return given
	default:
		return p.Hole("dots", config.Integers)
	}
}

// consumeInBody is consume for an annotation in a body. Its dots stand for what the function
// has no business with or, failing that, for whatever fits.
func (m *Machine) consumeInBody(a *Activation, p *config.Path, wanted demand, bindings *logic.Bindings) (*logic.Bindings, config.Dots, error) {
	assertion := wanted.assertion
	if assertion.Stack != nil {
		wanted.callers = m.Callers(a)
	}
	preferred := a.Outside
	if preferred.Unread == nil {
		preferred.Unread = config.NoIntegers()
	}
	choices := []config.Dots{preferred}
	openIn, openOut := assertion.In != nil && assertion.In.Open, assertion.Out != nil && assertion.Out.Open
	if openOut {
		choices = append(choices, config.Dots{Unread: preferred.Unread})
	}
	if openIn {
		choices = append(choices, config.Dots{Printed: preferred.Printed})
	}
	if openIn && openOut {
		choices = append(choices, config.Dots{})
	}
	var first error
	for _, choice := range choices {
		found, hidden, err := m.consume(p, wanted, bindings, choice)
		if _, isFault := memory.AsFault(err); !isFault {
			return found, hidden, err
		}
		if first == nil {
			first = err
		}
	}
	return nil, config.Dots{}, first
}

// setStreams gives the in and out cells the contents that an assertion says.
func (m *Machine) setStreams(p *config.Path, assertion *logic.Assertion, bindings *logic.Bindings, hidden config.Dots) *logic.Bindings {
	if cell := assertion.In; cell != nil {
		bindings = p.Close(bindings, cell.Content)
		// Only dots can stand for an input that has no end.
		p.Input, p.Endless = term.Concat(bindings.Apply(cell.Content), hidden.Unread), p.Endless && entail.EndlessPart(hidden.Unread) != nil
	}
	if cell := assertion.Out; cell != nil {
		bindings = p.Close(bindings, cell.Content)
		p.Output = term.Concat(hidden.Printed, bindings.Apply(cell.Content))
	}
	return bindings
}

// keep returns names with the values that bindings give to some variables.
func keep(names, bindings *logic.Bindings, variables []*term.Term) *logic.Bindings {
	for _, variable := range variables {
		if value := bindings.Lookup(variable); value != nil {
			names = names.Without(variable).With(variable, value)
		}
	}
	return names
}

// namesFor returns the path's names without those that an assertion binds itself.
// A name is arbitrary on a path that has jumped over the annotation that binds it.
func namesFor(p *config.Path, assertion *logic.Assertion) *logic.Bindings {
	assertion.EachInherited(func(variable *term.Term) { p.Names = p.Close(p.Names, variable) })
	return p.Names.Without(assertion.Fixed...).Without(assertion.Existential...)
}

// assert checks a pattern and forgets nothing.
func (m *Machine) assert(a *Activation, p *config.Path, assertion *logic.Assertion, speculate bool) error {
	bindings, _, err := m.read(a, p, assertion.Readings, namesFor(p, assertion))
	if err != nil {
		return err
	}
	wanted := demand{assertion: assertion, code: diag.Assertion, subject: "the assertion", peek: true, speculate: speculate}
	if bindings, _, err = m.consumeInBody(a, p, wanted, bindings); err != nil {
		return err
	}
	// What has been proved once is a hint for the proofs that follow.
	entail.Produce(p.State, nil, assertion.Facts, bindings)
	p.Names = keep(p.Names, bindings, assertion.Fixed)
	return nil
}

// Assume adds a pattern's facts and memory, and sets the streams that it gives.
// It ends the path if admits, which may be nil, refuses one of the facts in the state before.
func (m *Machine) Assume(a *Activation, p *config.Path, assertion *logic.Assertion, admits func(before *memory.State, fact *term.Term) bool, out []*config.Path) []*config.Path {
	return m.Try(a, p, assertion.Site, out, func(p *config.Path, _ bool) error {
		bindings, _, err := m.read(a, p, assertion.Readings, namesFor(p, assertion))
		if err != nil {
			return err
		}
		before := p.Clone()
		bindings = entail.Produce(p.State, assertion.Heap, assertion.Facts, bindings)
		if admits != nil && slices.ContainsFunc(assertion.Facts, func(fact logic.Fact) bool { return !admits(before, bindings.Apply(fact.Formula)) }) {
			return config.ErrEnded
		}
		hidden := config.Dots{Unread: config.NoIntegers(), Printed: config.NoIntegers()}
		if assertion.In != nil && assertion.In.Open {
			hidden.Unread = entail.FreshInput(p.State)
		}
		// A fact about all that is left of the input may give it an end.
		p.Endless = p.Endless && !entail.MeasuresInput(p.State) &&
			!slices.ContainsFunc(assertion.Facts, func(fact logic.Fact) bool { return entail.MentionsInput(bindings.Apply(fact.Formula)) })
		if assertion.Out != nil && assertion.Out.Open {
			hidden.Printed = p.Output
		}
		bindings = p.Close(m.setStreams(p, assertion, bindings, hidden), assertion.Fixed...)
		p.Names = keep(p.Names, bindings, assertion.Fixed)
		return m.NoteAssumption(p, before, assertion.Site)
	})
}

// use adds an instance of a lemma, which is a task of its own.
func (m *Machine) use(a *Activation, p *config.Path, use *logic.Use) error {
	bindings, _, err := m.read(a, p, use.Readings, p.Names)
	if err == nil {
		p.Assume(p.Close(bindings, use.Instance).Apply(use.Instance))
	}
	return err
}
