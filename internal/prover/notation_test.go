package prover

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math/big"
	"strings"

	"floyd/internal/term"
	"floyd/internal/term/termtest"
)

// A notation reads terms written as Go expressions. The first letter of a variable gives its sort,
// + also joins sequences and multisets, and Seq{a, b} and MSet{a, b} list items.
type notation struct {
	functions map[string]*term.Function // by name and the sort of the last parameter
}

var heightTree = term.TreeOf(term.PairOf(term.IntSort, term.IntSort))

var sortsByInitial = map[string]term.Sort{
	"pq": term.BoolSort, "ABCDEF": termtest.Seq, "MN": termtest.MSet, "TLR": termtest.Tree,
	"HXYZ": heightTree, "S": term.SeqOf(termtest.Tree), "P": heightTree.Elem(),
}

var sortsByName = map[string]term.Sort{
	"Int": term.IntSort, "Bool": term.BoolSort, "Seq": termtest.Seq, "MSet": termtest.MSet, "Tree": termtest.Tree,
}

var constants = map[string]*term.Term{
	"true": term.True, "false": term.False, "leaf": term.Zero(termtest.Tree), "hleaf": term.Zero(heightTree),
}

var unaryFunctions = map[string]func(*term.Term) *term.Term{
	"len": term.Len, "rev": term.Rev, "sum": term.Sum, "isSorted": term.IsSorted, "mset": term.SeqToMSet, "size": term.Size,
	"first": term.First, "second": term.Second, "left": term.Left, "label": term.Label, "empty": isEmpty, "one": sequenceOf,
}

var binaryFunctions = map[string]func(left, right *term.Term) *term.Term{
	"filter": term.Filter, "in": term.In, "leq": term.Leq, "diff": term.Diff, "max": term.Max, "min": term.Min,
	"implies": term.Implies, "pair": term.Pair, "replicate": term.Replicate, "occurrences": term.Count,
	"forall": func(variable, body *term.Term) *term.Term { return term.Forall([]*term.Term{variable}, body) },
	"exists": func(variable, body *term.Term) *term.Term { return term.Exists([]*term.Term{variable}, body) },
}

var ternaryFunctions = map[string]func(first, second, third *term.Term) *term.Term{
	"ite": term.Ite, "node": term.Node, "update": term.Update, "between": between,
}

var operators = map[token.Token]func(left, right *term.Term) *term.Term{
	token.ADD: plus, token.SUB: term.Sub, token.MUL: term.Mul, token.QUO: term.Quo, token.REM: term.Rem, token.AND: term.BitAnd,
	token.OR: term.BitOr, token.SHL: term.ShiftLeft, token.SHR: term.ShiftRight,
	token.XOR: func(left, right *term.Term) *term.Term { return term.BitXor(left, right) },
	token.EQL: term.Eq, token.NEQ: term.Ne, token.LSS: term.Lt, token.LEQ: term.Le, token.GTR: term.Gt, token.GEQ: term.Ge,
	token.LAND: func(left, right *term.Term) *term.Term { return term.And(left, right) },
	token.LOR:  func(left, right *term.Term) *term.Term { return term.Or(left, right) },
}

func plus(left, right *term.Term) *term.Term {
	switch left.Sort().Kind() {
	case term.KindSeq:
		return term.Concat(left, right)
	case term.KindMSet:
		return term.Union(left, right)
	}
	return term.Add(left, right)
}

func parseExpression(text string) ast.Expr {
	expression, err := parser.ParseExpr(text)
	if err != nil {
		panic(fmt.Sprintf("%s: %v", text, err))
	}
	return expression
}

func (n *notation) read(text string) *term.Term { return n.term(parseExpression(text)) }

func (n *notation) terms(expressions []ast.Expr) []*term.Term {
	terms := make([]*term.Term, len(expressions))
	for i, expression := range expressions {
		terms[i] = n.term(expression)
	}
	return terms
}

func (n *notation) term(expression ast.Expr) *term.Term {
	switch e := expression.(type) {
	case *ast.ParenExpr:
		return n.term(e.X)
	case *ast.BasicLit:
		value, _ := new(big.Int).SetString(e.Value, 0)
		return term.BigInt(value)
	case *ast.Ident:
		return named(e.Name)
	case *ast.UnaryExpr:
		if e.Op == token.NOT {
			return term.Not(n.term(e.X))
		}
		return term.Neg(n.term(e.X))
	case *ast.BinaryExpr:
		return operators[e.Op](n.term(e.X), n.term(e.Y))
	case *ast.IndexExpr:
		return term.Nth(n.term(e.X), n.term(e.Index))
	case *ast.SliceExpr:
		return term.Slice(n.term(e.X), n.term(e.Low), n.term(e.High))
	case *ast.CompositeLit:
		if nameOf(e.Type) == "MSet" {
			return term.MSetOfItems(term.IntSort, n.terms(e.Elts)...)
		}
		return term.SeqOfItems(term.IntSort, n.terms(e.Elts)...)
	case *ast.CallExpr:
		return n.call(nameOf(e.Fun), n.terms(e.Args))
	}
	panic(fmt.Sprintf("unexpected %T", expression))
}

func nameOf(expression ast.Expr) string { return fmt.Sprint(expression) }

func named(name string) *term.Term {
	if constant := constants[name]; constant != nil {
		return constant
	}
	for initials, sort := range sortsByInitial {
		if strings.Contains(initials, name[:1]) {
			return term.Var(name, 0, sort)
		}
	}
	return term.Var(name, 0, term.IntSort)
}

func signature(name string, args []*term.Term) string {
	return name + args[len(args)-1].Sort().String()
}

func (n *notation) call(name string, args []*term.Term) *term.Term {
	switch function := n.functions[signature(name, args)]; {
	case function != nil:
		return term.Apply(function, args...)
	case unaryFunctions[name] != nil:
		return unaryFunctions[name](args[0])
	case binaryFunctions[name] != nil:
		return binaryFunctions[name](args[0], args[1])
	case ternaryFunctions[name] != nil:
		return ternaryFunctions[name](args[0], args[1], args[2])
	}
	panic("no function " + signature(name, args))
}

// define reads "Sort f(params) := body", where the body may be match(param, base, fields..., step).
func (n *notation) define(text string) {
	result, text, _ := strings.Cut(text, " ")
	heading, body, _ := strings.Cut(text, ":=")
	call, _ := parseExpression(heading).(*ast.CallExpr)
	params := n.terms(call.Args)
	function := term.NewFunction(nameOf(call.Fun), params, sortsByName[result])
	if n.functions == nil {
		n.functions = map[string]*term.Function{}
	}
	n.functions[signature(function.Name(), params)] = function
	match, ok := parseExpression(body).(*ast.CallExpr)
	if !ok || nameOf(match.Fun) != "match" {
		function.DefineBody(n.read(body))
		return
	}
	parts := n.terms(match.Args)
	for i, param := range params {
		if term.Same(param, parts[0]) {
			function.DefineMatch(i, parts[1], parts[2:len(parts)-1], parts[len(parts)-1])
		}
	}
}
