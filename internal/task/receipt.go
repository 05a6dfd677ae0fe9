package task

import (
	"encoding/binary"
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/syntax"
)

// A receipt says that a function was verified with nothing to report, and without running
// the body of another. It holds all that a later run needs in place of parsing the function.
type receipt struct {
	name string
	// head counts the declaration's tokens before those of its body.
	head int
	// tasks are the function's own and then its loops'.
	tasks []receiptTask
}

type receiptTask struct {
	// loop is 0 for the function.
	loop int
	// token and part are as in a diag.Site.
	token, part int
}

// receipt returns the receipt of a function's job, if it has earned one.
func (r *result) receipt(declaration syntax.Placed, inside cpp.Span, holder *unit) (receipt, bool) {
	runsOther := func(held member) bool { return held.hasBody() && held.ref.Unit != libraryPath }
	if r.isEntry || r.closure.blocked || len(r.findings) > 0 || slices.ContainsFunc(r.closure.members[1:], runsOther) {
		return receipt{}, false
	}
	earned := receipt{name: r.ref.Name, head: inside.From - declaration.Offset}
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
	for _, held := range r.tasks {
		task := identity{kind: Function, loop: held.loop}
		if task.ref.Name = r.name; held.loop > 0 {
			task.kind = Loop
		}
		origin := tokens.Locate(inside.From-r.head+held.token, held.part)
		rows = append(rows, Row{Name: task.name(), Kind: task.kind, Location: origin.Location, Verdict: diag.Verified, Reused: true})
	}
	return rows
}

// encode writes the name, a zero, and then each number as a varint.
func (r receipt) encode() []byte {
	encoded := binary.AppendUvarint(append([]byte(r.name), 0), uint64(r.head))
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
	decoded := receipt{name: string(encoded[:nameEnd]), head: next()}
	for len(rest) > 0 {
		decoded.tasks = append(decoded.tasks, receiptTask{next(), next(), next()})
	}
	return decoded
}
