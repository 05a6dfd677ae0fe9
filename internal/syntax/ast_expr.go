package syntax

// An Expr is an expression. Grouping parentheses leave no node.
type Expr interface {
	Node
	isExpr()
}

// An Ident is a variable, a function or an enumeration constant.
type Ident struct {
	At
	Name string
}

// A NumberLit is an integer or floating constant as spelled, not yet validated.
type NumberLit struct {
	At
	Text string
}

// A CharLit is a character constant as spelled, with its prefix and quotes.
type CharLit struct {
	At
	Text string
}

// A StringLit is a run of string literals, each as spelled, with its prefix and quotes.
type StringLit struct {
	At
	Parts []string
}

// A Unary is a prefix or postfix operation. Pos is the operator.
type Unary struct {
	At
	Op Operator
	X  Expr
}

// A Binary is an infix operation, "&&", "||" and "," included. Pos is the operator.
type Binary struct {
	At
	Op   Operator
	X, Y Expr
}

// An Assign is "Target = Value" if Op is NoOp, else "Target Op= Value". Pos is the operator.
type Assign struct {
	At
	Op            Operator
	Target, Value Expr
}

// A Conditional is "Cond ? Then : Else". Then is nil in GNU's "a ?: b". Pos is the "?".
type Conditional struct {
	At
	Cond, Then, Else Expr
}

// A Call is a function call. Pos is that of Callee.
type Call struct {
	At
	Callee Expr
	Args   []Expr
}

// An Index is "X[Index]". Pos is the opening bracket.
type Index struct {
	At
	X, Index Expr
}

// A Member is "X.Name" or "X->Name". Pos is the operator; Name is the next token.
type Member struct {
	At
	X     Expr
	Name  string
	Arrow bool
}

// A Cast is "(Type) X".
type Cast struct {
	At
	Type *TypeName
	X    Expr
}

// A Sizeof is sizeof or _Alignof, of an expression or of a type. One of the two is nil.
type Sizeof struct {
	At
	Align bool
	// Preferred is set for GNU's __alignof__, which may give more than the target requires.
	Preferred bool
	X         Expr
	Type      *TypeName
}

// A CompoundLit is "(Type){...}".
type CompoundLit struct {
	At
	Type *TypeName
	Init *InitList
}

// An InitList is a braced initialiser. It stands only where an initialiser may.
type InitList struct {
	At
	Items []InitItem
}

// An InitItem is one entry of an InitList. Value is an expression or an *InitList.
type InitItem struct {
	Designators []Designator
	Value       Expr
}

// A Designator is ".Field", "[Index]" or GNU's "[Index ... Last]".
type Designator struct {
	At
	Field       string
	Index, Last Expr
}

// A Generic is a _Generic selection.
type Generic struct {
	At
	X            Expr
	Associations []Association
}

// An Association is one choice of a Generic. Type is nil for the default.
type Association struct {
	Type  *TypeName
	Value Expr
}

// A StmtExpr is GNU's "({ ... })".
type StmtExpr struct {
	At
	Body *Block
}

// A LabelAddress is GNU's "&&Label".
type LabelAddress struct {
	At
	Label string
}

// A TypeArg is a type given as an argument, as in __builtin_va_arg(list, int).
// It stands only among the Args of a call to a name that starts with "__builtin_".
type TypeArg struct {
	At
	Type *TypeName
}

// An Operator is the operation of a Unary, a Binary or an Assign.
type Operator uint8

// The operators: binary from Add to Comma, then unary.
const (
	NoOp Operator = iota
	Add
	Sub
	Mul
	Div
	Rem
	Shl
	Shr
	BitAnd
	BitOr
	BitXor
	Eq
	Ne
	Lt
	Le
	Gt
	Ge
	LogicalAnd
	LogicalOr
	Comma
	Plus
	Negate
	Not
	Complement
	Deref
	AddressOf
	Real
	Imag
	PreIncrement
	PreDecrement
	PostIncrement
	PostDecrement
)

var operatorSpellings = [...]string{
	Add: "+", Sub: "-", Mul: "*", Div: "/", Rem: "%", Shl: "<<", Shr: ">>",
	BitAnd: "&", BitOr: "|", BitXor: "^",
	Eq: "==", Ne: "!=", Lt: "<", Le: "<=", Gt: ">", Ge: ">=",
	LogicalAnd: "&&", LogicalOr: "||", Comma: ",",
	Plus: "+", Negate: "-", Not: "!", Complement: "~", Deref: "*", AddressOf: "&", Real: "__real__", Imag: "__imag__",
	PreIncrement: "++", PreDecrement: "--", PostIncrement: "++", PostDecrement: "--",
}

// String returns the operator as C spells it.
func (o Operator) String() string { return operatorSpellings[o] }

func (*Ident) isExpr()        {}
func (*NumberLit) isExpr()    {}
func (*CharLit) isExpr()      {}
func (*StringLit) isExpr()    {}
func (*Unary) isExpr()        {}
func (*Binary) isExpr()       {}
func (*Assign) isExpr()       {}
func (*Conditional) isExpr()  {}
func (*Call) isExpr()         {}
func (*Index) isExpr()        {}
func (*Member) isExpr()       {}
func (*Cast) isExpr()         {}
func (*Sizeof) isExpr()       {}
func (*CompoundLit) isExpr()  {}
func (*InitList) isExpr()     {}
func (*Generic) isExpr()      {}
func (*StmtExpr) isExpr()     {}
func (*TypeArg) isExpr()      {}
func (*LabelAddress) isExpr() {}
