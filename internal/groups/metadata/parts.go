package metadata

import (
	"cmp"
	"errors"
	"fmt"
	"sync"

	"golang.org/x/sync/errgroup"
)

// A Part is some consecutive lines of a table, which a thread can read by itself.
type Part struct {
	table  *Table
	source source
	text   *text // the source, unless that is a worksheet
	alone  bool  // no other thread is reading, so a row that is cut can go on in the next part
}

// errCutRow is a row that may run on past the end of a block.
var errCutRow = errors.New("the row runs on into the next part")

// ReadParts reads the whole table on so many threads, each of which calls read with its own
// number and one part after another. A part's memory is reused once read has returned.
//
// Parts end at line ends, which may lie within a quoted cell. With several threads that is an
// error, and the one returned may not be the table's first. So after an error, try one thread.
func (t *Table) ReadParts(threads int, read func(thread int, part *Part) error) error {
	if t.IsWorkbook {
		return read(0, &Part{table: t, source: t.sheet.from(t.first)})
	}
	c, err := t.origin.unpack()
	if err != nil {
		return fmt.Errorf("%s: %w", t.Name, err)
	}
	defer c.close()
	p := pass{table: t, blocks: newBlockReader(c)}
	var workers errgroup.Group
	for thread := 1; thread < threads; thread++ {
		workers.Go(func() error { return p.work(false, func(part *Part) error { return read(thread, part) }) })
	}
	err = p.work(threads == 1, func(part *Part) error { return read(0, part) })
	err = cmp.Or(err, workers.Wait())
	if p.blocks.notUnicode {
		t.notUnicode.Store(true)
	}
	return err
}

// A pass is one reading of a text table, whose threads take turns to decode a block.
type pass struct {
	table  *Table
	mu     sync.Mutex
	blocks *blockReader
	failed bool
}

// work calls read for one block after another, until none is left or some thread has failed.
func (p *pass) work(alone bool, read func(*Part) error) error {
	var buffer []byte
	var cut text // the start of a row that the last block did not finish
	for {
		block, ok, err := p.take(&buffer)
		if ok {
			block = cut.joined(block)
			block.skipTo(p.table.first)
			err = read(&Part{p.table, &block, &block, alone})
			cut = block.cloned()
		}
		if !ok || err != nil {
			return p.end(err)
		}
	}
}

func (p *pass) take(buffer *[]byte) (block text, ok bool, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.failed || p.blocks.ended {
		return text{}, false, nil
	}
	block, err = p.blocks.next(buffer, blockSize)
	if err != nil {
		p.failed = true
		return text{}, false, fmt.Errorf("%s: %w", p.table.Name, err)
	}
	block.separator = p.table.separator
	return block, true, nil
}

// end stops the other threads if err is not nil, and returns it.
func (p *pass) end(err error) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.failed = p.failed || err != nil
	return err
}
