package syntax

// isTypeAt reports whether a type name starts at an index. An unknown name counts where only
// a type could stand, so that the lack of a header shows as an unknown type, not as bad syntax.
func (r *retagger) isTypeAt(index int) bool {
	if w := r.wordAt(index); w != wName {
		return w.isSpecifier()
	}
	if r.scope.isType(r.tokens[index].Text) {
		return true
	}
	next, stars := r.afterStars(index)
	return stars > 0 && r.wordAt(next) == wRightParen || r.wordAt(next) == wQualifier
}

// afterStars steps over the stars that follow an index.
func (r *retagger) afterStars(index int) (next, stars int) {
	for next = r.following(index); r.wordAt(next) == wStar; next = r.following(next) {
		stars++
	}
	return next, stars
}

// atDeclaration reports whether a declaration starts here, where a statement could too.
func (r *retagger) atDeclaration() bool {
	if r.current() != wName {
		return r.current().isSpecifier()
	}
	switch r.peek() {
	case wColon:
		return false
	case wName, wQualifier:
		return true
	case wStar:
		next, _ := r.afterStars(r.position)
		return r.wordAt(next) == wName && r.wordAt(r.following(next)) == wEquals || r.isTypeAt(r.position)
	}
	return r.scope.isType(r.text())
}

func (r *retagger) startParameter(w word) {
	switch {
	case w == wEllipsis:
		r.emit(tEllipsis, afterName)
	case w == wRightParen && r.follows(tParametersOpen):
		r.close(w)
	case w.opensDeclaration():
		r.startDeclarationIf(true)
	default:
		r.reject()
	}
}

func (r *retagger) specifier(w word) {
	switch {
	case w == wStruct, w == wEnum:
		r.tagged(w)
	case w == wTypeof, w == wQualifier && r.text() == "_Atomic" && r.peek() == wLeftParen:
		r.typed = true
		if r.emit(tTypeof, inSpecifiers); r.current() != wLeftParen {
			r.expectAfter("'('")
			return
		}
		r.open(tCallOpen, inArguments, atStart, inSpecifiers)
	case w.isSpecifier(), w == wName && !r.typed && r.namesType():
		r.typed = r.typed || w == wBasicType || w == wName
		r.typedef = r.typedef || w == wTypedef
		r.emit(tSpecifier, inSpecifiers)
	default:
		r.insert(tDeclares, beforeName)
	}
}

// namesType reports whether a name among specifiers is the type, not what is declared.
func (r *retagger) namesType() bool {
	next := r.following(r.position)
	switch w := r.wordAt(next); {
	case w == wName, w == wStar, w == wQualifier, w == wLeftParen && r.wordAt(r.following(next)) == wStar:
		return true
	}
	return r.scope.isType(r.text())
}

// tagged reads "struct", "union" or "enum", its tag, and the brace after that.
func (r *retagger) tagged(keyword word) {
	r.typed = true
	r.emit(tStruct, inSpecifiers)
	if r.current() == wName {
		r.emit(tTag, inSpecifiers)
	}
	switch {
	case r.current() == wLeftBrace && keyword == wEnum:
		r.open(tEnumOpen, inEnum, beforeName, inSpecifiers)
	case r.current() == wLeftBrace:
		r.open(tFieldsOpen, inFields, atStart, inSpecifiers)
	case r.follows(tStruct):
		r.expectAfter("a name or '{'")
	}
}

// declaratorPrefix reads a token of a declarator that comes before its name.
func (r *retagger) declaratorPrefix(w word) {
	switch {
	case w == wStar, w == wQualifier && r.follows(tPointer):
		r.emit(tPointer, beforeName)
	case w == wName:
		r.declare(r.text())
		r.emit(tDeclaredName, afterName)
	case w == wLeftParen && (!r.abstract || r.opensDeclarator()):
		owner := r.frame
		r.open(tDeclaratorOpen, inDeclarator, beforeName, afterName)
		r.typedef, r.member, r.abstract = owner.typedef, owner.member, owner.abstract
	case r.abstract, w == wColon && r.member, w == wSemicolon && r.follows(tDeclares):
		r.phase = afterName
	default:
		r.reject()
	}
}

// opensDeclarator reports whether a parenthesis groups a declarator, where it
// could also open the parameters of a function with no name.
func (r *retagger) opensDeclarator() bool {
	next := r.following(r.position)
	switch r.wordAt(next) {
	case wStar, wLeftParen, wLeftBracket:
		return true
	case wName:
		return !r.isTypeAt(next)
	}
	return false
}

func (r *retagger) declare(name string) {
	if r.member {
		return
	}
	r.scope.declare(name, r.typedef)
	if r.local {
		return
	}
	r.names = append(r.names, name)
	if r.typedef && r.typedefs {
		r.typeNames = append(r.typeNames, name)
	}
}

// declaratorSuffix reads a token of a declarator that comes after its name, or ends it.
func (r *retagger) declaratorSuffix(w word) {
	switch {
	case w == wLeftParen:
		r.open(tParametersOpen, inParameters, atStart, afterName)
	case w == wLeftBracket:
		r.array()
	case w == wEquals && !r.abstract && r.bracket != inDeclarator:
		r.emit(tInitEquals, beforeOperand)
	case w == wAsm:
		r.skip()
		r.skipAsmOperands()
	case r.bracket != inFile:
		r.punctuate(w)
	case w == wContract:
		r.emit(tContract, afterName)
	case w == wLeftBrace:
		r.declaring = false
		r.open(tBodyOpen, inBlock, atStart, afterItem)
	case r.oldStyle:
		r.bracket, r.local = inOldStyle, true
		r.insert(tOldStyle, atStart)
	default:
		r.punctuate(w)
	}
}

// array opens an array's length, and skips what a parameter may have there in addition.
func (r *retagger) array() {
	r.open(tArrayOpen, inSubscript, beforeOperand, afterName)
	for r.current() == wQualifier || r.current() == wStorage || r.current() == wStar && r.peek() == wRightBracket {
		r.skip()
	}
}

func (r *retagger) startInitItem(w word) {
	switch {
	case w == wDot, w == wLeftBracket:
		r.phase = afterDesignator
	case w == wName && r.peek() == wColon: // GNU's old "field: value".
		r.insert(tFieldDesignator, afterDesignator)
		r.emit(tMember, afterDesignator)
		r.emit(tInitEquals, beforeOperand)
	default:
		r.phase = beforeOperand
	}
}

func (r *retagger) designator(w word) {
	switch w {
	case wDot:
		r.emit(tFieldDesignator, afterDesignator)
		r.memberName()
	case wLeftBracket:
		r.open(tIndexDesignator, inDesignator, beforeOperand, afterDesignator)
	case wEquals:
		r.emit(tInitEquals, beforeOperand)
	default:
		if !r.follows(tCloseBracket) {
			r.expectAfter("'='")
			return
		}
		r.insert(tInitEquals, beforeOperand) // GNU's old "[index] value".
	}
}
