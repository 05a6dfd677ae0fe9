package source

// Shown returns the text as an editor shows it, before continued lines are joined.
func (f *File) Shown() string { return f.physical }
