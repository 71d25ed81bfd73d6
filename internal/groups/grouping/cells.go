package grouping

import (
	"errors"
	"fmt"
	"strings"

	"github.com/seqaffix/seqaffix/internal/groups/dates"
	"github.com/seqaffix/seqaffix/internal/groups/metadata"
	"github.com/seqaffix/seqaffix/internal/primerfile/sheet"
)

// known returns a cell, or "" if it says that the value is not known. NA is a
// value, since it is also a country, a continent and a segment of influenza.
func known(cell string) string {
	isError := strings.HasPrefix(cell, "#") && sheet.IsFailedFormula(cell) // such as #N/A
	if cell == "." || cell == "?" || isError {
		return ""
	}
	return cell
}

// A dateColumn gathers the distinct dates of a field, since one may show how to read the others.
type dateColumn struct {
	field    field
	periods  map[string]string // by date; all empty until they are read
	distinct []string
	rows     []metadata.Position // the first that has each
}

// readDates returns a column for each field of dates, in their order.
func readDates(table *metadata.Table, values *valueSet, fields []field, warn func(string)) (columns []dateColumn, err error) {
	for _, f := range fields {
		if f.kind != byDate {
			continue
		}
		c := dateColumn{field: f, periods: map[string]string{}}
		for _, row := range values.inOrder() {
			c.add(known(row.Cells[f.column]), row.Position)
		}
		if err := c.read(table, warn); err != nil {
			return nil, err
		}
		columns = append(columns, c)
	}
	return columns, nil
}

func (c *dateColumn) add(date string, row metadata.Position) {
	if _, ok := c.periods[date]; !ok {
		c.periods[date], c.distinct, c.rows = "", append(c.distinct, date), append(c.rows, row)
	}
}

// read fills in the periods, once every row has been added.
func (c *dateColumn) read(table *metadata.Table, warn func(string)) error {
	f, distinct, rows := c.field, c.distinct, c.rows
	heading := table.Headings[f.column]
	at := func(d int) string {
		return fmt.Sprintf("%s: %s: %q under %s", table.Name, table.Where(rows[d]), distinct[d], heading)
	}
	column, err := dates.Read(distinct, f.period)
	if e, ok := errors.AsType[*dates.OrderError](err); ok && e.Other >= 0 {
		return fmt.Errorf("%s is %w, but %q in %s is not; write the dates as 2024-03-09", at(e.Value), e, distinct[e.Other], table.Where(rows[e.Other]))
	} else if ok {
		return fmt.Errorf("%s may be %w, and no other date tells which; write the dates as 2024-03-09", at(e.Value), e)
	}
	switch n := len(column.Unread); {
	case n > 0 && !column.HasDates:
		return fmt.Errorf("%s is not a date, and nor is any other value; for %s, write dates as 2024-03-09", at(column.Unread[0]), f.name)
	case n > 0:
		warn(fmt.Sprintf("%s is not a date, so its %s is unknown (%s like it in all)", at(column.Unread[0]), dates.PeriodNames[f.period], count(n, "value")))
	case !column.HasDates:
		warn(fmt.Sprintf("%s: the column %s has no dates", table.Name, heading))
	}
	if guess := column.Guess; guess.Reading != "" {
		warn(at(guess.Value) + " is read as " + guess.Reading + "; if that is wrong, write dates as 2024-03-09")
	}
	for i, date := range distinct {
		c.periods[date] = column.Periods[i]
	}
	return nil
}
