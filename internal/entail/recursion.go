package entail

import (
	"slices"

	"floyd/internal/logic"
	"floyd/internal/term"
)

// A recursion is a guess at how a pattern's arguments change from each step to the next.
// Nothing rests on it: it only suggests what to try to prove.
type recursion struct {
	params []motion
	// steps counts the steps of an instance where its arguments tell, and is otherwise nil.
	steps *term.Term
	// counter is the parameter that steps is computed from.
	counter int
	// stride is the constant distance from each step's memory to the next one's, or 0.
	stride int64
}

// A motion is what the steps do with one parameter.
type motion struct {
	moves, isRead bool
	// delta is what each step adds, if that is a constant other than 0.
	delta int64
	// end is the value after the last step, or nil.
	end *term.Term
}

// counts reports whether the parameter runs down or up to a constant.
func (m motion) counts() bool { return m.delta != 0 && m.end != nil && m.end.Op() == term.OpInt }

// recursiveAtoms returns the instances of a pattern in one of its own cases.
func recursiveAtoms(pattern *logic.Pattern, each logic.Case) []logic.Atom {
	return slices.DeleteFunc(slices.Clone(each.Heap), func(atom logic.Atom) bool {
		return atom.Kind != logic.Instance || atom.Pattern.Key != pattern.Key
	})
}

// recursionOf returns nil for a pattern that does not use itself.
func recursionOf(pattern *logic.Pattern, anchor *term.Term) *recursion {
	var calls []logic.Atom
	var local, ending []*term.Term
	for _, each := range pattern.Cases {
		recursive := recursiveAtoms(pattern, each)
		if calls = append(calls, recursive...); len(recursive) == 0 {
			ending = append(ending, conjunctsOf(each.Facts)...)
			continue
		}
		local = append(local, conjunctsOf(each.Facts)...)
		for _, atom := range each.Heap {
			if atom.Kind != logic.Instance || atom.Pattern.Key != pattern.Key {
				local = append(local, atom.Terms()...)
			}
		}
	}
	if len(calls) == 0 {
		return nil
	}
	made := &recursion{}
	var moving []*term.Term
	for i, param := range pattern.Params {
		each := motion{isRead: slices.ContainsFunc(local, func(t *term.Term) bool { return term.Contains(t, param) })}
		if each.moves = slices.ContainsFunc(calls, func(call logic.Atom) bool { return !term.Same(call.Args[i], param) }); each.moves {
			moving, each.delta = append(moving, param), constantChange(param, calls[0].Args[i])
		}
		made.params = append(made.params, each)
	}
	for i, param := range pattern.Params {
		each := &made.params[i]
		if each.moves {
			each.end = boundIn(ending, param, slices.Concat(moving, pattern.Contents))
		}
		if each.delta != 0 && each.end != nil && made.steps == nil {
			made.steps, made.counter = term.FloorDiv(term.Sub(each.end, param), term.Int(each.delta)), i
		}
	}
	if anchor != nil {
		made.stride = constantChange(anchor, pattern.Bind(slices.Concat(calls[0].Args, calls[0].Contents)).Apply(anchor))
	}
	return made
}

func constantChange(before, after *term.Term) int64 {
	if before.Sort() != term.IntSort {
		return 0
	}
	change, _ := term.Sub(after, before).Int64()
	return change
}

// boundIn returns the value, free of some variables, at which one of the facts stops a parameter.
func boundIn(facts []*term.Term, param *term.Term, varying []*term.Term) *term.Term {
	for _, fact := range facts {
		if limit := limitOf(fact); limit != nil {
			fact = limit
		}
		if end := definitionIn(fact, param); end != nil && !containsAny(end, varying) {
			return end
		}
	}
	return nil
}

// limitOf turns an inequality into the equation at which it only just holds. For other formulas it is nil.
func limitOf(formula *term.Term) *term.Term {
	if formula.Op() == term.OpLe {
		return term.Eq(formula.Args()[0], formula.Args()[1])
	}
	if formula.Op() == term.OpNot && formula.Args()[0].Op() == term.OpLe {
		sides := formula.Args()[0].Args()
		return term.Eq(sides[0], term.Add(sides[1], term.Int(1)))
	}
	return nil
}

// length returns what most likely counts the steps of an instance, or nil.
func (r *recursion) length(pattern *logic.Pattern) *term.Term {
	if r.steps != nil || len(pattern.Contents) == 0 {
		return r.steps
	}
	return converted(pattern.Contents[0], term.IntSort)
}

// converted returns a content as one of another sort that tells less, or nil.
func converted(content *term.Term, wanted term.Sort) *term.Term {
	switch sort := content.Sort(); {
	case sort == wanted:
		return content
	case sort.Kind() == term.KindSeq && wanted == term.IntSort:
		return term.Len(content)
	case sort.Kind() == term.KindMSet && wanted == term.IntSort:
		return term.Size(content)
	case sort.Kind() == term.KindSeq && wanted == term.MSetOf(sort.Elem()):
		return term.SeqToMSet(content)
	}
	return nil
}
