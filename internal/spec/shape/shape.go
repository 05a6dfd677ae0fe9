// Package shape fits a struct to the shape of a pattern's node, so that one list suits every struct that is a list.
package shape

import (
	"slices"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/syntax/annotation"
)

// Fit returns the field for each role, under the role's first name. Among the ways that the types allow it takes the one
// whose names fit best, and then the one closest to the order of the fields. It returns nil if there is none.
func Fit(roles []annotation.Role, record *ctype.Record) []ctype.Field {
	if len(roles) != len(record.Fields) || record.Union {
		return nil
	}
	var best, chosen []int
	bestScore := -1
	var extend func(score int)
	extend = func(score int) {
		if len(chosen) == len(roles) {
			if score > bestScore {
				best, bestScore = slices.Clone(chosen), score
			}
			return
		}
		role := roles[len(chosen)]
		for i, field := range record.Fields {
			if !slices.Contains(chosen, i) && canPlay(field, role, record) {
				chosen = append(chosen, i)
				extend(score + likeness(field.Name, role.Names))
				chosen = chosen[:len(chosen)-1]
			}
		}
	}
	if extend(0); best == nil {
		return nil
	}
	var fitted []ctype.Field
	for role, index := range best {
		field := record.Fields[index]
		field.Name = roles[role].Names[0]
		fitted = append(fitted, field)
	}
	return fitted
}

func canPlay(field ctype.Field, role annotation.Role, record *ctype.Record) bool {
	switch role.Holds {
	case "integer":
		return field.Type.Kind == ctype.Integer
	case "pointer":
		return field.Type.Kind == ctype.Pointer
	case "self":
		return field.Type.Kind == ctype.Pointer && field.Type.Elem.Record == record
	default:
		return field.Type.IsScalar()
	}
}

// likeness scores a field's name: the same as a role's, holding it, or starting with its letter.
func likeness(field string, names []string) int {
	field = strings.ToLower(field)
	score := 0
	for _, name := range names {
		switch name = strings.ToLower(name); {
		case field == name:
			score = max(score, 4)
		case len(name) > 2 && strings.Contains(field, name):
			score = max(score, 3)
		case len(name) == 1 && strings.HasPrefix(field, name):
			score = max(score, 1)
		}
	}
	return score
}

// Describe says what a struct must hold, for a message.
func Describe(roles []annotation.Role) string {
	descriptions := map[string]string{
		"scalar": "a number or a pointer", "integer": "an integer", "pointer": "a pointer", "self": "a pointer to the same struct",
	}
	fields := make([]string, len(roles))
	for i, role := range roles {
		fields[i] = role.Names[0] + " (" + descriptions[role.Holds] + ")"
	}
	return strings.Join(fields, ", ")
}
