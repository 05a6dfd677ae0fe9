package eval

// maxBits bounds an unbounded integer, which repeated squaring would let fill the memory.
const maxBits = 1 << 14
