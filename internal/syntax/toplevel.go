package syntax

import (
	"errors"

	"floyd/internal/cpp"
	"floyd/internal/syntax/fault"
	"floyd/internal/syntax/retag"
	"floyd/internal/syntax/split"
	"floyd/opg"
)

// A TopLevel is one top-level declaration. It is immutable and does not know where
// it stands, so a File shares it with the next one unless an edit changes it.
type TopLevel struct {
	// Width is the number of its tokens.
	Width int
	// Hash covers all its tokens, and Interface those up to the brace that opens a body.
	Hash, Interface Hash
	// Names lists the functions, variables, typedef names and enumeration constants
	// that it declares at file scope. A broken declaration has those that can be told.
	Names []string
	// Exactly one of AST and Err is nil.
	AST External
	Err *fault.Error
	outline

	// tree is what a reparse starts from. It is nil after an error, and in a short declaration that was never edited.
	tree *node
}

// A reader turns extents into top-level declarations, one at a time, reusing its buffers.
type reader struct {
	excerpt
	retagger retag.Retagger
	hasher
	unit     *cpp.Unit
	table    *retag.Typedefs
	gathered []cpp.Token
	pass     synthesis
	// isFinal is set when no tree is to be kept.
	isFinal bool
}

// load retags an extent that comes after so many typedef names.
func (r *reader) load(found split.Extent, visible int) {
	r.excerpt = excerpt{Text: retag.Text{Extent: found, Tokens: gather(&r.gathered, r.unit, found.Offset, len(found.Words))}}
	r.retag(&r.retagger, r.table, visible)
}

// readWhole makes the declaration of the loaded extent, sharing what it can with an earlier version.
// It also returns the number of tokens that the parser read.
func (r *reader) readWhole(earlier *revision) (top *TopLevel, read int) {
	var old *excerpt
	if r.Err == nil && earlier.hasTree() {
		old = earlier.retag(nil)
	}
	top, read = r.read(earlier, old)
	if top.Err != nil {
		head, _ := r.head(&r.excerpt)
		top.Hash, top.Interface = r.whole(&r.excerpt), head.hash()
		top.addAnnotations(&r.excerpt, 0, 0, top.Width)
	}
	return top, read
}

// read makes the declaration of the retagged excerpt. If old is not nil, it is the earlier version's.
func (r *reader) read(earlier *revision, old *excerpt) (top *TopLevel, read int) {
	top = &TopLevel{Width: r.width(), Names: r.Names, Err: r.Err}
	if read = top.Width; r.Err == nil {
		read, top.Err = r.parse(top, earlier, old)
	}
	return top, min(read, top.Width)
}

// parse gives a declaration its tree, and what the attributes of that tree say.
func (r *reader) parse(top *TopLevel, earlier *revision, old *excerpt) (read int, _ *fault.Error) {
	r.pass.begin(&r.excerpt)
	var tree *node
	var err error
	// A tree that has grown enough to be deep lacks the depths of its old nodes.
	if old == nil || r.pass.mayBeDeep && earlier.tree.Width() <= maxNesting {
		read = top.Width
		tree, err = opg.Parse(grammar(), r.Terminals, r.pass.synthesize)
	} else {
		changes := earlier.terminalChanges(old, &r.excerpt)
		tree, read, err = opg.ReparseFunc(grammar(), earlier.tree, r.pass.terminalAt, changes, r.pass.synthesize, opg.NoCutoff)
	}
	failure, failed := errors.AsType[*opg.SyntaxError](err)
	switch {
	case len(r.tokenHoles) > 0 && (err != nil || r.pass.enteredHole.Load() || tree.Value().excessive()):
		return read, &fault.Error{} // Only the whole text can tell what is wrong.
	case failed:
		return read, r.Explain(failure, r.Tokens)
	case tree.Value().excessive():
		return read, depthError(tree, r.Origins)
	}
	if problem := r.pass.finish(top, tree); problem != nil {
		return read, problem
	}
	if (top.Width > maxWidthWithoutTree || earlier.isEdited()) && !r.Speculative && !r.isFinal {
		top.tree = tree
	}
	return read, nil
}
