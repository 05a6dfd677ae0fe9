package heap

// Unprotect lets a const variable be given its value again, when a jump leads back to its declaration.
func (s *State) Unprotect(object Value) {
	if r := s.region(object.Base); r.readOnly {
		s.writable(r).readOnly = false
	}
}
