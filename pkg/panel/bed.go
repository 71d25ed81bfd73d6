package panel

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seqaffix/seqaffix/internal/oligo"
)

// The columns of a primer BED. The first four are needed, and later ones are ignored.
const (
	bedChrom = iota
	bedStart
	bedEnd
	bedName
	bedPool // a number or text; or, in a plain BED, a score
	bedStrand
	bedSeq
)

func isStrand(cell string) bool { return cell == "+" || cell == "-" }

// isBEDRow reports whether a row has coordinates, and a sequence only where a BED may.
func isBEDRow(r row) bool {
	if !isNumber(r.Cell(bedStart)) || !isNumber(r.Cell(bedEnd)) {
		return false
	}
	first := slices.Index(r.grades[bedStart:], oligo.Evident) + bedStart
	return first < bedStart || first == bedStrand || first == bedSeq || isStrand(r.Cell(bedStrand))
}

// isBED reports whether most of a table is BED rows, and no header says otherwise.
func (f *file) isBED(rows []row) bool {
	data := sample(rows, func(r row) bool { return !r.comment })
	first := slices.IndexFunc(data, isBEDRow)
	if first < 0 || 2*count(data[first:], isBEDRow) < len(data[first:]) {
		return false
	}
	return !slices.ContainsFunc(data[:first], func(r row) bool {
		return len(r.Cells) > bedEnd && f.mayBeHeader(r) && !r.Spaced && !strings.Contains(strings.ToLower(r.Cell(bedStart)), "start")
	})
}

// A bedRow is an oligo of a primer BED. Its Seq is empty until the reference gives it.
type bedRow struct {
	entry
	parsed parsedName
	strand string
}

func (f *file) readBED(rows []row) error {
	var oligos []bedRow
	for _, r := range rows {
		isTitle := len(oligos) == 0 && !isBEDRow(r) && !r.looksLikeData() &&
			!isNumber(r.Cell(bedStart)) && !parseName(r.Cell(bedName)).isSure()
		if isTitle || r.Cells[0] == "track" || r.Cells[0] == "browser" {
			continue
		}
		b, err := f.parseBEDRow(r)
		if err != nil {
			return err
		}
		oligos = append(oligos, b)
	}
	if !slices.ContainsFunc(oligos, bedRow.isPrimer) {
		return fmt.Errorf("%s: holds no primers: its rows are regions, as in a scheme's insert.bed, "+
			"with no sequences and no names such as x_1_LEFT; give the scheme's primer.bed", f.path)
	}
	if err := f.fillFromReference(oligos); err != nil {
		return err
	}
	dropScores(oligos)
	f.groupAmplicons(oligos)
	for _, b := range oligos {
		if err := f.add(b.entry); err != nil {
			return err
		}
	}
	return nil
}

// isPrimer reports whether a row has what no insert has.
func (b bedRow) isPrimer() bool { return b.Seq != "" || b.parsed.role != Unknown || b.strand == "-" }

func (f *file) parseBEDRow(r row) (bedRow, error) {
	at := f.at(r.Line)
	start, startErr := strconv.ParseUint(r.Cell(bedStart), 10, 62)
	end, endErr := strconv.ParseUint(r.Cell(bedEnd), 10, 62)
	if startErr != nil || endErr != nil || r.Cell(bedChrom) == "" {
		return bedRow{}, f.errorf(at, "%s is not a BED row: a chrom, a start, an end and a name", quote(r.String()))
	}
	if r.Cell(bedName) == "" {
		return bedRow{}, f.errorf(at, "the row has no name in column 4; a primer BED needs names such as x_1_LEFT")
	}
	o := Oligo{Name: plain(r.Cell(bedName)), Chrom: plain(r.Cell(bedChrom)), Start: int(start), End: int(end)}
	b := bedRow{entry: entry{Oligo: o, place: at}, parsed: parseName(o.Name)}
	// Where spaces part the columns, an empty one leaves no trace.
	rest := r.Cells[bedPool:]
	if len(rest) > 0 && !isStrand(rest[0]) && r.grade(bedPool) != oligo.Evident {
		b.Pool, rest = optional(r, bedPool), rest[1:]
	}
	if len(rest) > 0 && (isStrand(rest[0]) || rest[0] == "" || rest[0] == ".") {
		b.strand, rest = rest[0], rest[1:]
	} else if len(rest) > 0 && r.grade(len(r.Cells)-len(rest)) != oligo.Evident {
		return b, f.errorf(at, "the strand in column 6 is %s; it must be +, - or empty", quote(rest[0]))
	}
	if len(rest) > 0 && !isPlaceholder(rest[0]) && !isNumber(rest[0]) {
		b.Seq = rest[0]
	}
	if b.Role = cmp.Or(b.parsed.role, roleInColumn(b.strand)); b.End <= b.Start && b.Seq == "" {
		return b, f.errorf(at, "%s ends at %d, which is not past its start, %d", b.Name, b.End, b.Start)
	}
	return b, nil
}

// dropScores forgets column 5 if it is scores, such as iVar's 60. Pools are
// numbered from about 1, with few gaps.
func dropScores(oligos []bedRow) {
	const mostUnusedPools = 10
	values, highest := map[string]bool{}, 0.0
	for _, b := range oligos {
		value, err := strconv.ParseFloat(b.Pool, 64)
		if err != nil && b.Pool != "" {
			return
		}
		values[b.Pool], highest = true, max(highest, value)
	}
	if highest == 0 || highest > float64(len(values)+mostUnusedPools) {
		for i := range oligos {
			oligos[i].Pool = ""
		}
	}
}

// An amplicon is a chrom and a number, or failing that, the stem of a name.
type amplicon struct{ chrom, number, stem string }

func (b bedRow) amplicon() (a amplicon, name string) {
	if number, ok := b.parsed.amplicon(); ok {
		return amplicon{chrom: b.Chrom, number: number}, b.parsed.before
	}
	stem := b.parsed.stem()
	if b.parsed.role == Unknown {
		stem = b.Name
	}
	return amplicon{chrom: b.Chrom, stem: cmp.Or(stem, b.Chrom)}, cmp.Or(stem, b.Chrom)
}

// groupAmplicons gives each oligo its assay. Where amplicons on two chroms have
// one name, both get their chrom before it, and so do their oligos.
func (f *file) groupAmplicons(oligos []bedRow) {
	leaders := map[amplicon]bedRow{} // the first forward primer, or else the first oligo
	for _, b := range oligos {
		a, _ := b.amplicon()
		if leader, ok := leaders[a]; !ok || leader.Role != Forward && b.Role == Forward {
			leaders[a] = b
		}
	}
	uses := map[string]int{}
	for _, leader := range leaders {
		_, name := leader.amplicon()
		uses[name]++
	}
	assays := map[amplicon]string{}
	for i := range oligos {
		b := &oligos[i]
		a, _ := b.amplicon()
		leader := leaders[a]
		_, name := leader.amplicon()
		if uses[name] > 1 {
			name, b.Name = b.Chrom+":"+name, b.Chrom+":"+b.Name
		}
		if assays[a] == "" {
			assays[a] = f.assays.claim(name)
		}
		b.Assay = assays[a]
		f.checkAlternative(*b, leader)
	}
}

// checkAlternative warns where two amplicons seem to share a number by mistake.
func (f *file) checkAlternative(b, leader bedRow) {
	const farApart = 2000
	if b.Role == Forward && b.parsed.before != leader.parsed.before && max(b.Start-leader.Start, leader.Start-b.Start) > farApart {
		f.warnf(b.place, "%s is far from %s, but has its chrom and number, so both are in assay %s", b.Name, leader.Name, b.Assay)
	}
}
