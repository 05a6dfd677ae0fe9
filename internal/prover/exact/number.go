// Package exact is rational arithmetic that never rounds or overflows, and
// allocates only for numbers that do not fit in a machine word.
package exact

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// A Number is an immutable rational. The zero value is 0.
//
// Each value has one form: lowest terms, in machine words whenever both parts
// fit. The least int64 counts as large, so that negation cannot overflow.
type Number struct {
	numerator int64
	// excess is the denominator less one, so it is 0 for a small integer and
	// for nothing else: a large number has -1.
	excess int64
	large  *big.Rat
}

// Int returns value as a Number.
func Int(value int64) Number {
	if value == math.MinInt64 {
		return leastInt64()
	}
	return Number{numerator: value}
}

//go:noinline
func leastInt64() Number { return fromRat(big.NewRat(math.MinInt64, 1)) }

// Big returns value as a Number, and does not keep it.
func Big(value *big.Int) Number {
	if value.IsInt64() {
		return Int(value.Int64())
	}
	return fromRat(new(big.Rat).SetInt(value))
}

// Int64 returns n, and whether it is an integer whose magnitude fits in an int64.
func (n Number) Int64() (int64, bool) { return n.numerator, n.excess == 0 }

// Big returns the integer n as a new big.Int.
func (n Number) Big() *big.Int { return new(big.Int).Set(n.integer()) }

// IsInt reports whether n is an integer.
func (n Number) IsInt() bool { return n.excess == 0 || n.large != nil && n.large.IsInt() }

// IsZero reports whether n is 0.
func (n Number) IsZero() bool { return n.numerator|n.excess == 0 }

// IsOne reports whether n is 1.
func (n Number) IsOne() bool { return n.numerator == 1 && n.excess == 0 }

// Words returns how many machine words n takes beyond a small number: a
// measure of what arithmetic on it costs.
func (n Number) Words() int {
	if n.large == nil {
		return 0
	}
	if n.large.IsInt() {
		return len(n.large.Num().Bits())
	}
	return len(n.large.Num().Bits()) + len(n.large.Denom().Bits())
}

// Sign returns -1, 0 or 1.
func (n Number) Sign() int {
	if n.large != nil {
		return n.large.Sign()
	}
	return int(n.numerator>>63 | int64(uint64(-n.numerator)>>63))
}

// Equal reports whether n and other are the same number.
func (n Number) Equal(other Number) bool {
	return n == other || n.large != nil && n.Cmp(other) == 0
}

// Cmp returns the sign of n - other.
func (n Number) Cmp(other Number) int {
	if n.excess|other.excess == 0 {
		return cmp.Compare(n.numerator, other.numerator)
	}
	if n.large == nil && other.large == nil {
		left, leftFits := multiply(n.numerator, other.excess+1)
		right, rightFits := multiply(other.numerator, n.excess+1)
		if leftFits && rightFits {
			return cmp.Compare(left, right)
		}
	}
	return n.cmpLarge(other)
}

// Hash returns a word that equal numbers share.
func (n Number) Hash() uint64 {
	if n.large != nil {
		return uint64(n.large.Num().Bits()[0]) + uint64(n.large.Num().BitLen())
	}
	return uint64(n.numerator)
}

// String returns n in decimal, as "a" or "a/b".
func (n Number) String() string {
	if n.excess == 0 {
		return strconv.FormatInt(n.numerator, 10)
	}
	return n.rat().RatString()
}

// Neg returns -n.
func (n Number) Neg() Number {
	if n.large != nil {
		return n.negLarge()
	}
	n.numerator = -n.numerator
	return n
}

// Abs returns the magnitude of n.
func (n Number) Abs() Number {
	if n.Sign() < 0 {
		return n.Neg()
	}
	return n
}

// Add returns n + other.
func (n Number) Add(other Number) Number {
	if n.excess|other.excess == 0 {
		if sum, fits := add(n.numerator, other.numerator); fits {
			return Number{numerator: sum}
		}
	} else if n.large == nil && other.large == nil {
		common := gcd(n.excess+1, other.excess+1)
		left, leftFits := multiply(n.numerator, (other.excess+1)/common)
		right, rightFits := multiply(other.numerator, (n.excess+1)/common)
		denominator, denominatorFits := multiply(n.excess+1, (other.excess+1)/common)
		if sum, fits := add(left, right); fits && leftFits && rightFits && denominatorFits {
			common = gcd(sum, denominator)
			return Number{numerator: sum / common, excess: denominator/common - 1}
		}
	}
	return n.addLarge(other)
}

// Sub returns n - other.
func (n Number) Sub(other Number) Number { return n.Add(other.Neg()) }

// Mul returns n * other.
func (n Number) Mul(other Number) Number {
	if n.excess|other.excess == 0 {
		if product, fits := multiply(n.numerator, other.numerator); fits {
			return Number{numerator: product}
		}
	} else if n.large == nil && other.large == nil {
		first, second := gcd(n.numerator, other.excess+1), gcd(other.numerator, n.excess+1)
		numerator, numeratorFits := multiply(n.numerator/first, other.numerator/second)
		denominator, denominatorFits := multiply((n.excess+1)/second, (other.excess+1)/first)
		if numeratorFits && denominatorFits {
			return Number{numerator: numerator, excess: denominator - 1}
		}
	}
	return n.mulLarge(other)
}

// AddMul returns n + left*right.
func (n Number) AddMul(left, right Number) Number {
	const half = 1 << 30
	if n.excess|left.excess|right.excess == 0 && uint64(left.numerator+half)|uint64(right.numerator+half) < 2*half {
		if sum, fits := add(n.numerator, left.numerator*right.numerator); fits {
			return Number{numerator: sum}
		}
	}
	return n.Add(left.Mul(right))
}

// Quo returns the exact quotient n / divisor. The divisor must not be 0.
func (n Number) Quo(divisor Number) Number {
	switch {
	case divisor.large != nil:
		return fromRat(new(big.Rat).Quo(n.rat(), divisor.large))
	case divisor.numerator < 0:
		return n.Mul(Number{numerator: -divisor.excess - 1, excess: -divisor.numerator - 1})
	default:
		return n.Mul(Number{numerator: divisor.excess + 1, excess: divisor.numerator - 1})
	}
}

// Floor returns the greatest integer that is at most n.
func (n Number) Floor() Number {
	switch {
	case n.IsInt():
		return n
	case n.large != nil:
		return Big(new(big.Int).Div(n.large.Num(), n.large.Denom()))
	case n.numerator < 0:
		return Int(n.numerator/(n.excess+1) - 1)
	default:
		return Int(n.numerator / (n.excess + 1))
	}
}

// Div returns the Euclidean quotient of two integers, the one that leaves a
// remainder from 0 up to the divisor's magnitude. Dividing by 0 gives 0.
func (n Number) Div(divisor Number) Number {
	switch {
	case divisor.IsZero():
		return Number{}
	case n.large != nil || divisor.large != nil:
		return Big(new(big.Int).Div(n.integer(), divisor.integer()))
	case divisor.numerator > 0:
		return n.Quo(divisor).Floor()
	default:
		return n.Quo(divisor.Neg()).Floor().Neg()
	}
}

// GCD returns the greatest common divisor of two integers. It is never negative.
func (n Number) GCD(other Number) Number {
	if n.excess|other.excess == 0 {
		return Number{numerator: gcd(n.numerator, other.numerator)}
	}
	return Big(new(big.Int).GCD(nil, nil, n.integer(), other.integer()))
}

func add(left, right int64) (sum int64, fits bool) {
	sum = left + right
	return sum, (sum^left)&(sum^right) >= 0 && sum != math.MinInt64
}

func multiply(left, right int64) (product int64, fits bool) {
	high, low := bits.Mul64(uint64(max(left, -left)), uint64(max(right, -right)))
	return left * right, high == 0 && low <= math.MaxInt64
}

func gcd(left, right int64) int64 {
	for right != 0 {
		left, right = right, left%right
	}
	return max(left, -left)
}
