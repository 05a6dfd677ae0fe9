package exact

import "math/big"

// These are the slow paths. Integers around 2^64 are everyday numbers in C, so
// they are spared the cross-multiplying and reducing that fractions need.

func fromRat(value *big.Rat) Number {
	switch {
	case value.Num().BitLen() >= 64:
	case value.IsInt():
		return Number{numerator: value.Num().Int64()}
	case value.Denom().BitLen() < 64:
		return Number{numerator: value.Num().Int64(), excess: value.Denom().Int64() - 1}
	}
	return Number{excess: -1, large: value}
}

// rat returns n in memory that must not be changed.
func (n Number) rat() *big.Rat {
	if n.large != nil {
		return n.large
	}
	return big.NewRat(n.numerator, n.excess+1)
}

// integer is rat for an integer.
func (n Number) integer() *big.Int {
	if n.large != nil {
		return n.large.Num()
	}
	return big.NewInt(n.numerator)
}

func (n Number) cmpLarge(other Number) int {
	switch {
	case !n.IsInt() || !other.IsInt():
		return n.rat().Cmp(other.rat())
	case other.large == nil:
		return n.large.Sign()
	case n.large == nil:
		return -other.large.Sign()
	default:
		return n.large.Num().Cmp(other.large.Num())
	}
}

//go:noinline
func (n Number) negLarge() Number { return fromRat(new(big.Rat).Neg(n.large)) }

func (n Number) addLarge(other Number) Number {
	switch {
	case n.IsZero():
		return other
	case other.IsZero():
		return n
	case n.IsInt() && other.IsInt():
		sum := new(big.Rat)
		sum.Num().Add(n.integer(), other.integer())
		return fromRat(sum)
	default:
		return fromRat(new(big.Rat).Add(n.rat(), other.rat()))
	}
}

func (n Number) mulLarge(other Number) Number {
	switch {
	case n.IsOne() || other.IsZero():
		return other
	case other.IsOne() || n.IsZero():
		return n
	case n.IsInt() && other.IsInt():
		product := new(big.Rat)
		product.Num().Mul(n.integer(), other.integer())
		return fromRat(product)
	default:
		return fromRat(new(big.Rat).Mul(n.rat(), other.rat()))
	}
}
