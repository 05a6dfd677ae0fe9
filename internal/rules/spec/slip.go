package spec

import (
	"slices"
	"strings"

	"floyd/internal/diag"
	"floyd/internal/syntax/annotation"
)

// A new name needs no declaration, so a misspelt one could make a claim true for nothing.
// This file finds such names.

// eachLoneName visits the undeclared plain names that occur just once, in one of the conjuncts.
func (c *checker) eachLoneName(conjuncts []*annotation.Expr, visit func(v *variable, conjunct *annotation.Expr)) {
	for _, conjunct := range conjuncts {
		c.eachVariable(conjunct, func(v *variable) { v.occurrences++ })
	}
	for _, conjunct := range conjuncts {
		c.eachVariable(conjunct, func(v *variable) {
			if v.isLone() {
				visit(v, conjunct)
			}
		})
	}
}

func (v *variable) isLone() bool {
	return v.occurrences == 1 && !v.declared && v.first.Op == annotation.Name
}

// refuseSlips reports "ensures resutl = 0", "if hd(ids(S)) = mian" and "return valeu;".
func (c *checker) refuseSlips(written *rule) {
	c.eachLoneName(slices.Concat(written.before.conjuncts, written.after.conjuncts), func(v *variable, conjunct *annotation.Expr) {
		if v.bound == written.after && slices.Contains(conjunct.Args, v.first) || calls(conjunct, "ids") {
			v.bound = nil
			c.failUnknown(v)
		}
	})
	c.eachVariable(written.returned, func(v *variable) {
		if !v.isLone() || len(v.name) < minTellingName {
			return
		}
		parameters := slices.DeleteFunc(slices.Clone(c.names.Visible()), func(name string) bool {
			if strings.EqualFold(name, v.name) || diag.Suggest(v.name, slices.Values([]string{name})) == "" {
				return true
			}
			symbol, _ := c.names.Lookup(name)
			return symbol.Kind != ParameterSymbol
		})
		if len(parameters) > 0 {
			c.fail(v.first.Site, "unknown name '%s'%s", v.name, diag.Suggest(v.name, slices.Values(parameters)))
		}
	})
}

// refuseNegationSlip reports "!done == 0", which in C negates a variable, but here would only give a name to 0.
func (c *checker) refuseNegationSlip(conjunct *annotation.Expr) {
	if conjunct.Op != annotation.Equal && conjunct.Op != annotation.Iff {
		return
	}
	for side, name := range conjunct.Args {
		if name.Op != annotation.Fixed {
			continue
		}
		v, other := c.variableOf(name), conjunct.Args[1-side]
		symbol, inC := c.names.Lookup(name.Name[1:])
		isAfter := c.entry != nil && c.state != c.entry
		if inC && symbol.Kind <= GlobalSymbol && !v.inherited && v.first == name && (isAfter || other.Op == annotation.Number || other.Op == annotation.Truth) {
			c.failUnknown(v)
		}
	}
}

// minTellingName is the length from which a name's being near another says something.
const minTellingName = 4

// noteIdleNames remembers the names that an assertion only defines: see Scope.Finish.
func (c *checker) noteIdleNames(state *configuration) {
	c.eachLoneName(state.conjuncts, func(v *variable, conjunct *annotation.Expr) {
		if slices.Contains(conjunct.Args, v.first) {
			c.scope.idle = append(c.scope.idle, v.first)
		}
	})
}

func calls(e *annotation.Expr, function string) bool {
	found := false
	e.Walk(func(part *annotation.Expr) bool {
		found = found || part.Op == annotation.Call && part.Name == function
		return !found
	})
	return found
}
