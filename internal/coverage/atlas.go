package coverage

import (
	"context"
	"errors"
	"slices"

	"github.com/seqaffix/seqaffix/internal/diagnose/verdict"
	"github.com/seqaffix/seqaffix/internal/run"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// An Amplicon is where an assay lies on the reference or a primer BED. Its Chrom is empty if that is unknown.
type Amplicon = verdict.Amplicon

// An Atlas says where the assays of some screen tables lie, and names the changes in their
// sites. The zero value knows no place.
type Atlas struct {
	Amplicons []Amplicon // by assay; nil if none has a place

	onReference map[assayOligo]footprint
}

type assayOligo struct {
	assay int
	oligoKey
}

// A footprint is an oligo's letters, its site on the reference, and how the names of changes there start.
type footprint struct {
	*verdict.Footprint
	letters, prefix string
}

// Form returns how a site of an assay differs from the reference. It is zero if the oligo has no place there.
func (a *Atlas) Form(assay int, s *Site) Form {
	on, ok := a.onReference[assayOligo{assay, oligoKey{s.Role, s.Oligo}}]
	if !ok {
		return Form{}
	}
	return formOf(on.letters, s.Site, on.Footprint, on.prefix)
}

// NewAtlas locates the named assays as a screen does: on the reference, which may be nil, or else by the
// coordinates of the primers. Oligos are those that [Repairs] returns for these primers.
func NewAtlas(ctx context.Context, assays []string, oligos []Oligo, primers []model.Oligo, reference *model.Input, log model.Logger) (atlas Atlas, err error) {
	if reference == nil && !slices.ContainsFunc(primers, func(o model.Oligo) bool { return o.Chrom != "" }) {
		return atlas, nil
	}
	numbers := make(map[string]int, len(assays))
	for i, name := range assays {
		numbers[name] = i
	}
	panel, err := locate(ctx, asScreened(assays, numbers, oligos, primers), reference)
	if errors.Is(err, model.ErrQuery) { // the tables are no less valid for that
		log.Warnf("the amplicons have no places, and their changes no names: %v", err)
		return atlas, nil
	} else if err != nil || panel == nil {
		return atlas, err
	}

	letters := make(map[assayOligo]string, len(oligos))
	for _, o := range oligos {
		letters[assayOligo{o.Assay, oligoKey{o.Role, o.Name}}] = o.Letters
	}
	atlas = Atlas{make([]Amplicon, len(assays)), map[assayOligo]footprint{}}
	var lost []string
	for i := range panel.Len() {
		assay := numbers[panel.Name(i)]
		atlas.Amplicons[assay] = panel.Amplicon(i)
		prefix, footprints := "", panel.Footprints(i)
		if panel.ReferenceRecords() > 1 {
			prefix = atlas.Amplicons[assay].Chrom + ":"
		}
		for _, on := range footprints {
			if key := (assayOligo{assay, oligoKey{on.Role, on.Oligo}}); letters[key] != "" {
				atlas.onReference[key] = footprint{on, letters[key], prefix}
			}
		}
		if reference != nil && len(footprints) == 0 {
			lost = append(lost, panel.Name(i))
		}
	}
	if len(lost) > 0 {
		log.Warnf("the reference has no product of %s, such as %q, whose changes thus have no names", words.Count(len(lost), "assay"), lost[0])
	}
	if !slices.ContainsFunc(atlas.Amplicons, func(a Amplicon) bool { return a.Chrom != "" }) {
		atlas.Amplicons = nil
	}
	return atlas, nil
}

// asScreened returns the panel that the tables were made with, as far as it is known: their oligos
// without tails, and the other primers that were given for their assays. It has only whole assays.
func asScreened(assays []string, numbers map[string]int, oligos []Oligo, primers []model.Oligo) *model.Panel {
	panel, at := &model.Panel{}, map[assayOligo]int{}
	for _, primer := range primers {
		if assay, ok := numbers[primer.Assay]; ok {
			at[assayOligo{assay, oligoKey{primer.Role, primer.Name}}] = len(panel.Oligos)
			panel.Oligos = append(panel.Oligos, primer)
		}
	}
	for _, o := range oligos {
		if i, ok := at[assayOligo{o.Assay, oligoKey{o.Role, o.Name}}]; ok {
			panel.Oligos[i].Seq = o.Letters
		} else {
			panel.Oligos = append(panel.Oligos, model.Oligo{Name: o.Name, Seq: o.Letters, Assay: assays[o.Assay], Role: o.Role})
		}
	}
	isWhole := map[string]bool{}
	for _, assay := range panel.Assays() {
		isWhole[assay.Name] = true
	}
	panel.Oligos = slices.DeleteFunc(panel.Oligos, func(o model.Oligo) bool { return !isWhole[o.Assay] || o.Role == model.UnknownRole })
	return panel
}

// locate returns the assays of some primers, located as by a screen with the default rules. It
// returns nil if there are none.
func locate(ctx context.Context, primers *model.Panel, reference *model.Input) (*verdict.Panel, error) {
	if len(primers.Oligos) == 0 {
		return nil, nil
	}
	q := verdict.Defaults()
	q.Primers, q.Reference, q.Pick = primers, reference, model.PickAll
	r, err := run.Compile(ctx, run.NewQuery(q))
	if err != nil {
		return nil, err
	}
	if err := r.Open(nil); err != nil {
		return nil, err
	}
	defer r.Feed.Close()
	return verdict.PanelOf(ctx, r)
}
