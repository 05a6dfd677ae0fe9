package syntax

import (
	"fmt"
	"strings"

	"floyd/internal/syntax/attribute"
)

// show prints an AST as C, with parentheses around every operation and braces
// around every body, so that the text has only one reading.
func show(n Node) string {
	switch n := n.(type) {
	case nil:
		return ""
	case *FunctionDefinition:
		return words(declared(n.Specifiers, n.Declarator), showAll(n.OldStyle, " "), showAll(n.Annotations, " "), show(n.Body))
	case *Declaration:
		return words(showSpecifiers(n.Specifiers), joined(n.Declarators, ", ", showInitDeclarator), showAll(n.Annotations, " ")) + ";"
	case *Annotation:
		return "/*@ " + n.Token.Text + " */"
	case *StaticAssert:
		if n.Message == nil {
			return "_Static_assert(" + show(n.Cond) + ");"
		}
		return "_Static_assert(" + show(n.Cond) + ", " + show(n.Message) + ");"
	case *Parameter:
		return declared(n.Specifiers, n.Declarator)
	case *TypeName:
		return declared(n.Specifiers, n.Declarator)
	case *Enumerator:
		return n.Name + prefixed(" = ", n.Value)
	case TypeSpecifier:
		return showType(n)
	case Stmt:
		return showStmt(n)
	case Expr:
		return showExpr(n)
	}
	panic(fmt.Sprintf("cannot show %T", n))
}

func joined[T any](items []T, separator string, text func(T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return strings.Join(texts, separator)
}

func showAll[T Node](nodes []T, separator string) string {
	return joined(nodes, separator, func(n T) string { return show(n) })
}

// words joins the parts that are not empty.
func words(parts ...string) string {
	var kept []string
	for _, part := range parts {
		if part != "" {
			kept = append(kept, part)
		}
	}
	return strings.Join(kept, " ")
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

func prefixed(prefix string, n Node) string { return when(n != nil, prefix+show(n)) }

func showSet[S ~uint8 | ~uint16](set S, names string) string {
	var members []string
	for bit, name := range strings.Fields(names) {
		members = append(members, when(set&(1<<bit) != 0, name))
	}
	return words(members...)
}

func showQualifiers(q Qualifiers) string { return showSet(q, "const volatile restrict _Atomic") }

func showSpecifiers(s Specifiers) string {
	basic := strings.Fields("void _Bool char short int long signed unsigned float double _Complex __int128 __builtin_va_list __auto_type")
	return words(showSet(s.Storage, "typedef extern static auto register _Thread_local inline _Noreturn constexpr"),
		showQualifiers(s.Qualifiers), joined(s.Basic, " ", func(b BasicType) string { return basic[b] }),
		show(s.Type), showAttributes(s.Attributes))
}

// showAttributes prints the arguments alone, in a comment.
func showAttributes(attributes []*Attribute) string {
	return joined(attributes, " ", func(a *Attribute) string { return "/*attribute " + attribute.Text(a.Arguments) + show(a.Value) + "*/" })
}

func showType(t TypeSpecifier) string {
	switch t := t.(type) {
	case *TypedefName:
		return "/*type*/" + t.Name
	case *StructType:
		members := words("{", showAll(t.Fields, " "), showAll(t.Asserts, " "), "}")
		return words(when(t.Union, "union"), when(!t.Union, "struct"), t.Tag, when(t.Defined, members), showAttributes(t.Attributes))
	case *EnumType:
		head := words("enum", t.Tag)
		if t.Underlying != nil {
			head += " : " + showSpecifiers(*t.Underlying)
		}
		return words(head, when(t.Defined, "{ "+showAll(t.Enumerators, ", ")+" }"), showAttributes(t.Attributes))
	case *Typeof:
		return "typeof" + when(t.Unqualified, "_unqual") + "(" + either(t.X, t.Type) + ")"
	}
	panic(fmt.Sprintf("cannot show %T", t))
}

func either(x Expr, name *TypeName) string {
	if name != nil {
		return show(name)
	}
	return show(x)
}

func declared(s Specifiers, d *Declarator) string { return words(showSpecifiers(s), showDeclarator(d)) }

func showInitDeclarator(d *InitDeclarator) string {
	return showDeclarator(d.Declarator) + prefixed(" = ", d.Init) + prefixed(" : ", d.Bits)
}

func showDeclarator(d *Declarator) string {
	text := d.Name
	for _, derivation := range d.Derived {
		if _, pointer := derivation.(*PointerTo); !pointer && strings.HasPrefix(text, "*") {
			text = "(" + text + ")"
		}
		switch derivation := derivation.(type) {
		case *PointerTo:
			text = "*" + words(showQualifiers(derivation.Qualifiers), showAttributes(derivation.Attributes), text)
		case *ArrayOf:
			text += "[" + show(derivation.Length) + "]"
		case *FunctionOf:
			none := derivation.Prototype && len(derivation.Parameters) == 0
			text += "(" + showAll(derivation.Parameters, ", ") + when(none, "void") + when(derivation.Variadic, ", ...") + ")"
		}
	}
	return words(text, showAttributes(d.Attributes), showAll(d.Contract, " "))
}

func braced(s Stmt) string {
	if _, ok := s.(*Block); ok {
		return show(s)
	}
	return "{ " + show(s) + " }"
}

func showStmt(s Stmt) string {
	switch s := s.(type) {
	case *Block:
		var statements []Stmt
		for _, statement := range s.Items.All(0) {
			statements = append(statements, statement)
		}
		return words("{", showAll(statements, " "), "}")
	case *ExprStmt:
		return show(s.X) + ";"
	case *EmptyStmt:
		return ";"
	case *IfStmt:
		if s.Else == nil {
			return "if (" + show(s.Cond) + ") " + braced(s.Then)
		}
		return "if (" + show(s.Cond) + ") " + braced(s.Then) + " else " + braced(s.Else)
	case *WhileStmt:
		return words("while", showAll(s.Invariants, " "), "("+show(s.Cond)+")", braced(s.Body))
	case *DoStmt:
		return words("do", showAll(s.Invariants, " "), braced(s.Body), "while ("+show(s.Cond)+");")
	case *ForStmt:
		header := show(s.Init) + when(s.Init == nil, ";") + prefixed(" ", s.Cond) + ";" + prefixed(" ", s.Step)
		return words("for", showAll(s.Invariants, " "), "("+header+")", braced(s.Body))
	case *SwitchStmt:
		return "switch (" + show(s.Tag) + ") " + braced(s.Body)
	}
	return showJump(s)
}

func showJump(s Stmt) string {
	switch s := s.(type) {
	case *CaseStmt:
		return when(s.Value == nil, "default") + prefixed("case ", s.Value) + prefixed(" ... ", s.Last) + ": " + show(s.Body)
	case *LabeledStmt:
		return s.Label + ": " + show(s.Body)
	case *GotoStmt:
		return "goto " + s.Label + ";"
	case *BreakStmt:
		return "break;"
	case *ContinueStmt:
		return "continue;"
	case *ReturnStmt:
		return "return" + prefixed(" ", s.X) + ";"
	case *AsmStmt:
		operand := func(o AsmOperand) string {
			return when(o.Name != "", "["+o.Name+"]") + show(o.Constraint) + "(" + show(o.X) + ")"
		}
		return words("asm", when(s.Volatile, "volatile"), when(s.Goto, "goto"), "("+show(s.Template), ":", joined(s.Outputs, ", ", operand), ":",
			joined(s.Inputs, ", ", operand), ":", showAll(s.Clobbers, ", "), ":", showAll(s.Labels, ", ")) + ");"
	case *ComputedGotoStmt:
		return "goto *" + show(s.X) + ";"
	case *LabelDeclaration:
		return "__label__ " + strings.Join(s.Labels, ", ") + ";"
	}
	panic(fmt.Sprintf("cannot show %T", s))
}

func showExpr(e Expr) string {
	switch e := e.(type) {
	case *Ident:
		return e.Name
	case *NumberLit:
		return e.Text
	case *CharLit:
		return e.Text
	case *StringLit:
		return strings.Join(e.Parts, " ")
	case *Unary:
		if e.Op >= PostIncrement {
			return "(" + show(e.X) + e.Op.String() + ")"
		}
		return "(" + e.Op.String() + when(e.Op == Real || e.Op == Imag, " ") + show(e.X) + ")"
	case *Binary:
		return "(" + words(show(e.X), e.Op.String(), show(e.Y)) + ")"
	case *Assign:
		return "(" + words(show(e.Target), e.Op.String()+"=", show(e.Value)) + ")"
	case *Conditional:
		return "(" + words(show(e.Cond), "?", show(e.Then), ":", show(e.Else)) + ")"
	case *Cast:
		return "((" + show(e.Type) + ")" + show(e.X) + ")"
	case *Sizeof:
		return when(e.Align, "_Alignof(") + when(!e.Align, "sizeof(") + either(e.X, e.Type) + ")"
	}
	return showPostfix(e)
}

func showPostfix(e Expr) string {
	switch e := e.(type) {
	case *Call:
		return show(e.Callee) + "(" + showAll(e.Args, ", ") + ")"
	case *Index:
		return show(e.X) + "[" + show(e.Index) + "]"
	case *Member:
		return show(e.X) + when(e.Arrow, "->") + when(!e.Arrow, ".") + e.Name
	case *CompoundLit:
		return "(" + show(e.Type) + ")" + show(e.Init)
	case *InitList:
		return "{" + joined(e.Items, ", ", showInitItem) + "}"
	case *Generic:
		return "_Generic(" + show(e.X) + joined(e.Associations, "", showAssociation) + ")"
	case *StmtExpr:
		return "(" + show(e.Body) + ")"
	case *LabelAddress:
		return "&&" + e.Label
	case *TypeArg:
		return show(e.Type)
	}
	panic(fmt.Sprintf("cannot show %T", e))
}

func showAssociation(a Association) string {
	return ", " + either(&Ident{Name: "default"}, a.Type) + ": " + show(a.Value)
}

func showInitItem(item InitItem) string {
	path := joined(item.Designators, "", func(d Designator) string {
		return when(d.Index == nil, "."+d.Field) + when(d.Index != nil, "["+show(d.Index)+prefixed(" ... ", d.Last)+"]")
	})
	return path + when(path != "", " = ") + show(item.Value)
}
