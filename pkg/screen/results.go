package screen

import "github.com/seqaffix/seqaffix/pkg/affix"

// A Verdict is how an assay fares. A greater one is worse.
type Verdict uint8

// The verdicts.
const (
	Exact    Verdict = iota // a product with no mismatch, and with the probe, if any, exactly inside it
	Mismatch                // a product, but only with mismatches
	NoData                  // the sequence cannot tell: it is masked, ambiguous or ended where a site should be
	Fail                    // no product, or none with the probe in it
)

// String returns "exact", "mismatch", "no-data" or "fail".
func (v Verdict) String() string {
	return [...]string{Exact: "exact", Mismatch: "mismatch", NoData: "no-data", Fail: "fail"}[v]
}

// A Reason is what keeps a verdict from being [Exact].
type Reason uint8

// The reasons. For [Mismatch] and [NoData] they name oligos.
const (
	NoReason    Reason = iota
	Forward            // the forward primer
	Reverse            // the reverse primer
	Both               // both primers
	ThreePrime         // a primer would bind, but for a mismatch in its 3' end
	Probe              // the probe
	TooLong            // the primers face each other, too far apart
	TooShort           // or too close
	Orientation        // both primers bind, and do not face each other
)

// String returns the reason's name, such as "three-prime". That of NoReason is empty.
func (r Reason) String() string {
	return [...]string{
		Forward: "forward", Reverse: "reverse", Both: "both", ThreePrime: "three-prime", Probe: "probe",
		TooLong: "too-long", TooShort: "too-short", Orientation: "orientation",
	}[r]
}

// A Result is the verdict on one assay in one record or sample, and its evidence.
type Result struct {
	Sample, Record string // Record is "*" for a whole sample
	Assay          string
	Verdict        Verdict
	Reason         Reason
	// Products is how many distinct products the assay's pairs have, as [affix.Count] counts them.
	Products int64

	// Contig is the record that holds the evidence. If it is empty there is no
	// place to show, and Start, End and Strand are zero.
	Contig string
	// Start and End bound the best product, or else those of the primers' sites
	// that have a place. They are as in [affix.Place].
	Start, End int
	Strand     affix.Strand
	// Length is that of the best product, or else the one there would be if
	// both primers bound. It is 0 unless both sites can be seen.
	Length int

	// The oligos that decide, out of the assay's alternatives.
	Forward, Reverse, Probe Binding
}

// A Binding is how an oligo lies on the sequence.
type Binding struct {
	// Oligo is its name. It is empty if the assay has no probe.
	Oligo string
	// Site is the sequence's letters against the oligo's, 5'→3' in the oligo's
	// direction, or empty if nothing like it was found:
	//
	//	.  a match
	//	A  a substitution, or an ambiguous letter
	//	-  a deleted letter
	//	a  an inserted letter
	//	?  beyond the record's end
	Site string
	// Mismatches counts the marks of Site other than dots, less the ambiguous
	// letters that [affix.Query.MaxAmbiguous] forgives.
	Mismatches int
}

// A Summary describes a finished run.
type Summary struct {
	Samples          int
	Records, Letters int64
	// Assays are in the order of the panel.
	Assays []Coverage
}

// Coverage is how many records or samples got each verdict on an assay.
type Coverage struct {
	Assay                         string
	Exact, Mismatch, NoData, Fail int64
	// Located says that coordinates or a reference gave the amplicon's place. If
	// not, unknown letters anywhere within the greatest length excuse a lost site.
	Located bool
}

func (c *Coverage) add(v Verdict) {
	*[...]*int64{Exact: &c.Exact, Mismatch: &c.Mismatch, NoData: &c.NoData, Fail: &c.Fail}[v]++
}
