package engine

import (
	"cmp"
	"fmt"
	"slices"
)

// A Listing says what [Record.AppendProducts] reports.
type Listing struct {
	AllCopies, Trim bool
	// MaxRows and MaxLetters bound one record's answer, untrimmed.
	MaxRows, MaxLetters int64
}

const waysOut = "use count, lower --max-len, or give --force"

// AppendProducts appends the record's rows to dst, in order.
func (r *Record) AppendProducts(dst []Row, l Listing) ([]Row, error) {
	defer r.dropIndex()
	most, err := r.mostRows(l)
	if err != nil {
		return dst, err
	}
	first := len(dst)
	dst = slices.Grow(dst, int(most))
	guarded := most > l.MaxLetters/int64(max(1, min(r.maxLen, len(r.Letters))))
	if guarded && l.Trim { // the guard is on whole products, which trimming drops and merges
		whole, err := r.appendRows(dst, Listing{AllCopies: l.AllCopies})
		if err = cmp.Or(err, checkLetters(whole[first:], l)); err != nil {
			return dst, err
		}
	}
	rows, err := r.appendRows(dst, l)
	if err == nil && guarded && !l.Trim {
		err = checkLetters(rows[first:], l)
	}
	if err != nil {
		return dst, err
	}
	sortRows(rows[first:])
	return rows, nil
}

// enumerates reports whether a listing starts from every copy. On a circle,
// trimming can carry a later copy past the origin, and so ahead of the first.
func (r *Record) enumerates(l Listing) bool { return l.AllCopies || l.Trim && r.Circle > 0 }

// appendRows appends the record's rows to dst, in no order.
func (r *Record) appendRows(dst []Row, l Listing) ([]Row, error) {
	lone := r.lone()
	first, enumerate := len(dst), lone || r.enumerates(l)
	r.made = rowMaker{rows: dst, trim: l.Trim, circle: r.Circle}
	for i := range r.Hits {
		if hit := &r.Hits[i]; enumerate || hit.Filtered() {
			if err := r.addCopies(hit); err != nil {
				return dst, err
			}
		}
	}
	r.made.solved = len(r.made.rows)
	if !enumerate {
		err := r.solve(
			func(hit *Hit, m *meter) bool { return r.listSorted(hit, m, &r.made) },
			func() error { r.made.restart(); return r.listInTree(&r.made) })
		if err != nil {
			return dst, err
		}
	}
	rows := r.made.rows[first:]
	switch enumerated := r.made.solved - first; {
	case l.AllCopies, lone:
	case l.Trim:
		rows = r.merge(rows)
	case enumerated > 1:
		rows = slices.Delete(rows, len(r.merge(rows[:enumerated])), enumerated)
	}
	return r.made.rows[:first+len(rows)], nil
}

const (
	// countFirst is how many copies make it worth counting products to size their list.
	countFirst = 1 << 20
	// mostFiltered is how many copies the guard will see one by one to learn how many count.
	mostFiltered = 100_000_000
)

// mostRows refuses a list that is too long, and otherwise bounds the rows that making it takes.
func (r *Record) mostRows(l Listing) (most int64, err error) {
	var filtered int64
	for i := range r.Hits {
		if most += r.Hits[i].Copies; r.Hits[i].Filtered() {
			filtered += r.Hits[i].Copies
		}
	}
	if most <= min(l.MaxRows, countFirst) {
		return most, nil
	}
	if filtered > max(l.MaxRows, mostFiltered) {
		return 0, fmt.Errorf("%w: up to %d rows, and the limit for one record is %d: lower --max-len, or give --force", ErrTooMany, most, l.MaxRows)
	}
	if !l.AllCopies || filtered > 0 {
		if err := r.count(); err != nil {
			return 0, err
		}
	}
	var rows int64
	most = 0
	for i := range r.Hits {
		hit := &r.Hits[i]
		answer, made := hit.Distinct, hit.Distinct
		if l.AllCopies {
			answer = hit.Copies
		}
		if r.enumerates(l) || hit.Filtered() {
			made = hit.Copies
		}
		rows, most = rows+answer, most+made
	}
	if rows > l.MaxRows {
		return 0, fmt.Errorf("%w: %d rows, and the limit for one record is %d: %s (with --no-sequence for short rows)", ErrTooMany, rows, l.MaxRows, waysOut)
	}
	return most, r.fits(most, rowSize, fmt.Sprintf("ordering %d rows", most), "use count, or lower --max-len")
}

// checkLetters refuses untrimmed rows that hold too many letters.
func checkLetters(rows []Row, l Listing) error {
	var letters int64
	for i := range rows {
		letters += int64(rows[i].Len())
	}
	if letters > l.MaxLetters {
		return fmt.Errorf("%w: %d letters in %d rows, and the limit for one record is %d letters: give --no-sequence, %s",
			ErrTooMany, letters, len(rows), l.MaxLetters, waysOut)
	}
	return nil
}
