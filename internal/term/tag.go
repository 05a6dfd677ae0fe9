package term

// A Tag says what a variable stands for, in the terms of whoever made it.
// It is no part of the fingerprint, so the variable's name must determine it.
type Tag struct {
	Kind uint8
	Text string
}

// TaggedVar is Var for a variable that has a tag. It keeps tag.
func TaggedVar(name string, tag *Tag, serial int, sort Sort) *Term {
	return seal(&Term{op: OpVar, sort: sort, value: numberOf(int64(serial)), detail: &detail{name: name, tag: tag}})
}

// Tag returns the tag of a variable, and the zero Tag for a term that has none.
func (t *Term) Tag() Tag {
	if t.detail == nil || t.detail.tag == nil {
		return Tag{}
	}
	return *t.detail.tag
}

// WithSerial returns the variable that differs from t only in its serial.
func (t *Term) WithSerial(serial int) *Term {
	return seal(&Term{op: OpVar, sort: t.sort, value: numberOf(int64(serial)), detail: t.detail})
}
