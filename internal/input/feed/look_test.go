package feed

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/seqaffix/seqaffix/pkg/model"
)

// namedReads returns FASTQ with a read for each of some headers, which commas separate.
// Its letters are those after a ~, or else ACGT.
func namedReads(headers string) (text string) {
	for header := range strings.SplitSeq(headers, ",") {
		if header != "" {
			header, letters, _ := strings.Cut(header, "~")
			text += fastq(header, []byte(cmp.Or(letters, "ACGT")), "I")
		}
	}
	return text
}

// arrangement writes the files, each given as path=headers, and says what Open makes of them: a
// sorted list of inputs such as "a.fq+b.fq", "a.fq+" for an interleaved one, or else its error.
// A path that starts with | is a pipe.
func arrangement(t *testing.T, files []string) string {
	t.Helper()
	t.Chdir(t.TempDir())
	var inputs []model.Input
	for _, file := range files {
		path, headers, _ := strings.Cut(file, "=")
		in, text := model.Input{Path: path}, namedReads(headers)
		if strings.HasSuffix(path, ".fa") && headers != "" {
			text = ">" + headers + "\nACGT\n"
		}
		if path[0] == '|' {
			in.Reader = strings.NewReader(text)
		} else if os.MkdirAll(filepath.Dir(path), 0o700) != nil || os.WriteFile(path, []byte(text), 0o600) != nil {
			t.Fatal("cannot write", path)
		}
		inputs = append(inputs, in)
	}
	f, err := Open(t.Context(), inputs, Options{})
	if err != nil {
		return err.Error()
	}
	defer f.Close()
	var arranged []string
	for i := range f.inputs {
		switch in := &f.inputs[i]; {
		case in.mate != nil:
			arranged = append(arranged, in.Path+"+"+in.mate.Path)
		case in.pairer != nil:
			arranged = append(arranged, in.Path+"+")
		default:
			arranged = append(arranged, in.Path)
		}
	}
	slices.Sort(arranged)
	return strings.Join(arranged, " ")
}

func TestFindMatesInEitherOrder(t *testing.T) {
	many := strings.Repeat("x,y,", digestReads)
	for call, want := range map[string]string{
		"a_R1.fq=x/1;b_R1.fq=x/1;c.fq=y;a_R2.fq=x/2;b_R2.fq=x/2": "a_R1.fq+a_R2.fq b_R1.fq+b_R2.fq c.fq",
		"s_1.fq=SRR1.1;s_2.fq=SRR1.1":                            "s_1.fq+s_2.fq",
		"s_1.fq=SRR1.1.1;s_2.fq=SRR1.1.2":                        "s_1.fq+s_2.fq",
		"s_1.fq=a.1,b.1;s_2.fq=a.2,b.2":                          "s_1.fq+s_2.fq",
		"s_R1.fq=a_1,b_1;s_R2.fq=a_2,b_2":                        "s_R1.fq+s_R2.fq",
		"a.fq=x_1,x_2,y_1,y_2":                                   "a.fq+",
		"s_R1_val_1.fq=x;s_R2_val_2.fq=x":                        "s_R1_val_1.fq+s_R2_val_2.fq",
		"s_fwd.fq=x;s_rev.fq=x":                                  "s_fwd.fq+s_rev.fq",
		"gut1.fq=x 1:N;gut2.fq=x 2:N":                            "gut1.fq+gut2.fq",
		"s_R1.fq=x/2;s_R2.fq=x/1":                                "s_R2.fq+s_R1.fq",
		"p/s_1.fq=x;q/s_1.fq=x;p/s_2.fq=x;q/s_2.fq=x":            "p/s_1.fq+p/s_2.fq q/s_1.fq+q/s_2.fq",
		"p/s_1.fq=x;q/s_2.fq=x":                                  "p/s_1.fq+q/s_2.fq",
		"s_I1.fq=x 1:N;s_R1.fq=x 1:N;s_R2.fq=x 2:N":              "s_I1.fq s_R1.fq+s_R2.fq",
		"S1_R1.fq=x/1;S1_R2.fq=x/2;S2_R1.fq=y/1;S2_R2.fq=y/2":    "S1_R1.fq+S1_R2.fq S2_R1.fq+S2_R2.fq",
		"d_1_R1.fq=x;d_1_R2.fq=x;d_2_R1.fq=x;d_2_R2.fq=x":        "d_1_R1.fq+d_1_R2.fq d_2_R1.fq+d_2_R2.fq",
		"w_R1_1.fq=x;w_R1_2.fq=x;w_R2_1.fq=y;w_R2_2.fq=y":        "w_R1_1.fq+w_R1_2.fq w_R2_1.fq+w_R2_2.fq",
		"d_1_1.fq=x/1;d_1_2.fq=x/2;d_2_1.fq=;d_2_2.fq=":          "d_1_1.fq+d_1_2.fq d_2_1.fq+d_2_2.fq",
		"blank_R1.fq=;blank_R2.fq=":                              "blank_R1.fq+blank_R2.fq",
		"|a=x 2:N;|b=x 1:N;|c=y 1:N":                             "|b+|a |c",
		"a.fq=x/1;|b=x/2":                                        "a.fq+|b",
		"a.fq=x/1,x/2;b.fq=x,x,y,y;c.fq=x/2,x/1,y/1":             "a.fq+ b.fq+ c.fq+",
		"R1/s.fq=x/1;R2/s.fq=x/2":                                "R1/s.fq+R2/s.fq",
		"s.fq.1=SRR1.1~AAC;s.fq.2=SRR1.1~GTT":                    "s.fq.1+s.fq.2",
		"s_R1.kept.1.fq=x 1:N;s_R2.kept.2.fq=x 2:N":              "s_R1.kept.1.fq+s_R2.kept.2.fq",
		"s_mate1.fq=SRR1.1~AAC;s_mate2.fq=SRR1.1~GTT":            "s_mate1.fq+s_mate2.fq",
		"s.left.fq=x;s.right.fq=x":                               "s.left.fq+s.right.fq",
		"a.fq=SRR1.1,SRR1.1,SRR1.2,SRR1.2":                       "a.fq+",

		"s_1.fq=SRR1.1,SRR1.3;s_2.fq=SRR1.2,SRR1.4": "s_1.fq s_2.fq",
		"s_1.fq=s_1_0,s_1_1;s_2.fq=s_2_0,s_2_1":     "s_1.fq s_2.fq",
		"s_1.fq=r_1,r_3;s_2.fq=r_2,r_4":             "s_1.fq s_2.fq",
		"a.fq=r_1,r_2,r_3,r_4;b.fq=a.b.c_1,a.b.c_2": "a.fq b.fq",
		"s_1.fq=x 1:N;s_2.fq=y 1:N":                 "s_1.fq s_2.fq",
		"s_1.fq=x 1:N;s_2.fq=":                      "s_1.fq s_2.fq",
		"run1/s.fq=r0~AAC;run2/s.fq=r0~GTT":         "run1/s.fq run2/s.fq",
		"cut1.fq=SRR1.1~AACGG;cut2.fq=SRR1.1~ACG":   "cut1.fq cut2.fq",
		"day1.fq=r0;day2.fq=r0":                     "day1.fq day2.fq",
		"s_1.fa=x/1;s_2.fa=x/2;t_1.fa=;t_2.fa=":     "s_1.fa s_2.fa t_1.fa t_2.fa",
		"a.fq=SRR1.1,SRR1.2;b.fq=x/1,x/2,x/3":       "a.fq b.fq",
		"a.fq=r,r,r,r;b.fq=x 1:N,x 1:N,y 1:N,y 1:N": "a.fq b.fq",
		"|a=r0;|b=r0": "|a |b",

		"s_R1.fq=" + many + ";s_R2.fq=" + many: "one is a copy of the other",
		"a.fq=x/1;b.fq=x/2":                    "their names do not make them a pair",
		"s_R1.fq=x/1;s_R2.fq=x/1":              "both reads of this name are marked as read 1",
		"s_R1.fq=x;s_R2.fq=x;s_R3.fq=x":        "so does a third file",
		"a.fq=SRR1.1~AAC;b.fq=SRR1.1~GTT":      "not marked as 1 and 2",
		"|1=SRR1.1 length=3~AAC;|2=SRR1.1~GTT": "not marked as 1 and 2",
		"a.fq=x/1,y/1,x/2,y/2":                 "not all side by side",
		"s_R1.fq=x/1;s_R2.fq=y/2":              "s_R1.fq+s_R2.fq", // which Run refuses, as it does the next
		"s_R1.fq=x/1;s_R2.fq=":                 "s_R1.fq+s_R2.fq",
		"s_R1.fq=x/1;s_R2.fq=x/2;./s_R1.fq=x":  "would count twice",
	} {
		files := strings.Split(call, ";")
		for range 2 {
			got := arrangement(t, files)
			if isError := strings.Contains(got, ": "); got != want && (!isError || !strings.Contains(got, want) || strings.Contains(want, ".f")) {
				t.Errorf("%q: got %s, want %s", files, got, want)
			}
			slices.Reverse(files)
		}
	}
}

func TestMatesFarApartInOneFileAreRefused(t *testing.T) {
	for _, c := range []struct {
		first, later string
		pairing      model.Pairing
		refused      bool
	}{
		{"r%d/1", "r%d/2", model.FindMates, true},
		{"r%d 1:N:0", "r%d 2:N:0", model.FindMates, true},
		{"SRR1.%d.1", "SRR1.%d.2", model.FindMates, true},
		{"SRR1.%d~AAC", "SRR1.%d~GTT", model.FindMates, true},
		{"r%d/1", "r%d/2", model.Unpaired, false},
		{"r%d/1", "orphan%d/2", model.FindMates, false},
		{"r%d~AAC", "r%d~GTT", model.FindMates, false}, // two runs that both number their reads
		{"x/%d", "x/%d", model.FindMates, false},
		{"SRR1.%d", "SRR1.%d", model.FindMates, false},
	} {
		var text strings.Builder
		for _, header := range []string{c.first, c.later} {
			for i := range 2 * headReads {
				text.WriteString(namedReads(fmt.Sprintf(header, i+1)))
			}
		}
		f := open(t, readers(text.String()), Options{Reads: model.ReadOptions{Pairing: c.pairing}})
		if err := Run(t.Context(), f, idle, idle); errors.Is(err, errScattered) != c.refused || !c.refused && err != nil {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

func TestQualitiesAreSettledForEachInput(t *testing.T) {
	reads := func(n int, quality string) string {
		return strings.Repeat(fastq("r", []byte(strings.Repeat("A", 50)), quality), n)
	}
	for i, c := range []struct {
		text            string
		offset64, noisy int
		first           byte // the first quality, as it is kept
	}{
		{reads(3, "I"), 0, 0, 'I'},
		{reads(3, "h"), 1, 0, 'I'},
		{reads(2, ";") + reads(1, "h"), 1, 1, '!'},
		{reads(3, "h") + reads(1, "~"), 0, 0, 'h'},
		{reads(offsetReads-1, "h") + reads(1, "5"), 0, 0, 'h'},
		{reads(offsetReads-1, "Z") + reads(1, "h"), 1, 0, ';'},
		{reads(500, "1") + reads(500, "2") + reads(500, "1"), 0, 0, '1'}, // 50 bases of Q16 expect 1.26 errors, and of Q17, 0.998
		{reads(499, "2") + reads(501, "1") + reads(500, "2"), 0, 1, '2'},
	} {
		f := open(t, readers(c.text), Options{Qualities: true})
		var first byte
		err := Run(t.Context(), f, idle, func(b *Batch, _ *struct{}) error {
			if first == 0 {
				first = b.Records[0].Qual[0]
			}
			return nil
		})
		if s := f.Settled(); s.Offset64 != c.offset64 || s.Noisy != c.noisy || first != c.first || err != nil {
			t.Errorf("%d: got %+v, the quality %c and %v", i, s, first, err)
		}
	}
}

// One program fills two pipes with more than is read ahead: in step, as samtools fastq
// does, or one after the other. The bubble fails if that locks up.
func TestOneWriterOfBothPipes(t *testing.T) {
	const pairs = 1100
	padding := " " + strings.Repeat("x", 10_000)
	for _, inStep := range []bool{true, false} {
		synctest.Test(t, func(t *testing.T) {
			r1, w1 := io.Pipe()
			r2, w2 := io.Pipe()
			go func() {
				for i := range 2 * pairs {
					pair, mate := i%pairs, i/pairs
					if inStep {
						pair, mate = i/2, i%2
					}
					w := []*io.PipeWriter{w2, w1}[mate]
					fmt.Fprint(w, namedReads(fmt.Sprintf("r%d/%d%s", pair, 2-mate, padding)))
					if pair == pairs-1 {
						w.CloseWithError(nil)
					}
				}
			}()
			got, err := collect(t, open(t, []model.Input{{Path: "a", Reader: r1}, {Path: "b", Reader: r2}}, Options{Threads: 2}))
			if len(got) != pairs || err != nil {
				t.Errorf("in step %v: got %d records and %v", inStep, len(got), err)
			}
		})
	}
}

func TestMatesSideBySide(t *testing.T) {
	const insert, back = "GATTACAGGCTAGCTAAGCT", "AGCTTAGCTAGCCTGTAATC"
	text := fastq("a/1", []byte(insert), "I") + fastq("a/2", []byte(back), "I") +
		fastq("b;size=3/1 one", []byte("AAC"), "5") + fastq("b;size=3/2 two", []byte("GGTT"), "6")
	f := open(t, readers(text), Options{SideBySide: true, Qualities: true})
	describe := func(b *Batch) (text string) {
		for i := range b.Records {
			for _, r := range []*Record{&b.Records[i], b.Mate(i)} {
				if r != nil {
					text += fmt.Sprintf("%s %s %.4s × %d; ", r.Header, b.Letters[r.Start:r.End], r.Qual, b.Copies(i))
				}
			}
		}
		return text
	}
	got, excerpt := "", f.NewExcerpt()
	err := Run(t.Context(), f, idle, func(b *Batch, _ *struct{}) error {
		got += describe(b)
		excerpt.Add(b, nil)
		return nil
	})
	if want := "b;size=3/1 one AAC 555 × 3; b;size=3/2 two GGTT 6666 × 3; "; !strings.HasPrefix(got, "a "+insert) || !strings.HasSuffix(got, "× 1; "+want) || err != nil {
		t.Errorf("got %s and %v", got, err)
	}
	if got := describe(&excerpt.Batch); !strings.HasSuffix(got, "one AAC  × 3; b;size=3/2 two GGTT  × 3; ") {
		t.Errorf("the excerpt has %s", got)
	}
}
