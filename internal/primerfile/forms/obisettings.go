package forms

import (
	"strconv"
	"strings"

	"github.com/seqaffix/seqaffix/internal/primerfile/grid"
	"github.com/seqaffix/seqaffix/internal/primerfile/lex"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// OBITools 4's CSV may start with settings. One holds for all primers, for those of a side, or for one:
//
//	@param,spacer,2
//	@param,reverse_spacer,3
//	@param,spacer,TTAGATACCCCACTATGC,1
//
// A call has one value for all its primers, which is the most that the sheet gives any.

// obiPrimerMismatches is what OBITools allows a primer whose sheet does not say.
const obiPrimerMismatches = 2

// readSettings takes the defaults for spacers and mismatches from a table's @param lines.
func (s *TagSheet) readSettings(t *grid.Table, rows []grid.Row) error {
	primers := model.Edits{Mismatches: -1}
	for _, r := range rows {
		if r.Cells[0] != "@param" {
			continue
		}
		at := t.At(r.Line)
		if len(r.Cells) < 3 {
			return at.Errorf("%s is not a setting of OBITools': @param, a name and a value", lex.Quote(r.String()))
		}
		value := strings.ToLower(r.Cells[len(r.Cells)-1])
		raise := func(most *int) {
			n, err := strconv.Atoi(value)
			if err != nil || n < 0 {
				at.Fail("%s must be a whole number from 0 up, not %s", r.Cells[1], lex.Quote(value))
			}
			*most = max(*most, n)
		}
		switch name := strings.TrimPrefix(strings.TrimPrefix(r.Cells[1], "forward_"), "reverse_"); name {
		case "spacer":
			raise(&s.Spacer)
		case "tag_indels":
			raise(&s.Mismatches)
		case "mismatches", "primer_mismatches":
			raise(&primers.Mismatches)
		case "indels":
			primers.Indels, s.PrimerEdits = primers.Indels || value == "true", &primers
		case "tag_delimiter": // its letters are those of the spacer
		case "matching":
			if !lex.IsOneOf(value, "strict hamming indel") {
				return at.Errorf("matching must be strict, hamming or indel, not %s", lex.Quote(value))
			}
			if value != "strict" {
				s.Mismatches = max(s.Mismatches, 1)
				t.Notef("matching %s, which takes the nearest tag however far it is, is read as --tag-mismatches 1", value)
			}
		default:
			at.Warnf("the setting %s is not known, and is not used", lex.Quote(r.Cells[1]))
		}
	}
	if primers.Mismatches >= 0 {
		s.PrimerEdits = &primers
	} else {
		primers.Mismatches = obiPrimerMismatches
	}
	return nil
}
