package outfile

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/klauspost/compress/zstd"
)

// spread writes pieces of sample data to more files than a fan keeps open, most of them to the first few.
// It returns what each file should hold, and what it does as it is stored.
func spread(t *testing.T, names []string, threads int) (plain, stored [][]byte) {
	t.Helper()
	var set Set
	defer set.Discard()
	fan, rng := set.NewFan(1, threads), rand.New(rand.NewPCG(1, 1))
	var streams []*Stream
	for _, name := range names {
		streams = append(streams, must(fan.Create(name)))
	}
	plain = make([][]byte, len(names))
	for piece := range slices.Chunk(sample(3<<20), 1003) {
		i := rng.IntN([]int{3, len(names) - 3}[rng.IntN(2)]) // the last three stay empty
		must(streams[i].Write(piece))
		plain[i] = append(plain[i], piece...)
		held := 0
		for _, s := range streams {
			held += cap(s.buffer)
		}
		if held > mostHeld {
			t.Fatalf("the buffers take %d bytes", held)
		}
	}
	check(t, fan.Close(), set.Commit())
	for _, name := range names {
		stored = append(stored, must(os.ReadFile(name)))
	}
	return plain, stored
}

func TestFanKeepsEachFileInOrderWithinItsMemory(t *testing.T) {
	t.Chdir(t.TempDir())
	defer func(usual int) { mostHeld = usual }(mostHeld)
	mostHeld = 700_000
	var names []string
	for i := range mostOpen + 10 {
		names = append(names, fmt.Sprint(i, []string{".gz", ".txt", ".zst"}[i%3]))
	}
	plain, stored := spread(t, names, 1)
	for i, got := range stored {
		switch compression(names[i]) {
		case ".gz":
			got = must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(got)))))
		case ".zst":
			got = must(must(zstd.NewReader(nil)).DecodeAll(got, nil))
		}
		if !bytes.Equal(got, plain[i]) {
			t.Errorf("%s holds %d bytes, which are not the %d written", names[i], len(got), len(plain[i]))
		}
	}
	if _, again := spread(t, names, 5); !slices.EqualFunc(stored, again, bytes.Equal) {
		t.Error("the bytes depend on the threads")
	}
}
