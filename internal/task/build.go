package task

import (
	"reflect"
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/source"
)

// A Build is what a compilation database says of one source. It is immutable.
type Build struct {
	// Commands is empty if the database has no entry for the source.
	Commands []Command
}

// A Command is one way in which a source is compiled.
type Command struct {
	// Entry is its place in the database.
	Entry source.Location
	// Refusal, if set, says why Floyd would read another program than the compiler does.
	Refusal string
	Options cpp.Options
	Doubts  []Doubt
}

// A Doubt is a flag that is harmless unless the source or a header holds one of some texts.
type Doubt struct {
	Flag  string
	Texts []string
}

// Equal reports whether two builds, either of which may be nil, say the same from the same places.
func (b *Build) Equal(other *Build) bool {
	if b == nil || other == nil {
		return b == other
	}
	return slices.EqualFunc(b.Commands, other.Commands, func(left, right Command) bool {
		return compareLocations(left.Entry, right.Entry) == 0 && left.SaysTheSame(right)
	})
}

// SaysTheSame reports whether two commands differ in nothing but their place.
func (c Command) SaysTheSame(other Command) bool {
	c.Entry, other.Entry = source.Location{}, source.Location{}
	return reflect.DeepEqual(c, other)
}
