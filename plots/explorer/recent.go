package explorer

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"sync"
)

// recent remembers the last few values that were built, so that hovering, panning and zooming do not build them again.
type recent[T any] struct {
	size    int
	lock    sync.Mutex
	entries []entry[T] // the last used first
}

type entry[T any] struct {
	key   [sha256.Size]byte
	value T
}

// get returns the value for a scene and options. It builds one if it has none, or if outdated, which may be nil, says so.
func (r *recent[T]) get(scene []byte, options any, outdated func(T) bool, build func() (T, error)) (T, error) {
	e := entry[T]{key: sha256.Sum256(fmt.Appendf(nil, "%s %#v", scene, options))}
	isSame := func(other entry[T]) bool { return other.key == e.key }
	r.lock.Lock()
	i := slices.IndexFunc(r.entries, isSame)
	if i >= 0 {
		e = r.entries[i]
	}
	r.lock.Unlock()
	if i < 0 || outdated != nil && outdated(e.value) {
		value, err := build()
		if err != nil {
			return value, err
		}
		e.value = value
	}
	r.lock.Lock()
	defer r.lock.Unlock()
	others := slices.DeleteFunc(r.entries, isSame)
	r.entries = append([]entry[T]{e}, others[:min(len(others), r.size-1)]...)
	return e.value, nil
}
