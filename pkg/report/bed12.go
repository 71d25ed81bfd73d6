package report

import (
	"strconv"

	"github.com/seqaffix/seqaffix/pkg/affix"
)

// blocks are the lengths of the sites at the left and right ends of a BED row.
type blocks struct{ left, right int32 }

func blocksOf(p *affix.Product) blocks {
	if p.Strand == affix.Minus {
		return blocks{p.SuffixLen, p.PrefixLen}
	}
	return blocks{p.PrefixLen, p.SuffixLen}
}

// mismatchColours are for 0, 1, 2 and more mismatches: green, blue, orange and vermilion,
// from Okabe and Ito's palette for colour-blind readers.
var mismatchColours = [...]string{"0,158,115", "0,114,178", "230,159,0", "213,94,0"}

var bed12Columns = []string{"thickStart", "thickEnd", "itemRgb", "blockCount", "blockSizes", "blockStarts"}

// addBlocks adds the fields that BED12 has beyond BED6. The format wants a block at each end of
// a row, and no two that overlap. So an end without a site gets a block of one letter, and sites
// that overlap are one block.
func (w *bedWriter) addBlocks(row *bedRow) {
	t, length := w.table, row.end-row.start
	t.Int(int64(row.start))
	t.Int(int64(row.end))
	t.Text(mismatchColours[min(int(row.score), len(mismatchColours)-1)])
	if left, right := max(1, int(row.left)), max(1, int(row.right)); left+right <= length {
		t.Int(2)
		t.Text(strconv.Itoa(left) + "," + strconv.Itoa(right))
		t.Text("0," + strconv.Itoa(length-right))
		return
	}
	t.Int(1)
	t.Int(int64(length))
	t.Int(0)
}
