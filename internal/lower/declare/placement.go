package declare

import (
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/syntax"
)

// Place notes that an annotation stands where it belongs.
func (c *Checker) Place(a *syntax.Annotation) {
	if c.placed == nil {
		c.placed = map[diag.Site]bool{}
	}
	if !c.placed[c.Site(a)] && a.Token.Role() != cpp.DefinitionRole {
		c.PlacedCount++
	}
	c.placed[c.Site(a)] = true
}

// CheckPlaced reports each annotation of a declaration that nothing has read.
func (c *Checker) CheckPlaced(top *syntax.TopLevel) {
	for _, a := range c.File.contracts[c.Index] {
		c.Place(a)
	}
	unplaced := int(top.AnnotationCount) - c.PlacedCount
	for range top.Definitions() {
		unplaced--
	}
	if unplaced == 0 {
		return
	}
	for a := range top.Annotations() {
		if !c.placed[c.Site(a.At)] && a.Token.Role() != cpp.DefinitionRole {
			c.Report(diag.Finding{Code: diag.Syntax, Message: WhereItBelongs(a.Token), Site: c.Site(a)})
		}
	}
}

// WhereItBelongs words the error for a misplaced annotation.
func WhereItBelongs(token cpp.Token) string {
	keyword := token.Keyword()
	switch token.Role() {
	case cpp.ContractRole:
		return "a contract belongs at file scope: above a function, before its body, before a prototype's ';', or after the declarator of a function pointer"
	case cpp.MarkRole:
		return "'" + keyword + "' belongs just above a function"
	case cpp.InvariantRole:
		return "an invariant belongs just before a loop"
	case cpp.StatementRole:
		return "'" + keyword + "' belongs among the statements of a function"
	}
	keywords := []string{
		"rule", "requires", "ensures", "verify", "skip", "inv", "invariant",
		"assert", "assume", "use", "var", "pattern", "function", "lemma",
	}
	return "an annotation cannot start with '" + keyword + "'" + diag.Suggest(keyword, slices.Values(keywords))
}
