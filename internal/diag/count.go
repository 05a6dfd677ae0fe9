package diag

import "strconv"

// Counted returns a number with its noun, such as "1 field" or "2 fields".
func Counted(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return strconv.Itoa(count) + " " + noun
}
