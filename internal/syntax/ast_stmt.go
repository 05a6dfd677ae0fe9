package syntax

// A Stmt is a statement. *Declaration, *StaticAssert and *Annotation are statements too.
type Stmt interface {
	Node
	isStmt()
}

// A Block is a list of statements in braces. An annotation before the unbraced
// body of an if, an else or a loop forms a block with that body.
type Block struct {
	At
	Items *Items
	// Start is the position at which the first leaf starts: after the brace, or at the
	// annotation. End is that of the block's last token. Both count as Pos does.
	Start, End int32
}

// An ExprStmt evaluates X for its effects.
type ExprStmt struct {
	At
	X Expr
}

// An EmptyStmt is a lone semicolon.
type EmptyStmt struct{ At }

// An IfStmt is a conditional. Else may be nil.
type IfStmt struct {
	At
	Cond       Expr
	Then, Else Stmt
}

// A WhileStmt is a while loop.
type WhileStmt struct {
	At
	// Invariants are the inv annotations that stand before the loop.
	Invariants []*Annotation
	Cond       Expr
	Body       Stmt
}

// A DoStmt is a do-while loop.
type DoStmt struct {
	At
	Invariants []*Annotation
	Body       Stmt
	Cond       Expr
}

// A ForStmt is a for loop. Init, Cond and Step may be nil.
type ForStmt struct {
	At
	Invariants []*Annotation
	// Init is a *Declaration or an *ExprStmt.
	Init       Stmt
	Cond, Step Expr
	Body       Stmt
}

// A SwitchStmt jumps to the case in Body that equals Tag.
type SwitchStmt struct {
	At
	Tag  Expr
	Body Stmt
}

// A CaseStmt is "case Value: Body", or "default: Body" if Value is nil.
type CaseStmt struct {
	At
	Value Expr
	// Last is the upper end of a GNU range "case 1 ... 5", or nil.
	Last Expr
	Body Stmt
}

// A LabeledStmt is "Label: Body".
type LabeledStmt struct {
	At
	Label string
	Body  Stmt
}

// A GotoStmt jumps to Label.
type GotoStmt struct {
	At
	Label string
}

// A BreakStmt leaves a loop or a switch.
type BreakStmt struct{ At }

// A ContinueStmt ends an iteration.
type ContinueStmt struct{ At }

// A ReturnStmt leaves the function. X may be nil.
type ReturnStmt struct {
	At
	X Expr
}

// An AsmStmt is inline assembly.
type AsmStmt struct {
	At
	Template        *StringLit
	Outputs, Inputs []AsmOperand
	Clobbers        []*StringLit
	// Labels are those that an "asm goto" may jump to.
	Labels         []*Ident
	Volatile, Goto bool
}

// An AsmOperand is `[Name] "Constraint" (X)`. Name may be empty.
type AsmOperand struct {
	Name       string
	Constraint *StringLit
	X          Expr
}

// A ComputedGotoStmt is GNU's "goto *X".
type ComputedGotoStmt struct {
	At
	X Expr
}

// A LabelDeclaration is GNU's "__label__", which makes labels local to its block.
type LabelDeclaration struct {
	At
	Labels []string
}

func (*Block) isStmt()        {}
func (*ExprStmt) isStmt()     {}
func (*EmptyStmt) isStmt()    {}
func (*IfStmt) isStmt()       {}
func (*WhileStmt) isStmt()    {}
func (*DoStmt) isStmt()       {}
func (*ForStmt) isStmt()      {}
func (*SwitchStmt) isStmt()   {}
func (*CaseStmt) isStmt()     {}
func (*LabeledStmt) isStmt()  {}
func (*GotoStmt) isStmt()     {}
func (*BreakStmt) isStmt()    {}
func (*ContinueStmt) isStmt() {}
func (*ReturnStmt) isStmt()   {}
func (*AsmStmt) isStmt()      {}
func (*Declaration) isStmt()  {}
func (*StaticAssert) isStmt() {}
func (*Annotation) isStmt()   {}

func (*ComputedGotoStmt) isStmt() {}
func (*LabelDeclaration) isStmt() {}
