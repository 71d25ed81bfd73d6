package oracle

import (
	"slices"

	"github.com/seqaffix/seqaffix/pkg/model"
)

// The fates that [SampleOf] gives a read with no sample.
const (
	WithoutTag = "(without a tag)"
	Unlisted   = "(unlisted)"
)

// SampleOf returns the sample of a copy of an assay, given all the letters before it and after it on its strand.
// The assay's two primers must differ, and the rows must list no primers.
func SampleOf(tags *model.Tags, indels bool, assay, before, after string) string {
	var rows []model.TagRow
	var known, own [2][]string // by side: the tags of all the rows, and of the assay's
	for _, row := range tags.Rows {
		holds := row.Assay == "" || row.Assay == assay
		if holds {
			rows = append(rows, row)
		}
		for side, tag := range []string{row.Forward, row.Reverse} {
			if tag != "" && !slices.Contains(known[side], tag) {
				known[side] = append(known[side], tag)
			}
			if tag != "" && holds {
				own[side] = append(own[side], tag)
			}
		}
	}
	var read [2]string
	unread := 0
	for side, letters := range []string{before, ReverseComplement(after)} {
		if own[side] != nil {
			if read[side] = bestTag(known[side], letters, tags, indels); read[side] == "" {
				unread++
			}
		}
	}
	var owners []string
	for _, row := range rows {
		if read == [2]string{row.Forward, row.Reverse} {
			return row.Sample
		}
		if (read[0] != "" && read[0] == row.Forward || read[1] != "" && read[1] == row.Reverse) && !slices.Contains(owners, row.Sample) {
			owners = append(owners, row.Sample)
		}
	}
	switch {
	case read == [2]string{}:
		return WithoutTag
	case unread == 0:
		return Unlisted
	case tags.OneTag && len(owners) == 1:
		return owners[0]
	}
	return WithoutTag
}

// bestTag tries every tag on every stretch of the letters before a primer that ends within the spacer.
func bestTag(known []string, letters string, tags *model.Tags, indels bool) string {
	for edits := 0; edits <= tags.Mismatches; edits++ {
		byLength := map[int][]string{}
		longest := 0
		for _, tag := range known {
			if hasTag(letters, tag, tags.Spacer, edits, indels) {
				byLength[len(tag)], longest = append(byLength[len(tag)], tag), max(longest, len(tag))
			}
		}
		switch {
		case len(byLength[longest]) == 1:
			return byLength[longest][0]
		case longest > 0:
			return ""
		}
	}
	return ""
}

func hasTag(letters, tag string, spacer, edits int, indels bool) bool {
	for end := max(0, len(letters)-spacer); end <= len(letters); end++ {
		for start := max(0, end-len(tag)-edits); start <= end; start++ {
			if isWithin(letters[start:end], tag, edits, indels) {
				return true
			}
		}
	}
	return false
}

// isWithin reports whether so many edits turn a into b.
func isWithin(a, b string, edits int, indels bool) bool {
	switch {
	case edits < 0:
		return false
	case a == "" || b == "":
		return a == b || indels && len(a+b) <= edits
	case a[0] == b[0]:
		return isWithin(a[1:], b[1:], edits, indels)
	}
	return isWithin(a[1:], b[1:], edits-1, indels) || indels && (isWithin(a[1:], b, edits-1, true) || isWithin(a, b[1:], edits-1, true))
}
