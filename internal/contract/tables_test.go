package contract

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// testTablesAreRead runs the reference's calls for R and pandas on a table whose names their defaults would change.
func testTablesAreRead(t *testing.T) {
	dir := t.TempDir()
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	write("001.fasta", ">NA\nGATTACA\n>x#2\nGATTACAGATTACA\n>5\"end\nCCCC\n>3'end\nCCCC\n")
	// Counting a motif leaves the prefix unknown. No small input has 2^53+1 copies, so that row is added.
	write("counts.tsv", shell(t, dir, "seqaffix count -q -M GATTACA 001.fasta")+"001\tlarge\tA..T\tA\tT\t1\t9007199254740993\t1\n")
	const smallRows = "001 NA missing 1\n001 x#2 missing 2\n001 5'end missing 0\n001 3'end missing 0\n"

	for _, c := range []struct {
		language, program string
		probe             string // succeeds if the program and its library are installed
		print             string // writes each row's sample, record, whether its prefix is missing, and copies
		lastRow           string
	}{
		{
			language: "r", program: "Rscript", probe: "Rscript --version",
			print: `stopifnot(!anyNA(table$record))
cat(sprintf("%s %s %s %.0f\n", table$sample, table$record, ifelse(is.na(table$prefix), "missing", "known"), table$copies), sep = "")`,
			lastRow: "001 large known 9007199254740992\n", // rounded, as the reference warns
		},
		{
			language: "python", program: "python3", probe: "python3 -c 'import pandas'",
			print: `for row in table.itertuples():
    print(row.sample, row.record, "missing" if pd.isna(row.prefix) else "known", row.copies)`,
			lastRow: "001 large known 9007199254740993\n",
		},
	} {
		t.Run(c.language, func(t *testing.T) {
			if err := exec.Command("sh", "-c", c.probe).Run(); err != nil {
				t.Skipf("%s: %v", c.probe, err)
			}
			write("script", strings.Join(blocks(read(t, root+"/docs/reference.md"), c.language), "")+c.print+"\n")
			if got, want := shell(t, dir, c.program+" script"), smallRows+c.lastRow; got != want {
				t.Errorf("the table was read as\n%s\nwant\n%s", got, want)
			}
		})
	}
}
