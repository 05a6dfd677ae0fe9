package spec

import (
	"slices"
	"strings"

	"floyd/internal/cpp"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/key"
	"floyd/internal/spec/catalog"
	"floyd/internal/syntax/annotation"
)

// A Table holds the definitions of one translation unit, over those of the prelude.
// It checks each on first need, and is safe for concurrent use.
type Table struct {
	target  *ctype.Target
	file    Names
	catalog *catalog.Catalog
	// definitions has one for each of the catalog's, in the same order.
	definitions  []*definition
	declarations map[string]declaration
	// problems are those found while indexing.
	problems []diag.Finding
	patterns memo[patternKey, patternResult]
}

// A declaration is the sort that a var annotation gives a name.
type declaration struct {
	sort   *annotation.Sort
	digest key.Key
}

// NewTable indexes the annotations of DefinitionRole, given in source order.
// File gives the names at file scope, and must not change afterwards.
func NewTable(target *ctype.Target, definitions []Source, file Names) *Table {
	return newTable(target, definitions, file, func() *catalog.Catalog { return prelude().catalog })
}

func newTable(target *ctype.Target, definitions []Source, file Names, builtin func() *catalog.Catalog) *Table {
	t := &Table{target: target, file: file, declarations: map[string]declaration{}}
	t.catalog = catalog.New(builtin, func(written *annotation.Annotation) key.Key { return t.keyOfNames(written) })
	for _, source := range definitions {
		if problem := attempt(source.Site, func() { t.add(source) }); problem != nil {
			t.problems = append(t.problems, *problem)
		}
	}
	return t
}

func (t *Table) add(source Source) {
	c := checker{table: t, names: t.file}
	ref, isDefinition := catalog.RefOf(source.Token)
	if !isDefinition {
		for _, param := range c.parse(source).Params {
			t.declare(&c, param)
		}
		return
	}
	written := t.catalog.Add(ref, source.Token, source.Site)
	if written == nil {
		c.fail(c.parse(source).Site, "the %s '%s' is already defined", ref.Kind, ref.Name)
	}
	t.definitions = append(t.definitions, newDefinition(t, written))
}

func (t *Table) declare(c *checker, param annotation.Param) {
	c.limitSort(c.writtenSort(param.Sort), param.Site)
	digest := key.Of(sortSchema, param.Sort)
	if earlier, found := t.declarations[param.Name]; found && earlier.digest != digest {
		c.fail(param.Site, "'%s' is already declared with another sort", param.Name)
	}
	t.declarations[param.Name] = declaration{param.Sort, digest}
}

// DefinitionName names an annotation of DefinitionRole, such as "lemma count_append".
func DefinitionName(token cpp.Token) string {
	if parts := token.Parts(); len(parts) > 1 {
		return parts[0].Text + " " + parts[1].Text
	}
	return token.Keyword()
}

// Problems checks every definition.
func (t *Table) Problems() []diag.Finding {
	problems := slices.Clone(t.problems)
	reported := map[diag.Site]bool{}
	for _, each := range t.definitions {
		// A pattern's error is also found in those that use it.
		if problem := each.problem(); problem != nil && !reported[problem.Site] {
			reported[problem.Site], problems = true, append(problems, *problem)
		}
	}
	return problems
}

// definitionOf returns what checks a definition of the table's catalog or of the prelude's, or nil for nil.
func (t *Table) definitionOf(written *catalog.Definition) *definition {
	switch {
	case written == nil:
		return nil
	case written.IsBuiltin():
		return prelude().definitions[written.Index]
	default:
		return t.definitions[written.Index]
	}
}

// declarationOf finds the declaration that covers a name: A covers A1 and A' too.
func (t *Table) declarationOf(name string) declaration {
	for name != "" {
		if found, declared := t.declarations[name]; declared || !strings.ContainsAny(name[len(name)-1:], "0123456789'") {
			return found
		}
		name = name[:len(name)-1]
	}
	return declaration{}
}

func (t *Table) declaredSort(name string) *annotation.Sort { return t.declarationOf(name).sort }

func (t *Table) hasCFunction(name string) bool {
	symbol, found := t.file.Lookup(name)
	return found && symbol.Kind == FunctionSymbol
}
