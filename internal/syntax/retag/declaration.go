package retag

import (
	"floyd/internal/syntax/terminal"
	"floyd/internal/syntax/word"
)

// isTypeAt reports whether a type name starts at an index. An unknown name counts where only
// a type could stand, so that the lack of a header shows as an unknown type, not as bad syntax.
func (r *Retagger) isTypeAt(index int) bool {
	if w := r.wordAt(index); w != word.Name {
		return w.IsSpecifier()
	}
	if r.isTypedefAt(index) {
		return true
	}
	next, stars := r.afterStars(index)
	return stars > 0 && r.wordAt(next) == word.RightParen || r.wordAt(next) == word.Qualifier
}

// afterStars steps over the stars that follow an index.
func (r *Retagger) afterStars(index int) (next, stars int) {
	for next = r.following(index); r.wordAt(next) == word.Star; next = r.following(next) {
		stars++
	}
	return next, stars
}

// atDeclaration reports whether a declaration starts here, where a statement could too.
func (r *Retagger) atDeclaration() bool {
	if r.current() != word.Name {
		return r.current().IsSpecifier()
	}
	switch r.peek() {
	case word.Colon:
		return false
	case word.Name, word.Qualifier:
		return true
	case word.Star:
		next, _ := r.afterStars(r.position)
		return r.wordAt(next) == word.Name && r.wordAt(r.following(next)) == word.Equals || r.isTypeAt(r.position)
	}
	return r.isTypedefAt(r.position)
}

func (r *Retagger) startParameter(w word.Word) {
	switch {
	case w == word.Ellipsis:
		r.emit(terminal.Ellipsis, afterName)
	case w == word.RightParen && r.follows(terminal.ParametersOpen):
		r.close(w)
	case w.OpensDeclaration():
		r.startDeclarationIf(true)
	default:
		r.reject()
	}
}

func (r *Retagger) specifier(w word.Word) {
	switch {
	case w == word.Struct, w == word.Enum:
		r.tagged(w)
	case w == word.Typeof, w == word.Alignas, w == word.Qualifier && r.text() == "_Atomic" && r.peek() == word.LeftParen:
		r.typed = r.typed || w != word.Alignas
		if r.emit(terminal.Typeof, inSpecifiers); r.current() != word.LeftParen {
			r.expectAfter("'('")
			return
		}
		r.open(terminal.CallOpen, inArguments, atStart, inSpecifiers)
	case w.IsSpecifier(), w == word.Name && !r.typed && r.namesType():
		r.typed = r.typed || w == word.BasicType || w == word.Name
		r.typedef = r.typedef || w == word.Typedef
		r.emit(terminal.Specifier, inSpecifiers)
	default:
		r.insert(terminal.Declares, beforeName)
	}
}

// namesType reports whether a name among specifiers is the type, not what is declared.
func (r *Retagger) namesType() bool {
	next := r.following(r.position)
	switch w := r.wordAt(next); {
	case w == word.Name, w == word.Star, w == word.Qualifier, w == word.LeftParen && r.wordAt(r.following(next)) == word.Star:
		return true
	}
	return r.isTypedefAt(r.position)
}

// tagged reads "struct", "union" or "enum", its tag, and the brace after that.
func (r *Retagger) tagged(keyword word.Word) {
	r.typed = true
	r.emit(terminal.Struct, inSpecifiers)
	if r.current() == word.Name {
		r.emit(terminal.Tag, inSpecifiers)
	}
	if keyword == word.Enum {
		r.underlyingType()
	}
	switch {
	case r.current() == word.LeftBrace && keyword == word.Enum:
		r.open(terminal.EnumOpen, inEnum, beforeName, inSpecifiers)
	case r.current() == word.LeftBrace:
		r.open(terminal.FieldsOpen, inFields, atStart, inSpecifiers)
	case r.follows(terminal.Struct):
		r.expectAfter("a name or '{'")
	}
}

// declaratorPrefix reads a token of a declarator that comes before its name.
func (r *Retagger) declaratorPrefix(w word.Word) {
	switch {
	case w == word.Star, w == word.Qualifier && r.follows(terminal.Pointer):
		r.emit(terminal.Pointer, beforeName)
	case w == word.Name:
		r.declare(r.text())
		r.emit(terminal.DeclaredName, afterName)
	case w == word.LeftParen && (!r.abstract || r.opensDeclarator()):
		owner := r.frame
		r.open(terminal.DeclaratorOpen, inDeclarator, beforeName, afterName)
		r.typedef, r.member, r.abstract = owner.typedef, owner.member, owner.abstract
	case r.abstract, w == word.Colon && r.member, w == word.Semicolon && r.follows(terminal.Declares):
		r.phase = afterName
	default:
		r.reject()
	}
}

// opensDeclarator reports whether a parenthesis groups a declarator, where it
// could also open the parameters of a function with no name.
func (r *Retagger) opensDeclarator() bool {
	next := r.following(r.position)
	switch r.wordAt(next) {
	case word.Star, word.LeftParen, word.LeftBracket:
		return true
	case word.Name:
		return !r.isTypeAt(next)
	}
	return false
}

func (r *Retagger) declare(name string) {
	if r.member {
		return
	}
	r.scope.declare(name, r.typedef)
	if r.local {
		return
	}
	r.Names = append(r.Names, name)
	if r.typedef && r.Typedefs {
		r.TypeNames = append(r.TypeNames, name)
	}
}

// declaratorSuffix reads a token of a declarator that comes after its name, or ends it.
func (r *Retagger) declaratorSuffix(w word.Word) {
	switch {
	case w == word.LeftParen:
		r.open(terminal.ParametersOpen, inParameters, atStart, afterName)
	case w == word.LeftBracket:
		r.array()
	case w == word.Equals && !r.abstract && r.bracket != inDeclarator:
		r.emit(terminal.InitEquals, beforeOperand)
	case w == word.Asm:
		r.skipAsmLabel()
	case w == word.Contract && (r.bracket == inFile || r.bracket == inFields || r.bracket == inParameters):
		r.emit(terminal.Contract, afterName)
	case r.bracket != inFile:
		r.punctuate(w)
	case w == word.LeftBrace:
		r.declaring = false
		r.open(terminal.BodyOpen, inBlock, atStart, afterItem)
	case r.OldStyle:
		r.bracket, r.local = inOldStyle, true
		r.insert(terminal.OldStyle, atStart)
	default:
		r.punctuate(w)
	}
}

// array opens an array's length, and skips what a parameter may have there in addition.
func (r *Retagger) array() {
	r.open(terminal.ArrayOpen, inSubscript, beforeOperand, afterName)
	for r.current() == word.Qualifier || r.current() == word.Storage || r.current() == word.Star && r.peek() == word.RightBracket {
		r.skip()
	}
}

func (r *Retagger) startInitItem(w word.Word) {
	switch {
	case w == word.Dot, w == word.LeftBracket:
		r.phase = afterDesignator
	case w == word.Name && r.peek() == word.Colon: // GNU's old "field: value".
		r.insert(terminal.FieldDesignator, afterDesignator)
		r.emit(terminal.Member, afterDesignator)
		r.emit(terminal.InitEquals, beforeOperand)
	default:
		r.phase = beforeOperand
	}
}

func (r *Retagger) designator(w word.Word) {
	switch w {
	case word.Dot:
		r.emit(terminal.FieldDesignator, afterDesignator)
		r.memberName()
	case word.LeftBracket:
		r.open(terminal.IndexDesignator, inDesignator, beforeOperand, afterDesignator)
	case word.Equals:
		r.emit(terminal.InitEquals, beforeOperand)
	default:
		if !r.follows(terminal.CloseBracket) {
			r.expectAfter("'='")
			return
		}
		r.insert(terminal.InitEquals, beforeOperand) // GNU's old "[index] value".
	}
}
