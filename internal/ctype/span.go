package ctype

// A Span is a run of bytes in an object.
type Span struct{ Offset, Size int64 }

// Spans returns the longest runs of a struct's bytes that are not padding, and nil for other types.
// A union counts as one run, and so does a struct with too many parts.
func (t *Type) Spans() []Span {
	if t.Kind != Struct {
		return nil
	}
	var found spanner
	if found.add(t, 0); found.steps > maxSpanSteps {
		return []Span{{Size: t.Size()}}
	}
	return found.spans
}

type spanner struct {
	spans []Span
	steps int
}

func (s *spanner) add(t *Type, offset int64) {
	last := len(s.spans) - 1
	switch s.steps++; {
	case s.steps > maxSpanSteps || t.Size() == 0:
	case t.Kind == Struct && !t.Record.Union:
		for _, field := range t.Record.Fields {
			s.add(field.Type, offset+field.Offset)
		}
	case t.Kind == Array && !t.Elem.IsScalar():
		for i := int64(0); i < t.Length && s.steps <= maxSpanSteps; i++ {
			s.add(t.Elem, offset+i*t.Elem.Size())
		}
	case last >= 0 && s.spans[last].Offset+s.spans[last].Size >= offset:
		s.spans[last].Size = offset + t.Size() - s.spans[last].Offset
	default:
		s.spans = append(s.spans, Span{offset, t.Size()})
	}
}
