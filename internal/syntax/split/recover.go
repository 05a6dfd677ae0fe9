package split

import "floyd/internal/syntax/word"

// A declaration that lacks a "}" or a ";" would swallow those after it. So the splitter watches for
// the head of a function definition, which is valid C only at the start of a top-level declaration.

// functionHead reports whether a brace opens the body of a function, "TYPE name(...) {" or
// "TYPE (*name(...))(...) {", that starts later than the current declaration, and if so where.
func (s *Splitter) functionHead(brace int) (head int, found bool) {
	index, w := s.before(brace)
	if w != word.RightParen {
		return 0, false
	}
	if index, found = s.opening(index); !found {
		return 0, false
	}
	switch index, w = s.before(index); w {
	case word.Name:
	case word.RightParen:
		if index, found = s.opening(index); !found || s.words[index+1] != word.Star {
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
func (s *Splitter) oldStyleHead(closing int) (head int, found bool) {
	index, w := closing, word.Comma
	for w == word.Comma {
		if index, w = s.before(index); w != word.Name {
			return 0, false
		}
		index, w = s.before(index)
	}
	name, before := s.before(index)
	if w != word.LeftParen || before != word.Name {
		return 0, false
	}
	if _, found = s.oldStyleBody(closing); !found {
		return 0, false
	}
	head, _ = s.returnType(name)
	return s.withContracts(head)
}

// opening returns the "(" that matches a ")".
func (s *Splitter) opening(closing int) (index int, found bool) {
	index = closing
	for depth := -1; depth < 0; {
		var w word.Word
		if index, w = s.before(index); w.EndsPhrase() {
			return 0, false
		}
		depth += w.Parentheses()
	}
	return index, true
}

// returnType walks back from a function's name over its stars and specifiers.
func (s *Splitter) returnType(name int) (head int, typed bool) {
	head = name
	for {
		index, w := s.before(head)
		switch {
		case w == word.BasicType, w == word.Name && !typed:
			typed = true
		case w == word.Struct, w == word.Enum, w == word.Storage, w == word.Qualifier, w == word.Star && !typed:
		default:
			return head, typed
		}
		head = index
	}
}

// withContracts extends the head of a function over the contracts and attributes above it.
// It reports false if the head is that of the current declaration.
func (s *Splitter) withContracts(head int) (extended int, later bool) {
	previous, w := s.before(head)
	for i := head - 1; i > previous && s.words[i] != word.Annotation; i-- {
		if s.words[i] != word.Sorts {
			head = i
		}
	}
	return head, w != word.End
}

// endOfUnclosed guesses where a body ends that is still open at limit: after its last "}" or
// return statement if only declarations follow that, which are then taken to be at file scope.
func (s *Splitter) endOfUnclosed(index, limit int) int {
	end := limit
	for ; index < limit; index++ {
		switch w := s.words[index]; {
		case w == word.Skipped, w.IsAnnotation():
		case w == word.RightBrace:
			end = index + 1
		default:
			if semicolon, found := s.endOfPlainDeclaration(index, limit); found {
				index = semicolon
				continue
			}
			for end = limit; index < limit && !s.words[index].EndsPhrase(); {
				index++
			}
			if index < limit && (w == word.Return || s.words[index] == word.RightBrace) {
				end = index + 1
			}
		}
	}
	return end
}

// endOfPlainDeclaration returns the ";" of a declaration that starts at an index and holds no statement.
func (s *Splitter) endOfPlainDeclaration(index, limit int) (semicolon int, found bool) {
	next := s.raw(index + 1)
	if w := s.words[index]; !w.IsSpecifier() && (w != word.Name || next != word.Name && next != word.Star) {
		return 0, false
	}
	initialized := false
	for depth := 0; index < limit && 0 <= depth && depth < maxRecoveryBraces && !s.words[index].IsStatementKeyword(); index++ {
		switch w := s.words[index]; {
		case w == word.LeftBrace:
			depth++
		case w == word.RightBrace:
			depth--
		case w == word.Equals && depth == 0:
			initialized = true
		case w == word.Semicolon && (depth == 0 || initialized):
			return index, depth == 0
		}
	}
	return 0, false
}
