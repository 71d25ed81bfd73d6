package workflow

import (
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/groups/grouping"
	"github.com/seqaffix/seqaffix/internal/tabular"
)

var periodEnding = regexp.MustCompile(`(?i):(year|month|week)$`)

// groupColumns returns the places of the sheet's columns that the names in group_by need.
// By record it returns none, since the lineages in the headers serve instead.
func (s *sheet) groupColumns(names []string, byRecord bool) (columns []int, err error) {
	for _, name := range names {
		column := s.column(name)
		if column < 0 {
			column = s.column(periodEnding.ReplaceAllString(name, ""))
		}
		_, err := grouping.New([]string{name}, grouping.Options{})
		switch isRank := err == nil; {
		case column == s.column("sample"):
			return nil, errors.New("group_by: every table has the column sample already")
		case byRecord && column >= 0:
			return nil, fmt.Errorf("group_by: the sheet has %s for each sample; set by to sample", name)
		case byRecord && !isRank:
			return nil, fmt.Errorf("group_by: %s is no rank; give metadata with a row for each record", name)
		case byRecord:
		case column >= 0:
			columns = append(columns, column)
		case isRank && s.column("taxonomy") >= 0:
			columns = append(columns, s.column("taxonomy"))
		default:
			return nil, fmt.Errorf("group_by: the sheet has no column %s; add it, or give metadata", name)
		}
	}
	slices.Sort(columns)
	return slices.Compact(columns), nil
}

// groupTable returns a table for --metadata, as CSV with a line for each sample. Any of a sample's rows may have its value.
func (s *sheet) groupTable(columns []int) (string, error) {
	lines := [][]string{{"sample"}}
	for _, column := range columns {
		lines[0] = append(lines[0], s.header.Cell(column))
	}
	for _, sample := range s.samples {
		line := []string{sample.name}
		for _, column := range columns {
			var first tabular.Row // that has a value
			for _, row := range sample.rows {
				if first.Cell(column) == "" {
					first = row
				} else if row.Cell(column) != "" && row.Cell(column) != first.Cell(column) {
					return "", s.fault(row, fmt.Errorf("the sample has another %s in row %d", s.header.Cell(column), first.Line))
				}
			}
			line = append(line, first.Cell(column))
		}
		lines = append(lines, line)
	}
	var text strings.Builder
	err := csv.NewWriter(&text).WriteAll(lines)
	return text.String(), err
}
