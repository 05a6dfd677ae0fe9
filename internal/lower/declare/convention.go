package declare

import (
	"slices"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/syntax"
	"floyd/internal/syntax/attribute"
)

// withConvention gives a declarator's calling convention to the function type that it is, or leads to.
func (c *Checker) withConvention(typ *ctype.Type, declarator *syntax.Declarator) *ctype.Type {
	if len(declarator.Attributes) == 0 {
		return typ
	}
	function := typ
	for function.Kind == ctype.Pointer || function.Kind == ctype.Array {
		function = function.Elem
	}
	if function.Kind != ctype.Function {
		return typ
	}
	var names []string
	for _, written := range declarator.Attributes {
		if name := c.conventionOf(written, function); name != "" {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	switch convention := strings.Join(slices.Compact(names), " "); {
	case convention == "":
		return typ
	case countFunctions(declarator) > 1:
		return UnknownType("a calling convention in a declarator with two lists of parameters")
	case differ(convention, function.Signature.Convention):
		return UnknownType("a calling convention on a type that has another")
	default:
		return underConvention(typ, convention)
	}
}

// conventionOf returns "" unless an attribute makes the target call a function in another way than usual.
func (c *Checker) conventionOf(written *syntax.Attribute, function *ctype.Type) string {
	target := c.File.Target
	// On i386, the caller of a variadic function always puts the arguments on the stack, and takes them off.
	isChosenOnI386 := target.Architecture == ctype.I386 && !function.Signature.Variadic
	switch kind := written.Kind; {
	case kind == attribute.MicrosoftABI && !target.IsWindows() && (target.Architecture == ctype.AMD64 || target.Architecture == ctype.AArch64):
		return "ms_abi"
	case kind == attribute.SystemVABI && target.IsWindows() && target.Architecture == ctype.AMD64:
		return "sysv_abi"
	case kind == attribute.StandardCall && isChosenOnI386:
		return "stdcall"
	case kind == attribute.FastCall && isChosenOnI386:
		return "fastcall"
	case kind == attribute.ThisCall && isChosenOnI386:
		return "thiscall"
	case kind == attribute.VectorCall && target.IsX86():
		return "vectorcall"
	case kind == attribute.RegisterParameters && isChosenOnI386 && attribute.Text(written.Arguments) != "0":
		return "regparm(" + attribute.Text(written.Arguments) + ")"
	case kind == attribute.ProcedureCall && target.Architecture == ctype.ARM && mayPassFloats(function):
		return "pcs(" + attribute.Text(written.Arguments) + ")"
	default:
		return ""
	}
}

// mayPassFloats reports whether ARM's two standards may differ on a function.
func mayPassFloats(function *ctype.Type) bool {
	mayBeFloat := func(typ *ctype.Type) bool {
		return typ.Kind != ctype.Void && typ.Kind != ctype.Integer && typ.Kind != ctype.Pointer
	}
	signature := function.Signature
	return !signature.Variadic && (!signature.Prototype || mayBeFloat(function.Elem) || slices.ContainsFunc(signature.Params, mayBeFloat))
}

func countFunctions(declarator *syntax.Declarator) (count int) {
	for _, step := range declarator.Derived {
		if _, isFunction := step.(*syntax.FunctionOf); isFunction {
			count++
		}
	}
	return count
}

func underConvention(typ *ctype.Type, convention string) *ctype.Type {
	made := *typ
	if typ.Kind == ctype.Function {
		made.Signature = new(*typ.Signature)
		made.Signature.Convention = convention
	} else {
		made.Elem = underConvention(typ.Elem, convention)
	}
	return &made
}
