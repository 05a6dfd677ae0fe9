package spec

import (
	"maps"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic/sorts"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// settle is Settled, for a sort that may have grown too large.
func (c *checker) settle(s *sorts.Sort, site diag.Site) term.Sort {
	c.limitSort(s, site)
	return s.Settled()
}

func (c *checker) limitSort(s *sorts.Sort, site diag.Site) {
	if s.Exceeds(maxSortSize) {
		c.failWith(diag.Limit, site, "this sort has more than %d parts", maxSortSize)
	}
}

// require makes the sort of an expression the wanted one.
func (c *checker) require(e *annotation.Expr, found, wanted *sorts.Sort) {
	c.limitSort(found, e.Site)
	c.limitSort(wanted, e.Site)
	if sorts.Unify(found, wanted) {
		return
	}
	if found.Described() == wanted.Described() || found.IsUnknown() || wanted.IsUnknown() {
		c.fail(e.Site, "'%s' would have to be a part of itself", e.Text())
	}
	hint := ""
	switch {
	case (found.Is(term.KindInt) || found.Format() != ctype.NoScalar) && wanted.Is(term.KindBool):
		hint = "; compare it, as in '" + e.Text() + " != 0'"
	case found.Is(term.KindInt) && wanted.Is(term.KindSeq):
		hint = "; a sequence of one item is written [" + e.Text() + "]"
	case found.Is(term.KindSeq) && wanted.Is(term.KindMSet):
		hint = "; seq2mset converts it"
	}
	c.fail(e.Site, "'%s' is %s, but %s is needed here%s", e.Text(), found.Described(), wanted.Described(), hint)
}

var sortForms = map[string]struct {
	kind  term.Kind
	arity int
}{
	"Int": {term.KindInt, 0}, "Bool": {term.KindBool, 0}, "ListItem": {term.KindSeq, 0},
	"Seq": {term.KindSeq, 1}, "MSet": {term.KindMSet, 1}, "Tree": {term.KindTree, 1}, "Pair": {term.KindPair, 2},
}

// writtenSort checks a sort. A nil one, and the element sorts that are left out, are unknown.
func (c *checker) writtenSort(written *annotation.Sort) *sorts.Sort {
	if written == nil {
		return sorts.Unknown()
	}
	if t := map[string]*ctype.Type{"float": c.table.target.Float, "double": c.table.target.Double}[written.Name]; t != nil && written.Args == nil {
		return sorts.OfScalar(t.Scalar)
	}
	found, known := sortForms[written.Name]
	switch {
	case !known:
		hint := diag.Suggest(written.Name, maps.Keys(sortForms))
		if hint == "" {
			hint = "; the sorts are Int, Bool, Seq, MSet, Tree, Pair, ListItem, float and double"
		}
		c.fail(written.Site, "unknown sort '%s'%s", written.Name, hint)
	case written.Args != nil && len(written.Args) != found.arity:
		c.fail(written.Site, "%s takes %s, not %d", written.Name, diag.Counted(found.arity, "sort"), len(written.Args))
	case written.Name == "ListItem":
		return sorts.Ints
	}
	parts := make([]*sorts.Sort, found.arity)
	for i := range parts {
		if written.Args == nil {
			parts[i] = sorts.Unknown()
		} else {
			parts[i] = c.writtenSort(written.Args[i])
		}
	}
	return sorts.Of(found.kind, parts...)
}
