package panel_test

import (
	"fmt"
	"strings"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/panel"
)

func Example() {
	const order = `Name,Sequence,Scale
V4_F,5'-GTG YCA GCM GCC GCG GTA A-3',25nm
V4_R,/5Phos/GGACTACNVGGGTWTCTAA*T,25nm
`
	p, err := panel.Read(strings.NewReader(order), "order.csv", panel.Options{Alphabet: alphabet.DNA})
	if err == nil {
		err = p.CheckPairs()
	}
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, a := range p.Assays() {
		fmt.Println(a.Name, p.Oligos[a.Forward[0]].Seq, p.Oligos[a.Reverse[0]].Seq)
	}
	// Output: V4 GTGYCAGCMGCCGCGGTAA GGACTACNVGGGTWTCTAAT
}
