package panel

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A row may limit the length of its assay's products. ipcress and ipcr write
//
//	name  FORWARD  REVERSE  min  max
//
// and a header may name the two columns min_len and max_len.

// findHeadedLimits finds the columns of limits by their headings. Programs differ
// on whether an amplicon's or insert's size counts the primers, and among other
// settings a length may be a read's. Such columns are only pointed out.
func (l *layout) findHeadedLimits() {
	minLen, maxLen, others := none, none, 0
	for i, cell := range l.headings {
		isMin, isMax := hasWord(cell, "min minimum minlen"), hasWord(cell, "max maximum maxlen")
		if isMin == isMax {
			continue
		}
		isPlain := !slices.ContainsFunc(headingWords(cell), func(word string) bool {
			return !isOneOf(word, "min minimum minlen max maximum maxlen len length size product pcr bp nt")
		})
		switch {
		case isPlain && isMin:
			minLen = i
		case isPlain:
			maxLen = i
		case !hasWord(cell, "tm ta temp gc"):
			others++
		}
		if key := headingKey(cell); isPlain || strings.Contains(key, "len") || strings.Contains(key, "size") {
			l.maybeLimits = append(l.maybeLimits, i)
		}
	}
	if others == 0 {
		l.minLen, l.maxLen, l.maybeLimits = minLen, maxLen, nil
	}
}

// findBareLimits takes the two columns after a name and a pair for limits, if
// every row that has both could be one of ipcress. One number alone could be
// either limit, the expected size or a pool.
func (l *layout) findBareLimits(rows []row) {
	const (
		first, second = 3, 4
		hottest       = 80      // two numbers below this are more likely melting temperatures
		longest       = 100_000 // and above this, coordinates
	)
	if len(l.oligos) != 2 || l.name != 0 || l.oligos[1].seq != first-1 || widthOf(rows) > second+1 {
		return
	}
	isSize := func(r row) bool { return isNumber(strings.Replace(r.Cell(first), "-", "", 1)) }
	if !slices.ContainsFunc(rows, isSize) {
		return
	}
	l.maybeLimits = []int{first, second}[:widthOf(rows)-first]
	highest := 0
	for _, r := range rows {
		if r.Cell(second) == "" {
			continue
		}
		low, lowErr := strconv.Atoi(r.Cell(first))
		high, highErr := strconv.Atoi(r.Cell(second))
		if lowErr != nil || highErr != nil || low < 0 || low > longest || low > high && high != 0 {
			return
		}
		if high == 0 && low > hottest || low < hottest/2 && high >= len(r.Cell(1))+len(r.Cell(2)) {
			high = longest // no upper limit, or a lower one too low for a temperature
		}
		highest = max(highest, high)
	}
	if highest >= hottest {
		l.minLen, l.maxLen, l.maybeLimits, l.needsBothLimits = first, second, nil, true
	}
}

// noteLimits says which columns limit the products, or might have been meant to.
func (f *file) noteLimits(l layout) {
	describe := func(columns ...int) string {
		var names []string
		for _, c := range columns {
			if c != none {
				names = append(names, "column "+describeColumn(c, l.headings))
			}
		}
		return strings.Join(names, " and ")
	}
	if l.minLen != none || l.maxLen != none {
		f.notef("each assay's length, primers included, is limited by %s, unless --min-len or --max-len is given", describe(l.minLen, l.maxLen))
	} else if len(l.maybeLimits) > 0 {
		f.notef("no length is limited by %s; to limit the products, primers included, give --columns min-len=N,max-len=N", describe(l.maybeLimits...))
	}
}

// readLimits returns a row's limits, with 0 for none.
func (b *block) readLimits(r row) (minLen, maxLen int, err error) {
	if b.needsBothLimits && r.Cell(b.minLen) != "" && r.Cell(b.maxLen) == "" {
		b.warnf(b.at(r.Line), "the lone number %s is not used, as it could be either limit; give both, with 0 for none", r.Cell(b.minLen))
		return 0, 0, nil
	}
	var limits [2]int
	for i, column := range []int{b.minLen, b.maxLen} {
		cell := strings.ToLower(optional(r, column))
		if cell == "" || cell == "inf" {
			continue
		}
		n, err := strconv.ParseUint(strings.TrimSpace(strings.TrimSuffix(strings.TrimSuffix(cell, "bp"), ".0")), 10, 31)
		if err != nil {
			return 0, 0, b.errorf(b.at(r.Line), "the length limit in column %d is %s; write a whole number in digits alone, or nothing",
				column+1, quote(r.Cell(column)))
		}
		limits[i] = int(n)
	}
	if err := checkLimits(limits[0], limits[1]); err != nil {
		return 0, 0, b.errorf(b.at(r.Line), "%w", err)
	}
	return limits[0], limits[1], nil
}

func checkLimits(minLen, maxLen int) error {
	if maxLen > 0 && minLen > maxLen {
		return fmt.Errorf("the shortest product, %d, is longer than the longest, %d", minLen, maxLen)
	}
	return nil
}

// shareLimits gives an assay's limits to all its oligos, since a table with an
// oligo in each row may write them in only one. The widest hold.
func (f *file) shareLimits() error {
	widest := map[string][2]int{}
	for _, e := range f.entries {
		if e.MinLen > 0 || e.MaxLen > 0 {
			w := widest[e.Assay]
			widest[e.Assay] = [2]int{min(cmp.Or(w[0], e.MinLen), cmp.Or(e.MinLen, w[0])), max(w[1], e.MaxLen)}
		}
	}
	for i, e := range f.entries {
		w, hasLimits := widest[e.Assay]
		if !hasLimits || e.Assay == "" {
			continue
		}
		if err := checkLimits(w[0], w[1]); err != nil {
			return f.errorf(e.place, "in the rows of %s, %w", e.Assay, err)
		}
		f.entries[i].MinLen, f.entries[i].MaxLen = w[0], w[1]
	}
	return nil
}
