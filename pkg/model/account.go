package model

import "slices"

// An Account says what became of every record of a run.
type Account struct {
	// Samples are those of the inputs or, under [Query.Tags], those of its rows.
	Samples []SampleAccount
	// Unassigned has, under [Query.Tags], an entry for each input with the reads that reached no sample.
	// Inputs that have one name share an entry. See also [UnassignedMark].
	Unassigned []SampleAccount
	// Unlisted has the commonest pairs of tags among the reads of UnlistedTags, up to ten.
	Unlisted []UnlistedPair
	// Reads says that some input has qualities, as FASTQ has, or that the query has tags.
	Reads bool
}

// UnassignedMark ends the name of an entry of [Account.Unassigned] that could pass for a sample in a table:
// one that has a sample's name, or one of several that has no records, as a blank control has none.
const UnassignedMark = " (unassigned)"

// A SampleAccount says what became of one sample's records, of which a pair is one.
// The figures after Records add up to it, but for Joined. For affix.Sites, a product is a site.
type SampleAccount struct {
	Sample  string
	Records int64
	// Unmerged and Filtered were left out; see [ReadOptions].
	Unmerged, Filtered          int64
	WithoutProduct, WithProduct int64
	// Joined is how many of those that were searched are pairs that did not merge.
	Joined int64
	// These have a product but reached no sample, and so are not among WithProduct: a tag could
	// not be read, or the tags are known but no sample has them together.
	WithoutTag, UnlistedTags int64
}

// Searched returns how many of the records were searched.
func (a *SampleAccount) Searched() int64 { return a.Records - a.Unmerged - a.Filtered }

// An AccountColumn is one figure of a [SampleAccount].
type AccountColumn struct {
	Name string // in the table of --stats
	Of   func(*SampleAccount) *int64
	// IsFate says that the figure is one of those that add up to Records.
	IsFate bool
	// OfTags says that only the table of a run with tags has the column.
	OfTags bool
}

// AccountColumns lists the figures of an account, in the order of its table.
var AccountColumns = []AccountColumn{
	{Name: "records", Of: func(a *SampleAccount) *int64 { return &a.Records }},
	{Name: "unmerged", Of: func(a *SampleAccount) *int64 { return &a.Unmerged }, IsFate: true},
	{Name: "filtered", Of: func(a *SampleAccount) *int64 { return &a.Filtered }, IsFate: true},
	{Name: "without_product", Of: func(a *SampleAccount) *int64 { return &a.WithoutProduct }, IsFate: true},
	{Name: "with_product", Of: func(a *SampleAccount) *int64 { return &a.WithProduct }, IsFate: true},
	{Name: "joined", Of: func(a *SampleAccount) *int64 { return &a.Joined }},
	{Name: "without_tag", Of: func(a *SampleAccount) *int64 { return &a.WithoutTag }, IsFate: true, OfTags: true},
	{Name: "unlisted_tags", Of: func(a *SampleAccount) *int64 { return &a.UnlistedTags }, IsFate: true, OfTags: true},
}

// Rows returns the rows of the account's table: its Samples, and then the Unassigned.
func (a *Account) Rows() []SampleAccount { return slices.Concat(a.Samples, a.Unassigned) }

// Total returns the sum over all the rows, which is named "*".
func (a *Account) Total() SampleAccount {
	total, rows := SampleAccount{Sample: "*"}, a.Rows()
	for i := range rows {
		for _, column := range AccountColumns {
			*column.Of(&total) += *column.Of(&rows[i])
		}
	}
	return total
}
