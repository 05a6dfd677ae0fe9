package lower

import (
	"maps"
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/ordered"
	"floyd/internal/syntax"
)

// Changes says how a unit differs from the one it was updated from.
type Changes struct {
	// Names are those of the definitions that are new, gone or different, static locals included.
	Names []string
	// Lemmas is set when the lemmas may differ.
	Lemmas bool
}

// Update returns what NewUnit would, given the delta from u's file to this one.
// An edit within bodies, contracts and initialisers costs only the definitions that it touches.
// Any other builds the file scope again, and keeps each definition whose inputs are the same.
func (u *Unit) Update(tokens *cpp.Unit, file *syntax.File, delta syntax.Delta) (*Unit, Changes) {
	next := *u
	next.tokens, next.file = tokens, file
	edited, isLocal := u.editedEntities(tokens, delta)
	if !isLocal {
		return u.rebuild(tokens, file)
	}
	var changes Changes
	definitions := make([]*Definition, len(edited))
	inBatches(len(edited), func(i int) { definitions[i] = next.define(edited[i], u.definitions.at(edited[i].Slot).version) })
	for i, named := range edited {
		changes.note(u.definitions.at(named.Slot), definitions[i])
		next.replace(named.Slot, definitions[i])
	}
	return &next, changes
}

func (u *Unit) replace(slot int, definition *Definition) {
	u.definitions = u.definitions.with(slot, definition)
	isShared := true
	for name := range definition.statics {
		if _, isKnown := u.owners[name]; isKnown {
			continue
		}
		if isShared {
			u.owners, isShared = maps.Clone(u.owners), false
		}
		u.owners[name] = slot
	}
	switch at, wasFaulty := slices.BinarySearch(u.faulty, slot); {
	case wasFaulty && !definition.mayBeFaulty():
		u.faulty = slices.Concat(u.faulty[:at], u.faulty[at+1:])
	case !wasFaulty && definition.mayBeFaulty():
		u.faulty = slices.Concat(u.faulty[:at], []int{slot}, u.faulty[at:])
	}
}

func (u *Unit) rebuild(tokens *cpp.Unit, file *syntax.File) (*Unit, Changes) {
	next := build(u.scope.Path, tokens, file, u.options, u)
	changes := Changes{Lemmas: len(u.Lemmas())+len(next.Lemmas()) > 0}
	for definition := range next.Definitions() {
		if old := u.Lookup(definition.Name); old != definition {
			changes.note(old, definition)
		}
	}
	for old := range u.Definitions() {
		if next.Lookup(old.Name) == nil {
			changes.note(old, nil)
		}
	}
	return next, changes
}

// note lists the names in two versions of a definition, either of which may be nil.
func (c *Changes) note(versions ...*Definition) {
	var names ordered.Set[string]
	for _, version := range versions {
		if version != nil {
			names.Add(version.Name)
			for _, static := range slices.Sorted(maps.Keys(version.statics)) {
				names.Add(static)
			}
		}
	}
	c.Names = append(c.Names, names.List...)
}

// editedEntities lists the entities that a delta touches, if it leaves the file scope as it is.
func (u *Unit) editedEntities(tokens *cpp.Unit, delta syntax.Delta) (edited []*declare.Entity, isLocal bool) {
	if len(delta.Removed) != len(delta.Added) || declare.LacksHeader(tokens) != u.scope.LacksHeader || tokens.Target() != u.scope.Target {
		return nil, false
	}
	var found ordered.Set[*declare.Entity]
	for i, after := range delta.Added {
		before := delta.Removed[i]
		name, declared := u.outline(u.tokens, before)
		sameName, declaredNow := u.outline(tokens, after)
		if name == "" || name != sameName || before.Index != after.Index || !slices.EqualFunc(declared, declaredNow, cpp.Token.Same) ||
			declare.FragmentName(before.TopLevel) != declare.FragmentName(after.TopLevel) || !sameDefinitions(before.TopLevel, after.TopLevel) {
			return nil, false
		}
		found.Add(u.scope.Names[declare.Ordinary][name])
	}
	return found.List, true
}

// outline returns the one name that a declaration defines or annotates, and those of its tokens
// that the file scope is made from. It returns no name if that cannot be told so simply.
func (u *Unit) outline(tokens *cpp.Unit, top syntax.Placed) (name string, outline []cpp.Token) {
	width, own := top.Width, int(top.AnnotationCount)
	var specifiers syntax.Specifiers
	switch external := top.AST.(type) {
	case *syntax.FunctionDefinition:
		name, specifiers, width, own = external.Declarator.Name, external.Specifiers, int(external.Body.Pos()), len(external.Annotations)
	case *syntax.Declaration:
		if len(external.Declarators) != 1 || len(external.Annotations) != int(top.AnnotationCount) {
			return "", nil
		}
		declared := external.Declarators[0]
		if name, specifiers = declared.Declarator.Name, external.Specifiers; declared.Init != nil {
			width = int(declared.Declarator.Pos())
			for tokens.At(top.Offset+width).Text != "=" {
				width++
			}
			if !u.hidesInitializer(name, declared.Declarator) {
				return "", nil
			}
		}
	}
	named := u.scope.Names[declare.Ordinary][name]
	if named == nil || named.Slot == declare.None || named.Spoiled || declare.InfersType(&specifiers) || u.hasFindings(top.Index) {
		return "", nil
	}
	for chunk := range tokens.Chunks(top.Offset, top.Offset+width) {
		outline = append(outline, chunk...)
	}
	whole := len(outline)
	if outline = slices.DeleteFunc(outline, func(token cpp.Token) bool { return token.Kind == cpp.Annotation }); whole-len(outline) > own {
		return "", nil // The others are contracts on function pointers, which are a part of the file scope.
	}
	return name, outline
}

// hidesInitializer reports whether other code is the same whatever a variable's initialiser is.
func (u *Unit) hidesInitializer(name string, declarator *syntax.Declarator) bool {
	named := u.scope.Names[declare.Ordinary][name]
	if named == nil || named.Kind != declare.GlobalSymbol || declare.ShowsInitializer(named.Home.Type) {
		return false
	}
	// An "=" in a declarator would be taken for the one that ends it.
	return !slices.ContainsFunc(declarator.Derived, func(derivation syntax.Derivation) bool {
		switch derivation := derivation.(type) {
		case *syntax.PointerTo:
			return false
		case *syntax.ArrayOf:
			return !isPlain(derivation.Length)
		}
		return true
	})
}

// isPlain reports whether an expression is made of names, numbers and binary operators alone.
func isPlain(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Ident, *syntax.NumberLit:
		return true
	case *syntax.Binary:
		return isPlain(e.X) && isPlain(e.Y)
	}
	return false
}

// hasFindings reports whether the file scope has an error in a declaration, whose site an edit could move.
func (u *Unit) hasFindings(index int) bool {
	isHere := func(site diag.Site) bool { return site.Fragment != nil && *site.Fragment == *u.scope.Fragments[index] }
	return slices.ContainsFunc(u.scope.Findings, func(finding diag.Finding) bool {
		return isHere(finding.Site) || slices.ContainsFunc(finding.Remarks, func(remark diag.Remark) bool { return isHere(remark.Site) })
	})
}

// sameDefinitions reports whether two versions of a declaration add the same to the logic. A "var" may move, since nothing keeps its site.
func sameDefinitions(before, after *syntax.TopLevel) bool {
	return slices.EqualFunc(slices.Collect(before.Definitions()), slices.Collect(after.Definitions()), func(left, right syntax.Annotation) bool {
		return left.Token.Same(right.Token) && (left.At == right.At || left.Token.Keyword() == "var")
	})
}
