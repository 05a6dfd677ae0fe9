package native

import "floyd/internal/term"

func unary(param, result scheme, apply func(*term.Term) *term.Term) *Function {
	return &Function{[]scheme{param, result}, func(_ term.Sort, args []*term.Term) *term.Term { return apply(args[0]) }}
}

func binary(left, right, result scheme, apply func(_, _ *term.Term) *term.Term) *Function {
	return &Function{[]scheme{left, right, result}, func(_ term.Sort, args []*term.Term) *term.Term { return apply(args[0], args[1]) }}
}

func head(sequence *term.Term) *term.Term { return term.Nth(sequence, term.Int(0)) }

func tail(sequence *term.Term) *term.Term { return term.Suffix(sequence, term.Int(1)) }

var functions = map[string]*Function{
	"minInt":   binary(integer, integer, integer, term.Min),
	"maxInt":   binary(integer, integer, integer, term.Max),
	"absolute": unary(integer, integer, func(n *term.Term) *term.Term { return term.Max(n, term.Neg(n)) }),

	"len":      unary(seq, integer, term.Len),
	"rev":      unary(seq, seq, term.Rev),
	"hd":       unary(seq, a, head),
	"head":     unary(seq, a, head),
	"tl":       unary(seq, seq, tail),
	"tail":     unary(seq, seq, tail),
	"sum":      unary(integerSeq, integer, term.Sum),
	"filter":   binary(a, seq, seq, term.Filter),
	"isSorted": unary(integerSeq, truth, term.IsSorted),
	"seq2mset": unary(seq, mset, term.SeqToMSet),
	"listPermutation": binary(seq, seq, truth, func(left, right *term.Term) *term.Term {
		return term.Eq(term.SeqToMSet(left), term.SeqToMSet(right))
	}),
	"ids": unary(integerSeq, integerSeq, func(stack *term.Term) *term.Term { return stack }),

	"in":   binary(a, collection, truth, term.In),
	"leq":  binary(integerCollection, integerCollection, truth, term.Leq),
	"diff": binary(mset, mset, mset, term.Diff),
	"size": unary(mset, integer, term.Size),

	"node":   {[]scheme{tree, a, tree, tree}, func(_ term.Sort, args []*term.Term) *term.Term { return term.Node(args[0], args[1], args[2]) }},
	"pair":   binary(a, b, pair, term.Pair),
	"first":  unary(pair, a, term.First),
	"second": unary(pair, b, term.Second),
}
