package spec

import "sync"

// A memo keeps one value for each key. It holds no lock while it computes one,
// so a computation may ask for other keys, and two goroutines may both compute the same.
type memo[Key comparable, Value any] struct {
	mutex  sync.RWMutex
	values map[Key]Value
}

func (m *memo[Key, Value]) get(key Key, compute func() Value) Value {
	m.mutex.RLock()
	value, found := m.values[key]
	m.mutex.RUnlock()
	if found {
		return value
	}
	value = compute()
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if first, found := m.values[key]; found {
		return first
	}
	if m.values == nil {
		m.values = map[Key]Value{}
	}
	m.values[key] = value
	return value
}
