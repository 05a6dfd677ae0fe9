package diag

// Same reports whether two sites are one place, though their fragments may be copies.
func (s Site) Same(other Site) bool {
	return s.Token == other.Token && s.Part == other.Part &&
		(s.Fragment == other.Fragment || s.Fragment != nil && other.Fragment != nil && *s.Fragment == *other.Fragment)
}
