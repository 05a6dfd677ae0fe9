package declare

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/key"
	"floyd/internal/syntax"
)

// redeclare merges a declaration of a function or a variable with the earlier ones. It returns nil if they do not fit.
func (c *Checker) redeclare(declared *syntax.InitDeclarator, here Place, storage syntax.Storage) *Entity {
	declarator := declared.Declarator
	named, now := c.File.enter(Ordinary, declarator.Name, c.Index), ExternalMeaning(here.Type)
	if storage&syntax.Constexpr != 0 {
		storage |= syntax.Static
	}
	switch {
	case named.Type == nil:
		named.Meaning, named.Home, named.IsThreadLocal = now, here, storage&syntax.ThreadLocal != 0
		named.IsOnlyExtern = now.Kind == GlobalSymbol
	case named.Kind == BrokenSymbol:
		if named.Type != InvalidType && c.AttributesOf(declared, here.Type).runsUncalled() {
			c.unsupported(declarator, named.Type.Feature()+" is not supported, and it runs without being called")
		}
		return nil
	case named.Kind != now.Kind && !IsUnknown(named.Type) && !IsUnknown(here.Type):
		c.Errorf(declarator, "'%s' is already declared as something else", declarator.Name)
		c.spoil(named)
		return nil
	case !c.agree(named.Type, here.Type):
		c.disagreement(declarator, named, here.Type)
		return nil
	case now.Prototyped && !named.Defined:
		c.checkLinkage(declarator, named, storage)
		named.Type = composite(here.Type, named.Type)
	default:
		c.checkLinkage(declarator, named, storage)
		named.Type = composite(named.Type, here.Type)
	}
	named.learn(storage, c.agreeing(declarator, named.Attributes, c.AttributesOf(declared, here.Type)))
	if named.Static = named.SaysStatic; now.Prototyped {
		named.firstPrototype = min(named.firstPrototype, c.Index)
	}
	return named
}

// disagreement handles two declarations whose types differ. That is no error if one of them is not known.
func (c *Checker) disagreement(declarator *syntax.Declarator, named *Entity, here *ctype.Type) {
	switch {
	case c.Broken || named.Spoiled:
	case IsUnknown(here) && named.Kind == GlobalSymbol:
		named.Type = here
		return
	case IsUnknown(named.Type) && named.Kind == GlobalSymbol:
		return
	default:
		c.conflict(declarator, named.Type, here)
	}
	c.spoil(named)
}

// checkLinkage compares a storage class with those before it. A function that only our headers declare may be made static.
func (c *Checker) checkLinkage(declarator *syntax.Declarator, named *Entity, storage syntax.Storage) {
	switch isStatic := storage&syntax.Static != 0; {
	case isStatic && !named.Static && named.Slot != None && !named.Inline:
		c.Errorf(declarator, "'%s' is static here, but an earlier declaration is not", named.Name)
	case !isStatic && named.Static && named.Kind == GlobalSymbol && storage&syntax.Extern == 0:
		c.Errorf(declarator, "'%s' is not static here, but an earlier declaration is", named.Name)
	default:
		c.checkThread(declarator, &named.Meaning, storage)
	}
}

func (c *Checker) checkThread(declarator *syntax.Declarator, earlier *Meaning, storage syntax.Storage) {
	if earlier.IsThreadLocal != (storage&syntax.ThreadLocal != 0) {
		c.Errorf(declarator, "'%s' is thread-local in only one of its declarations", declarator.Name)
	}
}

// learn adds what one more declaration says of a name. Another file may give a weak constant another value.
func (m *Meaning) learn(storage syntax.Storage, attributes Attributes) {
	m.Attributes = m.Attributes.with(attributes)
	m.Attributes.NoReturn = m.Attributes.NoReturn || storage&syntax.Noreturn != 0
	m.SaysStatic, m.IsOnlyExtern = m.SaysStatic || storage&syntax.Static != 0, m.IsOnlyExtern && storage&syntax.Extern != 0
	m.Inline, m.Known = m.Inline || storage&syntax.Inline != 0, m.Known && !m.Attributes.Weak
}

// A BlockExternal is a function or a variable that only blocks declare. All of one name in a unit must agree.
type BlockExternal struct {
	Name string
	Type *ctype.Type
	Site diag.Site
}

// ExternalInBlock declares a function or an extern variable, which is the file scope's if that has the name.
func (c *Checker) ExternalInBlock(declared *syntax.InitDeclarator, typ *ctype.Type, storage syntax.Storage) {
	declarator := declared.Declarator
	named := &Symbol{Meaning: ExternalMeaning(typ), Name: declarator.Name, LinkName: declarator.Name}
	if declared.Init != nil && typ.Kind != ctype.Function {
		c.Errorf(declarator, "an extern variable in a block cannot have an initialiser")
	}
	switch outer := c.Ask(Question{Name: named.Name, Anywhere: true}); {
	case outer == nil || outer.Kind == ConstantSymbol || outer.Kind == TypeSymbol:
		c.addBlockExternal(declarator, typ)
		named.IsOnlyExtern = named.Kind == GlobalSymbol
	case outer.Kind == BrokenSymbol, IsUnknown(outer.Type):
		named = outer
	case !c.agree(outer.Type, typ):
		c.conflict(declarator, outer.Type, typ)
	default:
		if c.checkBlockLinkage(declarator, outer, storage); typ.Kind == ctype.Array && typ.IsComplete() && !outer.Type.IsComplete() {
			c.addBlockExternal(declarator, typ)
		}
		outer.Type, outer.Prototyped = composite(outer.Type, typ), outer.Prototyped || named.Prototyped
		named = outer
	}
	claims := named.Attributes
	named.learn(storage, c.AttributesOf(declared, typ))
	if now := named.Attributes; now.Label != claims.Label || now.Alias != claims.Alias || now.Constructor != claims.Constructor || now.Destructor != claims.Destructor {
		c.unsupported(declarator, "an attribute that changes how '"+named.Name+"' is linked is supported only at file scope")
	}
	named.ClaimsMore = named.Attributes != claims
	c.Declare(declarator, named)
}

// CheckImplicit compares a function with the declaration that an earlier call stands for. gcc lets the result be void.
func (c *Checker) CheckImplicit(call syntax.Node, later *Symbol) {
	result := later.Type.Elem.Unqualified()
	switch {
	case c.File.LacksHeader || IsUnknown(result):
	case later.SaysStatic:
		c.Errorf(call, "'%s' is called before its declaration, so it cannot be static", later.Name)
	case result.Kind != ctype.Void && (!ctype.Compatible(result, c.File.Target.Int) || !c.signaturesAgree(&ctype.Signature{}, later.Type.Signature)):
		c.Errorf(call, "'%s' is called before its declaration, so it cannot have the type '%s'", later.Name, later.Type)
	}
}

// addBlockExternal compares a declaration with those before it in its own definition, and leaves the others to Conflicts.
func (c *Checker) addBlockExternal(declarator *syntax.Declarator, typ *ctype.Type) {
	switch at := slices.IndexFunc(c.BlockExternals, func(each BlockExternal) bool { return each.Name == declarator.Name }); {
	case at < 0:
		c.BlockExternals = append(c.BlockExternals, BlockExternal{declarator.Name, typ, c.Site(declarator)})
	case c.agree(c.BlockExternals[at].Type, typ):
		c.BlockExternals[at].Type = composite(c.BlockExternals[at].Type, typ)
	case c.inThisScope(Ordinary, declarator.Name) == nil:
		c.conflict(declarator, c.BlockExternals[at].Type, typ)
	}
}

// checkBlockLinkage finds an extern in a block that has external linkage, since it does not see the file's static.
func (c *Checker) checkBlockLinkage(declarator *syntax.Declarator, outer *Symbol, storage syntax.Storage) {
	c.checkThread(declarator, &outer.Meaning, storage)
	if !outer.SaysStatic {
		return
	}
	visible := c.Lookup(Ordinary, outer.Name)
	if visible == nil || outer.Kind == GlobalSymbol && visible.LinkName != outer.Name {
		c.Errorf(declarator, "'%s' is external here, but static at file scope", outer.Name)
	}
}

// Conflicts returns an error for each declaration that disagrees with the first of its name.
func Conflicts(externals []BlockExternal) (findings []diag.Finding) {
	first := map[string]BlockExternal{}
	for _, later := range externals {
		switch earlier, isKnown := first[later.Name]; {
		case !isKnown:
			first[later.Name] = later
		case !mayAgree(earlier.Type, later.Type):
			findings = append(findings, diag.Finding{Code: diag.Type, Message: conflictMessage(later.Name, earlier.Type, later.Type), Site: later.Site})
		case ctype.Compatible(earlier.Type, later.Type):
			first[later.Name] = BlockExternal{Type: composite(earlier.Type, later.Type)}
		}
	}
	return findings
}

// mayAgree compares structs by their fields, since a definition that was kept has those of an earlier version.
func mayAgree(left, right *ctype.Type) bool {
	hasRecord := false
	DigestOfType(left, func(*ctype.Record) key.Key {
		hasRecord = true
		return key.Key{}
	})
	return IsUnknown(left) || IsUnknown(right) || ctype.Compatible(left, right) || hasRecord && ctype.Linkable(left, right)
}

func (c *Checker) conflict(declarator *syntax.Declarator, other, here *ctype.Type) {
	c.Errorf(declarator, "%s", conflictMessage(declarator.Name, other, here))
}

func conflictMessage(name string, other, here *ctype.Type) string {
	if here.String() == other.String() {
		return "'" + name + "' has type '" + here.String() + "' here, but another declaration differs in a struct, an enumeration, a contract, a promotion, restrict or _Atomic"
	}
	return "'" + name + "' has type '" + here.String() + "' here, and '" + other.String() + "' in another declaration"
}
