package entail

import (
	"slices"

	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A sequence is cut where its own parts end if that can be seen. Otherwise the two sides get
// new names, and the path learns what defines them. That rules out no run, unless the sequence
// ends in an endless part, which is taken to be long enough. That is consistent only while
// nothing speaks of its length, so each variable that holds some of it is of the kind Input.

// freshPart names a part of a sequence.
func freshPart(s *memory.State, name string, whole *term.Term) *term.Term {
	if MentionsInput(whole) {
		return s.FreshOfKind(symbolic.Input, "", whole.Sort())
	}
	return s.Fresh(name, whole.Sort())
}

// peel returns the first or the last item of a sequence, and the rest.
// Both are arbitrary if the sequence is empty.
func peel(s *memory.State, sequence *term.Term, fromEnd bool, endless *term.Term) (item, rest *term.Term) {
	parts := nonEmptyParts(s, sequence)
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
	if !term.Same(whole, endless) && !s.Glance(isNonEmpty(whole)) {
		if whole, far = term.Concat(parts...), nil; !term.Same(parts[len(parts)-1], endless) {
			possible = isNonEmpty(whole)
		}
	}
	item, rest = s.Fresh("item", sequence.Sort().Elem()), freshPart(s, "rest", whole)
	s.Assume(term.Implies(possible, term.Eq(whole, join(term.SeqOfItems(item.Sort(), item), []*term.Term{rest}))))
	return item, join(rest, far)
}

// cut returns the first count items of a sequence, and the rest.
// Both are arbitrary if there are not so many.
func cut(s *memory.State, sequence, count, endless *term.Term) (front, back *term.Term) {
	if endless != nil && (MentionsInput(count) || MeasuresInput(s)) {
		endless = nil
	}
	parts, nothing := term.Parts(sequence), term.Zero(sequence.Sort())
	concat := func(groups ...[]*term.Term) *term.Term {
		return term.Concat(append(slices.Concat(groups...), nothing)...)
	}
	at := 0
	for ; at < len(parts) && !s.Plainly(term.Eq(count, term.Int(0))); at++ {
		if !s.Glance(term.Le(term.Len(parts[at]), count)) || term.Same(parts[at], endless) {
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
	if term.Same(parts[end-1], endless) {
		front = s.Fresh("front", sequence.Sort())
	} else {
		front, possible = freshPart(s, "front", whole), term.And(possible, term.Le(count, term.Len(whole)))
	}
	back = freshPart(s, "rest", whole)
	s.Assume(term.Eq(whole, term.Concat(front, back)))
	if s.Glance(possible) {
		possible = term.True
	}
	s.Assume(term.Implies(possible, term.Eq(term.Len(front), count)))
	return concat(parts[:at], []*term.Term{front}), concat([]*term.Term{back}, parts[end:])
}

func nonEmptyParts(s *memory.State, sequence *term.Term) []*term.Term {
	parts := term.Parts(sequence)
	isEmpty := func(part *term.Term) bool {
		return part.Op() != term.OpUnit && (s.Plainly(term.Eq(part, term.Zero(part.Sort()))) || s.PlainlyNot(isNonEmpty(part)))
	}
	if slices.ContainsFunc(parts, isEmpty) {
		return slices.DeleteFunc(slices.Clone(parts), isEmpty)
	}
	return parts
}

func isNonEmpty(sequence *term.Term) *term.Term { return term.Gt(term.Len(sequence), term.Int(0)) }
