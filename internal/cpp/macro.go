package cpp

import (
	"fmt"
	"slices"

	"floyd/internal/diag"
)

// A macro is one #define. It is immutable.
type macro struct {
	body []Token
	// spelled stands for the body of a predefined macro without parameters. Few of those are used, so none is lexed before.
	spelled string
	// parameters counts "..." too.
	parameters   int
	functionLike bool
	variadic     bool
	// computed marks a macro such as __LINE__, which has no body.
	computed bool
	system   bool
	// extension marks a macro such as __GNUC__, which a portable branch does without.
	extension bool
	// epoch and nameOffset place the definition: its name, counted from the directive's "#".
	epoch, nameOffset int32
}

// A macroTable holds every meaning that each name has had, so that any chunk can be lexed again.
type macroTable struct {
	latest map[string]*binding
	// shared holds the bindings that the table started with.
	shared map[string]*binding
	// filter has a bit set for each name, which spares most identifiers the map.
	filter [filterSize / 64]uint64
}

const filterSize = 1 << 13

// A binding is what a name means from one epoch on. Its macro is nil after #undef.
type binding struct {
	macro    *macro
	since    int32
	previous *binding
}

func filterIndex(name string) uint {
	last := len(name) - 1
	return (uint(name[0])*961 + uint(name[last/2])*131 + uint(name[last])*31 + uint(last)*7) % filterSize
}

// extended returns a table that starts with the bindings of t, which must not change.
func (t *macroTable) extended() *macroTable {
	return &macroTable{latest: make(map[string]*binding, 64), shared: t.latest, filter: t.filter}
}

// last returns the newest binding of a name, or nil.
func (t *macroTable) last(name string) *binding {
	if bound := t.latest[name]; bound != nil {
		return bound
	}
	return t.shared[name]
}

func (t *macroTable) mayHave(name string) bool {
	index := filterIndex(name)
	return t.filter[index/64]>>(index%64)&1 != 0
}

func (t *macroTable) find(name string, epoch int32) *macro {
	if name == "" || !t.mayHave(name) {
		return nil
	}
	for bound := t.last(name); bound != nil; bound = bound.previous {
		if bound.since <= epoch {
			return bound.macro
		}
	}
	return nil
}

func (t *macroTable) bind(name string, meaning *macro, since int32) {
	index := filterIndex(name)
	t.filter[index/64] |= 1 << (index % 64)
	t.latest[name] = &binding{macro: meaning, since: since, previous: t.last(name)}
}

func (p *preprocessor) findMacro(name string) *macro {
	found := p.unit.macros.find(name, p.epoch)
	if found != nil && found.extension {
		if p.askedExtension = true; p.portable {
			return nil
		}
	}
	return found
}

// define handles `#define NAME BODY` and `#define NAME(PARAMETERS) BODY`.
func (p *preprocessor) define(directive Token, line []Token) {
	if !p.checkMacroName(directive, line) {
		return
	}
	name, body := line[0], line[1:]
	defined := &macro{system: p.inSystemFile(), epoch: p.epoch, nameOffset: name.offset - int32(p.tailStart)}
	if len(body) > 0 && body[0].is("(") && !body[0].SpaceBefore() {
		names, rest, ok := p.parameterList(defined, body)
		if !ok {
			return
		}
		body = rest
		if p.chargeUnit(name.offset, len(body)*len(names)/comparisonsPerWork); p.stopped {
			return
		}
		for i := range body {
			body[i].parameter = uint16(slices.Index(names, body[i].Text) + 1)
		}
	}
	defined.body = slices.Clone(body)
	if !p.checkBody(defined, body) {
		return
	}
	if old := p.findMacro(name.Text); old != nil && !old.system && !defined.system && !old.sameAs(defined) {
		p.warn(diag.Syntax, name.offset, fmt.Sprintf("macro `%s` is defined again, differently", name.Text))
	}
	p.unit.macros.bind(name.Text, defined, p.epoch+1)
}

func (p *preprocessor) checkMacroName(directive Token, line []Token) bool {
	if len(line) > 0 && line[0].Kind == Identifier && line[0].Text != "defined" {
		return true
	}
	p.fail(diag.Syntax, directive.offset, fmt.Sprintf("#%s needs the name of a macro", directive.Text))
	return false
}

// parameterList reads from "(" to ")", and returns the names and the tokens that follow.
func (p *preprocessor) parameterList(defined *macro, line []Token) (names []string, rest []Token, ok bool) {
	defined.functionLike = true
	if tokenAt(line, 1).is(")") {
		return nil, line[2:], true
	}
	i := 1
	for ; len(names) < maxParameters; i++ {
		name := "__VA_ARGS__"
		if next := tokenAt(line, i); next.Kind == Identifier && !slices.Contains(names, next.Text) {
			name = next.Text
			i++
		} else if !next.is("...") {
			break
		}
		names = append(names, name)
		if tokenAt(line, i).is("...") {
			defined.variadic = true
			i++
		}
		if tokenAt(line, i).is(")") {
			defined.parameters = len(names)
			return names, line[i+1:], true
		}
		if defined.variadic || !tokenAt(line, i).is(",") {
			break
		}
	}
	if len(names) == maxParameters {
		p.stop(line[0].offset, fmt.Sprintf("a macro may have at most %d parameters", maxParameters))
	}
	p.fail(diag.Syntax, line[min(i, len(line)-1)].offset,
		"a macro's parameters must be different names, separated by commas and closed by `)`")
	return nil, nil, false
}

// checkBody makes sure that each "#", "##" and __VA_OPT__ has its operands.
func (p *preprocessor) checkBody(defined *macro, body []Token) bool {
	for i, token := range body {
		complaint := ""
		switch next := tokenAt(body, i+1); {
		case token.is("##") && (i == 0 || next.Kind == End):
			complaint = "`##` needs a token on each side"
		case token.is("#") && defined.functionLike && next.parameter == 0 && !defined.isOption(next):
			complaint = "`#` must be followed by a parameter of the macro"
		case defined.isOption(token):
			end := optionEnd(body, i)
			if end < 0 || slices.ContainsFunc(body[i+1:end], defined.isOption) {
				complaint = "__VA_OPT__ needs its text in parentheses, with no other __VA_OPT__ inside"
			} else if !p.checkBody(defined, body[i+2:end-1]) {
				return false
			}
		}
		if complaint != "" {
			p.fail(diag.Syntax, token.offset, complaint)
			return false
		}
	}
	return true
}

func (m *macro) isOption(token Token) bool { return m.variadic && token.Text == "__VA_OPT__" }

// optionEnd returns the index after the ")" of the __VA_OPT__ at start, or -1.
func optionEnd(body []Token, start int) int {
	if !tokenAt(body, start+1).is("(") {
		return -1
	}
	depth := 0
	for i := start + 1; i < len(body); i++ {
		if depth += nestingChange(body[i]); depth == 0 {
			return i + 1
		}
	}
	return -1
}

func nestingChange(token Token) int {
	switch {
	case token.is("("):
		return 1
	case token.is(")"):
		return -1
	}
	return 0
}

func (m *macro) sameAs(other *macro) bool {
	return m.functionLike == other.functionLike && m.parameters == other.parameters &&
		slices.EqualFunc(m.tokens(), other.tokens(), Token.Same)
}

// tokens returns the body.
func (m *macro) tokens() []Token {
	if m.spelled != "" {
		return tokensOf(m.spelled)
	}
	return m.body
}

// tokenAt returns an End token past the end.
func tokenAt(tokens []Token, index int) Token {
	if index < len(tokens) {
		return tokens[index]
	}
	return Token{}
}
