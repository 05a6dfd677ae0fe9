package judge

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"slices"
	"strconv"
	"strings"
)

// A sort tells values apart. A formula is the integer 1 or 0.
type sort uint8

const (
	integer sort = iota
	sequence
	multiset
	tree
	pair
)

var sortsByName = map[string]sort{"Seq": sequence, "MSet": multiset, "Tree": tree, "Pair": pair}

// A value is a number, or has items: a multiset's are in order, and a tree's are none or left, label, right.
type value struct {
	sort sort
	n    int64
	// typ is the C type of a number that has one.
	typ   *cType
	items []value
}

func number(n int64) value { return value{n: n} }

func truth(holds bool) value {
	if holds {
		return number(1)
	}
	return number(0)
}

func sequenceOf(items []value) value { return value{sort: sequence, items: items} }

func multisetOf(items []value) value {
	return value{sort: multiset, items: slices.SortedFunc(slices.Values(items), compare)}
}

func compare(a, b value) int {
	if a.sort != b.sort {
		refuse("%s and %s are of different sorts", a, b)
	}
	return cmp.Or(cmp.Compare(a.n, b.n), slices.CompareFunc(a.items, b.items, compare))
}

func (v value) equals(other value) bool { return compare(v, other) == 0 }

func (v value) String() string {
	items := make([]string, len(v.items))
	for i, item := range v.items {
		items[i] = item.String()
	}
	switch {
	case v.sort == tree && len(items) == 0:
		return "leaf"
	case v.sort != integer:
		return fmt.Sprintf([...]string{sequence: "[%s]", multiset: "{%s}", tree: "node(%s)", pair: "pair(%s)"}[v.sort], strings.Join(items, ", "))
	case v.n >= arenaStart && v.n < arenaStart+maxSlots*slotSize:
		return formatAddress(v.n)
	default:
		return strconv.FormatInt(v.n, 10)
	}
}

// unspecified is the result of an operation outside its domain. A verified claim holds whatever
// that is, so any one function of the operands will do, and one without a pattern refutes the most.
func unspecified(operation string, operands ...value) value {
	hash := fnv.New32a()
	_, _ = fmt.Fprint(hash, operation, operands) // A hash takes all that it is given.
	return number(int64(hash.Sum32()%1999) - 999)
}
