package synthesized

import (
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/nonlocal"
	"floyd/internal/lower/rule"
)

// A Static is a variable with static storage, as it was lowered some tokens before where it stands.
type Static struct {
	// Name is that of its ir.Ref.
	Name string
	// Needs are those of its initialiser.
	Needs
	global      *ir.Global
	initializer rule.Rule
	shift       int32
}

// Zeroed returns one without an initialiser.
func Zeroed(name string, global *ir.Global) Static { return Static{Name: name, global: global} }

// Initialized returns one that a rule gives its value. It keeps the rule.
func Initialized(name string, global *ir.Global, initializer rule.Rule, needs Needs) Static {
	global.Initializer, _ = initializer.AssembleInPlace(nil)
	return Static{Name: name, Needs: needs, global: global, initializer: initializer}
}

// OfLabel returns the constant that stands for a label whose address is taken. It holds a byte of code, which is not known.
func OfLabel(constant ir.Ref, label nonlocal.Mention) Static {
	global := &ir.Global{Name: "&&" + label.Written(), Site: label.Site, Type: ctype.UnsignedChar, Size: 1, Align: 1, Const: true}
	var code rule.Builder
	code.Emit(&ir.Clear{Site: label.Site, Address: &ir.GlobalAddress{Site: label.Site, Global: constant}, Size: 1, IsPadding: true})
	code.Add(rule.Exit{Return: &ir.Return{Site: label.Site}})
	return Initialized(constant.Name, global, code.Finish(), Needs{})
}

// Global returns the variable with today's sites.
func (s Static) Global() *ir.Global {
	if s.shift == 0 {
		return s.global
	}
	global := *s.global
	if global.Site.Token += s.shift; global.Initializer != nil {
		global.Initializer, _ = s.initializer.AssembleCopy(nil, s.shift)
	}
	return &global
}
