package bitvector

import "slices"

// A bus is the wires of a word, the least significant first.
type bus []wire

func (b bus) not() bus {
	inverted := make(bus, len(b))
	for i, each := range b {
		inverted[i] = each.not()
	}
	return inverted
}

// busOf builds the circuit of a word from those of its operands.
func (c *circuit) busOf(node *Node, buses []bus) bus {
	var operands [3]bus
	for i, operand := range node.Operands {
		operands[i] = buses[operand]
	}
	switch first, second := operands[0], operands[1]; node.Op {
	case Constant:
		return generate(node.Width, func(i int) wire { return wire(node.Value.Bit(i)) })
	case Variable:
		return generate(node.Width, func(int) wire { return c.input() })
	case Slice:
		return first[node.Low : node.Low+node.Width]
	case Concat:
		return slices.Concat(second, first)
	case SignExtend:
		return generate(node.Width, func(i int) wire { return first[min(i, len(first)-1)] })
	case Not:
		return first.not()
	case And:
		return generate(node.Width, func(i int) wire { return c.and(first[i], second[i]) })
	case Or:
		return generate(node.Width, func(i int) wire { return c.or(first[i], second[i]) })
	case Xor:
		return generate(node.Width, func(i int) wire { return c.xor(first[i], second[i]) })
	case Add:
		return c.add(first, second, low)
	case Subtract:
		return c.add(first, second.not(), high)
	case Multiply:
		return c.multiply(first, second)
	case Quotient:
		quotient, _ := c.divide(first, second)
		return quotient
	case Remainder:
		_, remainder := c.divide(first, second)
		return remainder
	case ShiftLeft:
		return c.shift(first, second, -1, low)
	case ShiftRight:
		return c.shift(first, second, 1, first[len(first)-1])
	case Choose:
		return c.chooseBus(first[0], second, operands[2])
	case Equal:
		return bus{c.equal(first, second)}
	case Less:
		return bus{c.less(first, second)}
	}
	panic("bitvector: an operator has no circuit")
}

func generate(width int, bit func(place int) wire) bus {
	result := make(bus, width)
	for place := range result {
		result[place] = bit(place)
	}
	return result
}

func (c *circuit) chooseBus(condition wire, then, otherwise bus) bus {
	return generate(len(then), func(i int) wire { return c.choose(condition, then[i], otherwise[i]) })
}

func (c *circuit) add(left, right bus, carry wire) bus {
	return generate(len(left), func(i int) wire {
		sum := c.xor(c.xor(left[i], right[i]), carry)
		carry = c.majority(left[i], right[i], carry)
		return sum
	})
}

func (c *circuit) multiply(left, right bus) bus {
	product := make(bus, len(left))
	for place, bit := range right {
		if bit != low && !c.isTooLarge() {
			row := generate(len(left)-place, func(i int) wire { return c.and(left[i], bit) })
			copy(product[place:], c.add(product[place:], row, low))
		}
	}
	return product
}

// divide is long division. What is left over is kept no wider than the divisor can be.
func (c *circuit) divide(dividend, divisor bus) (quotient, remainder bus) {
	width := len(divisor)
	if slices.Contains(divisor, high) {
		for divisor[width-1] == low {
			width--
		}
	}
	divisor = append(slices.Clone(divisor[:width]), low)
	quotient, remainder = make(bus, len(dividend)), make(bus, len(dividend))
	for place := len(dividend) - 1; place >= 0 && !c.isTooLarge(); place-- {
		rest := slices.Concat(dividend[place:place+1], remainder[:width])
		quotient[place] = c.less(rest, divisor).not()
		// After so many steps there are no more bits than that.
		kept := min(width, len(dividend)-place)
		copy(remainder, c.chooseBus(quotient[place], c.add(rest[:kept], divisor.not(), high), rest))
	}
	return quotient, remainder
}

// shift takes each bit from the place that is count further in a direction, or from fill if there is none.
func (c *circuit) shift(value, count bus, direction int, fill wire) bus {
	distance := 1
	for _, bit := range count {
		moved := generate(len(value), func(i int) wire {
			if from := i + direction*distance; 0 <= from && from < len(value) {
				return value[from]
			}
			return fill
		})
		value, distance = c.chooseBus(bit, moved, value), min(2*distance, len(value))
	}
	return value
}

func (c *circuit) equal(left, right bus) wire {
	all := high
	for i := range left {
		all = c.and(all, c.xor(left[i], right[i]).not())
	}
	return all
}

// less is the borrow of left - right.
func (c *circuit) less(left, right bus) wire {
	carry := high
	for i := range left {
		carry = c.majority(left[i], right[i].not(), carry)
	}
	return carry.not()
}
