package diag

import (
	"iter"
	"strings"
)

// Suggest returns the end of a message about an unknown name, "; did you mean 'x'?",
// or nothing when no candidate is near. The order of the candidates does not matter.
func Suggest(name string, candidates iter.Seq[string]) string {
	if len(name) > longestSuggestion {
		return ""
	}
	folded := strings.ToLower(name)
	best, bestDistance := "", len(name)/3
	for candidate := range candidates {
		if candidate == name || max(len(candidate)-len(name), len(name)-len(candidate)) > bestDistance {
			continue
		}
		distance := editDistance(folded, strings.ToLower(candidate))
		if distance < bestDistance || distance == bestDistance && (best == "" || candidate < best) {
			best, bestDistance = candidate, distance
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean '" + best + "'?"
}

// editDistance counts the insertions, deletions, replacements and swaps of neighbours
// that turn one text into the other.
func editDistance(from, to string) int {
	width := len(to) + 1
	rows := make([]int, 3*width)
	older, previous, current := rows[:width], rows[width:2*width], rows[2*width:]
	for j := range previous {
		previous[j] = j
	}
	for i := range len(from) {
		current[0] = i + 1
		for j := range len(to) {
			replace := previous[j]
			if from[i] != to[j] {
				replace++
			}
			current[j+1] = min(replace, previous[j+1]+1, current[j]+1)
			if i > 0 && j > 0 && from[i] == to[j-1] && from[i-1] == to[j] {
				current[j+1] = min(current[j+1], older[j-1]+1)
			}
		}
		older, previous, current = previous, current, older
	}
	return previous[len(to)]
}
