package cohort

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/output/cohort/readback"
	"github.com/seqaffix/seqaffix/internal/output/column"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// An account is a row of a --stats table: what became of one sample's reads.
type account struct {
	model.SampleAccount
	label  string // the sample's name, made unique
	ofTags bool   // some table of the report has the columns for tags
	// unassigned says that the row is no sample's, but holds the reads of a pool's input that reached none.
	unassigned bool
}

// figures returns the account's figures by the names of their columns, or only its fates.
func (a account) figures(onlyFates bool) object {
	figures := object{}
	for _, c := range model.AccountColumns {
		if (c.IsFate || !onlyFates) && (a.ofTags || !c.OfTags) {
			figures[c.Name] = *c.Of(&a.SampleAccount)
		}
	}
	return figures
}

// MarshalJSON gives the page the account's row.
func (a account) MarshalJSON() ([]byte, error) {
	row := a.figures(false)
	row[column.Sample], row["unassigned"] = a.label, a.unassigned
	return json.Marshal(row)
}

// A fateLook is how the page and MultiQC show the reads that met one fate.
type fateLook struct {
	Column      string `json:"key"`
	Name        string `json:"name"`
	Mark        string `json:"mark"`
	Tone        string `json:"tone"` // the name of its colour in page/report.css
	fill, title string // in MultiQC
}

// fateLooks has the best first.
var fateLooks = []fateLook{
	{withProduct, "with a product", "", "depth-4", "#5b9bd0", "With a product"},
	{"without_product", "without a product", "•", "mismatch", "#e69f00", "Without a product"},
	{withoutTag, "without a tag", "?", "slight", "#f0e442", "Without a tag"},
	{"unlisted_tags", "with unlisted tags", "≠", "cross", "#cc79a7", "With unlisted tags"},
	{"filtered", "filtered", "–", "no-data", "#c4c9cf", "Filtered"},
	{"unmerged", "unmerged", "×", "fail", "#8f1d14", "Unmerged"},
}

// fatesOf returns the looks of the fates that some accounts have.
func fatesOf(accounts []account) []fateLook {
	var first account
	if len(accounts) > 0 {
		first = accounts[0]
	}
	has := first.figures(true)
	return slices.DeleteFunc(slices.Clone(fateLooks), func(l fateLook) bool { return has[l.Column] == nil })
}

// The columns that tell a --stats table from the other kinds, and that of a run with tags from the rest.
const (
	withProduct = "with_product"
	withoutTag  = "without_tag"
)

// stats gathers --stats tables.
type stats struct {
	accounts []account
	ofTags   bool
}

func (s *stats) read(t *readback.Reader) {
	ofTags := t.Has(withoutTag)
	s.ofTags = s.ofTags || ofTags
	columns := slices.DeleteFunc(slices.Clone(model.AccountColumns), func(c model.AccountColumn) bool { return c.OfTags && !ofTags })
	names := mapSlice(columns, func(c model.AccountColumn) string { return c.Name })
	require(t, "--stats", slices.Insert(names, 0, column.Sample)...)
	first := len(s.accounts)
	var earlier int64 // the records of the rows so far
	for t.Next() {
		a := model.SampleAccount{Sample: printable(t.Text(column.Sample))}
		var sum total
		for _, c := range columns {
			*c.Of(&a) = t.Int(c.Name)
			if c.IsFate {
				sum.add(t, *c.Of(&a))
			}
		}
		if int64(sum) != a.Records {
			t.Fail("records is %d, but the columns that say what became of them add up to %d: the table is damaged, so write it again", a.Records, sum)
		}
		if earlier > 0 && a.Records == earlier && slices.Contains([]string{"", "total", "totals", "sum"}, strings.ToLower(a.Sample)) {
			t.Fail("the row adds up those above it: give the table as it was written, with no row of totals")
		}
		earlier += a.Records
		s.accounts = append(s.accounts, account{SampleAccount: a})
	}
	if ofTags {
		markUnassigned(s.accounts[first:])
	}
}

// markUnassigned finds the rows of the inputs in the table of a run with tags. An input's row has no product.
// A blank sample's has none either, but it also has no records, is not the last row, and has no mark in its name.
func markUnassigned(rows []account) {
	for i := range rows {
		a := &rows[i]
		a.unassigned = a.WithProduct == 0 && (a.Records > 0 || i == len(rows)-1 || strings.HasSuffix(a.Sample, model.UnassignedMark))
	}
}

// sorted returns the accounts in the natural order of their samples.
func (s *stats) sorted(log model.Logger) []account {
	accounts, labels := sortSamples("--stats", s.accounts, func(a account) string { return a.Sample }, log)
	for i := range accounts {
		accounts[i].label, accounts[i].ofTags = labels[i], s.ofTags
	}
	return accounts
}
