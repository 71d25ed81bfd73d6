package model

import (
	"fmt"
	"slices"
	"strings"
)

// A Verdict is how an assay fares. Up to [Fail], a greater one is worse.
type Verdict uint8

// The verdicts.
const (
	Exact    Verdict = iota // a product with no mismatch, and with the probe, if any, exactly inside it
	Mismatch                // a product, but only with mismatches
	NoData                  // the sequence cannot tell: it is masked, ambiguous or ended where a site should be
	Fail                    // the target is there, and gives no product, or none with the probe in it
	NotFound                // no trace of the target: it may be absent, on another contig, cut off or too divergent

	VerdictCount // how many there are: ranging over it gives each in turn
)

var verdictNames = [VerdictCount]string{Exact: "exact", Mismatch: "mismatch", NoData: "no-data", Fail: "fail", NotFound: "not-found"}

// String returns "exact", "mismatch", "no-data", "fail" or "not-found".
func (v Verdict) String() string { return verdictNames[v] }

// ParseVerdict returns the verdict whose String is name.
func ParseVerdict(name string) (Verdict, error) {
	i := slices.Index(verdictNames[:], name)
	if i < 0 {
		return 0, fmt.Errorf("verdict is %.40q, and must be one of %s", name, strings.Join(verdictNames[:], ", "))
	}
	return Verdict(i), nil
}

// A Reason is what keeps a verdict from being [Exact].
type Reason uint8

// The reasons. For [Mismatch] and [NoData] they name oligos.
const (
	NoReason          Reason = iota
	ForwardReason            // the forward primer
	ReverseReason            // the reverse primer
	BothReason               // both primers
	ThreePrimeReason         // a primer would bind, but for a mismatch in its 3' end
	ProbeReason              // the probe
	TooLongReason            // the primers face each other, too far apart
	TooShortReason           // or too close
	OrientationReason        // both primers bind, and do not face each other
)

// String returns the reason's name, such as "three-prime". That of NoReason is empty.
func (r Reason) String() string {
	return [...]string{
		ForwardReason: "forward", ReverseReason: "reverse", BothReason: "both", ThreePrimeReason: "three-prime", ProbeReason: "probe",
		TooLongReason: "too-long", TooShortReason: "too-short", OrientationReason: "orientation",
	}[r]
}

// A Result is the verdict on one assay in one record or sample, and its evidence.
type Result struct {
	Sample, Record string // Record is "*" for a whole sample
	Assay          string
	Verdict        Verdict
	Reason         Reason
	// Products is how many distinct products the assay's pairs have, as affix.Count counts them.
	Products int64

	// Contig is the record that holds the evidence, or empty if none does.
	Contig string
	// Start and End bound the best product, or else those of the primers' sites
	// that have a place in the record. They are as in [Place]. If there is
	// no such place, they and Strand are zero.
	Start, End int
	Strand     Strand
	// Length is that of the best product, or else the one there would be if
	// both primers bound. It is 0 unless both sites can be seen.
	Length int

	// The oligos that decide, out of the assay's alternatives.
	Forward, Reverse, Probe Binding

	Groups Labels // under [Query.GroupBy]
	Target Target // whether the assay should amplify it
}

// Unplaced reports whether the verdict is in doubt because the amplicon's place is
// not known, as it is for every [NotFound]. With a reference, such a row could prove to
// be either a [NoData] or a [Fail].
func (r *Result) Unplaced() bool {
	forward, reverse := r.Forward.Site != "", r.Reverse.Site != ""
	if !forward && !reverse {
		return r.Contig == ""
	}
	return forward != reverse && r.Verdict == NoData
}

// A Binding is how an oligo lies on the sequence.
type Binding struct {
	// Oligo is its name. It is empty if the assay has no probe.
	Oligo string
	// Site is the sequence's letters against the oligo's, 5'→3' in the oligo's
	// direction, or empty if its place is not known:
	//
	//	.  a match
	//	A  a substitution, or an ambiguous letter
	//	-  a deleted letter
	//	a  an inserted letter
	//	?  beyond the record's end
	Site string
	// Mismatches counts the marks of Site other than dots, less the ambiguous
	// letters that [Query.MaxAmbiguous] forgives.
	Mismatches int
}
