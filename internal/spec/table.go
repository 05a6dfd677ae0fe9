package spec

import (
	"slices"
	"strings"
	"sync"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/key"
	"floyd/internal/syntax/annotation"
)

// A Table holds the definitions of one translation unit, over those of the prelude.
// It checks each on first need, and is safe for concurrent use.
type Table struct {
	file        Names
	isPrelude   bool
	definitions map[question]*definition
	// ordered and lemmas are in source order.
	ordered, lemmas []*definition
	declarations    map[string]declaration
	// problems are those found while indexing.
	problems []diag.Finding
	patterns memo[patternKey, patternResult]
}

// A declaration is the sort that a var annotation gives a name.
type declaration struct {
	sort   *annotation.Sort
	digest Digest
}

// NewTable indexes the annotations of DefinitionRole, given in source order.
// File gives the names at file scope, and must not change afterwards.
func NewTable(definitions []Source, file Names) *Table {
	t := &Table{file: file, definitions: map[question]*definition{}, declarations: map[string]declaration{}}
	for _, source := range definitions {
		if problem := attempt(source.Site, func() { t.add(source) }); problem != nil {
			t.problems = append(t.problems, *problem)
		}
	}
	return t
}

func (t *Table) add(source Source) {
	c := checker{table: t, names: t.file}
	parts := source.Token.Parts()
	kind := slices.Index([]string{functionQuestion: "function", patternQuestion: "pattern", lemmaQuestion: "lemma"}, source.Token.Keyword())
	if kind < 0 || len(parts) < 2 {
		for _, param := range c.parse(source).Params {
			t.declare(&c, param)
		}
		return
	}
	key := question{questionKind(kind), parts[1].Text}
	if t.definitions[key] != nil {
		c.fail(c.parse(source).Site, "the %s '%s' is already defined", parts[0].Text, key.name)
	}
	added := newDefinition(t, key, source)
	t.definitions[key], t.ordered = added, append(t.ordered, added)
	if key.kind == lemmaQuestion {
		t.lemmas = append(t.lemmas, added)
	}
}

func (t *Table) declare(c *checker, param annotation.Param) {
	c.limitSort(c.writtenSort(param.Sort), param.Site)
	digest := Digest(key.Of(meaningSchema, param.Sort))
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
	for _, each := range t.ordered {
		// A pattern's error is also found in those that use it.
		if problem := each.problem(); problem != nil && !reported[problem.Site] {
			reported[problem.Site], problems = true, append(problems, *problem)
		}
	}
	return problems
}

// find returns the user's definition or else the prelude's. It returns nil for a native function.
func (t *Table) find(key question) *definition {
	if found := t.definitions[key]; found != nil || t.isPrelude {
		return found
	}
	if key.kind == functionQuestion && builtinFunctions[key.name] != nil ||
		key.kind == patternQuestion && (key.name == "array" || key.name == "block") {
		return nil
	}
	return prelude().definitions[key]
}

// namesOf lists the definitions of one kind, for suggestions.
func (t *Table) namesOf(kind questionKind) []string {
	var names []string
	for _, each := range slices.Concat(t.ordered, prelude().ordered) {
		if each.key.kind == kind {
			names = append(names, each.key.name)
		}
	}
	return names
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

// A memo keeps one value for each key. It holds no lock while it computes one,
// so a computation may ask for other keys, and two goroutines may both compute the same.
type memo[Key comparable, Value any] struct {
	mutex  sync.RWMutex
	values map[Key]Value
}

func (m *memo[Key, Value]) get(key Key, compute func() Value) Value {
	m.mutex.RLock()
	value, found := m.values[key]
	m.mutex.RUnlock()
	if found {
		return value
	}
	value = compute()
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if first, found := m.values[key]; found {
		return first
	}
	if m.values == nil {
		m.values = map[Key]Value{}
	}
	m.values[key] = value
	return value
}
