// Package contract holds the tests of what the project as a whole promises: that
// the exported Go names stay, that the manual's examples are true, and that
// imports run one way. Its tests take -update, to rewrite what they compare with.
package contract
