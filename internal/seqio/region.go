package seqio

import (
	"fmt"
	"sync"
)

const (
	// regionStep is the least that is mapped, and a multiple of a huge page.
	// Pages cost nothing until they are written.
	regionStep = 32 << 20
	// maxKept is the longest record whose pages are kept for the next, which
	// saves faulting them in again.
	maxKept = 16 << 20
)

// Regions hands out memory for long records, mapped outside Go's heap. There a
// record of unknown length grows without being copied, does not raise the
// garbage collector's target, and is given back the moment it is done with.
// The zero value is ready for use by several goroutines.
type Regions struct {
	mu   sync.Mutex
	free []*region
}

type region struct {
	data  []byte
	owner *Regions
}

func (rs *Regions) get(size int) (*region, error) {
	r := &region{owner: rs}
	rs.mu.Lock()
	if n := len(rs.free); n > 0 {
		r, rs.free = rs.free[n-1], rs.free[:n-1]
	}
	rs.mu.Unlock()
	if err := r.grow(size); err != nil {
		unmap(r.data)
		return nil, err
	}
	return r, nil
}

// Close frees the regions that blocks have released.
func (rs *Regions) Close() {
	rs.mu.Lock()
	defer rs.mu.Unlock()
	for _, r := range rs.free {
		unmap(r.data)
	}
	rs.free = nil
}

// grow makes r hold at least size bytes. Its contents stay, but may move.
func (r *region) grow(size int) error {
	if size <= len(r.data) {
		return nil
	}
	data, err := remap(r.data, (size+size/4+regionStep-1)/regionStep*regionStep)
	if err != nil {
		return fmt.Errorf("no memory to hold a long record, which takes a byte a letter; allow the run more: %w", err)
	}
	r.data = data
	return nil
}

func (r *region) release(used int) {
	if used > maxKept {
		unmap(r.data)
		return
	}
	r.owner.mu.Lock()
	defer r.owner.mu.Unlock()
	r.owner.free = append(r.owner.free, r)
}
