package heap

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/term"
)

// A sequence is cut where its own parts end if that can be seen. Otherwise the two sides get
// new names, and the path learns what defines them. That rules out no run, unless the sequence
// ends in an endless part, which is taken to be long enough. That is consistent only while
// nothing speaks of its length, so each variable that holds some of it is called inputName.

// inputName is one that no annotation can spell.
const inputName = "#input"

// FreshInput returns an input of which nothing is known.
func (s *State) FreshInput() *term.Term { return s.Fresh(inputName, term.SeqOf(term.IntSort)) }

// MentionsInput reports whether a term depends on the part of the input that may be endless.
func MentionsInput(t *term.Term) (found bool) {
	term.EachVar(t, func(variable *term.Term) { found = found || variable.Name() == inputName })
	return found
}

// MeasuresInput reports whether a fact says more of the input than how it has been cut.
func (s *State) MeasuresInput() bool {
	return slices.ContainsFunc(s.facts.Since(nil), func(fact *term.Term) bool {
		return (fact.Op() != term.OpEq || fact.Args()[0].Sort().Kind() != term.KindSeq) && MentionsInput(fact)
	})
}

// freshPart names a part of a sequence.
func (s *State) freshPart(name string, whole *term.Term) *term.Term {
	if MentionsInput(whole) {
		name = inputName
	}
	return s.Fresh(name, whole.Sort())
}

// peel returns the first or the last item of a sequence, and the rest.
// Both are arbitrary if the sequence is empty.
func (s *State) peel(sequence *term.Term, fromEnd bool, endless *term.Term) (item, rest *term.Term) {
	parts := s.nonEmptyParts(sequence)
	var near, far []*term.Term
	switch {
	case len(parts) == 0:
		return term.Zero(sequence.Sort().Elem()), sequence
	case fromEnd:
		near, far = parts[len(parts)-1:], parts[:len(parts)-1]
	default:
		near, far = parts[:1], parts[1:]
	}
	join := func(near *term.Term, far []*term.Term) *term.Term {
		if fromEnd {
			return term.Concat(append(slices.Clip(far), near)...)
		}
		return term.Concat(append([]*term.Term{near}, far...)...)
	}
	if near[0].Op() == term.OpUnit {
		return near[0].Args()[0], join(term.Zero(sequence.Sort()), far)
	}
	whole, possible := near[0], term.True
	if !sameTerm(whole, endless) && !s.Glance(isNonEmpty(whole)) {
		if whole, far = term.Concat(parts...), nil; !sameTerm(parts[len(parts)-1], endless) {
			possible = isNonEmpty(whole)
		}
	}
	item, rest = s.Fresh("item", sequence.Sort().Elem()), s.freshPart("rest", whole)
	s.Assume(term.Implies(possible, term.Eq(whole, join(term.SeqOfItems(item.Sort(), item), []*term.Term{rest}))))
	return item, join(rest, far)
}

// cut returns the first count items of a sequence, and the rest.
// Both are arbitrary if there are not so many.
func (s *State) cut(sequence, count, endless *term.Term) (front, back *term.Term) {
	if endless != nil && (MentionsInput(count) || s.MeasuresInput()) {
		endless = nil
	}
	parts, nothing := term.Parts(sequence), term.Zero(sequence.Sort())
	concat := func(groups ...[]*term.Term) *term.Term {
		return term.Concat(append(slices.Concat(groups...), nothing)...)
	}
	at := 0
	for ; at < len(parts) && !s.plainly(term.Eq(count, term.Int(0))); at++ {
		if !s.Glance(term.Le(term.Len(parts[at]), count)) || sameTerm(parts[at], endless) {
			break
		}
		count = term.Sub(count, term.Len(parts[at]))
	}
	if at == len(parts) || s.Glance(term.Eq(count, term.Int(0))) {
		return concat(parts[:at]), concat(parts[at:])
	}
	end := len(parts)
	if s.Glance(term.Le(count, term.Len(parts[at]))) {
		end = at + 1
	}
	whole := concat(parts[at:end])
	possible := term.Ge(count, term.Int(0))
	if sameTerm(parts[end-1], endless) {
		front = s.Fresh("front", sequence.Sort())
	} else {
		front, possible = s.freshPart("front", whole), term.And(possible, term.Le(count, term.Len(whole)))
	}
	back = s.freshPart("rest", whole)
	s.Assume(term.Eq(whole, term.Concat(front, back)))
	if s.Glance(possible) {
		possible = term.True
	}
	s.Assume(term.Implies(possible, term.Eq(term.Len(front), count)))
	return concat(parts[:at], []*term.Term{front}), concat([]*term.Term{back}, parts[end:])
}

func (s *State) nonEmptyParts(sequence *term.Term) []*term.Term {
	parts := term.Parts(sequence)
	isEmpty := func(part *term.Term) bool {
		return part.Op() != term.OpUnit && (s.plainly(term.Eq(part, term.Zero(part.Sort()))) || s.plainlyNot(isNonEmpty(part)))
	}
	if slices.ContainsFunc(parts, isEmpty) {
		return slices.DeleteFunc(slices.Clone(parts), isEmpty)
	}
	return parts
}

func isNonEmpty(sequence *term.Term) *term.Term { return term.Gt(term.Len(sequence), term.Int(0)) }

// EndlessPart returns the part of an endless input that stands for all that is not known of it.
func EndlessPart(input *term.Term) *term.Term {
	if parts := term.Parts(input); len(parts) > 0 {
		return parts[len(parts)-1]
	}
	return nil
}

// Next takes the next integer from an input.
//
//	<k> scanf() => v ...</k> <in> [v] => . ...</in>
func (s *State) Next(input *term.Term, endless bool) (item Value, rest *term.Term, err error) {
	var endlessPart *term.Term
	if endless {
		endlessPart = EndlessPart(input)
	} else if err := s.Require(isNonEmpty(input), diag.Stream, "the annotations leave no input to read"); err != nil {
		return Value{}, nil, err
	}
	first, rest := s.peel(input, false, endlessPart)
	return ValueOf(first), rest, nil
}
