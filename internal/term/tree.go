package term

// Leaf returns the empty tree.
func Leaf(elem Sort) *Term { return node(OpLeaf, TreeOf(elem)) }

// Node returns the tree with a label at its root.
func Node(left, label, right *Term) *Term { return node(OpNode, left.sort, left, label, right) }

// Left returns the left subtree. That of a leaf is [Unspecified].
func Left(tree *Term) *Term { return field(OpLeft, tree.sort, tree, 0) }

// Label returns the label at the root. That of a leaf is [Unspecified].
func Label(tree *Term) *Term { return field(OpLabel, tree.sort.Elem(), tree, 1) }

// Right returns the right subtree. That of a leaf is [Unspecified].
func Right(tree *Term) *Term { return field(OpRight, tree.sort, tree, 2) }

// Pair returns (first, second).
func Pair(first, second *Term) *Term {
	if first.op == OpFirst && second.op == OpSecond && Same(first.args[0], second.args[0]) {
		return first.args[0]
	}
	return node(OpPair, PairOf(first.sort, second.sort), first, second)
}

// First returns the first part of a pair.
func First(pair *Term) *Term {
	sort, _ := pair.sort.Components()
	return field(OpFirst, sort, pair, 0)
}

// Second returns the second part of a pair.
func Second(pair *Term) *Term {
	_, sort := pair.sort.Components()
	return field(OpSecond, sort, pair, 1)
}

func field(selector Op, sort Sort, whole *Term, index int) *Term {
	switch whole.op {
	case OpNode, OpPair:
		return whole.args[index]
	case OpLeaf:
		return Unspecified(fieldsOfLeaf[index], sort, whole)
	}
	return node(selector, sort, whole)
}

// equalConstructions compares two trees or two pairs field by field, as far as both are known.
func equalConstructions(left, right *Term) *Term {
	var conditions []*Term
	compared := map[[2]ID]bool{} // trees can share subtrees
	var compare func(left, right *Term)
	compare = func(left, right *Term) {
		key := [2]ID{left.id, right.id}
		if Same(left, right) || compared[key] {
			return
		}
		compared[key] = true
		switch kind := left.sort.Kind(); {
		case kind != KindTree && kind != KindPair:
			conditions = append(conditions, Eq(left, right))
		case !isConstruction(left) || !isConstruction(right):
			conditions = append(conditions, equation(left, right))
		case left.op != right.op:
			conditions = append(conditions, False)
		default:
			for i := range left.args {
				compare(left.args[i], right.args[i])
			}
		}
	}
	compare(left, right)
	return And(conditions...)
}

func isConstruction(t *Term) bool { return t.op == OpLeaf || t.op == OpNode || t.op == OpPair }
