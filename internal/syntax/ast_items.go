package syntax

import (
	"iter"

	"floyd/internal/cpp"
	"floyd/internal/syntax/fault"
)

// Items are the statements of a block, as an immutable balanced tree. Nil has none.
//
// The leaves cover the block's tokens without a gap, and a position in a leaf counts from
// the leaf's first token. So a node is the same wherever it stands, and after a reparse
// those that the edit did not touch are the same pointers. None occurs twice in a File.
type Items struct {
	// Left and Right are nil in a leaf.
	Left, Right *Items
	// Statements is nil but in a leaf. That has one, or the annotations from an invariant on with
	// the statement after them. If that is a loop, it has taken the invariants from among them.
	Statements []Stmt
	// Width counts the tokens, and Count the Statements of the leaves.
	Width, Count int32
	// Declares says that one of those may declare an automatic variable.
	Declares bool
	// pinned says that a leaf is read in every excerpt: it changes which names are
	// typedef names, or it is the one leaf of a block without braces.
	pinned bool
	// endsInLabel says that the last statement is a label that stands alone.
	endsInLabel bool
	// terminals is the width of the parse tree.
	terminals int32
	outline
	digest digest
	// err is the first error below. A File holds no Items that have one.
	err *fault.Error
}

// An outline says where the annotations and the blocks in a stretch of tokens are.
type outline struct {
	// AnnotationCount counts the annotations at any depth, with any "var" for which the AST has no place.
	AnnotationCount int32
	definitions     int32
	// notes is nil in an inner node of Items, whose halves have them.
	notes []note
}

// A note is an annotation, or else the items of a block at their first token.
type note struct {
	Annotation
	nested *Items
	// inExpression marks the block of a statement expression.
	inExpression bool
}

// addAnnotations adds those among the tokens [from, to) of a declaration, with positions that count from base.
func (o *outline) addAnnotations(e *excerpt, base, from, to int) {
	first := e.tokenHoles.contract(from)
	for i, w := range e.Words[first : first+to-from] {
		if !w.IsAnnotation() {
			continue
		}
		token := e.Tokens[first+i]
		o.notes = append(o.notes, note{Annotation: Annotation{At(from + i - base), token}})
		if o.AnnotationCount++; token.Role() == cpp.DefinitionRole {
			o.definitions++
		}
	}
}

func (o *outline) addBlock(block note) {
	o.notes = append(o.notes, block)
	o.AnnotationCount, o.definitions = o.AnnotationCount+block.nested.AnnotationCount, o.definitions+block.nested.definitions
}

func joinItems(left, right *Items) *Items {
	return &Items{
		Left: left, Right: right,
		Width: left.Width + right.Width, Count: left.Count + right.Count, Declares: left.Declares || right.Declares,
		pinned: left.pinned || right.pinned, endsInLabel: right.endsInLabel, terminals: left.terminals + 1 + right.terminals,
		outline: outline{AnnotationCount: left.AnnotationCount + right.AnnotationCount, definitions: left.definitions + right.definitions},
		digest:  left.digest.then(right.digest), err: fault.Merge(left.err, right.err),
	}
}

// Declares reports whether a statement, after any labels, may declare an automatic variable.
func Declares(statement Stmt) bool {
	for {
		switch s := statement.(type) {
		case *LabeledStmt:
			statement = s.Body
		case *CaseStmt:
			statement = s.Body
		case *Declaration:
			return len(s.Declarators) > 0 && s.Specifiers.Storage&(Typedef|Extern|Static) == 0
		default:
			return false
		}
	}
}

// All yields the statements in order, each with the position from which its own count.
// The first leaf is taken to start at start.
func (items *Items) All(start int32) iter.Seq2[int32, Stmt] {
	return func(yield func(int32, Stmt) bool) { items.eachStatement(start, yield) }
}

func (items *Items) eachStatement(start int32, yield func(int32, Stmt) bool) bool {
	switch {
	case items == nil:
		return true
	case items.Left != nil:
		return items.Left.eachStatement(start, yield) && items.Right.eachStatement(start+items.Left.Width, yield)
	}
	for _, statement := range items.Statements {
		if !yield(start, statement) {
			return false
		}
	}
	return true
}

// Annotations yields the annotations at any depth in order, with positions as if the first leaf started at start.
func (items *Items) Annotations(start int32) iter.Seq[Annotation] {
	return func(yield func(Annotation) bool) { annotationWalk{yield: yield}.items(items, At(start)) }
}

// Annotations yields all annotations of the declaration in order, with their positions in it.
func (top *TopLevel) Annotations() iter.Seq[Annotation] {
	return func(yield func(Annotation) bool) { annotationWalk{yield: yield}.notes(top.notes, 0) }
}

// Definitions yields those of Annotations that have the definition role. It enters no Items without one.
func (top *TopLevel) Definitions() iter.Seq[Annotation] {
	return func(yield func(Annotation) bool) {
		if top.definitions > 0 {
			annotationWalk{yield, true}.notes(top.notes, 0)
		}
	}
}

type annotationWalk struct {
	yield           func(Annotation) bool
	onlyDefinitions bool
}

func (w annotationWalk) items(items *Items, start At) bool {
	switch {
	case items == nil, items.AnnotationCount == 0, w.onlyDefinitions && items.definitions == 0:
		return true
	case items.Left != nil:
		return w.items(items.Left, start) && w.items(items.Right, start+At(items.Left.Width))
	}
	return w.notes(items.notes, start)
}

func (w annotationWalk) notes(notes []note, start At) bool {
	for _, each := range notes {
		each.At += start
		isWanted := each.nested == nil && (!w.onlyDefinitions || each.Token.Role() == cpp.DefinitionRole)
		if isWanted && !w.yield(each.Annotation) || !w.items(each.nested, each.At) {
			return false
		}
	}
	return true
}
