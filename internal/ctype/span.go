package ctype

// A Span is a run of bytes in an object.
type Span struct{ Offset, Size int64 }

// Spans returns the longest runs of a struct's bytes that are not padding, and nil for other types.
// Of a union only the start that all its members fill counts, since the store of any gives the other bytes some value.
// A struct with too many parts is one run.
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

// Gaps returns the runs of a struct's bytes that are padding, outside its unions. One with too many parts has none.
func (t *Type) Gaps() (gaps []Span) {
	found := spanner{fillsUnions: true}
	if found.add(t, 0); found.steps > maxSpanSteps {
		return nil
	}
	var end int64
	for _, next := range append(found.spans, Span{Offset: t.Size()}) {
		if end < next.Offset {
			gaps = append(gaps, Span{end, next.Offset - end})
		}
		end = next.Offset + next.Size
	}
	return gaps
}

// SteadySpans returns the runs of a struct's bytes that no volatile part can reach. One with too many parts has none.
func (t *Type) SteadySpans() []Span {
	found := spanner{fillsUnions: true, skipsVolatile: true}
	if found.add(t, 0); found.steps > maxSpanSteps {
		return nil
	}
	return found.spans
}

type spanner struct {
	spans                      []Span
	steps                      int
	fillsUnions, skipsVolatile bool
}

func (s *spanner) add(t *Type, offset int64) {
	switch s.steps++; {
	case s.steps > maxSpanSteps || t.Size() == 0:
	case s.skipsVolatile && t.HasVolatile() && (t.Volatile || t.IsUnion() || t.Kind != Struct):
	case s.fillsUnions && (t.IsUnion() || t.IsListRecord()):
		s.extend(offset, t.Size())
	case t.IsUnion():
		s.extend(offset, s.commonStart(t))
	case t.Kind == Struct:
		for _, field := range t.Record.Fields {
			s.add(field.Type, offset+field.Offset)
		}
	case t.Kind == Array && !t.Elem.IsScalar():
		for i := int64(0); i < t.Length && s.steps <= maxSpanSteps; i++ {
			s.add(t.Elem, offset+i*t.Elem.Size())
		}
	default:
		s.extend(offset, t.Size())
	}
}

// commonStart returns how many of a union's first bytes each of its members fills.
func (s *spanner) commonStart(union *Type) int64 {
	size := union.Size()
	for _, field := range union.Record.Fields {
		member := spanner{steps: s.steps}
		member.add(field.Type, 0)
		if s.steps = member.steps; len(member.spans) > 0 {
			size = min(size, member.spans[0].Size)
		}
	}
	return size
}

func (s *spanner) extend(offset, size int64) {
	if last := len(s.spans) - 1; last >= 0 && s.spans[last].Offset+s.spans[last].Size >= offset {
		s.spans[last].Size = offset + size - s.spans[last].Offset
	} else {
		s.spans = append(s.spans, Span{offset, size})
	}
}
