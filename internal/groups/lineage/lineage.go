// Package lineage reads taxonomic lineages as reference databases write them.
//
// [Find] locates the lineage in a header or a cell, and [Parse] reads it. Each
// decides from the one text, so a file may mix forms:
//
//	d__Bacteria;p__Bacillota;…               GTDB, Greengenes, UNITE, QIIME 2
//	tax=d:Bacteria,p:Bacillota,…;            SINTAX
//	Root;rootrank;Bacteria;domain;…          RDP
//	root_1;…;phylum_Chordata_7711;…          MIDORI2's raw files
//	Bacteria;Bacillota;…                     SILVA, DADA2, mothur, PR2, MIDORI2
//	Eukaryota|TSAR|Alveolata|…               PR2
//	Animalia,Arthropoda,…                    BOLD
//
// The first four mark their ranks. In the others a rank follows from a name's
// position, unless the names' endings speak against that, or else is unknown.
//
// A rank is right or unknown. Bacteria and Archaea are both a domain and, if the lineage
// has no other, a kingdom. A second name that repeats the domain or ends in -ati is the
// kingdom, as in SILVA 144. Subclasses, suborders, tribes, subgenera and groups of species
// are skipped. MIDORI2's names keep their taxids, which tell homonyms apart.
package lineage

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Rank is one of the principal taxonomic ranks.
type Rank int8

// The ranks, from the top.
const (
	Domain Rank = iota
	Kingdom
	Phylum
	Class
	Order
	Family
	Genus
	Species

	noRank Rank = -1 // a minor rank, such as a tribe, or a clade
)

// RankNames are the ranks' names, indexed by [Rank].
var RankNames = [...]string{"domain", "kingdom", "phylum", "class", "order", "family", "genus", "species"}

// RankNamed returns the rank whose name that is, in any case.
func RankNamed(name string) (Rank, bool) {
	i := slices.IndexFunc(RankNames[:], func(rank string) bool { return strings.EqualFold(rank, name) })
	return Rank(i), i >= 0
}

// A Lineage is the taxa that an organism belongs to. An unknown name is empty.
type Lineage struct {
	// Names go from the top down to the last that is known.
	Names []string
	// At holds the name at each rank.
	At [len(RankNames)]string
	// Unranked says that the positions of some names do not tell their ranks, so
	// that a rank that At lacks may yet be among Names.
	Unranked bool
}

// String returns the names joined by semicolons, with a dot for an unknown one: Fungi;.;Amanita.
func (l Lineage) String() string {
	names := slices.Clone(l.Names)
	for i, name := range names {
		names[i] = cmp.Or(name, ".")
	}
	return strings.Join(names, ";")
}

// MaxNames is the most names that a lineage may have. The deepest of NCBI's have about 40,
// and a report grows with the square of their number.
const MaxNames = 100

// ErrTooDeep is the error for a lineage of more than [MaxNames].
var ErrTooDeep = fmt.Errorf("its lineage has more than the limit of %d names; check that it is a lineage, and not some other list", MaxNames)

// A taxon is one name of a lineage, while it is read.
type taxon struct {
	name string
	rank Rank
}

// A reading is a lineage on its way from text to [Lineage].
type reading struct {
	taxa     []taxon
	top      kind // of the first name
	marked   bool // the text gives the ranks
	unranked bool // see [Lineage.Unranked]
	isPR2    bool
	isRDP    bool // it starts with Root, as those of RDP do, which leave out ranks too
	isNCBI   bool // it is spaced or rooted as NCBI's are, which leave out the ranks that have no name
}

// Parse reads a lineage that [Find] returned. It splits the text into names, gives them
// ranks by their marks or else by their positions, and drops the placeholders.
// The names may share text's memory.
func Parse(text string) Lineage {
	if text == "" {
		return Lineage{}
	}
	text = withSemicolons(unquoted(text))
	separator := separatorOf(text)
	r := reading{taxa: make([]taxon, 0, 1+strings.Count(text, separator))}
	for name := range strings.SplitSeq(text, separator) {
		r.taxa = append(r.taxa, taxon{bare(name), noRank})
	}
	r.readMarks()
	for len(r.taxa) > 0 && isRoot(r.taxa[0].name) {
		r.taxa = r.taxa[1:]
	}
	if len(r.taxa) == 0 {
		return Lineage{}
	}
	r.top = kindOf(r.taxa[0].name)
	if r.marked {
		r.unrankRepeats()
	} else {
		r.isRDP = strings.HasPrefix(text, "Root")
		r.isNCBI = strings.Contains(text, "; ") || strings.HasPrefix(text, "cellular")
		if last := &r.taxa[len(r.taxa)-1]; strings.Contains(text, separator) {
			last.name = withoutFullStop(last.name, r.isNCBI)
		}
		r.rankByPosition(separator, strings.HasSuffix(text, separator))
	}
	return r.lineage()
}

// lineage returns the ranked taxa without their placeholders, and with the genus before a bare epithet.
func (r *reading) lineage() Lineage {
	l := Lineage{Names: make([]string, len(r.taxa)), Unranked: r.unranked}
	top := r.taxa[0].name
	isUnknown := isPlaceholder
	if hasTaxid(top) {
		isUnknown = isMIDORIFiller
	} else if r.isPR2 || r.top == eukaryote {
		isUnknown = isPR2Filler
	}
	for i, t := range r.taxa {
		if isUnknown(t.name) {
			continue
		}
		if t.rank == Species {
			t.name = r.wholeSpecies(l.At[Genus], t.name)
		}
		l.Names[i] = t.name
		if t.rank != noRank && l.At[t.rank] == "" {
			l.At[t.rank] = t.name
		}
	}
	for len(l.Names) > 0 && l.Names[len(l.Names)-1] == "" {
		l.Names = l.Names[:len(l.Names)-1]
	}
	// Some databases call Bacteria a domain and others a kingdom. PR2's SINTAX
	// files mark Eukaryota as a kingdom, and UNITE's mark Fungi as a domain.
	switch r.top {
	case prokaryote:
		l.At[Domain], l.At[Kingdom] = top, cmp.Or(l.At[Kingdom], top)
	case kingdom:
		l.At[Kingdom] = cmp.Or(l.At[Kingdom], l.At[Domain])
	case eukaryote:
		l.At[Domain] = top
	}
	return l
}
