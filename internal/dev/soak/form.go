package soak

import (
	"embed"
	"hash/fnv"
	"io/fs"
	"math/rand/v2"
	"path"
	"slices"
	"strings"
)

// A form is a right program with choices in it, which may nest. A line of "----" parts the forms of a file.
//
//	‹a¦b¦c›  any one of these
//	«a¦b¦c»  a, or by a slip one of the others, which may or may not make the program wrong
//	⟦a¦b⟧    a for Floyd and b for the judge, such as an annotation and the C that checks it
//
// Choices of one kind that start with the same label, as in ‹T§a¦b›, go the same way.
// As in a Program, "$" starts a name at file scope.
//
//go:embed forms
var forms embed.FS

// A Variant is a form with its choices made.
type Variant struct {
	// Family is the name of the form's file.
	Family string
	// IsRight says that it has no slip. One that has may be right too.
	IsRight bool

	text string
}

// Variants returns, for each form in a folder of forms, one program without a slip and one for each slip.
// The seed makes the free choices. For one seed in four, each program has a second slip.
func Variants(folder string, seed uint64) (variants []Variant) {
	files, _ := fs.Glob(forms, path.Join("forms", folder, "*.txt")) // The pattern is well formed.
	for _, file := range files {
		text, _ := forms.ReadFile(file) // It has just been listed.
		for form := range strings.SplitSeq(string(text), "----\n") {
			// An edit to one form leaves the programs of the others as they are.
			hash := fnv.New64a()
			hash.Write([]byte(form))
			for _, variant := range variantsOf(form, rand.New(rand.NewPCG(seed, hash.Sum64())), seed%4 == 3) {
				variant.Family = strings.TrimSuffix(path.Base(file), ".txt")
				variants = append(variants, variant)
			}
		}
	}
	return variants
}

// A slip is the alternative that is taken at one of a form's choices, counted from 0.
type slip struct{ choice, alternative int }

func variantsOf(form string, random *rand.Rand, slipsTwice bool) (variants []Variant) {
	for next := -1; ; next++ {
		text := choose(form, "‹", "›", func(_, count int) int { return random.IntN(count) })
		var possible, made []slip
		choose(text, "«", "»", func(choice, count int) int {
			for alternative := 1; alternative < count; alternative++ {
				possible = append(possible, slip{choice, alternative})
			}
			return 0
		})
		if next >= len(possible) {
			return variants
		}
		if next >= 0 {
			made = append(made, possible[next])
		}
		if slipsTwice && len(possible) > 0 {
			made = append(made, possible[random.IntN(len(possible))])
		}
		text = choose(text, "«", "»", func(choice, count int) int {
			if at := slices.IndexFunc(made, func(each slip) bool { return each.choice == choice }); at >= 0 {
				return made[at].alternative % count
			}
			return 0
		})
		variants = append(variants, Variant{IsRight: len(made) == 0, text: text})
	}
}

// choose makes the choices between one kind of brackets, the inner ones first. It asks once for each label.
func choose(text, opening, closing string, ask func(choice, count int) int) string {
	labelled := map[string]int{}
	for choice := 0; strings.Contains(text, closing); choice++ {
		before, after, _ := strings.Cut(text, closing)
		start := strings.LastIndex(before, opening)
		inside, label := before[start+len(opening):], ""
		if first, rest, found := strings.Cut(inside, "§"); found && !strings.ContainsAny(first, "‹«⟦¦") {
			label, inside = first, rest
		}
		options := alternatives(inside)
		taken, isMade := labelled[label]
		if !isMade || label == "" {
			taken = ask(choice, len(options))
			labelled[label] = taken
		}
		text = before[:start] + options[taken] + after
	}
	return text
}

// alternatives cuts a choice at the bars that are in no other brackets.
func alternatives(inside string) (options []string) {
	depth, start := 0, 0
	for at, letter := range inside {
		switch {
		case strings.ContainsRune("‹«⟦", letter):
			depth++
		case strings.ContainsRune("›»⟧", letter):
			depth--
		case letter == '¦' && depth == 0:
			options, start = append(options, inside[start:at]), at+len("¦")
		}
	}
	return append(options, inside[start:])
}

// Text returns the program for Floyd.
func (v Variant) Text() string { return v.render(0, "") }

// Judged returns the program for the judge, with a prefix on each name at file scope.
func (v Variant) Judged(prefix string) string { return v.render(1, prefix) }

func (v Variant) render(side int, prefix string) string {
	return strings.ReplaceAll(choose(v.text, "⟦", "⟧", func(int, int) int { return side }), "$", prefix)
}
