// Workflow computes the reliability of a structured workflow, and keeps it up to date as the text is edited.
// It is a whole client of package opg: a grammar, a lexer and a synthesizer.
//
//	pay @ 0.99                      calls a service that succeeds with that probability
//	A ; B                           runs B if A succeeds
//	A || B                          runs both, and succeeds if both do
//	if 0.3 { A } else { B }         runs A with that probability, and otherwise B
//	while 0.5 { A }                 starts each round with that probability
//	retry 3 { A }                   runs A until it succeeds, at most so many times
//
// Calls fail independently of each other.
package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"floyd/opg"
)

const shop = `login @ 0.999 ;
while 0.75 { search @ 0.99 } ;
if 0.8 { card @ 0.9 } else { voucher @ 0.98 } ;
ship @ 0.97 || mail @ 0.95`

func main() {
	document := opg.NewDocument(newGrammar(), describe, analyze)
	improved := strings.Replace(shop, "card @ 0.9", "retry 3 { card @ 0.9 }", 1)
	broken := strings.Replace(improved, "search @ 0.99", "search @", 1)
	for _, text := range []string{shop, improved, broken} {
		tokens := lex(text)
		root, errs := document.Update(tokens)
		for _, err := range errs {
			fmt.Printf("line %d: expected %s\n", tokens[min(err.Index, len(tokens)-1)].line, err.Expected)
		}
		fmt.Println(root.Value())
	}
}

// String gives the reliability, and then the expected number of calls of each service.
func (o outcome) String() string {
	text := "reliability " + o.success.FloatString(4) + ", calls:"
	for _, service := range slices.Sorted(maps.Keys(o.calls)) {
		text += " " + service + " " + o.calls[service].FloatString(2)
	}
	return text
}
