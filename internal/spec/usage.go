package spec

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/key"
	"floyd/internal/spec/catalog"
	"floyd/internal/term"
)

// A topic is one of the things that an annotation can ask a Table about a name.
type topic uint8

const (
	// definitionTopic asks for a function, a pattern or a lemma. Only it has a use for a Ref's Kind.
	definitionTopic topic = iota
	// sortTopic asks what sort a var annotation gives the name.
	sortTopic
	// callerTopic asks whether the file has a C function of the name.
	callerTopic
)

type question struct {
	topic topic
	catalog.Ref
}

// An answer's digest is zero when the file says nothing about the name.
type answer struct {
	question
	digest key.Key
}

// A Usage records what some annotations took from a Table and from each other. It is immutable, and nil is empty.
type Usage struct {
	// answers holds each question once, in the order in which they were first asked.
	answers []answer
	// unread are the variables that these annotations only define, and read those
	// that earlier ones only defined and that these use.
	unread []definedName
	read   []term.ID
}

type definedName struct {
	name     string
	variable term.ID
	site     diag.Site
}

func (u *Usage) isEmpty() bool { return u == nil || len(u.answers)+len(u.unread)+len(u.read) == 0 }

// JoinUsages returns the usage of annotations that follow each other. It is associative.
func JoinUsages(usages ...*Usage) *Usage {
	usages = slices.DeleteFunc(slices.Clone(usages), (*Usage).isEmpty)
	switch len(usages) {
	case 0:
		return nil
	case 1:
		return usages[0]
	}
	joined := &Usage{}
	asked, isRead := map[question]bool{}, map[term.ID]bool{}
	for _, usage := range usages {
		for _, given := range usage.answers {
			if !asked[given.question] {
				asked[given.question], joined.answers = true, append(joined.answers, given)
			}
		}
		for _, variable := range usage.read {
			if !isRead[variable] {
				isRead[variable], joined.read = true, append(joined.read, variable)
			}
		}
		joined.unread = append(joined.unread, usage.unread...)
	}
	joined.unread = slices.DeleteFunc(joined.unread, func(name definedName) bool { return isRead[name.variable] })
	return joined
}

// UnreadName is for the usage of a whole function whose annotations had no error.
// It reports a new name that made an assertion true for nothing, as in "assert cuont = 4".
func (u *Usage) UnreadName() *diag.Finding {
	if u == nil || len(u.unread) == 0 {
		return nil
	}
	first := u.unread[0]
	return &diag.Finding{Code: diag.Type, Site: first.site,
		Message: "unknown name '" + first.name + "'; as a new logical variable it would make this equation true, and nothing else uses it"}
}

func (u *Usage) given() []answer {
	if u == nil {
		return nil
	}
	return u.answers
}

// mentions yields the definitions that were asked for.
func (u *Usage) mentions(yield func(catalog.Ref) bool) {
	for _, given := range u.given() {
		if given.topic == definitionTopic && !yield(given.Ref) {
			return
		}
	}
}

// Digest covers the definitions and sorts that were used.
func (u *Usage) Digest() key.Key {
	var h key.Encoder
	for _, given := range u.given() {
		if given.digest != (key.Key{}) {
			h.Numbers(int64(given.topic), int64(given.Kind))
			h.Text(given.Name)
			h.Key(given.digest)
		}
	}
	return h.Sum()
}

// Agrees reports whether this table gives the answers that the usage records.
func (t *Table) Agrees(usage *Usage) bool {
	return !slices.ContainsFunc(usage.given(), func(given answer) bool { return t.answer(given.question) != given.digest })
}

func (t *Table) answer(asked question) key.Key {
	switch asked.topic {
	case sortTopic:
		return t.declarationOf(asked.Name).digest
	case callerTopic:
		if t.hasCFunction(asked.Name) {
			return key.Key{1}
		}
	default:
		if found := t.catalog.Own(asked.Ref); found != nil {
			return found.Digest()
		}
	}
	return key.Key{}
}

// note records that a function's annotation depends on an answer.
// What a definition depends on is read off its text instead: see package catalog.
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
func (c *checker) find(kind catalog.Kind, name string) *definition {
	ref := catalog.Ref{Kind: kind, Name: name}
	c.note(question{definitionTopic, ref})
	return c.table.definitionOf(c.table.catalog.Find(ref))
}
