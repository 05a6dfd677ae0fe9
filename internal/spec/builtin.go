package spec

import (
	"maps"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// A builtin is a function or a constant that terms have natively. The rest are in the prelude.
type builtin struct {
	// signature has a letter for the sort of each parameter, then one for the result: see sortByLetter.
	signature string
	apply     func(result term.Sort, args []*term.Term) *term.Term
}

func oneArgument(signature string, apply func(*term.Term) *term.Term) *builtin {
	return &builtin{signature, func(_ term.Sort, args []*term.Term) *term.Term { return apply(args[0]) }}
}

func twoArguments(signature string, apply func(_, _ *term.Term) *term.Term) *builtin {
	return &builtin{signature, func(_ term.Sort, args []*term.Term) *term.Term { return apply(args[0], args[1]) }}
}

func firstItem(sequence *term.Term) *term.Term { return term.Nth(sequence, term.Int(0)) }

func otherItems(sequence *term.Term) *term.Term { return suffix(sequence, term.Int(1)) }

var builtinFunctions = map[string]*builtin{
	"minInt":   twoArguments("iii", term.Min),
	"maxInt":   twoArguments("iii", term.Max),
	"absolute": oneArgument("ii", func(n *term.Term) *term.Term { return term.Max(n, term.Neg(n)) }),

	"len":      oneArgument("si", term.Len),
	"rev":      oneArgument("ss", term.Rev),
	"hd":       oneArgument("se", firstItem),
	"head":     oneArgument("se", firstItem),
	"tl":       oneArgument("ss", otherItems),
	"tail":     oneArgument("ss", otherItems),
	"sum":      oneArgument("Si", term.Sum),
	"filter":   twoArguments("ess", term.Filter),
	"isSorted": oneArgument("Sb", term.IsSorted),
	"seq2mset": oneArgument("sm", term.SeqToMSet),
	"listPermutation": twoArguments("ssb", func(left, right *term.Term) *term.Term {
		return term.Eq(term.SeqToMSet(left), term.SeqToMSet(right))
	}),
	"ids": oneArgument("SS", func(stack *term.Term) *term.Term { return stack }),

	"in":   twoArguments("ecb", term.In),
	"leq":  twoArguments("CCb", term.Leq),
	"diff": twoArguments("mmm", term.Diff),
	"size": oneArgument("mi", term.Size),

	"node":   {"tett", func(_ term.Sort, args []*term.Term) *term.Term { return term.Node(args[0], args[1], args[2]) }},
	"pair":   twoArguments("efp", term.Pair),
	"first":  oneArgument("pe", term.First),
	"second": oneArgument("pf", term.Second),
}

// builtinConstant returns the empty sequence, multiset or tree that has a name, or nil.
func builtinConstant(name string) *builtin {
	var signature string
	switch name {
	case "epsilon":
		signature = "s"
	case "empty":
		signature = "m"
	case "leaf", "upsilon":
		signature = "t"
	default:
		return nil
	}
	return &builtin{signature, func(result term.Sort, _ []*term.Term) *term.Term { return term.Zero(result) }}
}

// sortByLetter reads a signature's letter. The elements e and f are the same throughout one
// signature, and a capital letter is a collection of integers.
func sortByLetter(letter byte, e, f *sort) *sort {
	switch letter {
	case 'i':
		return intSort
	case 'b':
		return boolSort
	case 'e':
		return e
	case 'f':
		return f
	case 'p':
		return sortOf(term.KindPair, e, f)
	case 'S':
		return intsSort
	case 'C':
		return sortOf(collection, intSort)
	default:
		return sortOf(term.Kind(letter), e)
	}
}

func (c *checker) applyBuiltin(e *annotation.Expr, function *builtin) value {
	arity := len(function.signature) - 1
	c.requireCount(e, "argument", len(e.Args), arity)
	element, other := unknownSort(), unknownSort()
	args := make([]builder, arity)
	for i, arg := range e.Args {
		args[i] = c.as(arg, sortByLetter(function.signature[i], element, other))
	}
	result := sortByLetter(function.signature[arity], element, other)
	return value{sort: result, build: func() *term.Term { return function.apply(c.settle(result, e.Site), buildAll(args)) }}
}

// call checks name(arguments), which is always a function of the logic.
func (c *checker) call(e *annotation.Expr) value {
	switch found := c.find(functionQuestion, e.Name); {
	case found != nil && c.recursion != nil && found == c.recursion.definition:
		return c.callAgain(e)
	case found != nil:
		return c.applyDefined(e, found)
	case builtinFunctions[e.Name] != nil:
		return c.applyBuiltin(e, builtinFunctions[e.Name])
	case c.find(patternQuestion, e.Name) != nil || e.Name == "block":
		c.failHeapAtom(e)
	case c.find(lemmaQuestion, e.Name) != nil:
		c.fail(e.Site, "'%s' is a lemma; apply it with '//@ use %s'", e.Name, e.Text())
	}
	known := slices.AppendSeq(c.table.namesOf(functionQuestion), maps.Keys(builtinFunctions))
	hint := diag.Suggest(e.Name, slices.Values(known))
	if symbol, inC := c.names.Lookup(e.Name); inC && symbol.Kind == FunctionSymbol && hint == "" {
		hint = "; an annotation cannot call a C function"
	}
	c.fail(e.Site, "unknown function '%s'%s", e.Name, hint)
	return value{}
}
