package split

import (
	"floyd/internal/cpp"
	"floyd/internal/syntax/word"
)

// DefinedTags lists the structs, unions and enumerations that have their braces among some tokens, which need not parse.
func DefinedTags(tokens []cpp.Token) (tags []string) {
	s := Splitter{words: word.Append(nil, tokens)}
	for i := range tokens {
		if s.at(i) != word.LeftBrace || !s.followsTag(i) {
			continue
		}
		if tag, w := s.before(s.beforeUnderlyingType(i)); w == word.Name {
			tags = append(tags, tokens[tag].Text)
		}
	}
	return tags
}
