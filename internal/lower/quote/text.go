// Package quote prints expressions for messages, cut short if they are long.
package quote

import (
	"strings"

	"floyd/internal/lower/fold"
	"floyd/internal/syntax"
)

// How tightly each form of expression binds.
const (
	commaLevel = iota
	assignLevel
	conditionalLevel
	binaryLevel
	prefixLevel  = binaryLevel + 10
	postfixLevel = prefixLevel + 1
)

var binaryLevels = [...]int{
	syntax.Comma: commaLevel, syntax.LogicalOr: binaryLevel, syntax.LogicalAnd: binaryLevel + 1,
	syntax.BitOr: binaryLevel + 2, syntax.BitXor: binaryLevel + 3, syntax.BitAnd: binaryLevel + 4,
	syntax.Eq: binaryLevel + 5, syntax.Ne: binaryLevel + 5,
	syntax.Lt: binaryLevel + 6, syntax.Le: binaryLevel + 6, syntax.Gt: binaryLevel + 6, syntax.Ge: binaryLevel + 6,
	syntax.Shl: binaryLevel + 7, syntax.Shr: binaryLevel + 7, syntax.Add: binaryLevel + 8, syntax.Sub: binaryLevel + 8,
	syntax.Mul: binaryLevel + 9, syntax.Div: binaryLevel + 9, syntax.Rem: binaryLevel + 9,
}

// Text writes an expression or a declared name for a message. It depends on tokens alone, never on spacing.
func Text(node syntax.Node) string {
	switch node := node.(type) {
	case *syntax.Ident:
		return node.Name
	case *syntax.Declarator:
		return node.Name
	}
	var s printer
	s.operand(node, commaLevel)
	if s.length > longestText {
		return strings.ToValidUTF8(string(s.text[:longestText]), "") + "..."
	}
	return string(s.text[:s.length])
}

type printer struct {
	text          [longestText + 1]byte
	length, depth int
}

func (s *printer) write(parts ...string) {
	for _, part := range parts {
		s.length += copy(s.text[s.length:], part)
	}
}

// operand writes an expression, in parentheses if it binds less tightly than a level.
func (s *printer) operand(node syntax.Node, level int) {
	s.depth++
	switch {
	case s.depth > deepestText || s.length > longestText:
		s.write("...")
	case levelOf(node) < level:
		s.write("(")
		s.expression(node)
		s.write(")")
	default:
		s.expression(node)
	}
	s.depth--
}

func levelOf(node syntax.Node) int {
	switch node := node.(type) {
	case *syntax.Binary:
		return binaryLevels[node.Op]
	case *syntax.Assign:
		return assignLevel
	case *syntax.Conditional:
		return conditionalLevel
	case *syntax.Cast:
		return prefixLevel
	case *syntax.Unary:
		if node.Op < syntax.PostIncrement {
			return prefixLevel
		}
	}
	return postfixLevel
}

func (s *printer) expression(node syntax.Node) {
	switch e := node.(type) {
	case *syntax.Ident:
		s.write(e.Name)
	case *syntax.NumberLit:
		s.write(e.Text)
	case *syntax.CharLit:
		s.write(e.Text)
	case *syntax.StringLit:
		s.write(e.Parts...)
	case *syntax.Unary:
		s.unary(e)
	case *syntax.Binary:
		s.operand(e.X, levelOf(e))
		if e.Op != syntax.Comma {
			s.write(" ")
		}
		s.write(e.Op.String(), " ")
		s.operand(e.Y, levelOf(e)+1)
	case *syntax.Assign:
		s.operand(e.Target, prefixLevel)
		s.write(" ", e.Op.String(), "= ")
		s.operand(e.Value, assignLevel)
	case *syntax.Conditional:
		s.operand(e.Cond, binaryLevel)
		if s.write(" ? "); e.Then != nil {
			s.operand(e.Then, commaLevel)
		}
		s.write(" : ")
		s.operand(e.Else, conditionalLevel)
	default:
		s.postfix(node)
	}
}

func (s *printer) unary(e *syntax.Unary) {
	if e.Op >= syntax.PostIncrement {
		s.operand(e.X, postfixLevel)
		s.write(e.Op.String())
		return
	}
	if s.write(e.Op.String()); e.Op == syntax.Real || e.Op == syntax.Imag {
		s.write(" ")
	}
	s.operand(e.X, prefixLevel)
}

func (s *printer) postfix(node syntax.Node) {
	switch e := node.(type) {
	case *syntax.Call:
		s.operand(e.Callee, postfixLevel)
		s.write("(")
		for i, argument := range e.Args[:min(len(e.Args), longestText)] {
			if i > 0 {
				s.write(", ")
			}
			s.operand(argument, assignLevel)
		}
		s.write(")")
	case *syntax.Index:
		s.operand(e.X, postfixLevel)
		s.write("[")
		s.operand(e.Index, commaLevel)
		s.write("]")
	case *syntax.Member:
		if s.operand(e.X, postfixLevel); e.Arrow {
			s.write("->", e.Name)
		} else {
			s.write(".", e.Name)
		}
	case *syntax.Cast:
		s.cast(e)
	case *syntax.Sizeof:
		s.sizeof(e)
	case *syntax.Generic:
		s.write("_Generic(")
		s.operand(e.X, assignLevel)
		s.write(", ...)")
	case *syntax.LabelAddress:
		s.write("&&", e.Label)
	case *syntax.TypeArg:
		s.typeName(e.Type)
	default:
		s.write("{...}")
	}
}

func (s *printer) cast(e *syntax.Cast) {
	zero, isNumber := e.X.(*syntax.NumberLit)
	if basic := e.Type.Specifiers.Basic; isNumber && zero.Text == "0" && len(basic) == 1 && basic[0] == syntax.Void && len(e.Type.Declarator.Derived) == 1 {
		s.write("NULL")
		return
	}
	s.typeName(e.Type)
	s.operand(e.X, prefixLevel)
}

func (s *printer) sizeof(e *syntax.Sizeof) {
	if e.Align {
		s.write("_Alignof")
	} else {
		s.write("sizeof")
	}
	if e.Type != nil {
		s.typeName(e.Type)
		return
	}
	s.write("(")
	s.operand(e.X, commaLevel)
	s.write(")")
}

var basicSpellings = [...]string{
	syntax.Void: "void", syntax.Bool: "_Bool", syntax.Char: "char", syntax.Short: "short", syntax.Int: "int",
	syntax.Long: "long", syntax.Signed: "signed", syntax.Unsigned: "unsigned", syntax.Float: "float",
	syntax.Double: "double", syntax.Complex: "_Complex", syntax.Int128: "__int128", syntax.VaList: "va_list",
}

func (s *printer) typeName(name *syntax.TypeName) {
	s.write("(")
	switch named := name.Specifiers.Type.(type) {
	case *syntax.TypedefName:
		s.write(named.Name)
	case *syntax.StructType:
		s.write([]string{"struct ", "union "}[fold.Truth(named.Union)], named.Tag)
	case *syntax.EnumType:
		s.write("enum ", named.Tag)
	case *syntax.Typeof:
		s.write("typeof(...)")
	}
	for i, word := range name.Specifiers.Basic {
		if i > 0 {
			s.write(" ")
		}
		s.write(basicSpellings[word])
	}
	for _, derivation := range name.Declarator.Derived {
		if _, isPointer := derivation.(*syntax.PointerTo); isPointer {
			s.write(" *")
		} else {
			s.write(" ...")
		}
	}
	s.write(")")
}
