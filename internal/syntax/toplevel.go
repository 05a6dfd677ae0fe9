package syntax

import (
	"cmp"
	"encoding/binary"
	"errors"
	"slices"

	"github.com/zeebo/xxh3"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/opg"
)

// A Hash is a 128-bit digest of tokens and of the way that they were read. It holds no position.
type Hash [16]byte

// A TopLevel is one top-level declaration. It is immutable and does not know where
// it stands, so a File shares it with the next one unless an edit changes it.
type TopLevel struct {
	// Width is the number of its tokens.
	Width int
	// Hash covers all its tokens, and Interface those before a function's body.
	Hash, Interface Hash
	// Names lists the functions, variables, typedef names and enumeration constants
	// that it declares at file scope. A broken declaration has those that can be told.
	Names []string
	annotated
	// Exactly one of AST and Err is nil.
	AST External
	Err *Error

	// parse is nil if the grammar found an error, or the declaration is too short to be worth it.
	*parse
}

// A parse is what a reparse starts from.
type parse struct {
	tags tagging
	tree *node
}

// longestForgotten is the width up to which a tree takes far more memory than reading the tokens again takes time.
const longestForgotten = 8

// A reader turns extents into top-level declarations, one at a time, reusing its buffers.
type reader struct {
	retagger
	unit     *cpp.Unit
	table    *typedefTable
	gathered []cpp.Token
	encoded  []byte
	listed   []phrase
}

// load retags an extent that comes after so many typedef names.
func (r *reader) load(found extent, visible int) {
	r.retag(found, r.gather(found.offset, len(found.words)), r.table, visible)
}

// gather returns some tokens of the unit, and copies them only if they span chunks.
func (r *reader) gather(offset, count int) []cpp.Token {
	r.gathered = r.gathered[:0]
	for tokens := range r.unit.Chunks(offset, offset+count) {
		if len(tokens) == count {
			return tokens
		}
		r.gathered = append(slices.Grow(r.gathered, count-len(r.gathered)), tokens...)
	}
	return r.gathered
}

// hashes returns the digests of the loaded extent.
func (r *reader) hashes() (whole, beforeBody Hash) {
	body, bodyToken := slices.Index(r.terminals, tBodyOpen), len(r.tokens)
	if body < 0 {
		body = len(r.terminals)
	} else {
		bodyToken = int(r.origins[body])
	}
	const bytesPerToken = 8 // Enough for most code.
	r.encoded = encode(slices.Grow(r.encoded[:0], bytesPerToken*len(r.tokens)), r.tokens[:bodyToken], r.terminals[:body])
	beforeBody = xxh3.Hash128(r.encoded).Bytes()
	r.encoded = encode(r.encoded, r.tokens[bodyToken:], r.terminals[body:])
	return xxh3.Hash128(r.encoded).Bytes(), beforeBody
}

// encode appends tokens and terminals to a buffer, so that no others give the same bytes.
func encode(buffer []byte, tokens []cpp.Token, terminals []opg.Terminal) []byte {
	buffer = binary.AppendUvarint(buffer, uint64(len(tokens)))
	for i := range tokens {
		buffer = binary.AppendUvarint(append(buffer, byte(tokens[i].Kind)), uint64(len(tokens[i].Text)))
		buffer = append(buffer, tokens[i].Text...)
	}
	buffer = binary.AppendUvarint(buffer, uint64(len(terminals)))
	for _, terminal := range terminals {
		buffer = append(buffer, byte(terminal))
	}
	return buffer
}

// complete fills in a declaration from the loaded extent, starting from an earlier version of it
// if that has a tree. It returns the number of tokens that the parser read.
func (r *reader) complete(top *TopLevel, earlier revision) (read int) {
	top.Width, top.Names = len(r.tokens), r.names
	defer func() {
		if top.Err != nil {
			top.annotated = (&builder{tokens: r.tokens, words: r.words}).annotations(At(top.Width), nil)
		}
	}()
	if top.Err = r.err; top.Err != nil {
		if top.Err.Code == diag.Unsupported {
			top.Err = cmp.Or(r.globalRefusal(), top.Err)
		}
		return top.Width
	}
	var tree *node
	var err error
	if earlier.TopLevel == nil || earlier.parse == nil {
		read = top.Width
		tree, err = opg.Parse(grammar(), r.terminals, synthesizeDepth)
	} else {
		changes := earlier.changesTo(r.tagging, r.offset)
		tree, read, err = opg.Reparse(grammar(), earlier.tree, r.terminals, changes, synthesizeDepth)
	}
	if failure, failed := errors.AsType[*opg.SyntaxError](err); failed {
		top.Err = r.explain(failure, r.tokens)
	} else if top.Err = checkDepth(tree, r.origins); top.Err == nil { // A reparse recurses too.
		if top.AST, top.Err = r.build(top, tree); top.Width > longestForgotten {
			top.parse = &parse{tagging{slices.Clone(r.terminals), slices.Clone(r.origins)}, tree}
		}
	}
	return min(read, top.Width)
}

func (r *reader) build(top *TopLevel, tree *node) (External, *Error) {
	b := builder{tagging: r.tagging, tokens: r.tokens, words: r.words, listed: r.listed[:0]}
	b.scanAttributes()
	ast := b.topLevel(phrase{node: tree})
	if r.listed = b.listed; b.err != nil {
		return nil, b.err
	}
	top.annotated = b.annotations(At(top.Width), b.nested)
	return ast, nil
}
