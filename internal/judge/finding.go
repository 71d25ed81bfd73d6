package judge

import (
	"bytes"
	"cmp"

	"github.com/seqaffix/seqaffix/internal/bind"
)

// A Verdict is how an assay fares.
type Verdict uint8

// The verdicts, as in screen.Verdict.
const (
	Exact Verdict = iota
	Mismatch
	NoData
	Fail
)

// A Reason is what keeps a verdict from being Exact.
type Reason uint8

// The reasons, as in screen.Reason. Both is Forward|Reverse.
const (
	None Reason = iota
	Forward
	Reverse
	Both
	ThreePrime
	Probe
	TooLong
	TooShort
	Orientation
)

// The roles of oligos, as indices.
const (
	forward = iota
	reverse
	probe
)

// A footing is what a finding rests on.
type footing uint8

// The footings, from the weakest.
const (
	nothing  footing = iota
	offEnd           // landmarks put the whole amplicon beyond the record's end
	weakSite         // a site with mismatches, which in a long text may be chance
	firmSite         // a site with none, or a long one with few
	locus            // two sites that fit each other, or landmarks
	product
)

// A Finding is a verdict on an assay, and its evidence.
type Finding struct {
	Assay    int
	Verdict  Verdict
	Reason   Reason
	Products int
	// Start and End bound the sites that have a place, and are equal if none has.
	Start, End int
	Minus      bool
	// Length is that of the product, or of the one there would be; 0 if not known.
	Length int
	// Sites are those of the forward primer, the reverse primer and the probe.
	// One that was not sought has no Oligo.
	Sites [3]bind.Site

	footing footing
	inexact bool // it began from a site with mismatches
	support int  // the score of the sites, less what chance would give the second
}

// Beats reports whether f should speak for its assay rather than other, which is
// of another place in the same record or sample.
func (f *Finding) Beats(other *Finding) bool {
	switch {
	case f.footing != other.footing:
		return f.footing > other.footing
	case f.footing == product:
		return cmp.Or(cmp.Compare(f.Verdict, other.Verdict), f.mismatches()-other.mismatches()) < 0
	case f.footing != weakSite && f.weight() != other.weight():
		return f.weight() > other.weight()
	}
	return f.support > other.support
}

func (f *Finding) mismatches() (n int) {
	for i := range f.Sites {
		if s := &f.Sites[i]; s.Letters != "" {
			n += s.Mismatches
		} else if s.Oligo != nil {
			n += s.Oligo.Len()
		}
	}
	return n
}

// weight ranks findings that have no product. A fault that is there to see
// outweighs a place where the sequence is silent, as at the other side of a break
// between contigs. That in turn outweighs a site with no partner, which may not
// be the target at all.
func (f *Finding) weight() int {
	for i := range f.Sites[:probe] {
		if s := &f.Sites[i]; s.Seen && s.State.Fails() {
			return 2
		}
	}
	if f.Verdict == NoData {
		return 1
	}
	return 0
}

// Decided reports whether f has a product, so that no finding without one can beat it.
func (f *Finding) Decided() bool { return f.footing == product }

// byChance reports whether f is no more than so many letters would give at random.
func (f *Finding) byChance(letters int) bool {
	const margin = 4 * bind.Bit
	return f.inexact && f.footing < locus && f.support < bind.Chance(2*letters)+margin
}

// primersThat returns the reason that names the primers whose sites pass a test.
func (f *Finding) primersThat(test func(*bind.Site) bool) (r Reason) {
	if test(&f.Sites[forward]) {
		r |= Forward
	}
	if test(&f.Sites[reverse]) {
		r |= Reverse
	}
	return r
}

// An Extent is the size of a record, or of those of a sample.
type Extent struct {
	letters, longest int
	masked           int // letters in runs of N that could hide a site
}

// Add makes e cover another's records too.
func (e *Extent) Add(other Extent) {
	*e = Extent{e.letters + other.letters, max(e.longest, other.longest), e.masked + other.masked}
}

var maskedRun = bytes.Repeat([]byte{'N'}, 15)

func extentOf(letters []byte) Extent {
	e := Extent{letters: len(letters), longest: len(letters)}
	for at := bytes.Index(letters, maskedRun); at >= 0; at = bytes.Index(letters, maskedRun) {
		rest := bytes.TrimLeft(letters[at:], "N")
		e.masked += len(letters) - at - len(rest)
		letters = rest
	}
	return e
}

// Conclude returns the last word on an assay, given its best finding in some
// records, or nil if they gave none. It may return the same, or else fill in blank.
func (p *Panel) Conclude(assay int, best *Finding, e Extent, blank *Finding) *Finding {
	// Where nothing says where the amplicon should be, it is a matter of whether there
	// is room for it, and of whether enough is masked to be a likely place for it.
	const negligible = 1000
	a := &p.assays[assay]
	masked := e.masked >= a.shortest && e.masked >= e.letters/negligible
	letters := e.letters
	if masked {
		letters *= 256 // a near miss must be that much surer to outweigh the Ns
	}
	if best != nil && best.footing != nothing && !best.byChance(letters) {
		return best
	}
	*blank = Finding{Assay: assay, Verdict: Fail, Reason: Both}
	if masked || e.longest < max(a.shortest, a.expected) {
		blank.Verdict = NoData
	}
	for role, oligos := range a.oligos {
		if len(oligos) > 0 {
			blank.Sites[role] = bind.Site{Oligo: oligos[0].Oligo, State: bind.Absent}
		}
	}
	return blank
}
