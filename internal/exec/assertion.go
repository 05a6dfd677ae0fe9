package exec

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/entail"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/prover"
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
	unchanged *hiddenParts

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
func (m *machine) consume(p *path, wanted demand, bindings *logic.Bindings, given hiddenParts) (*logic.Bindings, hiddenParts, error) {
	assertion := wanted.assertion
	goal := entail.Goal{
		Code: wanted.code, Subject: wanted.subject, Bindings: bindings, Atoms: assertion.Heap, Facts: assertion.Facts,
		Needs: wanted.needs, Confined: wanted.confined, Lending: wanted.lending,
		Frame: wanted.frame, Leftover: wanted.leftover, Peek: wanted.peek, Speculate: wanted.speculate,
	}
	if assertion.ExactHeap && goal.Leftover == "" {
		goal.Leftover = wanted.code
	}
	if p.endless {
		goal.Endless = entail.EndlessPart(p.in)
	}
	addCell := func(cell *logic.Stream, pattern, value *term.Term, name string) {
		message := "the " + name + " may not be as the annotation says"
		goal.Cells = append(goal.Cells, entail.CellGoal{Pattern: pattern, Value: value, Site: cell.Site, Reason: diag.Text(message)})
	}
	hidden := hiddenParts{p.dots(assertion.In, given.unread), p.dots(assertion.Out, given.printed)}
	if assertion.In != nil {
		addCell(assertion.In, term.Concat(assertion.In.Content, hidden.unread), p.in, "input that is left")
	} else if wanted.unchanged != nil && p.in != wanted.unchanged.unread {
		goal.Cells = append(goal.Cells, entail.CellGoal{Pattern: wanted.unchanged.unread, Value: p.in, Code: diag.Stream, Reason: diag.Hedged{
			Possible: "input may be read, and there is no `<in>` cell",
			Certain:  "input is read, and there is no `<in>` cell",
		}})
	}
	if assertion.Out != nil {
		addCell(assertion.Out, term.Concat(hidden.printed, assertion.Out.Content), p.out, "output")
	} else if wanted.unchanged != nil && p.out != wanted.unchanged.printed {
		goal.Cells = append(goal.Cells, entail.CellGoal{Pattern: wanted.unchanged.printed, Value: p.out, Code: diag.Stream, Reason: diag.Hedged{
			Possible: "integers may be printed, and there is no `<out>` cell",
			Certain:  "integers are printed, and there is no `<out>` cell",
		}})
	}
	if assertion.Stack != nil && wanted.callers != nil {
		addCell(assertion.Stack, term.Concat(assertion.Stack.Content, p.dots(assertion.Stack, nil)), wanted.callers, "call stack")
	}
	bindings, err := entail.Consume(p.State, goal)
	if err != nil {
		return nil, hidden, err
	}
	if assertion.In != nil || assertion.Out != nil {
		bindings = p.Close(bindings, hidden.unread, hidden.printed)
		hidden = hiddenParts{bindings.Apply(hidden.unread), bindings.Apply(hidden.printed)}
	}
	return p.Close(bindings, assertion.Fixed...), hidden, nil
}

// dots returns a term for the part of a stream that a cell does not spell out.
func (p *path) dots(cell *logic.Stream, given *term.Term) *term.Term {
	switch {
	case cell == nil || !cell.Open:
		return noIntegers()
	case given != nil:
		return given
	default:
		return p.Hole("dots", integers)
	}
}

// consumeInBody is consume for an annotation in a body. Its dots stand for what the function
// has no business with or, failing that, for whatever fits.
func (m *machine) consumeInBody(a *activation, p *path, wanted demand, bindings *logic.Bindings) (*logic.Bindings, hiddenParts, error) {
	assertion := wanted.assertion
	if assertion.Stack != nil {
		wanted.callers = m.callersOf(a)
	}
	preferred := a.outside
	if preferred.unread == nil {
		preferred.unread = noIntegers()
	}
	choices := []hiddenParts{preferred}
	openIn, openOut := assertion.In != nil && assertion.In.Open, assertion.Out != nil && assertion.Out.Open
	if openOut {
		choices = append(choices, hiddenParts{unread: preferred.unread})
	}
	if openIn {
		choices = append(choices, hiddenParts{printed: preferred.printed})
	}
	if openIn && openOut {
		choices = append(choices, hiddenParts{})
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
	return nil, hiddenParts{}, first
}

// setStreams gives the in and out cells the contents that an assertion says.
func (m *machine) setStreams(p *path, assertion *logic.Assertion, bindings *logic.Bindings, hidden hiddenParts) *logic.Bindings {
	if cell := assertion.In; cell != nil {
		bindings = p.Close(bindings, cell.Content)
		// Only dots can stand for an input that has no end.
		p.in, p.endless = term.Concat(bindings.Apply(cell.Content), hidden.unread), p.endless && entail.EndlessPart(hidden.unread) != nil
	}
	if cell := assertion.Out; cell != nil {
		bindings = p.Close(bindings, cell.Content)
		p.out = term.Concat(hidden.printed, bindings.Apply(cell.Content))
	}
	return bindings
}

// callersOf returns the stack cell as a function's own annotations see it.
func (m *machine) callersOf(a *activation) *term.Term {
	m.ties++
	if a.callers == nil && a.caller == nil {
		a.callers = term.Var("#callers", 1, integers)
	} else if a.callers == nil {
		a.callers = m.stackInside(a.caller)
	}
	return a.callers
}

// stackInside returns the stack cell of a function that the activation calls.
func (m *machine) stackInside(a *activation) *term.Term {
	return term.Concat(term.SeqOfItems(term.IntSort, logic.FunctionID(a.function.Name)), m.callersOf(a))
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
func (p *path) namesFor(assertion *logic.Assertion) *logic.Bindings {
	assertion.EachInherited(func(variable *term.Term) { p.names = p.Close(p.names, variable) })
	return p.names.Without(assertion.Fixed...).Without(assertion.Existential...)
}

// assert checks a pattern and forgets nothing.
func (m *machine) assert(a *activation, p *path, assertion *logic.Assertion, speculate bool) error {
	if m.console != nil {
		return nil
	}
	bindings, _, err := m.read(a, p, assertion.Readings, p.namesFor(assertion))
	if err != nil {
		return err
	}
	wanted := demand{assertion: assertion, code: diag.Assertion, subject: "the assertion", peek: true, speculate: speculate}
	if bindings, _, err = m.consumeInBody(a, p, wanted, bindings); err != nil {
		return err
	}
	// What has been proved once is a hint for the proofs that follow.
	entail.Produce(p.State, nil, assertion.Facts, bindings)
	p.names = keep(p.names, bindings, assertion.Fixed)
	return nil
}

// assume adds a pattern's facts and memory, and sets the streams that it gives.
func (m *machine) assume(a *activation, p *path, assertion *logic.Assertion, out []*path) []*path {
	if m.console != nil || a.isTrusted {
		return append(out, p)
	}
	return m.try(a, p, assertion.Site, out, func(p *path, _ bool) error {
		bindings, _, err := m.read(a, p, assertion.Readings, p.namesFor(assertion))
		if err != nil {
			return err
		}
		before := p.Clone()
		bindings = entail.Produce(p.State, assertion.Heap, assertion.Facts, bindings)
		// A replay has its inputs already, and they must bear out what is assumed of them.
		if m.isReplay() && slices.ContainsFunc(assertion.Facts, func(fact logic.Fact) bool {
			formula := bindings.Apply(fact.Formula)
			return term.IsGround(formula) && before.Prove(formula).Status != prover.Proved
		}) {
			return errEnded
		}
		hidden := hiddenParts{noIntegers(), noIntegers()}
		if assertion.In != nil && assertion.In.Open {
			hidden.unread = entail.FreshInput(p.State)
		}
		// A fact about all that is left of the input may give it an end.
		p.endless = p.endless && !entail.MeasuresInput(p.State) &&
			!slices.ContainsFunc(assertion.Facts, func(fact logic.Fact) bool { return entail.MentionsInput(bindings.Apply(fact.Formula)) })
		if assertion.Out != nil && assertion.Out.Open {
			hidden.printed = p.out
		}
		bindings = p.Close(m.setStreams(p, assertion, bindings, hidden), assertion.Fixed...)
		p.names = keep(p.names, bindings, assertion.Fixed)
		return m.noteAssumption(p, before, assertion.Site)
	})
}

// use adds an instance of a lemma, which is a task of its own.
func (m *machine) use(a *activation, p *path, use *logic.Use) error {
	if m.console != nil || m.trial != nil {
		return nil
	}
	bindings, _, err := m.read(a, p, use.Readings, p.names)
	if err == nil {
		p.Assume(p.Close(bindings, use.Instance).Apply(use.Instance))
	}
	return err
}
