package spec

import "slices"

// A questionKind is one of the things that an annotation can ask a Table about a name.
type questionKind uint8

const (
	functionQuestion questionKind = iota
	patternQuestion
	lemmaQuestion
	// sortQuestion asks what sort a var annotation gives the name.
	sortQuestion
	// callerQuestion asks whether the file has a C function of the name.
	callerQuestion
)

type question struct {
	kind questionKind
	name string
}

// An answer's digest is zero when the file says nothing about the name.
type answer struct {
	question
	digest Digest
}

// A Usage records what some annotations took from a Table.
type Usage struct {
	answers []answer
}

// Digest covers the definitions and sorts that were used.
func (u *Usage) Digest() Digest {
	var h digester
	for _, given := range u.answers {
		if given.digest != (Digest{}) {
			h.Numbers(int64(given.kind))
			h.Text(given.name)
			h.Key(given.digest)
		}
	}
	return h.Sum()
}

// Agrees reports whether this table gives the answers that the usage records.
func (t *Table) Agrees(usage *Usage) bool {
	return !slices.ContainsFunc(usage.answers, func(given answer) bool { return t.answer(given.question) != given.digest })
}

func (t *Table) answer(asked question) Digest {
	switch asked.kind {
	case sortQuestion:
		return t.declarationOf(asked.name).digest
	case callerQuestion:
		if t.hasCFunction(asked.name) {
			return Digest{1}
		}
	default:
		if found := t.definitions[asked]; found != nil {
			return found.closure().digest
		}
	}
	return Digest{}
}

// note records that a function's annotation depends on an answer.
// What a definition depends on is read off its text instead: see definition.closure.
func (c *checker) note(asked question) {
	if c.scope == nil {
		return
	}
	usage := &c.scope.usage
	if !slices.ContainsFunc(usage.answers, func(given answer) bool { return given.question == asked }) {
		usage.answers = append(usage.answers, answer{asked, c.table.answer(asked)})
	}
}

// find returns the function, pattern or lemma that has a name, or nil.
func (c *checker) find(kind questionKind, name string) *definition {
	c.note(question{kind, name})
	return c.table.find(question{kind, name})
}
