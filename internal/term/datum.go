package term

import "math/big"

// A Datum is a value in a form that can be stored. Only its sort says how to read it.
type Datum struct {
	// Number is an integer in decimal, or 1 for true.
	Number string `json:",omitempty"`
	// Parts are the items of a collection, or the fields of a node or a pair.
	Parts []Datum `json:",omitempty"`
}

// DatumOf returns the datum of a term for which IsValue holds. If it is too large, that is the datum of [Zero].
func DatumOf(value *Term) Datum {
	room := maxDatumSize
	if datum := datumOf(value, &room); room >= 0 {
		return datum
	}
	return Datum{}
}

func datumOf(value *Term, room *int) Datum {
	if *room--; *room < 0 {
		return Datum{}
	}
	var datum Datum
	switch value.sort.Kind() {
	case KindInt:
		datum.Number = value.String()
	case KindBool:
		if value.IsTrue() {
			datum.Number = "1"
		}
	case KindSeq, KindMSet:
		for _, part := range Parts(value) {
			datum.Parts = append(datum.Parts, datumOf(part.args[0], room))
		}
	default:
		for _, field := range value.args {
			datum.Parts = append(datum.Parts, datumOf(field, room))
		}
	}
	return datum
}

// Value returns the datum as a value of a sort, or else that sort's [Zero].
func (d Datum) Value(sort Sort) *Term {
	number, isNumber := new(big.Int).SetString(d.Number, 10)
	switch kind := sort.Kind(); {
	case kind == KindInt && isNumber:
		return BigInt(number)
	case kind == KindBool:
		return Bool(isNumber)
	case kind == KindSeq:
		return SeqOfItems(sort.Elem(), d.items(sort.Elem())...)
	case kind == KindMSet:
		return MSetOfItems(sort.Elem(), d.items(sort.Elem())...)
	case kind == KindTree && len(d.Parts) == 3:
		return Node(d.Parts[0].Value(sort), d.Parts[1].Value(sort.Elem()), d.Parts[2].Value(sort))
	case kind == KindPair && len(d.Parts) == 2:
		first, second := sort.Components()
		return Pair(d.Parts[0].Value(first), d.Parts[1].Value(second))
	}
	return Zero(sort)
}

func (d Datum) items(elem Sort) []*Term {
	items := make([]*Term, len(d.Parts))
	for i, part := range d.Parts {
		items[i] = part.Value(elem)
	}
	return items
}
