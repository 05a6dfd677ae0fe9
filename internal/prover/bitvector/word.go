// Package bitvector holds formulas over words of fixed widths, and decides them as circuits.
// The operators mean what SMT-LIB says they mean, so an external solver can be asked the same question.
package bitvector

import (
	"math/big"

	"floyd/internal/prover/ground"
)

// A Word is an expression of a Builder. One of a single bit is also a formula, which holds if it is 1.
type Word int32

// An Op is the outermost operator of a Word. Unless said otherwise, its operands are as wide as it is.
type Op uint8

// The operators.
const (
	Constant Op = iota
	Variable
	Slice      // the bits of a wider word from Low upward
	Concat     // the high part, and the low part
	SignExtend // of a narrower word
	Not
	And
	Or
	Xor
	Add
	Subtract
	Multiply
	Quotient  // unsigned; by 0 it has every bit set
	Remainder // unsigned; by 0 it is the dividend
	ShiftLeft
	ShiftRight // which repeats the sign
	Choose     // a formula, the word if it holds, and the word if not
	Equal      // a formula about two words of one width
	Less       // likewise, unsigned
)

// A Node is a Word taken apart. Its operands are older than it is.
type Node struct {
	Op       Op
	Width    int
	Operands []Word
	Low      int
	Value    *big.Int // of a constant, which is natural
}

// A key identifies a node other than a variable.
type key struct {
	op         Op
	width, low int
	operands   [3]Word
	value      string
}

// A Builder makes and owns words. The zero value has none.
type Builder struct {
	nodes []Node
	known map[key]Word
}

// An Answer is what a solver found out about a conjunction of formulas. It has no ground model.
type Answer struct {
	ground.Answer
	// Values is set for Sat. It has natural numbers for variables, and leaves out those that may be 0.
	Values map[Word]*big.Int
}

// Words counts those made so far, which are numbered from 0.
func (b *Builder) Words() int { return len(b.nodes) }

// Node takes a word apart. The result must not be modified.
func (b *Builder) Node(word Word) *Node { return &b.nodes[word] }

// Width counts the bits of a word, of which it has at least one.
func (b *Builder) Width(word Word) int { return b.nodes[word].Width }

func (b *Builder) intern(node Node) Word {
	wanted := key{op: node.Op, width: node.Width, low: node.Low}
	copy(wanted.operands[:], node.Operands)
	if node.Value != nil {
		wanted.value = string(node.Value.Bytes())
	}
	word, found := b.known[wanted]
	if !found {
		if b.known == nil {
			b.known = map[key]Word{}
		}
		word = Word(len(b.nodes))
		b.nodes, b.known[wanted] = append(b.nodes, node), word
	}
	return word
}

// Variable returns a new variable.
func (b *Builder) Variable(width int) Word {
	b.nodes = append(b.nodes, Node{Op: Variable, Width: width})
	return Word(len(b.nodes) - 1)
}

// Constant returns the lowest bits of any integer.
func (b *Builder) Constant(value *big.Int, width int) Word {
	modulus := new(big.Int).Lsh(big.NewInt(1), uint(width))
	return b.intern(Node{Op: Constant, Width: width, Value: new(big.Int).Mod(value, modulus)})
}

// Small is Constant for a small integer.
func (b *Builder) Small(value int64, width int) Word { return b.Constant(big.NewInt(value), width) }

// Truth returns a constant formula.
func (b *Builder) Truth(holds bool) Word {
	if holds {
		return b.Small(1, 1)
	}
	return b.Small(0, 1)
}

// Apply returns an operator from Not on, applied to its operands.
func (b *Builder) Apply(op Op, operands ...Word) Word {
	width := b.Width(operands[len(operands)-1])
	if op == Equal || op == Less {
		width = 1
	}
	return b.intern(Node{Op: op, Width: width, Operands: operands})
}

// Slice returns so many bits of a word, from low upward.
func (b *Builder) Slice(word Word, low, width int) Word {
	if width == b.Width(word) {
		return word
	}
	return b.intern(Node{Op: Slice, Width: width, Operands: []Word{word}, Low: low})
}

// Sign returns the formula that the highest bit of a word is set.
func (b *Builder) Sign(word Word) Word { return b.Slice(word, b.Width(word)-1, 1) }

// Concat returns one word above another.
func (b *Builder) Concat(high, low Word) Word {
	return b.intern(Node{Op: Concat, Width: b.Width(high) + b.Width(low), Operands: []Word{high, low}})
}

// Resize cuts a word down to a width, or extends it by its sign or by zeros.
func (b *Builder) Resize(word Word, width int, isSigned bool) Word {
	switch missing := width - b.Width(word); {
	case missing <= 0:
		return b.Slice(word, 0, width)
	case isSigned:
		return b.intern(Node{Op: SignExtend, Width: width, Operands: []Word{word}})
	default:
		return b.Concat(b.Small(0, missing), word)
	}
}

// Needed tells for each word whether one of the formulas holds it.
func (b *Builder) Needed(formulas []Word) []bool {
	needed := make([]bool, len(b.nodes))
	for _, formula := range formulas {
		needed[formula] = true
	}
	for word := len(needed) - 1; word >= 0; word-- {
		for _, operand := range b.nodes[word].Operands {
			needed[operand] = needed[operand] || needed[word]
		}
	}
	return needed
}
