package seqio

import (
	"bytes"
	"runtime"
	"sync"
	"sync/atomic"
)

// sprintAfter is how many windows of a record are read in turn before other
// threads join in. Shorter records keep them busy enough, one each.
const sprintAfter = 32

// A sprint is several threads reading on through a long record of a regular file.
// Each takes a piece and strips it, waits for the pieces before to learn where
// its letters go, and copies them there: so reading, stripping and faulting pages
// in all run in parallel. It ends before the first piece that holds anything but
// plain letters and line feeds, which is left to the parser.
type sprint struct {
	file  *File
	rules *rules
	size  int // of a piece
	limit int // on the number of letters

	claimed atomic.Int64 // pieces
	turn    atomic.Int64 // the piece whose thread may use the fields below

	over    bool
	pieces  int64 // accepted
	letters []byte
	lines   int64
	midLine bool
}

// sprint takes what it can of the letters after the window, which is used up.
func (p *Parser) sprint() {
	s, b := p.source, p.block
	length := len(b.Letters) - p.record.Start
	if s.direct == nil || s.threads < 2 || s.err != nil || s.afterCR || length < sprintAfter*p.config.Window || p.gaps > 0 || p.numbers {
		return
	}
	run := sprint{
		file: s.direct, rules: p.rules, size: p.config.Window,
		limit:   min(cap(b.Letters), p.record.Start+p.config.MaxLetters),
		letters: b.Letters, midLine: p.midLine,
	}
	var wg sync.WaitGroup
	for range min(s.threads, runtime.GOMAXPROCS(0), maxSprinters) - 1 {
		wg.Go(run.work)
	}
	run.work()
	wg.Wait()
	read := run.pieces * int64(run.size)
	s.direct.offset += read
	s.stored.n.Add(read)
	b.Letters, b.lines, p.midLine = run.letters, b.lines+run.lines, run.midLine
}

// maxSprinters is about as many threads as memory can keep up with.
const maxSprinters = 8

var sprintBuffers = sync.Pool{New: func() any { return new([2][defaultWindow]byte) }}

func (s *sprint) work() {
	buffers := sprintBuffers.Get().(*[2][defaultWindow]byte)
	defer sprintBuffers.Put(buffers)
	text, letters := buffers[0][:s.size], buffers[1][:s.size]
	for {
		piece := s.claimed.Add(1) - 1
		n, _ := s.file.r.ReadAt(text, s.file.offset+piece*int64(s.size)) // the parser will meet any error again
		written, read := strip(letters, text[:n], s.rules)
		lines := bytes.Count(text[:read], lineFeed)

		for s.turn.Load() != piece { // a short wait: that piece was begun before this one
			runtime.Gosched()
		}
		start := len(s.letters)
		if s.over = s.over || read < s.size || start+written > s.limit; s.over {
			s.turn.Add(1)
			return
		}
		s.letters = s.letters[:start+written]
		s.pieces, s.lines, s.midLine = s.pieces+1, s.lines+int64(lines), text[read-1] != '\n'
		place := s.letters[start:]
		s.turn.Add(1)

		copy(place, letters)
	}
}
