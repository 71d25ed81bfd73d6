package feed

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/seqaffix/seqaffix/internal/input/seqio"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// This file decides which inputs are mates, from their files' names (matefiles.go) and their first reads' (matenames.go).

// arrangePairs gives the inputs their mates and pairers. A file of reads 2 is then no input of its own.
func (f *Feed) arrangePairs() (err error) {
	arranged, reads := f.inputs, &f.options.Reads
	for i := range f.inputs {
		f.inputs[i].anyNames = reads.IgnoreMateNames
	}
	switch reads.Pairing {
	case model.Unpaired:
	case model.FindMates:
		if arranged, err = pairDeclared(f.inputs); err == nil {
			arranged, err = findMates(arranged)
		}
	case model.Paired:
		if arranged, err = pairDeclared(f.inputs); err == nil {
			arranged, err = pairInputs(arranged)
		}
	case model.Interleaved:
		for i := range f.inputs {
			f.inputs[i].pairer = newPairer()
		}
	}
	if err == nil { // otherwise Close must still find every input
		f.inputs = arranged
	}
	for i := 0; i < len(f.inputs) && err == nil; i++ {
		err = f.inputs[i].checkMarks()
	}
	return err
}

// pairDeclared gives each input that [model.Input.IsMate] to the one before, and returns the others.
func pairDeclared(inputs []input) (firsts []input, err error) {
	for i := range inputs {
		switch in := &inputs[i]; {
		case !in.IsMate:
			firsts = append(firsts, *in)
		case i == 0 || inputs[i-1].IsMate || inputs[i-1].folder != "":
			return nil, in.fault(errors.New("it is given as reads 2, but no file of reads 1 comes before it"))
		default:
			firsts[len(firsts)-1].setMate(in)
		}
	}
	return firsts, nil
}

var errScattered = errors.New("it holds mates, but not all side by side; " +
	"give reads 1 and reads 2 as two files, or give --paired=false to count each read alone")

// findMates pairs the inputs that are mates, and returns them less the files of reads 2. A
// pair takes the place of its earlier file. Inputs that were given different samples are no mates.
//
// So that thousands of files cost little, only those are compared that share a key: first
// their folder and their name less anything like a mark, and then the name of their first read.
func findMates(inputs []input) ([]input, error) {
	partners := map[*input]*input{}
	for _, group := range groupSingles(inputs, partners, fileKey) {
		if err := matchByFileNames(group, partners); err != nil {
			return nil, err
		}
	}
	for _, group := range groupSingles(inputs, partners, firstReadKey) {
		if err := matchByFirstReads(group, partners); err != nil {
			return nil, err
		}
	}
	arranged, taken := make([]input, 0, len(inputs)), map[*input]bool{}
	for i := range inputs {
		in, mate := &inputs[i], partners[&inputs[i]]
		switch {
		case taken[in]:
			continue
		case in.mate != nil:
		case mate != nil:
			taken[mate] = true
			if mate.precedes(in) {
				in, mate = mate, in
			}
			in.setMate(mate)
		case in.head.layout == alternating:
			in.pairer = newPairer()
		case in.head.flagged:
			return nil, in.fault(errors.New("its flags say that its reads are mates, but they are not side by side, as in a sorted file; " +
				"run `samtools collate` first, leaving out any read whose mate is gone, or give --paired=false to count each read alone"))
		case in.head.layout == scattered:
			return nil, in.fault(errScattered)
		default:
			in.takenForSingles = in.head.holdsReads()
		}
		arranged = append(arranged, *in)
	}
	return arranged, nil
}

// groupSingles returns the groups of two or more inputs that share a key and a sample, among
// those that may yet get a mate. An input whose key is "" is in none.
func groupSingles(inputs []input, partners map[*input]*input, key func(*input) string) (groups [][]*input) {
	index := map[[2]string]int{}
	for i := range inputs {
		in := &inputs[i]
		if partners[in] != nil || in.mate != nil || in.head.layout != noMates || len(in.head.first) == 0 && !in.isEmptyFileOfReads() {
			continue
		}
		k := [2]string{key(in), in.Sample}
		if k[0] == "" {
			continue
		}
		if _, found := index[k]; !found {
			index[k], groups = len(groups), append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], in)
	}
	return slices.DeleteFunc(groups, func(group []*input) bool { return len(group) < 2 })
}

// isEmptyFileOfReads goes by the file's ending, where there is no content to tell.
func (in *input) isEmptyFileOfReads() bool {
	return in.head.empty && (in.head.format.HasQualities() || NamesReads(in.Path))
}

func fileKey(in *input) string { return filepath.Dir(in.Path) + "/" + withoutAnyMark(in.fileStem()) }

func firstReadKey(in *input) string {
	if in.head.empty {
		return ""
	}
	return pairID(&in.head.first[0])
}

// A kin is how well the first reads of two files fit, given that their names differ by a mark.
type kin uint8

const (
	unrelated kin = iota
	misfit        // meant as mates, but out of step, a copy or empty; pairing them gets them refused
	unmarked      // of one name, or both files are empty
	marked        // of one name, and marked as 1 and 2
)

// matchByFileNames pairs the files of a group whose names and first reads both say that they are
// mates. A file may have several candidates, as day_1_R1 has day_1_R2 and day_2_R1. The one whose
// reads fit best is taken, then the one with the stronger mark, and then that with the later.
func matchByFileNames(group []*input, partners map[*input]*input) error {
	type candidate struct {
		a, b *input
		kin  kin
		fileMark
	}
	var candidates []candidate
	for i, a := range group {
		for _, b := range group[i+1:] {
			if kin, mark := kinOf(a, b); kin != unrelated {
				candidates = append(candidates, candidate{a, b, kin, mark})
			}
		}
	}
	slices.SortStableFunc(candidates, func(x, y candidate) int {
		return cmp.Or(cmp.Compare(y.kin, x.kin), cmp.Compare(y.strength, x.strength), cmp.Compare(y.place, x.place))
	})
	taken := map[*input]fileMark{}
	for _, c := range candidates {
		switch {
		case taken[c.a] == c.fileMark || taken[c.b] == c.fileMark:
			return errUnsure(c.a, c.b, "seem to be mates, but so does a third file, such as one of index reads")
		case partners[c.a] == nil && partners[c.b] == nil:
			partners[c.a], partners[c.b], taken[c.a], taken[c.b] = c.b, c.a, c.fileMark, c.fileMark
		}
	}
	return nil
}

// kinOf judges two files by their names and their first reads. The weaker the mark in the names, the more the reads must say.
func kinOf(a, b *input) (kin, fileMark) {
	mark, x, y := markBetween(a.fileStem(), b.fileStem()), a.head.first, b.head.first
	given := func(k kin, needs markStrength) (kin, fileMark) {
		if mark.strength < needs {
			k = unrelated
		}
		return k, mark
	}
	switch {
	case len(x) == 0 && len(y) == 0, a.anyNames && mark.strength >= oneLetter:
		return given(unmarked, oneLetter)
	case len(x) == 0 || len(y) == 0:
		if mateNumber(&slices.Concat(x, y)[0]) != 0 {
			return given(misfit, wholeWord)
		}
	case markedAsMates(&x[0], &y[0]):
		return given(marked, lastDigit)
	case markedAlike(&x[0], &y[0]) || a.head.isCopyOf(&b.head):
		return given(misfit, wholeWord)
	case markedApart(&x[0], &y[0]):
		return given(misfit, oneLetter)
	case mayBeMates(&x[0], &y[0]):
		// A final .1 and .2 are marks, and not a count, if the next reads have them too.
		if bytes.Equal(x[0].ID(), y[0].ID()) || len(x) > 1 && len(y) > 1 && mayBeMates(&x[1], &y[1]) && pairID(&x[0]) != pairID(&x[1]) {
			return given(unmarked, oneLetter)
		}
	}
	return unrelated, mark
}

// uniqueName matches the names that no two molecules share: an archive's, and Illumina's.
var uniqueName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[DES]RR\d+\.\d+$|(:\d+){4}`) })

// matchByFirstReads takes inputs whose first reads have one name. Two that start with mates are
// paired on the least sign in their paths, or if the reads are marked and one input is a pipe,
// whose name says nothing. Otherwise they are refused, since each molecule would count twice.
func matchByFirstReads(group []*input, partners map[*input]*input) error {
	// Each is compared with one that has a mark, if any has.
	slices.SortStableFunc(group, func(a, b *input) int {
		return cmp.Compare(mateNumber(&b.head.first[0]), mateNumber(&a.head.first[0]))
	})
	a := group[0]
	for _, b := range group[1:] {
		areMarked, areUnmarked := markedAsMates(&a.head.first[0], &b.head.first[0]), a.startsWithUnmarkedMateOf(&b.head.first[0], b.head.letters)
		byNames, _ := kinOf(a, b)
		byPaths := (areMarked || areUnmarked) && differByOneAndTwo(a.Path, b.Path)
		switch piped := !a.regular || !b.regular; {
		case len(group) == 2 && (byNames != unrelated || byPaths && !piped || areMarked && piped):
			partners[a], partners[b] = b, a
		case areMarked:
			return errUnsure(a, b, "start with mates, but their names do not make them a pair")
		case areUnmarked:
			return errUnsure(a, b, "start with reads of one name, which are not marked as 1 and 2")
		}
	}
	return nil
}

// startsWithUnmarkedMateOf reports whether an input's first read and another read are of one molecule by
// their names, and are not one read twice, as in a file and its trimmed copy. SRA gives mates so.
func (in *input) startsWithUnmarkedMateOf(r *Record, letters []byte) bool {
	first := &in.head.first[0]
	return bytes.Equal(first.ID(), r.ID()) && mateNumber(first) == 0 && mateNumber(r) == 0 && uniqueName().Match(r.ID()) &&
		!shareWord(in.head.letters, letters)
}

// checkSingles refuses an input that was taken for single reads, if a block of it has the mate of its
// first read. So it is after `cat R1 R2`, where reads 2 begin too late for the first look to see them.
func (in *input) checkSingles(block *seqio.Block) error {
	if !in.takenForSingles || len(in.head.first) < 2 {
		return nil
	}
	first := &in.head.first[0]
	stem, length := []byte(pairID(first)), len(first.ID())
	countsUp := string(stem) == pairID(&in.head.first[1]) // x/1, x/2, x/3: those are no marks
	for i := range block.Records {
		r := &block.Records[i]
		if len(r.Header) > length && r.Header[length] > ' ' || !bytes.HasPrefix(r.Header, stem) { // as with nearly all
			continue
		}
		if !countsUp && markedAsMates(first, r) || in.startsWithUnmarkedMateOf(r, block.Letters[r.Start:r.End]) {
			return in.fault(errScattered)
		}
	}
	return nil
}

// shareWord reports whether two reads have 20 letters in a row in common, or all of the shorter one.
// Mates seldom do, since they are of opposite strands.
func shareWord(a, b []byte) bool {
	n := min(20, len(a), len(b))
	for i := 0; i+n <= len(a); i++ {
		if bytes.Contains(b, a[i:i+n]) {
			return true
		}
	}
	return false
}

func errUnsure(a, b *input, why string) error {
	return &model.FileError{File: a.name() + " and " + b.name(), Err: fmt.Errorf(
		"they %s; give --paired and the mates two at a time, or --paired=false to count each read alone", why)}
}

// precedes reports whether in has reads 1 and its mate reads 2, by their marks or else by the files' names.
func (in *input) precedes(mate *input) bool {
	if len(in.head.first) > 0 && len(mate.head.first) > 0 {
		own, other := mateNumber(&in.head.first[0]), mateNumber(&mate.head.first[0])
		if own != other && own != 0 && other != 0 {
			return own < other
		}
	}
	// Every two of mateMarks sort so. Where the stems are equal, the mark is in a folder or an ending.
	return cmp.Or(cmp.Compare(strings.ToLower(in.fileStem()), strings.ToLower(mate.fileStem())), cmp.Compare(in.Path, mate.Path)) < 0
}
