package store

import "github.com/sealjs/sealjs/internal/value"

// table maps addresses to things, more quickly than a map. Its zero value is empty.
type table[T any] struct{ pages []*[pageSize]*T }

const pageSize = 1 << 8

func (t *table[T]) at(addr value.Addr) *T {
	if page := int(addr.Index() / pageSize); page < len(t.pages) && t.pages[page] != nil {
		return t.pages[page][addr.Index()%pageSize]
	}
	return nil
}

func (t *table[T]) put(addr value.Addr, thing *T) {
	page := int(addr.Index() / pageSize)
	if page >= len(t.pages) {
		t.pages = append(t.pages, make([]*[pageSize]*T, page+1-len(t.pages))...)
	}
	if t.pages[page] == nil {
		t.pages[page] = new([pageSize]*T)
	}
	t.pages[page][addr.Index()%pageSize] = thing
}
