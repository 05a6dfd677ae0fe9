package spec

import (
	"slices"
	"sync"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// A definition is a function, a pattern or a lemma. Each step of checking it is taken once, on first need.
type definition struct {
	table  *Table
	key    question
	source Source
	// index counts the definitions before it.
	index int

	parse   func() (*annotation.Annotation, *diag.Finding)
	outline func() outline
	closure func() closure
	// signature and instances belong to a function.
	signature func() (signature, *diag.Finding)
	instances memo[string, functionResult]
	lemma     func() (*CheckedLemma, *diag.Finding)
}

// An outline is what a definition's own text depends on.
type outline struct {
	// digest covers the text and the meaning of the C names in it.
	digest Digest
	uses   []*definition
	// natives are the native functions that it calls.
	natives []string
}

// A closure is a definition and all that it uses, directly or not.
type closure struct {
	members []*definition
	digest  Digest
}

func newDefinition(table *Table, key question, source Source) *definition {
	d := &definition{table: table, key: key, source: source, index: len(table.ordered)}
	d.parse = sync.OnceValues(func() (*annotation.Annotation, *diag.Finding) { return annotation.Parse(source.Token, source.Site) })
	d.outline, d.closure = sync.OnceValue(d.makeOutline), sync.OnceValue(d.makeClosure)
	switch key.kind {
	case functionQuestion:
		d.signature = sync.OnceValues(d.checkSignature)
	case lemmaQuestion:
		d.lemma = sync.OnceValues(d.checkLemma)
	}
	return d
}

// syntax returns the parsed definition, or nil if it does not parse.
func (d *definition) syntax() *annotation.Annotation {
	parsed, _ := d.parse()
	return parsed
}

func (d *definition) parseProblem() *diag.Finding {
	_, problem := d.parse()
	return problem
}

// problem returns the definition's first error. A pattern with a shape is checked at each use instead.
func (d *definition) problem() (problem *diag.Finding) {
	switch {
	case d.parseProblem() != nil:
		problem = d.parseProblem()
	case d.key.kind == functionQuestion:
		_, problem = d.signature()
	case d.key.kind == lemmaQuestion:
		_, problem = d.lemma()
	case d.shapeIndex() < 0:
		problem = d.table.layOut(patternKey{definition: d}).problem
	}
	return problem
}

// maxClosure keeps the work on a long chain of definitions linear.
const maxClosure = 500

// checker starts checking a definition that parses.
func (d *definition) checker() *checker {
	c := &checker{table: d.table, names: d.table.file, kind: d.syntax().Kind}
	if len(d.closure().members) > maxClosure {
		c.failWith(diag.Limit, d.syntax().Site, "'%s' rests on more than %d definitions", d.key.name, maxClosure)
	}
	return c
}

// requireSound refuses the use of a definition that has an error.
func (c *checker) requireSound(use *annotation.Expr, problem *diag.Finding) {
	if problem != nil {
		c.failWith(problem.Code, use.Site, "'%s' cannot be used, because its definition has an error", use.Name)
	}
}

func (d *definition) makeOutline() outline {
	var found outline
	var h digester
	h.Text(d.source.Token.Text)
	if written := d.syntax(); written != nil {
		atoms := map[*annotation.Expr]bool{}
		for _, alternative := range written.Cases {
			for _, atom := range alternative.Heap.Items() {
				atoms[atom] = true
			}
		}
		params := slices.Concat(written.Params, written.Contents)
		for _, param := range params {
			d.hashTypeName(&h, param.Type)
		}
		written.Walk(func(e *annotation.Expr) bool {
			d.hashTypeName(&h, e.Type)
			switch {
			case e.Op == annotation.Name:
				d.hashSymbol(&h, e.Name)
			case e.Op != annotation.Call && e.Op != annotation.Instance:
			case atoms[e]:
				found.add(d.table, question{patternQuestion, e.Name})
			default:
				found.add(d.table, question{functionQuestion, e.Name})
			}
			return true
		})
	}
	found.digest = h.Sum()
	return found
}

func (o *outline) add(table *Table, key question) {
	switch used := table.find(key); {
	case used != nil && !slices.Contains(o.uses, used):
		o.uses = append(o.uses, used)
	case used == nil && builtinFunctions[key.name] != nil && !slices.Contains(o.natives, key.name):
		o.natives = append(o.natives, key.name)
	}
}

func (d *definition) hashTypeName(h *digester, written *annotation.TypeName) {
	if written != nil {
		h.addType(baseType(written.Words, d.table.file))
	}
}

func (d *definition) hashSymbol(h *digester, name string) {
	symbol, found := d.table.file.Lookup(name)
	if !found {
		return
	}
	h.Text(name)
	h.Numbers(int64(symbol.Kind))
	if symbol.Value != nil {
		h.Text(symbol.Value.String())
	}
	if symbol.Kind == TypedefSymbol {
		h.addType(symbol.Type)
	}
}

func (d *definition) makeClosure() closure {
	members, seen := []*definition{d}, map[*definition]bool{d: true}
	var h digester
	for i := 0; i < len(members) && len(members) <= maxClosure; i++ {
		own := members[i].outline()
		h.Key(own.digest)
		for _, used := range own.uses {
			if !seen[used] {
				seen[used], members = true, append(members, used)
			}
		}
	}
	return closure{members, h.Sum()}
}

// parameters declares a definition's parameters.
func (c *checker) parameters(written []annotation.Param) []*variable {
	for _, param := range written {
		var t *ctype.Type
		switch {
		case param.Shape != nil:
			if c.shaped == nil || slices.ContainsFunc(written[:len(c.binders)], func(other annotation.Param) bool { return other.Shape != nil }) {
				c.fail(param.Site, "only one parameter of a pattern, in its first parentheses, can have a shape")
			}
			t = ctype.PointerTo(c.shaped.record.Type())
		case param.TypeOf != "":
			index := slices.IndexFunc(c.binders, func(earlier *variable) bool { return earlier.name == param.TypeOf })
			if index < 0 || c.binders[index].ctype == nil {
				c.fail(param.Site, "'%s' is not an earlier parameter with a C type", param.TypeOf)
			}
			t = c.binders[index].ctype
		case param.Type != nil:
			if t = c.typeName(param.Type); !t.IsScalar() {
				c.fail(param.Site, "a parameter must be an integer or a pointer, not '%s'", t)
			}
		}
		declared := c.bind(0, param.Name, param.Site, c.writtenSort(param.Sort))
		if declared.ctype = t; t != nil {
			declared.sort = intSort
		}
	}
	return slices.Clone(c.binders)
}

func (c *checker) buildParameters(params []*variable, site diag.Site) []*term.Term {
	terms := make([]*term.Term, len(params))
	for i, param := range params {
		param.term = term.Var(param.name, 0, c.settle(param.sort, site))
		terms[i] = param.term
	}
	return terms
}
