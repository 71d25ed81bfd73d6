package main

import (
	"fmt"
	"math"
	"os"
	"slices"
	"time"
)

// A pairing is the cost of one command beside another that differs by only a few percent.
type pairing struct {
	base, other cost
	ratio       float64 // the median of other's time over base's, within a round
	low, high   float64 // a 95% confidence interval for that median
}

// pair runs two commands in rounds, for at least l.runs of them and l.pairSeconds. They
// take turns to go first. A machine's speed drifts by more than the difference that is
// sought, but little within a round.
func (l *lab) pair(base, other string) (pairing, error) {
	if err := l.provide(base, other); err != nil {
		return pairing{}, err
	}
	commands := [2]string{base, other}
	var seconds, megabytes [2][]float64
	var ratios []float64
	for start, round := time.Now(), 0; round < l.runs || time.Since(start).Seconds() < l.pairSeconds; round++ {
		for _, i := range [2]int{round % 2, 1 - round%2} {
			c, err := l.shell(commands[i], os.DevNull)
			if err != nil {
				return pairing{}, err
			}
			seconds[i], megabytes[i] = append(seconds[i], c.seconds), append(megabytes[i], c.megabytes)
		}
		ratios = append(ratios, seconds[1][round]/seconds[0][round])
	}
	p := pairing{base: cost{median(seconds[0]), median(megabytes[0])}, other: cost{median(seconds[1]), median(megabytes[1])}, ratio: median(ratios)}
	p.low, p.high = medianInterval(ratios)
	return p, nil
}

// medianInterval returns the values between which the true median lies with about 95%
// confidence. How many values lie below it is binomial, with a deviation of √n/2.
func medianInterval(values []float64) (low, high float64) {
	slices.Sort(values)
	n := float64(len(values))
	outside := max(0, int(n/2-0.98*math.Sqrt(n)))
	return values[outside], values[len(values)-1-outside]
}

// cells returns both costs, the ratio and its interval, for a table.
func (p pairing) cells() string {
	return fmt.Sprintf("%s | %s | %.2f | %.2f to %.2f", p.base.cells(), p.other.cells(), p.ratio, p.low, p.high)
}
