package model

import (
	"fmt"
	"slices"
	"strings"
)

// A Target says whether an assay is meant to amplify a record or sample.
type Target uint8

// The answers. In a screen that is given no targets, every row has the first.
const (
	IsTarget      Target = iota // the assay should amplify it
	NonTarget                   // the assay should not
	UnknownTarget               // its groups, which would tell, are unknown

	TargetCount // how many there are: ranging over it gives each in turn
)

var targetNames = [TargetCount]string{IsTarget: "yes", NonTarget: "no", UnknownTarget: "."}

// String returns "yes", "no" or ".".
func (t Target) String() string { return targetNames[t] }

// ParseTarget returns the Target whose String is name, in any case.
func ParseTarget(name string) (Target, error) {
	i := slices.Index(targetNames[:], strings.ToLower(name))
	if i < 0 {
		return 0, fmt.Errorf("target is %.40q, and must be yes, no or a dot; if that column is your own, rename it", name)
	}
	return Target(i), nil
}
