package builtin_test

import (
	"math/big"
	"math/rand/v2"

	"floyd/internal/prover/ground"
)

// These goals have the shapes that executing C gives: every input is in the
// range of its type, and every join is an ite.

func powerOfTwo(b *ground.Builder, exponent uint) ground.Int {
	return b.BigConst(new(big.Int).Lsh(big.NewInt(1), exponent))
}

func signedInputs(b *ground.Builder, count int) (inputs []ground.Int, ranges []ground.Bool) {
	inputs = newInts(b, count)
	for _, input := range inputs {
		ranges = append(ranges, between(b, -1<<31, input, 1<<31-1))
	}
	return inputs, ranges
}

func unsignedInputs(b *ground.Builder, count int, modulus ground.Int) (inputs []ground.Int, ranges []ground.Bool) {
	inputs = newInts(b, count)
	for _, input := range inputs {
		ranges = append(ranges, b.Le(ground.Zero, input), b.Lt(input, modulus))
	}
	return inputs, ranges
}

// sizeStep is a loop's step over size_t, in which nothing wraps.
func sizeStep(b *ground.Builder, slack ground.Int) []ground.Bool {
	modulus := powerOfTwo(b, 64)
	inputs, ranges := unsignedInputs(b, 2, modulus)
	index, count := inputs[0], inputs[1]
	return append(ranges, b.Lt(index, b.Add(count, slack)), b.Lt(count, b.Mod(b.Add(index, b.Const(1)), modulus)))
}

// carryCheck says that an unsigned sum has wrapped exactly if it is less than an operand.
func carryCheck(bits uint) build {
	return func(b *ground.Builder, slack ground.Int) []ground.Bool {
		modulus := powerOfTwo(b, bits)
		inputs, ranges := unsignedInputs(b, 2, modulus)
		sum := b.Add(inputs...)
		return append(ranges, b.Iff(b.Lt(b.Mod(sum, modulus), b.Add(inputs[0], slack)), b.Le(modulus, sum)).Not())
	}
}

// sumInBothOrders adds the same unsigned numbers forward and backward.
func sumInBothOrders(bits uint) build {
	return func(b *ground.Builder, slack ground.Int) []ground.Bool {
		modulus := powerOfTwo(b, bits)
		inputs, ranges := unsignedInputs(b, 8, modulus)
		forward, backward := ground.Zero, slack
		for i, input := range inputs {
			forward = b.Mod(b.Add(forward, input), modulus)
			backward = b.Mod(b.Add(backward, inputs[len(inputs)-1-i]), modulus)
		}
		return append(ranges, b.Eq(forward, backward).Not())
	}
}

// bytesOfWord takes a word apart and puts it together again.
func bytesOfWord(bits uint) build {
	return func(b *ground.Builder, slack ground.Int) []ground.Bool {
		inputs, ranges := unsignedInputs(b, 1, b.Add(powerOfTwo(b, bits), slack))
		rebuilt := ground.Zero
		for shift := uint(0); shift < bits; shift += 8 {
			weight := powerOfTwo(b, shift)
			rebuilt = b.Add(rebuilt, b.Mul(weight, b.Mod(b.Div(inputs[0], weight), b.Const(256))))
		}
		return append(ranges, b.Eq(rebuilt, inputs[0]).Not())
	}
}

// bitCount shifts a word out bit by bit.
func bitCount(b *ground.Builder, slack ground.Int) []ground.Bool {
	inputs, ranges := unsignedInputs(b, 1, powerOfTwo(b, 32))
	word, count, two := inputs[0], slack, b.Const(2)
	for range 32 {
		word, count = b.Div(word, two), b.Add(count, b.Mod(word, two))
	}
	return append(ranges, b.And(b.Le(count, b.Const(32)), b.Eq(word, ground.Zero)).Not())
}

// staysEven multiplies and adds with wrap-around, which keeps parity.
func staysEven(bits uint) build {
	return func(b *ground.Builder, slack ground.Int) []ground.Bool {
		modulus, two := powerOfTwo(b, bits), b.Const(2)
		inputs, ranges := unsignedInputs(b, 5, modulus)
		hash := slack
		for _, input := range inputs {
			hash = b.Mod(b.Add(b.Mul(b.Const(31), hash), b.Mod(b.Mul(two, input), modulus)), modulus)
		}
		return append(ranges, b.Eq(b.Mod(hash, two), ground.Zero).Not())
	}
}

// orderedKeys is a path through a sort or a search tree: what it has found out
// about a dozen distinct keys puts them in order.
func orderedKeys(b *ground.Builder, slack ground.Int) []ground.Bool {
	keys, formulas := signedInputs(b, 12)
	formulas = append(formulas, allDistinct(b, keys)...)
	order := rand.New(rand.NewPCG(1, 0)).Perm(len(keys))
	for i, rank := range order[1:] {
		formulas = append(formulas, b.Le(keys[order[i]], keys[rank]))
	}
	span := b.Sub(keys[order[len(keys)-1]], keys[order[0]])
	return append(formulas, b.Lt(span, b.Add(b.Const(int64(len(keys)-1)), slack)))
}

// bubbleSort has all the paths of a sort joined.
func bubbleSort(count int) build {
	return func(b *ground.Builder, slack ground.Int) []ground.Bool {
		keys, ranges := signedInputs(b, count)
		for end := count - 1; end > 0; end-- {
			for i := range end {
				swap := b.Lt(keys[i+1], keys[i])
				keys[i], keys[i+1] = b.Ite(swap, keys[i+1], keys[i]), b.Ite(swap, keys[i], keys[i+1])
			}
		}
		var sorted []ground.Bool
		for i, key := range keys[1:] {
			sorted = append(sorted, b.Le(b.Add(keys[i], slack), key))
		}
		return append(ranges, b.And(sorted...).Not())
	}
}

// advisories is a controller in the manner of TCAS, with tables, and flags held
// in ints. In none of its rounds does it advise both to climb and to descend.
func advisories(b *ground.Builder, slack ground.Int) (formulas []ground.Bool) {
	asInt := func(condition ground.Bool) ground.Int { return b.Ite(condition, b.Const(1), ground.Zero) }
	isSet := func(flag ground.Int) ground.Bool { return b.Eq(flag, ground.Zero).Not() }
	both := func(left, right ground.Int) ground.Int { return b.Ite(isSet(left), asInt(isSet(right)), ground.Zero) }
	either := func(left, right ground.Int) ground.Int { return b.Ite(isSet(left), b.Const(1), asInt(isSet(right))) }
	not := func(flag ground.Int) ground.Int { return asInt(isSet(flag).Not()) }
	clashes := ground.Zero
	for range 10 {
		inputs, ranges := signedInputs(b, 8)
		own, other, up, down, layer, inhibit, gap, confident := inputs[0], inputs[1], inputs[2], inputs[3], inputs[4], inputs[5], inputs[6], inputs[7]
		formulas = append(append(formulas, ranges...), between(b, 0, layer, 3))
		limit := b.Const(740)
		for index, entry := range []int64{400, 500, 640} {
			limit = b.Ite(b.Eq(layer, b.Const(int64(index))), b.Const(entry), limit)
		}
		below, above := asInt(b.Lt(own, b.Add(other, slack))), asInt(b.Lt(other, b.Add(own, slack)))
		upward := b.Lt(down, b.Ite(isSet(inhibit), b.Add(up, b.Const(100)), up))
		apart, roomUp, roomDown := asInt(b.Le(b.Const(300), gap)), asInt(b.Le(limit, up)), asInt(b.Le(limit, down))
		climb := b.Ite(upward, either(not(below), both(below, not(roomDown))), both(both(above, apart), roomUp))
		descend := b.Ite(upward, both(both(below, apart), roomDown), either(not(above), both(above, roomUp)))
		enabled := both(confident, asInt(b.Lt(b.Const(600), gap)))
		clashes = b.Add(clashes, both(enabled, both(both(climb, below), both(descend, above))))
	}
	return append(formulas, isSet(clashes))
}

// mixedIfs has conditions that read the sum, and branches that both change it.
func mixedIfs(b *ground.Builder, slack ground.Int) []ground.Bool {
	inputs, ranges := signedInputs(b, 40)
	sum := ground.Zero
	for _, input := range inputs {
		sum = b.Ite(b.Lt(sum, input), b.Add(sum, b.Const(3)), b.Sub(sum, b.Const(1)))
	}
	return append(ranges, between(b, -40, b.Add(sum, slack), 120).Not())
}

// twinCounters relates two variables that the same ifs change.
func twinCounters(b *ground.Builder, slack ground.Int) []ground.Bool {
	inputs, ranges := signedInputs(b, 40)
	taken, skipped, one := ground.Zero, slack, b.Const(1)
	for _, input := range inputs {
		positive := b.Lt(ground.Zero, input)
		taken, skipped = b.Ite(positive, b.Add(taken, one), taken), b.Ite(positive, skipped, b.Add(skipped, one))
	}
	return append(ranges, b.Eq(b.Add(taken, skipped), b.Const(40)).Not())
}

// clampedSum adds inputs that a conjunction has found to be small.
func clampedSum(b *ground.Builder, slack ground.Int) []ground.Bool {
	inputs, ranges := signedInputs(b, 40)
	sum := ground.Zero
	for _, input := range inputs {
		sum = b.Ite(between(b, 1, input, 10), b.Add(sum, input), sum)
	}
	return append(ranges, between(b, 0, b.Add(sum, slack), 400).Not())
}

// permutedCounts says that joined swaps keep the number of times an element occurs.
func permutedCounts(b *ground.Builder, slack ground.Int) []ground.Bool {
	keys, ranges := signedInputs(b, 8)
	element := b.NewInt()
	occurrences := func() (total ground.Int) {
		for _, key := range keys {
			total = b.Add(total, b.Ite(b.Eq(key, element), b.Const(1), ground.Zero))
		}
		return total
	}
	before := occurrences()
	for i := range keys[1:] {
		swap := b.Lt(keys[i+1], keys[i])
		keys[i], keys[i+1] = b.Ite(swap, b.Add(keys[i+1], slack), keys[i]), b.Ite(swap, keys[i], keys[i+1])
	}
	return append(ranges, b.Eq(before, occurrences()).Not())
}

// storesThenLoad reads an array at an unknown index, after writes at unknown indexes.
func storesThenLoad(b *ground.Builder, slack ground.Int) []ground.Bool {
	indexes, ranges := signedInputs(b, 21)
	array, wanted := b.NewFunction(), indexes[0]
	loaded := b.Apply(array, wanted)
	for _, index := range indexes[1:] {
		loaded = b.Ite(b.Eq(index, wanted), b.Add(b.Apply(array, index), b.Const(1)), loaded)
	}
	return append(ranges, b.Lt(b.Add(b.Apply(array, wanted), b.Const(1)), b.Add(loaded, slack)))
}
