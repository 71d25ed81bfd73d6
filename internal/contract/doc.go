// Package contract holds the tests of what the project as a whole promises: that the
// manual's commands and code work, that its links lead somewhere, and that imports run
// one way. With -update, the output that the manual shows is rewritten.
//
// The language on a fenced block of README.md or docs/ says how it is tested:
//
//	console    each "$ " command is run, and must print what is shown below it
//	sh         is not run, so its first line must say why: "# Needs your own files."
//	go         must be part of an Example of package affix
//	r, python  in reference.md, must read a table rightly, if R or pandas is installed
//
// Any call of seqaffix that is not run, in an sh block or in a sentence, may use only
// flags that its command has.
package contract
