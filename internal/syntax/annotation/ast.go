// Package annotation parses the tokens inside one annotation. It needs no context:
// what names mean, and whether the sorts fit, is decided by package spec.
package annotation

import (
	"math/big"

	"floyd/internal/cpp"
	"floyd/internal/diag"
)

// A Kind tells annotations apart.
type Kind uint8

// The kinds of annotation.
const (
	Contract Kind = iota
	Invariant
	Assert
	Assume
	Use
	Mark
	Var
	Pattern
	Function
	Lemma
)

// An Annotation is a parsed comment. Its Kind says which fields are set.
type Annotation struct {
	Kind Kind
	// Site is a definition's name, and otherwise the keyword.
	Site diag.Site

	// Cells and Clauses make up a contract, an invariant, an assert or an assume.
	Cells   []*Cell
	Clauses []Clause

	// Name is that of a pattern, function or lemma.
	Name string
	// Params are a definition's parameters, or the names that a var declares.
	Params []Param
	// Contents and Cases belong to a pattern.
	Contents []Param
	Cases    []Case
	// Result is a function's sort, or nil when it is left out.
	Result *Sort
	// Body is a function's body, a lemma's statement or the call in a use.
	Body *Expr
	// Induction is the name after "by induction on", or nil.
	Induction *Expr
}

// A Cell is one part of a configuration.
type Cell struct {
	// Name is k, heap, in, out, stack or env.
	Name string
	Site diag.Site
	// DotsBefore and DotsAfter stand for content that is not shown.
	DotsBefore, DotsAfter bool
	// Content is, for k, the returned value or nil.
	Content *Expr
}

// A ClauseKind is the word before a formula.
type ClauseKind uint8

// The kinds of clause. The formula of an invariant, an assert or an assume is a Condition.
const (
	Condition ClauseKind = iota
	Requires
	Ensures
)

// A Clause is a formula beside the cells.
type Clause struct {
	Kind    ClauseKind
	Formula *Expr
}

// A Case is one alternative of a pattern. Either part may be nil.
type Case struct {
	Site          diag.Site
	Heap, Formula *Expr
}

// A Param declares a name. At most one of Sort, Type, Shape and TypeOf is set.
type Param struct {
	Name string
	Site diag.Site
	Sort *Sort
	Type *TypeName
	// Shape makes the name a pointer to any struct that has one field for each role.
	Shape []Role
	// TypeOf names an earlier parameter with the same C type.
	TypeOf string
}

// A Role is one field of a shape, such as "next | link : self".
type Role struct {
	// Names starts with the role's own name, and goes on with other telling ones.
	Names []string
	// Holds is scalar, integer, pointer or self.
	Holds string
}

// A Sort is written as Int, Seq or Tree(Pair(Int, Int)).
type Sort struct {
	Name string
	Site diag.Site
	Args []*Sort
}

// A TypeName is a C type, as far as casts and parameters need one.
type TypeName struct {
	Site diag.Site
	// Words are the specifiers without the qualifiers, such as "unsigned long" or "struct node".
	Words []string
	// Volatile is set if the specifiers are so qualified.
	Volatile bool
	Stars    int
}

// An Op tells expressions apart.
type Op uint8

// The forms of expression, with the fields that each uses besides Args.
const (
	Number      Op = iota // Value
	Fraction              // a floating constant, as it is written in Name
	Truth                 // true or false, in Name
	Name                  // Name
	Existential           // ?x, with the mark in Name
	Fixed                 // !x, with the mark in Name
	Wildcard              // _
	Nothing               // .
	Call                  // Name(Args)
	Instance              // Name(Args[:Split])(Args[Split:])
	Old                   // old(a)
	Sequence              // [a, b]
	Multiset              // {a, b}
	Index                 // a[b]
	Slice                 // a[b..c] or a[b..]
	Member                // a.Name
	Arrow                 // a->Name
	Dereference           // *a
	AddressOf             // &a
	Cast                  // (Type) a
	SizeOf                // sizeof(Type) or sizeof a
	Negate                // -a
	Not                   // ~a or !(a), with the operator in Name
	Arithmetic            // a Name b, for + - * / % << >> & | ^
	Concat                // a @ b
	Union                 // a U b
	Equal                 // a = b
	NotEqual              // a != b
	Order                 // a Name b, for < <= > >=
	And                   // a /\ b
	Or                    // a \/ b
	Implies               // a ==> b
	Iff                   // a <==> b
	Conditional           // if a then b else c
	Forall                // forall Binders. a
	Exists                // exists Binders. a
	Match                 // match a with, then each arm's form and body
	PointsTo              // a |-> b
	Separate              // a, b, c
	Rewrite               // a => b
)

// An Expr is a term, a formula or the content of a cell.
type Expr struct {
	Op    Op
	Name  string
	Value *big.Int
	// IsCharacter is set for a Number that is written as one. Its Value is that of a signed char.
	IsCharacter bool
	Args        []*Expr
	Split       int
	Type        *TypeName
	Binders     []Param
	// Site is the expression's first token.
	Site diag.Site

	tokens []cpp.Token
	// size and height bound the work and the stack that a walk takes.
	size, height int
}

// Walk visits an expression and, where visit returns true, its operands. A nil one has none.
func (e *Expr) Walk(visit func(*Expr) bool) {
	if e == nil || !visit(e) {
		return
	}
	for _, operand := range e.Args {
		operand.Walk(visit)
	}
}

// Conjuncts returns the operands of the outermost conjunctions, in order.
func (e *Expr) Conjuncts() []*Expr {
	var conjuncts []*Expr
	e.Walk(func(part *Expr) bool {
		if part.Op != And {
			conjuncts = append(conjuncts, part)
		}
		return part.Op == And
	})
	return conjuncts
}

// Walk visits every expression of an annotation, in the order in which they are written.
func (a *Annotation) Walk(visit func(*Expr) bool) {
	for _, cell := range a.Cells {
		cell.Content.Walk(visit)
	}
	for _, clause := range a.Clauses {
		clause.Formula.Walk(visit)
	}
	for _, alternative := range a.Cases {
		alternative.Heap.Walk(visit)
		alternative.Formula.Walk(visit)
	}
	a.Body.Walk(visit)
}
