package spec

import "hash/fnv"

// A nameMap is an immutable map, a tree in which the bits of a name's hash choose the way. Nil is empty.
type nameMap[Value comparable] struct {
	name     string
	value    Value
	branches [2]*nameMap[Value]
}

func hashOfName(name string) uint64 {
	hash := fnv.New64a()
	hash.Write([]byte(name))
	return hash.Sum64()
}

// get returns a name's value, or the zero value.
func (m *nameMap[Value]) get(name string) (value Value) {
	for way := hashOfName(name); m != nil; m, way = m.branches[way&1], way>>1 {
		if m.name == name {
			return m.value
		}
	}
	return value
}

// with returns a map that gives name the value, and shares the rest with m.
func (m *nameMap[Value]) with(name string, value Value) *nameMap[Value] {
	link := &m
	for way := hashOfName(name); *link != nil; way >>= 1 {
		copied := **link
		if *link = &copied; copied.name == name {
			copied.value = value
			return m
		}
		link = &copied.branches[way&1]
	}
	*link = &nameMap[Value]{name: name, value: value}
	return m
}

// equal reports whether two maps were given the same names in the same order, and have the same values.
func (m *nameMap[Value]) equal(other *nameMap[Value]) bool {
	return m == other || m != nil && other != nil && m.name == other.name && m.value == other.value &&
		m.branches[0].equal(other.branches[0]) && m.branches[1].equal(other.branches[1])
}
