// Package opg parses with Floyd's operator precedence grammars, incrementally and in parallel.
//
// In such a grammar no two nonterminals are adjacent, and at most one precedence relation
// holds between any two terminals. The relations alone decide the shape of the tree, so a
// part of the input can be parsed knowing only the terminal on each side of it. That is
// called local parsability. [Parse] uses it to cut a long input into pieces, and [Reparse]
// to read only the neighbourhood of each change.
//
// # Grammars
//
// A production is written as a head, "::=" and symbols, with spaces between them:
//
//	Sum  ::= Sum '+' Product        terminals stand in single quotes
//	Sum  ::= Product                a renaming, which leaves no node in the tree
//	Call ::= 'f' '(' [List] ')'     a nonterminal in brackets is optional
//	List ::= List ',' List          a list
//
// A production of the last form is ambiguous on purpose. The parser picks a balanced
// bracketing, so the path from an item to the root is logarithmic in the length of the list.
// A list's separator may occur in no other production.
//
// # Trees
//
// A [Node] is immutable and holds its width, not its position, so trees share
// whatever an edit leaves alone. Each node carries one synthesized attribute,
// which a [Synthesizer] computes from those of its children.
package opg
