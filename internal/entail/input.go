package entail

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// FreshInput returns an input of which nothing is known.
func FreshInput(s *memory.State) *term.Term {
	return s.FreshOfKind(symbolic.Input, "", term.SeqOf(term.IntSort))
}

// MentionsInput reports whether a term depends on the part of the input that may be endless.
func MentionsInput(t *term.Term) (found bool) {
	term.EachVar(t, func(variable *term.Term) { found = found || symbolic.KindOf(variable) == symbolic.Input })
	return found
}

// MeasuresInput reports whether a fact says more of the input than how it has been cut.
func MeasuresInput(s *memory.State) bool {
	return slices.ContainsFunc(s.Facts().Since(nil), func(fact *term.Term) bool {
		return (fact.Op() != term.OpEq || fact.Args()[0].Sort().Kind() != term.KindSeq) && MentionsInput(fact)
	})
}

// EndlessPart returns the part of an endless input that stands for all that is not known of it.
func EndlessPart(input *term.Term) *term.Term {
	if parts := term.Parts(input); len(parts) > 0 {
		return parts[len(parts)-1]
	}
	return nil
}

// NextInput takes the next integer from an input.
//
//	<k> scanf() => v ...</k> <in> [v] => . ...</in>
func NextInput(s *memory.State, input *term.Term, endless bool) (item symbolic.Value, rest *term.Term, err error) {
	var endlessPart *term.Term
	if endless {
		endlessPart = EndlessPart(input)
	} else if err := s.Require(isNonEmpty(input), diag.Stream, noInputLeft); err != nil {
		return symbolic.Value{}, nil, err
	}
	first, rest := peel(s, input, false, endlessPart)
	return symbolic.ValueOf(first), rest, nil
}
