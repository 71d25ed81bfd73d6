package judge

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"github.com/seqaffix/seqaffix/internal/bind"
	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/feed"
	"github.com/seqaffix/seqaffix/internal/scan"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/pattern"
)

// ReadReference locates each assay that has no coordinates at its best product in
// the first record of a reference that has one, and takes tags from around all
// assays. The engine must be for the panel's plan.
func (p *Panel) ReadReference(ctx context.Context, e *engine.Engine, reference *feed.Feed) error {
	var j Judge
	var cursor engine.Cursor
	idle := func(*feed.Batch, *struct{}) error { return nil }
	err := feed.Run(ctx, reference, idle, func(b *feed.Batch, _ *struct{}) error {
		for cursor.Start(ctx, e, b); cursor.More(); {
			err := cursor.Next()
			if err == nil {
				err = j.Judge(ctx, p, &cursor.Record, func(int) bool { return true })
			}
			if err != nil {
				return fmt.Errorf("%s: record %s: %w", b.Path(), b.Name(cursor.Index), err)
			}
			j.learn(p.chrom(b.Name(cursor.Index)))
		}
		return nil
	})
	p.listMarkers()
	p.tags.compile()
	return err
}

// learn takes what the record that was just judged says, as a chrom of the reference.
func (j *Judge) learn(chrom int) {
	for i := range j.Findings {
		if f := &j.Findings[i]; !j.Located(f.Assay) {
			j.locate(&j.assays[f.Assay], f, chrom)
		}
	}
	for i := range j.assays {
		if a := &j.assays[i]; a.expected > 0 && a.chrom == chrom {
			j.tags.addAround(a, j.finder.Letters)
		}
	}
}

// locate puts an assay at a product, and its alternative primers at their sites nearby.
func (j *Judge) locate(a *assay, f *Finding, chrom int) {
	const nearby = 200
	a.chrom, a.middle, a.expected = chrom, (f.Start+f.End)/2, f.Length
	for role, oligos := range a.oligos {
		for _, o := range oligos {
			s := f.Sites[role]
			if s.Oligo != o.Oligo && s.Seen {
				s = j.finder.Find(o.Oligo, bind.Window{Minus: s.Minus, Lo: s.From - nearby, Hi: s.From + nearby})
			}
			if o.spot = (spot{known: s.Seen, minus: s.Minus, start: s.From}); s.Minus {
				o.spot.start = -s.To
			}
		}
	}
}

// tags are short stretches of the reference. Where a record has one just once, it
// is a landmark, even if no assay has a product there.
type tags struct {
	places  []landmark
	letters []string
	index   map[string]int
	scanner *scan.Scanner // with two probes for each; nil until compiled
}

const (
	tagLen = 24
	// tagGrid spaces the tags, so that the assays of a tiling share theirs.
	tagGrid = 64
	// repeated is the chrom of a tag that has two places.
	repeated = -1
)

// addAround adds tags at doubling distances on both sides of each of an amplicon's ends.
func (t *tags) addAround(a *assay, letters []byte) {
	for _, end := range [2]int{a.middle - a.expected/2, a.middle + a.expected/2} {
		for distance := tagGrid; distance <= reach; distance *= 2 {
			for _, near := range [2]int{end - distance, end + distance} {
				grid := max(tagGrid, distance/2)
				if at := near / grid * grid; at >= 0 && at+tagLen <= len(letters) {
					t.add(landmark{chrom: a.chrom, at: at}, letters[at:at+tagLen])
				}
			}
		}
	}
}

func (t *tags) add(place landmark, letters []byte) {
	if len(bytes.Trim(letters, "ACGT")) > 0 {
		return
	}
	if t.index == nil {
		t.index = map[string]int{}
	}
	if i, ok := t.index[string(letters)]; !ok && 2*len(t.places) < scan.MaxProbes { // any more assays are placed by their neighbours
		t.index[string(letters)] = len(t.places)
		t.places, t.letters = append(t.places, place), append(t.letters, string(letters))
	} else if ok && t.places[i] != place {
		t.places[i].chrom = repeated
	}
}

func (t *tags) compile() {
	var probes []scan.Probe
	for _, letters := range t.letters {
		choices, _ := pattern.Parse(letters, alphabet.DNA) // they are all of A, C, G and T
		probes = appendBothStrands(probes, choices[0])
	}
	if len(probes) > 0 {
		t.scanner = scan.New(alphabet.DNA, probes, scan.Tolerance{})
	}
}

// findTags adds a landmark for each tag that the record has once.
func (j *Judge) findTags() (err error) {
	if j.sites, err = j.tags.scanner.Append(j.ctx, j.sites[:0], j.finder.Letters, 1); err != nil {
		return err
	}
	tag := func(i int) int { return j.sites[i].Probe() / 2 }
	slices.SortFunc(j.sites, func(a, b scan.Site) int { return a.Probe() - b.Probe() })
	for i, site := range j.sites {
		l := j.tags.places[tag(i)]
		if l.chrom == repeated || i > 0 && tag(i-1) == tag(i) || i+1 < len(j.sites) && tag(i+1) == tag(i) {
			continue
		}
		at := site.Pos()
		if l.flipped = site.Probe()%2 == 1; l.flipped {
			at = -at - tagLen
		}
		l.shift = at - l.at
		j.landmarks = append(j.landmarks, l)
	}
	return nil
}
