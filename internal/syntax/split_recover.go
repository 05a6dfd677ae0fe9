package syntax

// A declaration that lacks a "}" or a ";" would swallow those after it. So the splitter watches for
// the head of a function definition, which is valid C only at the start of a top-level declaration.

// functionHead reports whether a brace opens the body of a function, "TYPE name(...) {" or
// "TYPE (*name(...))(...) {", that starts later than the current declaration, and if so where.
func (s *splitter) functionHead(brace int) (head int, found bool) {
	index, w := s.before(brace)
	if w != wRightParen {
		return 0, false
	}
	if index, found = s.opening(index); !found {
		return 0, false
	}
	switch index, w = s.before(index); w {
	case wName:
	case wRightParen:
		if index, found = s.opening(index); !found || s.words[index+1] != wStar {
			return 0, false
		}
	default:
		return 0, false
	}
	if head, found = s.returnType(index); !found {
		return 0, false
	}
	return s.withContracts(head)
}

// oldStyleHead is functionHead for the ")" of "name(a, b) int a, b; {".
func (s *splitter) oldStyleHead(closing int) (head int, found bool) {
	index, w := closing, wComma
	for w == wComma {
		if index, w = s.before(index); w != wName {
			return 0, false
		}
		index, w = s.before(index)
	}
	name, before := s.before(index)
	if w != wLeftParen || before != wName {
		return 0, false
	}
	if _, found = s.oldStyleBody(closing); !found {
		return 0, false
	}
	head, _ = s.returnType(name)
	return s.withContracts(head)
}

// opening returns the "(" that matches a ")".
func (s *splitter) opening(closing int) (index int, found bool) {
	index = closing
	for depth := -1; depth < 0; {
		var w word
		if index, w = s.before(index); w.endsPhrase() {
			return 0, false
		}
		depth += parenthesisDepth(w)
	}
	return index, true
}

// returnType walks back from a function's name over its stars and specifiers.
func (s *splitter) returnType(name int) (head int, typed bool) {
	head = name
	for {
		index, w := s.before(head)
		switch {
		case w == wBasicType, w == wName && !typed:
			typed = true
		case w == wStruct, w == wEnum, w == wStorage, w == wQualifier, w == wStar && !typed:
		default:
			return head, typed
		}
		head = index
	}
}

// withContracts extends the head of a function over the contracts and attributes above it.
// It reports false if the head is that of the current declaration.
func (s *splitter) withContracts(head int) (extended int, later bool) {
	previous, w := s.before(head)
	for i := head - 1; i > previous && s.words[i] != wAnnotation; i-- {
		if s.words[i] != wSorts {
			head = i
		}
	}
	return head, w != wEnd
}

// endOfUnclosed guesses where a body ends that is still open at limit: after its last "}" or
// return statement if only declarations follow that, which are then taken to be at file scope.
func (s *splitter) endOfUnclosed(index, limit int) int {
	end := limit
	for ; index < limit; index++ {
		switch w := s.words[index]; {
		case w == wSkipped, w.isAnnotation():
		case w == wRightBrace:
			end = index + 1
		default:
			if semicolon, found := s.endOfPlainDeclaration(index, limit); found {
				index = semicolon
				continue
			}
			for end = limit; index < limit && !s.words[index].endsPhrase(); {
				index++
			}
			if index < limit && (w == wReturn || s.words[index] == wRightBrace) {
				end = index + 1
			}
		}
	}
	return end
}

// endOfPlainDeclaration returns the ";" of a declaration that starts at an index and holds no statement.
func (s *splitter) endOfPlainDeclaration(index, limit int) (semicolon int, found bool) {
	next := s.raw(index + 1)
	if w := s.words[index]; !w.isSpecifier() && (w != wName || next != wName && next != wStar) {
		return 0, false
	}
	initialized := false
	for depth := 0; index < limit && 0 <= depth && depth < maxRecoveryBraces && !s.words[index].isStatementKeyword(); index++ {
		switch w := s.words[index]; {
		case w == wLeftBrace:
			depth++
		case w == wRightBrace:
			depth--
		case w == wEquals && depth == 0:
			initialized = true
		case w == wSemicolon && (depth == 0 || initialized):
			return index, depth == 0
		}
	}
	return 0, false
}
