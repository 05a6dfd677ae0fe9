package term

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// A number is an exact integer. It is small exactly when both it and its negation fit in an int64.
type number struct {
	small int64
	large *big.Int // never modified
}

func numberOf(value int64) number {
	if value == math.MinInt64 {
		return number{large: big.NewInt(value)}
	}
	return number{small: value}
}

// numberOfBig takes ownership of value.
func numberOfBig(value *big.Int) number {
	if value.IsInt64() {
		return numberOf(value.Int64())
	}
	return number{large: value}
}

// big returns a value that must not be modified.
func (n number) big() *big.Int {
	if n.large != nil {
		return n.large
	}
	return big.NewInt(n.small)
}

func (n number) is(value int64) bool { return n.large == nil && n.small == value }

func (n number) sign() int {
	if n.large != nil {
		return n.large.Sign()
	}
	return cmp.Compare(n.small, 0)
}

func (n number) compare(other number) int {
	if n.large == nil && other.large == nil {
		return cmp.Compare(n.small, other.small)
	}
	return n.big().Cmp(other.big())
}

func (n number) bitLength() int {
	if n.large != nil {
		return n.large.BitLen()
	}
	return bits.Len64(uint64(max(n.small, -n.small)))
}

func (n number) neg() number {
	if n.large != nil {
		return numberOfBig(new(big.Int).Neg(n.large))
	}
	return number{small: -n.small}
}

func (n number) abs() number {
	if n.sign() < 0 {
		return n.neg()
	}
	return n
}

func (n number) add(other number) number {
	if n.large == nil && other.large == nil {
		if sum := n.small + other.small; (sum > n.small) == (other.small > 0) {
			return numberOf(sum)
		}
	}
	return numberOfBig(new(big.Int).Add(n.big(), other.big()))
}

func (n number) sub(other number) number { return n.add(other.neg()) }

func (n number) mul(other number) number {
	if n.bitLength()+other.bitLength() < 64 {
		return number{small: n.small * other.small}
	}
	return numberOfBig(new(big.Int).Mul(n.big(), other.big()))
}

// quoRem divides by a non-zero number, truncating toward zero.
func (n number) quoRem(divisor number) (quotient, remainder number) {
	if n.large == nil && divisor.large == nil {
		return number{small: n.small / divisor.small}, number{small: n.small % divisor.small}
	}
	whole, rest := new(big.Int).QuoRem(n.big(), divisor.big(), new(big.Int))
	return numberOfBig(whole), numberOfBig(rest)
}

// divMod divides by a positive number, rounding down.
func (n number) divMod(divisor number) (quotient, remainder number) {
	quotient, remainder = n.quoRem(divisor)
	if remainder.sign() < 0 {
		return quotient.add(number{small: -1}), remainder.add(divisor)
	}
	return quotient, remainder
}

// divNearest divides by a positive number, leaving the remainder of least magnitude.
func (n number) divNearest(divisor number) (quotient, remainder number) {
	quotient, remainder = n.divMod(divisor)
	if remainder.add(remainder).compare(divisor) > 0 {
		return quotient.add(number{small: 1}), remainder.sub(divisor)
	}
	return quotient, remainder
}

func (n number) gcd(other number) number {
	if n.large != nil && other.large != nil {
		return numberOfBig(new(big.Int).GCD(nil, nil, n.large, other.large))
	}
	for other.sign() != 0 {
		_, remainder := n.quoRem(other)
		n, other = other, remainder
	}
	return n.abs()
}

func (n number) and(other number) number {
	if n.large == nil && other.large == nil {
		return numberOf(n.small & other.small)
	}
	return numberOfBig(new(big.Int).And(n.big(), other.big()))
}

func (n number) not() number { return minusOne.sub(n) }

func (n number) or(other number) number { return n.add(other).sub(n.and(other)) }

func (n number) xor(other number) number { return n.or(other).sub(n.and(other)) }

// trailingZeros counts those of a number other than 0.
func (n number) trailingZeros() int {
	if n.large != nil {
		return int(n.large.TrailingZeroBits())
	}
	return bits.TrailingZeros64(uint64(n.small))
}

// exponent returns k if n is 2 to the power of k.
func (n number) exponent() (int, bool) {
	return n.bitLength() - 1, n.sign() > 0 && n.trailingZeros() == n.bitLength()-1
}

// clamped returns the integer from low to high that is nearest to n.
func (n number) clamped(low, high int) int {
	if n.large != nil {
		n.small = int64(n.sign()) * math.MaxInt64
	}
	return int(min(max(n.small, int64(low)), int64(high)))
}

func powerOfTwo(exponent int) number {
	if exponent < 63 {
		return number{small: 1 << exponent}
	}
	return number{large: new(big.Int).Lsh(big.NewInt(1), uint(exponent))}
}

// ones returns the number whose lowest count bits are set.
func ones(count int) number { return powerOfTwo(count).sub(unity) }

func (n number) String() string {
	if n.large != nil {
		return n.large.String()
	}
	return strconv.FormatInt(n.small, 10)
}
