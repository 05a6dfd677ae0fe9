package termtest

import (
	"math/big"
	"slices"

	"floyd/internal/term"
)

// An operation is one constructor of package term, beside what it should mean.
type operation struct {
	name     string
	result   term.Sort
	operands []term.Sort
	build    func(args ...*term.Term) *term.Term
	evaluate func(args []Value) Value
}

func unary(name string, result, operand term.Sort, build func(*term.Term) *term.Term, evaluate func(Value) Value) operation {
	return operation{name, result, []term.Sort{operand},
		func(args ...*term.Term) *term.Term { return build(args[0]) },
		func(args []Value) Value { return evaluate(args[0]) }}
}

func binary(name string, result, first, second term.Sort, build func(left, right *term.Term) *term.Term, evaluate func(left, right Value) Value) operation {
	return operation{name, result, []term.Sort{first, second},
		func(args ...*term.Term) *term.Term { return build(args[0], args[1]) },
		func(args []Value) Value { return evaluate(args[0], args[1]) }}
}

func ternary(name string, result term.Sort, operands [3]term.Sort, build func(first, second, third *term.Term) *term.Term, evaluate func([]Value) Value) operation {
	return operation{name, result, operands[:], func(args ...*term.Term) *term.Term { return build(args[0], args[1], args[2]) }, evaluate}
}

func two(build func(...*term.Term) *term.Term) func(left, right *term.Term) *term.Term {
	return func(left, right *term.Term) *term.Term { return build(left, right) }
}

func arithmetic(name string, build func(left, right *term.Term) *term.Term, compute func(result, left, right *big.Int) *big.Int) operation {
	return binary(name, term.IntSort, term.IntSort, term.IntSort, build, func(left, right Value) Value {
		if byZero := map[string]string{"quo": "/ 0", "rem": "% 0"}[name]; byZero != "" && right.number.Sign() == 0 {
			return outside(byZero, left)
		}
		return Value{number: compute(new(big.Int), left.number, right.number)}
	})
}

func byConstant(name string, constant int64, build func(left, right *term.Term) *term.Term, compute func(result, left, right *big.Int) *big.Int) operation {
	return unary(name+big.NewInt(constant).String(), term.IntSort, term.IntSort,
		func(operand *term.Term) *term.Term { return build(operand, term.Int(constant)) },
		func(operand Value) Value {
			return Value{number: compute(new(big.Int), operand.number, big.NewInt(constant))}
		})
}

func linearOperations() []operation {
	return []operation{
		arithmetic("add", two(term.Add), (*big.Int).Add),
		arithmetic("sub", term.Sub, (*big.Int).Sub),
		byConstant("mul", 2, term.Mul, (*big.Int).Mul),
		byConstant("quo", -2, term.Quo, (*big.Int).Quo),
		byConstant("rem", 3, term.Rem, (*big.Int).Rem),
		byConstant("floorDiv", 2, term.FloorDiv, (*big.Int).Div),
		byConstant("floorMod", 4, term.FloorMod, (*big.Int).Mod),
		binary("le", term.BoolSort, term.IntSort, term.IntSort, term.Le, func(left, right Value) Value { return truth(left.compare(right) <= 0) }),
		binary("lt", term.BoolSort, term.IntSort, term.IntSort, term.Lt, func(left, right Value) Value { return truth(left.compare(right) < 0) }),
		unary("not", term.BoolSort, term.BoolSort, term.Not, func(operand Value) Value { return truth(!operand.IsTrue()) }),
		binary("and", term.BoolSort, term.BoolSort, term.BoolSort, two(term.And), func(left, right Value) Value { return truth(left.IsTrue() && right.IsTrue()) }),
		binary("or", term.BoolSort, term.BoolSort, term.BoolSort, two(term.Or), func(left, right Value) Value { return truth(left.IsTrue() || right.IsTrue()) }),
	}
}

func nonlinearOperations() []operation {
	return []operation{
		arithmetic("mul", term.Mul, (*big.Int).Mul),
		arithmetic("quo", term.Quo, (*big.Int).Quo),
		arithmetic("rem", term.Rem, (*big.Int).Rem),
		arithmetic("bitAnd", term.BitAnd, (*big.Int).And),
		arithmetic("bitXor", two(term.BitXor), (*big.Int).Xor),
		arithmetic("bitAndNot", func(left, right *term.Term) *term.Term {
			return term.BitAnd(left, term.Sub(term.Int(-1), right))
		}, (*big.Int).AndNot),
		byConstant("bitAnd", -6, term.BitAnd, (*big.Int).And),
		byConstant("floorMod", 2, term.FloorMod, (*big.Int).Mod),
		byConstant("floorDiv", 6, term.FloorDiv, (*big.Int).Div),
		unary("pronic", term.IntSort, term.IntSort,
			func(operand *term.Term) *term.Term { return term.Mul(operand, term.Add(operand, term.Int(1))) },
			func(operand Value) Value {
				return Value{number: new(big.Int).Mul(operand.number, new(big.Int).Add(operand.number, big.NewInt(1)))}
			}),
	}
}

func operationsOfEverySort(sort term.Sort) []operation {
	return []operation{
		binary("eq", term.BoolSort, sort, sort, term.Eq, func(left, right Value) Value { return truth(left.equals(right)) }),
		ternary("ite", sort, [3]term.Sort{term.BoolSort, sort, sort}, term.Ite, func(args []Value) Value {
			if args[0].IsTrue() {
				return args[1]
			}
			return args[2]
		}),
	}
}

func outside(operation string, operands ...Value) Value {
	return Value{outside: operation, items: operands}
}

func single(item Value) Value { return Value{items: []Value{item}} }

func sequenceOperations() []operation {
	return append(operationsOfEverySort(Seq),
		unary("item", Seq, term.IntSort, func(item *term.Term) *term.Term { return term.SeqOfItems(term.IntSort, item) }, single),
		binary("concat", Seq, Seq, Seq, two(term.Concat), func(left, right Value) Value { return Value{items: slices.Concat(left.items, right.items)} }),
		unary("len", term.IntSort, Seq, term.Len, func(sequence Value) Value { return integer(len(sequence.items)) }),
		unary("rev", Seq, Seq, term.Rev, func(sequence Value) Value {
			items := slices.Clone(sequence.items)
			slices.Reverse(items)
			return Value{items: items}
		}),
		unary("sum", term.IntSort, Seq, term.Sum, func(sequence Value) Value {
			sum := new(big.Int)
			for _, item := range sequence.items {
				sum.Add(sum, item.number)
			}
			return Value{number: sum}
		}),
		binary("filter", Seq, term.IntSort, Seq, term.Filter, func(unwanted, sequence Value) Value {
			return Value{items: slices.DeleteFunc(slices.Clone(sequence.items), unwanted.equals)}
		}),
		unary("isSorted", term.BoolSort, Seq, term.IsSorted, func(sequence Value) Value { return truth(slices.IsSortedFunc(sequence.items, Value.compare)) }),
	)
}

func arrayOperations() []operation {
	return []operation{
		binary("nth", term.IntSort, Seq, term.IntSort, term.Nth, func(sequence, index Value) Value {
			if !sequence.has(index) {
				return outside("index", sequence, index)
			}
			return sequence.items[index.clamped()]
		}),
		ternary("slice", Seq, [3]term.Sort{Seq, term.IntSort, term.IntSort}, term.Slice, func(args []Value) Value {
			var items []Value
			for i, item := range args[0].items {
				if args[1].clamped() <= i && i < args[2].clamped() {
					items = append(items, item)
				}
			}
			return Value{items: items}
		}),
		ternary("update", Seq, [3]term.Sort{Seq, term.IntSort, term.IntSort}, term.Update, func(args []Value) Value {
			items := slices.Clone(args[0].items)
			if args[0].has(args[1]) {
				items[args[1].clamped()] = args[2]
			}
			return Value{items: items}
		}),
		binary("replicateUpTo5", Seq, term.IntSort, term.IntSort,
			func(count, item *term.Term) *term.Term { return term.Replicate(term.Min(count, term.Int(5)), item) },
			func(count, item Value) Value {
				return Value{items: slices.Repeat([]Value{item}, max(0, min(count.clamped(), 5)))}
			}),
	}
}

func multisetOperations() []operation {
	return append(operationsOfEverySort(MSet),
		unary("element", MSet, term.IntSort, func(item *term.Term) *term.Term { return term.MSetOfItems(term.IntSort, item) }, single),
		unary("seq2mset", MSet, Seq, term.SeqToMSet, func(sequence Value) Value { return sorted(sequence.items) }),
		binary("union", MSet, MSet, MSet, two(term.Union), func(left, right Value) Value { return sorted(slices.Concat(left.items, right.items)) }),
		binary("diff", MSet, MSet, MSet, term.Diff, func(whole, removed Value) Value {
			items := slices.Clone(whole.items)
			for _, item := range removed.items {
				if i := slices.IndexFunc(items, item.equals); i >= 0 {
					items = slices.Delete(items, i, i+1)
				}
			}
			return Value{items: items}
		}),
		unary("size", term.IntSort, MSet, term.Size, func(multiset Value) Value { return integer(len(multiset.items)) }),
		binary("count", term.IntSort, term.IntSort, MSet, term.Count, func(element, multiset Value) Value { return integer(multiset.count(element)) }),
		binary("in", term.BoolSort, term.IntSort, Seq, term.In, func(element, sequence Value) Value { return truth(sequence.count(element) > 0) }),
		binary("leq", term.BoolSort, MSet, MSet, term.Leq, func(lower, upper Value) Value {
			return truth(len(lower.items) == 0 || len(upper.items) == 0 || lower.items[len(lower.items)-1].compare(upper.items[0]) <= 0)
		}),
	)
}

func subtree(name string, build func(*term.Term) *term.Term, field int) operation {
	return unary(name, Tree, Tree, build, func(tree Value) Value {
		if len(tree.items) == 0 {
			return outside(name, tree)
		}
		return tree.items[field]
	})
}

func (f Functions) operations() []operation {
	apply := func(function *term.Function) func(*term.Term) *term.Term {
		return func(operand *term.Term) *term.Term { return term.Apply(function, operand) }
	}
	return append(operationsOfEverySort(Tree),
		ternary("node", Tree, [3]term.Sort{Tree, term.IntSort, Tree}, term.Node, func(args []Value) Value { return Value{items: args} }),
		unary("label", term.IntSort, Tree, term.Label, func(tree Value) Value {
			if len(tree.items) == 0 {
				return outside("label", tree)
			}
			return tree.items[1]
		}),
		subtree("left", term.Left, 0),
		subtree("right", term.Right, 2),
		unary("height", term.IntSort, Tree, apply(f.Height), func(tree Value) Value { return integer(height(tree)) }),
		unary("mirror", Tree, Tree, apply(f.Mirror), mirror),
		unary("inOrder", Seq, Tree, apply(f.InOrder), func(tree Value) Value { return Value{items: inOrder(tree)} }),
		binary("occurs", term.IntSort, term.IntSort, Seq,
			func(element, sequence *term.Term) *term.Term { return term.Apply(f.Occurs, element, sequence) },
			func(element, sequence Value) Value { return integer(sequence.count(element)) }),
		unary("triangleUpTo9", term.IntSort, term.IntSort,
			func(last *term.Term) *term.Term { return term.Apply(f.Triangle, term.Min(last, term.Int(9))) },
			func(last Value) Value {
				count := max(0, min(last.clamped(), 9))
				return integer(count * (count + 1) / 2)
			}),
	)
}
