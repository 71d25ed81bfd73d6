package workflow

import (
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/groups/grouping"
	"github.com/seqaffix/seqaffix/internal/groups/metadata"
)

var periodEnding = regexp.MustCompile(`(?i):(year|month|week)$`)

// readGroups makes the plan's table of groups from the sheet, unless metadata has them.
func (p *planner) readGroups() error {
	names := p.settings.groups()
	if names == nil || p.settings.has("metadata") {
		return nil
	}
	if p.isPooled() {
		return errors.New("group_by: the sheet's rows are pools; give metadata with a row for each sample of the tags")
	}
	columns, err := p.sheet.groupColumns(names, p.settings.get("by") == "record")
	if err == nil && columns != nil {
		p.groups, err = p.sheet.groupTable(columns)
	}
	return err
}

// groupColumns returns the places of the sheet's columns that the names in group_by need.
// By record it returns none, since the lineages in the headers serve instead.
func (s *sheet) groupColumns(names []string, byRecord bool) (columns []int, err error) {
	for _, name := range names {
		_, notRank := grouping.New([]string{name}, grouping.Options{})
		headings := []string{name, periodEnding.ReplaceAllString(name, "")}
		if notRank == nil && !byRecord {
			headings = append(headings, "taxonomy")
		}
		column := -1
		for i := 0; i < len(headings) && column < 0 && err == nil; i++ {
			column, err = s.Column(headings[i])
		}
		switch {
		case err != nil:
			return nil, err
		case column == s.columns["sample"]:
			return nil, errors.New("group_by: every table has the column sample already")
		case byRecord && column >= 0:
			return nil, fmt.Errorf("group_by: the sheet has %s for each sample; set by to sample", name)
		case byRecord && notRank != nil:
			return nil, fmt.Errorf("group_by: %s is no rank; give metadata with a row for each record", name)
		case column >= 0:
			columns = append(columns, column)
		case !byRecord:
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
		lines[0] = append(lines[0], s.Headings[column])
	}
	for _, sample := range s.samples {
		line := []string{sample.name}
		for _, column := range columns {
			var first metadata.Row // that has a value
			for _, row := range sample.rows {
				if first.Cell(column) == "" {
					first = row
				} else if row.Cell(column) != "" && row.Cell(column) != first.Cell(column) {
					return "", s.fault(row, fmt.Errorf("the sample has another %s in %s", s.Headings[column], s.Where(first.Line)))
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
