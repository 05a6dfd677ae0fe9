package task

import (
	"encoding/binary"
	"slices"
	"strings"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/syntax"
)

// A receipt says that a function was verified with nothing to report, no assumption of its own, and without running
// the body of another. It holds all that a later run needs in place of parsing the function.
type receipt struct {
	name string
	// head counts the declaration's tokens before those of its body.
	head   int
	traits traits
	// callees names those whose contracts may be unproved.
	callees []string
	// tasks are the function's own and then its loops'.
	tasks []receiptTask
}

// A receiptedFunction is what an outcome needs to know of a function that was cut out.
type receiptedFunction struct {
	tokens  *cpp.Unit
	traits  traits
	callees []string
}

func (f *receiptedFunction) unit() string { return f.tokens.Paths()[0] }

type receiptTask struct {
	// loop is 0 for the function.
	loop int
	// token and part are as in a diag.Site.
	token, part int
}

// receipt returns the receipt of a function's job, if it has earned one.
func (r *result) receipt(declaration syntax.Placed, inside cpp.Span, holder *unit) (receipt, bool) {
	runsOther := func(held member) bool { return held.hasBody() && held.ref.Unit != libraryPath }
	if r.isEntry || r.closure.blocked || len(r.proof.Findings) > 0 || len(r.trust().stated) > 0 || slices.ContainsFunc(r.closure.members[1:], runsOther) {
		return receipt{}, false
	}
	earned := receipt{name: r.ref.Name, head: inside.From - declaration.Offset, traits: r.trust().traits}
	for _, callee := range r.contractsUsed() {
		if definition := holder.lookup(callee.Name); !hasBody(definition) || definition.Skip {
			earned.callees = append(earned.callees, callee.Name)
		}
	}
	// A caller would run the body of a function without a contract.
	ok := r.closure.members[0].function.Contract != nil
	add := func(loop int, site diag.Site) {
		fragment, found := holder.rules.Declaration(site.Fragment.Name)
		ok = ok && found && fragment.Offset == declaration.Offset && !holder.tokens.IsSystem(fragment.Offset+int(site.Token))
		earned.tasks = append(earned.tasks, receiptTask{loop, int(site.Token), int(site.Part)})
	}
	add(0, r.site)
	for _, loop := range r.loopsHeld() {
		add(loop.Number, loop.Site)
	}
	return earned, ok
}

// appendRows adds the rows of the function whose body is at a place in a unit.
func (r receipt) appendRows(rows []Row, tokens *cpp.Unit, inside cpp.Span) []Row {
	function := &receiptedFunction{tokens, r.traits, r.callees}
	for _, held := range r.tasks {
		task := identity{kind: Function, loop: held.loop}
		if task.ref.Name = r.name; held.loop > 0 {
			task.kind = Loop
		}
		origin := tokens.Locate(inside.From-r.head+held.token, held.part)
		rows = append(rows, Row{Name: task.name(), Kind: task.kind, Location: origin.Location, Verdict: diag.Verified, Reused: true, receipted: function})
	}
	return rows
}

// encode writes the names of the function and its callees, a zero, and then each number as a varint.
func (r receipt) encode() []byte {
	names := strings.Join(append([]string{r.name}, r.callees...), " ")
	encoded := binary.AppendUvarint(binary.AppendUvarint(append([]byte(names), 0), uint64(r.head)), uint64(r.traits))
	for _, task := range r.tasks {
		for _, number := range [...]int{task.loop, task.token, task.part} {
			encoded = binary.AppendUvarint(encoded, uint64(number))
		}
	}
	return encoded
}

// decodeReceipt takes what encode gave, which the cache's checksums vouch for.
func decodeReceipt(encoded []byte) receipt {
	nameEnd := slices.Index(encoded, 0)
	rest := encoded[nameEnd+1:]
	next := func() int {
		number, width := binary.Uvarint(rest)
		rest = rest[width:]
		return int(number)
	}
	name, callees, _ := strings.Cut(string(encoded[:nameEnd]), " ")
	decoded := receipt{name: name, callees: strings.Fields(callees), head: next(), traits: traits(next())}
	for len(rest) > 0 {
		decoded.tasks = append(decoded.tasks, receiptTask{next(), next(), next()})
	}
	return decoded
}
