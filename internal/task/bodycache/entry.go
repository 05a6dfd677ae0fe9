package bodycache

import (
	"bytes"
	"encoding/binary"
	"strings"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/project"
	"floyd/internal/syntax"
	"floyd/internal/task/outcome"
	"floyd/internal/task/plan"
)

// An entry says that a function was verified with nothing to report, no assumption of its own, and without running
// the body of another. It holds all that a later run needs in place of parsing the function.
type entry struct {
	name   string
	traits plan.Traits
	// callees names those whose contracts may be unproved.
	callees []string
	// tasks are the function's own and then its loops'.
	tasks []task
}

type task struct {
	// loop is 0 for the function.
	loop int
	// token and part are as in a diag.Site.
	token, part int
}

// entryOf fails if the place of a task is not among the declaration's own tokens, or if other bodies must agree with this one.
func entryOf(proof *outcome.Result, holder *project.Unit, declaration syntax.Placed) (made entry, ok bool) {
	made, ok = entry{name: proof.Ref.Name, traits: proof.Trust().Traits}, !holder.Lookup(proof.Ref.Name).DeclaresExternals()
	for _, callee := range proof.ContractsUsed() {
		if definition := holder.Lookup(callee.Name); !definition.HasBody() || definition.Skip {
			made.callees = append(made.callees, callee.Name)
		}
	}
	add := func(loop int, site diag.Site) {
		fragment, found := holder.Rules.Declaration(site.Fragment.Name)
		ok = ok && found && fragment.Offset == declaration.Offset && !holder.Tokens.IsSystem(fragment.Offset+int(site.Token))
		made.tasks = append(made.tasks, task{loop, int(site.Token), int(site.Part)})
	}
	add(0, proof.Site)
	for _, loop := range proof.Loops() {
		add(loop.Number, loop.Site)
	}
	return made, ok
}

// addTo adds the function whose definition starts at a token of a source.
func (e *entry) addTo(cached *outcome.Cached, path string, tokens *cpp.Locator, head int) {
	cached.Traits |= e.traits
	for _, name := range e.callees {
		cached.Callees = append(cached.Callees, ir.Ref{Unit: path, Name: name})
	}
	for _, held := range e.tasks {
		id := plan.ID{Kind: plan.Function, Ref: ir.Ref{Name: e.name}, Loop: held.loop}
		if held.loop > 0 {
			id.Kind = plan.Loop
		}
		origin := tokens.Locate(head+held.token, held.part)
		cached.Rows = append(cached.Rows, outcome.Row{Name: id.Name(), Kind: id.Kind, Location: origin.Location, Verdict: diag.Verified, Reused: true})
	}
}

// encode writes the names of the function and its callees, a zero, and then each number as a varint.
func (e *entry) encode() []byte {
	names := strings.Join(append([]string{e.name}, e.callees...), " ")
	encoded := binary.AppendUvarint(append([]byte(names), 0), uint64(e.traits))
	for _, held := range e.tasks {
		for _, number := range [...]int{held.loop, held.token, held.part} {
			encoded = binary.AppendUvarint(encoded, uint64(number))
		}
	}
	return encoded
}

// decodeEntry takes what encode gave, which the cache's checksums vouch for.
func decodeEntry(encoded []byte) entry {
	nameEnd := bytes.IndexByte(encoded, 0)
	rest := encoded[nameEnd+1:]
	next := func() int {
		number, width := binary.Uvarint(rest)
		rest = rest[width:]
		return int(number)
	}
	name, callees, hasCallees := strings.Cut(string(encoded[:nameEnd]), " ")
	decoded := entry{name: name, traits: plan.Traits(next()), tasks: make([]task, 0, len(rest)/3)}
	if hasCallees {
		decoded.callees = strings.Fields(callees)
	}
	for len(rest) > 0 {
		decoded.tasks = append(decoded.tasks, task{next(), next(), next()})
	}
	return decoded
}
