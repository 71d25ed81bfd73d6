package fasta_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"strings"

	"github.com/seqaffix/seqaffix/pkg/fasta"
)

func Example() {
	file := strings.NewReader(">s1 first\ngauu-aca\nGG\n>s2\nTTGA\n")
	r := fasta.NewReader(file, fasta.Options{})
	for {
		record, err := r.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s %s\n", record.ID, record.Seq)
	}
	// Output:
	// s1 GATTACAGG
	// s2 TTGA
}

func ExampleError() {
	file := strings.NewReader("@r1\nACGT\n+\nII")
	_, err := fasta.NewReader(file, fasta.Options{Name: "reads.fq"}).Read()
	fmt.Println(err)
	fmt.Println(errors.Is(err, fasta.ErrTruncated))
	// Output:
	// reads.fq: line 4: record "r1": the file ends after 2 of its 4 qualities; it is cut short, so download or copy it again
	// true
}
