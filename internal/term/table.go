package term

// A table is a list of integer constants. A term holds it beside its operands, so nothing walks through its entries.
type table struct {
	entries []*Term
	id      ID
	span    Span
}

func newTable(entries []*Term) *table {
	return &table{entries, Fingerprint(entries...), hullOf(entries)}
}

func hullOf(constants []*Term) Span {
	least, greatest := constants[0].value, constants[0].value
	for _, each := range constants {
		if each.value.compare(least) < 0 {
			least = each.value
		} else if each.value.compare(greatest) > 0 {
			greatest = each.value
		}
	}
	return Span{finite(least), finite(greatest)}
}

// tableOf returns nil unless the parts of a sequence are integer constants, and many.
func tableOf(parts []*Term) *table {
	if len(parts) < minTableEntries {
		return nil
	}
	for _, part := range parts {
		if !isItem(part) || part.args[0].op != OpInt {
			return nil
		}
	}
	entries := make([]*Term, len(parts))
	for i, part := range parts {
		entries[i] = part.args[0]
	}
	return newTable(entries)
}

// Lookup returns the entry at index, of one or more integer constants. Out of range it is the nearest. It keeps entries.
func Lookup(entries []*Term, index *Term) *Term { return newTable(entries).at(index) }

func (t *table) at(index *Term) *Term {
	if index.op == OpInt {
		return t.entries[t.position(index.value)]
	}
	return seal(&Term{op: OpLookup, sort: IntSort, args: []*Term{index}, detail: &detail{table: t}})
}

func (t *table) position(index number) int { return index.clamped(0, len(t.entries)-1) }

// spanAt returns the least span with the entries at some indexes.
func (t *table) spanAt(indexes Span) Span {
	first, last := 0, len(t.entries)-1
	if indexes.low.isFinite {
		first = t.position(indexes.low.number)
	}
	if indexes.high.isFinite {
		last = max(first, t.position(indexes.high.number))
	}
	if last-first == len(t.entries)-1 {
		return t.span
	}
	return hullOf(t.entries[first : last+1])
}

// Entries returns the table of an OpLookup, which must not be modified.
func (t *Term) Entries() []*Term { return t.detail.table.entries }
