package judge

import (
	"cmp"
	"slices"
)

// constant returns the value of a name that is no variable.
func constant(name string) (value, bool) {
	switch name {
	case "NULL":
		return number(0), true
	case "epsilon":
		return value{sort: sequence}, true
	case "empty":
		return value{sort: multiset}, true
	case "leaf", "upsilon":
		return value{sort: tree}, true
	}
	return value{}, false
}

// builtin applies a function of the vocabulary. The first and the last argument are the same if there is one.
func builtin(name string, args []value) value {
	first, last := args[0], args[len(args)-1]
	switch name {
	case "minInt":
		return number(min(first.n, last.n))
	case "maxInt":
		return number(max(first.n, last.n))
	case "absolute":
		return number(max(first.n, -first.n))
	case "len", "size":
		return number(int64(len(first.items)))
	case "rev":
		items := slices.Clone(first.items)
		slices.Reverse(items)
		return sequenceOf(items)
	case "hd", "head":
		return itemAt(first, 0)
	case "tl", "tail":
		return slice(first, 1, int64(len(first.items)))
	case "sum":
		var total int64
		for _, item := range first.items {
			total += item.n
		}
		return number(total)
	case "in":
		return truth(slices.ContainsFunc(last.items, first.equals))
	case "filter":
		return sequenceOf(slices.DeleteFunc(slices.Clone(last.items), first.equals))
	case "isSorted":
		return truth(slices.IsSortedFunc(first.items, compare))
	case "seq2mset":
		return multisetOf(first.items)
	case "listPermutation":
		return truth(multisetOf(first.items).equals(multisetOf(last.items)))
	case "leq":
		return truth(len(first.items) == 0 || len(last.items) == 0 || slices.MaxFunc(first.items, compare).n <= slices.MinFunc(last.items, compare).n)
	case "diff":
		items := slices.Clone(first.items)
		for _, taken := range last.items {
			if at := slices.IndexFunc(items, taken.equals); at >= 0 {
				items = slices.Delete(items, at, at+1)
			}
		}
		return multisetOf(items)
	case "node":
		return value{sort: tree, items: args}
	case "pair":
		return value{sort: pair, items: args}
	case "first":
		return itemAt(first, 0)
	case "second":
		return itemAt(first, 1)
	}
	refuse("the function %s", name)
	return value{}
}

func itemAt(whole value, index int64) value {
	if index < 0 || index >= int64(len(whole.items)) {
		return unspecified("[]", whole, number(index))
	}
	return whole.items[index]
}

// slice keeps the items whose positions are in a range.
func slice(whole value, from, to int64) value {
	to = max(0, min(to, int64(len(whole.items))))
	return sequenceOf(whole.items[max(0, min(from, to)):to])
}

func ordered(operator string, left, right int64) bool {
	order := cmp.Compare(left, right)
	return order < 0 && operator[0] == '<' || order > 0 && operator[0] == '>' || order == 0 && len(operator) == 2
}

func arithmetic(operator string, left, right value) value {
	a, b := left.n, right.n
	switch {
	case operator == "-" && left.typ.isPointer() && right.typ.isPointer():
		return number((a - b) / left.typ.elem.size)
	case operator == "-" && left.typ.isPointer():
		return value{n: a - b*left.typ.elem.size, typ: left.typ}
	case operator == "+" && left.typ.isPointer():
		return value{n: a + b*left.typ.elem.size, typ: left.typ}
	case operator == "+" && right.typ.isPointer():
		return arithmetic(operator, right, left)
	case b == 0 && (operator == "/" || operator == "%"):
		return unspecified(operator, left)
	}
	switch operator {
	case "+":
		return number(a + b)
	case "-":
		return number(a - b)
	case "*":
		return number(a * b)
	case "/":
		return number(a / b)
	case "%":
		return number(a % b)
	case "<<":
		return number(a << uint64(b))
	case ">>":
		return number(a >> uint64(b))
	case "&":
		return number(a & b)
	case "|":
		return number(a | b)
	default:
		return number(a ^ b)
	}
}
