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
	c.refuseUntiedNames(written)
	c.eachLoneName(slices.Concat(written.before.conjuncts, written.after.conjuncts), func(v *variable, conjunct *annotation.Expr) {
		if v.bound == written.after && slices.Contains(conjunct.Args, v.first) || conjunct.Calls("ids") || isNearResult(v.name) && slices.Contains(conjunct.Args, v.first) {
			c.refuseName(v)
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

// refuseName reports a name as unknown, unless it is that of a C function.
func (c *checker) refuseName(v *variable) {
	v.bound = nil
	if _, isFunction := c.functionMeantBy(v); !isFunction {
		c.failUnknown(v)
	}
}

func isNearResult(name string) bool {
	return !strings.EqualFold(name, "result") && !strings.HasPrefix(name, "result") && diag.Suggest(name, slices.Values([]string{"result"})) != ""
}

// refuseUntiedNames reports "ensures ret = x /\ ret >= 0": a new name in no cell, of which no
// conjunct says how it relates to the outcome.
func (c *checker) refuseUntiedNames(written *rule) {
	tied := map[*variable]bool{}
	for _, conjunct := range written.after.conjuncts {
		var fresh []*variable
		c.eachVariable(conjunct, func(v *variable) {
			if v.bound == written.after && !slices.Contains(fresh, v) {
				fresh = append(fresh, v)
			}
		})
		if len(fresh) > 1 || c.mayTellOutcome(conjunct) {
			for _, v := range fresh {
				tied[v] = true
			}
		}
	}
	for _, v := range c.variables {
		if v.bound == written.after && v.occurrences == 0 && !v.declared && v.first.Op == annotation.Name && !tied[v] {
			c.refuseName(v)
		}
	}
}

// mayTellOutcome reports whether a formula mentions the result, a global or what may be memory.
func (c *checker) mayTellOutcome(conjunct *annotation.Expr) bool {
	found := false
	conjunct.EachFreeName(func(name *annotation.Expr) {
		meant := c.resolve(name)
		found = found || meant.isResult || meant.symbol != nil && meant.symbol.Kind == GlobalSymbol
	})
	conjunct.Walk(func(part *annotation.Expr) bool {
		found = found || part.Op == annotation.Dereference || part.Op == annotation.Arrow || part.Op == annotation.Index
		return !found
	})
	return found
}

// minTellingName is the length from which a name's being near another says something.
const minTellingName = 4

// markOnlyDefined marks the names that an assertion only defines: see Usage.UnreadName.
func (c *checker) markOnlyDefined(state *configuration) {
	c.eachLoneName(state.conjuncts, func(v *variable, conjunct *annotation.Expr) {
		v.onlyDefined = slices.Contains(conjunct.Args, v.first)
	})
}
