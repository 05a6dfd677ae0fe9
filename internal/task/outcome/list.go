package outcome

import (
	"iter"
	"slices"
)

// A resultList holds results in no order. A copy shares its pages, so that taking one after each edit is cheap.
type resultList struct {
	pages []resultPage
	count int
}

type resultPage struct {
	results []*Result
	// shared says that another list may hold the results, so they must be copied before a change.
	shared bool
}

// snapshot returns a list that later changes to this one do not affect.
func (l *resultList) snapshot() resultList {
	for i := range l.pages {
		l.pages[i].shared = true
	}
	return resultList{slices.Clone(l.pages), l.count}
}

func (l *resultList) at(slot int) *Result { return l.pages[slot/pageSize].results[slot%pageSize] }

// own returns the page of a slot, ready to be changed.
func (l *resultList) own(slot int) *resultPage {
	page := &l.pages[slot/pageSize]
	if page.shared {
		*page = resultPage{results: slices.Clone(page.results)}
	}
	return page
}

func (l *resultList) set(slot int, held *Result) { l.own(slot).results[slot%pageSize] = held }

func (l *resultList) push(added *Result) {
	if l.count == len(l.pages)*pageSize {
		l.pages = append(l.pages, resultPage{})
	}
	page := l.own(l.count)
	page.results = append(page.results, added)
	l.count++
}

func (l *resultList) pop() *Result {
	l.count--
	last, page := l.at(l.count), l.own(l.count)
	page.results = slices.Delete(page.results, l.count%pageSize, len(page.results))
	return last
}

func (l *resultList) all() iter.Seq[*Result] {
	return func(yield func(*Result) bool) {
		for slot := 0; slot < l.count && yield(l.at(slot)); slot++ {
		}
	}
}
