package syntax

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/zeebo/xxh3"

	"floyd/internal/cpp"
	"floyd/internal/syntax/terminal"
	"floyd/opg"
)

// A Hash is a digest of tokens and of the way that they were read. It holds no position.
type Hash [16]byte

// A digest is the hash of a list of segments: the value at a fixed point of the polynomial that has
// their own hashes as coefficients, modulo the prime 2^127-1. Joining two digests is associative,
// so that of a list does not depend on its bracketing. The zero digest is that of the empty list.
type digest struct {
	value residue
	// scale is the point to the power of the list's length.
	scale residue
}

// point is an arbitrary residue: bits of the square root of 2.
var point = residue{0x6a09e667f3bcc908, 0xb2fb1366ea957d3e}

func digestOf(segment []byte) digest {
	hash := xxh3.Hash128(segment)
	return digest{residue{hash.Hi, hash.Lo}.reduced(), point}
}

func (d digest) then(next digest) digest {
	switch {
	case d.scale == residue{}:
		return next
	case next.scale == residue{}:
		return d
	}
	return digest{d.value.times(next.scale).plus(next.value), d.scale.times(next.scale)}
}

func (d digest) hash() Hash { return xxh3.Uint128{Hi: d.value.high, Lo: d.value.low}.Bytes() }

// A residue is a number below 2^127-1.
type residue struct{ high, low uint64 }

const highMask = 1<<63 - 1

// reduced makes a residue of any 128 bits, using that 2^127 is 1.
func (r residue) reduced() residue {
	low, carry := bits.Add64(r.low, r.high>>63, 0)
	high := r.high&highMask + carry
	if above, carry := bits.Add64(low, 1, 0); high+carry > highMask {
		return residue{0, above}
	}
	return residue{high, low}
}

func (r residue) plus(other residue) residue {
	low, carry := bits.Add64(r.low, other.low, 0)
	return residue{r.high + other.high + carry, low}.reduced()
}

func (r residue) times(other residue) residue {
	word1, word0 := bits.Mul64(r.low, other.low)
	word3, word2 := bits.Mul64(r.high, other.high)
	high, low := bits.Mul64(r.high, other.low)
	otherHigh, otherLow := bits.Mul64(r.low, other.high)
	// Both products are below 2^127, so their sum fits.
	low, carry := bits.Add64(low, otherLow, 0)
	high += otherHigh + carry
	word1, carry = bits.Add64(word1, low, 0)
	word2, carry = bits.Add64(word2, high, carry)
	word3 += carry
	return residue{word1 & highMask, word0}.plus(residue{word3<<1 | word2>>63, word2<<1 | word1>>63})
}

// A hasher makes digests from an excerpt, reusing its buffer.
type hasher struct{ encoded []byte }

// segments returns the digest of some terminals and of their tokens. They must hold no hole.
// A segment ends wherever a list of items may start or end, so the digest of
// a declaration is the same whether it is taken at once or joined from those of its parts.
func (h *hasher) segments(e *excerpt, from, to int) (sum digest) {
	for from < to {
		end := from + 1
		for end < to && !startsSegment(e.Terminals[end]) {
			end++
		}
		// The separator of two items has no token, and says nothing that they do not.
		if e.Terminals[from] != terminal.Next || end > from+1 || end == len(e.Terminals) {
			h.encoded = encode(h.encoded[:0], e.Tokens[e.firstToken(from):e.firstToken(end)], e.Terminals[from:end])
			sum = sum.then(digestOf(h.encoded))
		}
		from = end
	}
	return sum
}

func startsSegment(tag opg.Terminal) bool {
	return tag == terminal.CloseBrace || tag == terminal.Next || terminal.OpensItem(tag)
}

// head returns the digest of a function up to and with its brace, or else of all, and where that ends.
// The excerpt need not parse.
func (h *hasher) head(e *excerpt) (sum digest, end int) {
	if end = len(e.Terminals); end == 0 {
		return digestOf(encode(nil, e.Tokens, nil)), 0
	}
	if body := slices.Index(e.Terminals, terminal.BodyOpen); body >= 0 {
		end = body + 1
	}
	return h.segments(e, 0, end), end
}

// whole returns the hash of an excerpt without holes, which need not parse.
func (h *hasher) whole(e *excerpt) Hash {
	head, end := h.head(e)
	return head.then(h.segments(e, end, len(e.Terminals))).hash()
}

// encode appends tokens and terminals to a buffer, so that no others give the same bytes.
func encode(buffer []byte, tokens []cpp.Token, terminals []opg.Terminal) []byte {
	buffer = binary.AppendUvarint(buffer, uint64(len(tokens)))
	for i := range tokens {
		buffer = binary.AppendUvarint(append(buffer, byte(tokens[i].Kind)), uint64(len(tokens[i].Text)))
		buffer = append(buffer, tokens[i].Text...)
	}
	for _, tag := range terminals {
		buffer = append(buffer, byte(tag))
	}
	return buffer
}
