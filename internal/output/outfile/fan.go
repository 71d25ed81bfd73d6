package outfile

import "io"

const (
	// mostOpen is how many files a fan keeps open. It opens the others only to write to them.
	mostOpen = 32
	// batchesPerThread lets the threads go on compressing while the caller fills more streams.
	batchesPerThread = 4
)

// mostHeld is how many bytes of buffers a fan may have before it empties them all. Tests lower it.
var mostHeld = 192 << 20

// A Fan is files that are written to in any order, and may be thousands, as when a pooled run
// is sorted into samples. Each has a buffer, and those that are BGZF are compressed on shared
// threads. The files' bytes depend only on the calls of Write.
type Fan struct {
	set     *Set
	ring    *ring
	streams []*Stream
	held    int // the capacity of all their buffers
}

// A Stream is one file of a [Fan].
type Stream struct {
	fan    *Fan
	file   *File
	buffer []byte
	isBGZF bool
	rests  bool   // the file is closed between writes
	seal   string // see [Stream.Seal]
}

// NewFan returns a Fan whose files appear with the others of s. Level is that of deflate, for BGZF.
// The caller must call Close before s is committed.
func (s *Set) NewFan(level, threads int) *Fan {
	return &Fan{set: s, ring: newRing(level, batchesPerThread*max(threads, 1))}
}

// Create starts an output, as [Set.Create] does.
func (f *Fan) Create(path string) (*Stream, error) {
	file, err := f.set.Create(path, 1)
	if err != nil {
		return nil, err
	}
	s := &Stream{fan: f, file: file, rests: len(f.streams) >= mostOpen}
	if _, s.isBGZF = file.compressor.(*bgzfWriter); s.isBGZF {
		file.compressor, file.ending = nil, "" // the fan's ring does that
	}
	f.streams = append(f.streams, s)
	return s, s.rest()
}

// Close writes what the streams still hold, and ends them.
func (f *Fan) Close() error {
	f.flush()
	if err := f.ring.drain(); err != nil {
		return err
	}
	for _, s := range f.streams {
		if s.isBGZF {
			if _, err := io.WriteString(direct{s}, s.seal+bgzfEnd); err != nil {
				return err
			}
		}
	}
	return nil
}

// flush empties all the buffers, and gives back their memory.
func (f *Fan) flush() {
	for _, s := range f.streams {
		s.flush()
		s.buffer = nil
	}
	f.held = 0
}

// Write adds p to the stream. It may return the failure of an earlier write to any stream of the fan.
func (s *Stream) Write(p []byte) (int, error) {
	f := s.fan
	if len(s.buffer)+len(p) > blockSize {
		s.flush()
	}
	f.held -= cap(s.buffer)
	s.buffer = append(s.buffer, p...)
	if f.held += cap(s.buffer); f.held > mostHeld {
		f.flush()
	}
	if f.ring.err != nil {
		return 0, f.ring.err
	}
	return len(p), nil
}

// flush passes the buffer on. Any failure is left in the fan's ring.
func (s *Stream) flush() {
	switch ring := s.fan.ring; {
	case s.isBGZF:
		ring.add(s.buffer, direct{s})
	case len(s.buffer) > 0 && ring.err == nil:
		_, ring.err = direct{s}.Write(s.buffer)
	}
	s.buffer = s.buffer[:0]
}

func (s *Stream) rest() error {
	if !s.rests {
		return nil
	}
	return s.file.Rest()
}

// A direct writes to a stream's file, past its buffer.
type direct struct{ stream *Stream }

func (d direct) Write(p []byte) (int, error) {
	n, err := d.stream.file.Write(p)
	if err != nil {
		return n, err
	}
	return n, d.stream.rest()
}
