package opg

// A source is an input of the parser: a slice, or a function that fetches one terminal.
type source struct {
	held   []Terminal
	fetch  func(index int) Terminal
	length int
}

func sourceOf(input []Terminal) source { return source{held: input, length: len(input)} }

func (s *source) at(index int) Terminal {
	if index < len(s.held) {
		return s.held[index]
	}
	return s.fetch(index)
}

func (s *source) all() []Terminal {
	if s.fetch == nil {
		return s.held
	}
	input := make([]Terminal, s.length)
	for i := range input {
		input[i] = s.fetch(i)
	}
	return input
}
