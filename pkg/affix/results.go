package affix

import (
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// The rows, which package model defines and describes.
type (
	// A Tally is what [Count] found for one pair within one scope.
	Tally = model.Tally
	// A Product is a row of [List]: a stretch of letters, at its first copy.
	Product = model.Product
	// Evidence is a product's sites, its length on a gel, and its record's description.
	Evidence = model.Evidence
	// A Site is a row of [Sites]: a place where a pattern matches.
	Site = model.Site
	// A Pair names one prefix pattern and one suffix pattern, and their assay.
	Pair = model.Pair
	// A Place is a stretch of one strand of a record.
	Place = model.Place
	// A Score says how well a site fits a matrix.
	Score = model.Score
)

// A Summary describes a finished run.
type Summary struct {
	Alphabet         alphabet.Alphabet
	Samples          int
	Records, Letters int64
	// Found is the sum of the distinct products for [Count], and the number of
	// rows for [List] and [Sites].
	Found int64
	// Indexed is how many records had their products told apart by a suffix tree.
	Indexed int64
	// Account says what became of each sample's records.
	Account Account
	// Settled says what the run chose for its inputs.
	Settled Settled
	// Hints say why pairs have no product, and what would give more reads one, if the
	// query's Explain asked for them.
	Hints []model.Hint
}
