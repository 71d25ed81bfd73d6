package alphabet

// DetectLetters is how many letters [Detect] looks at.
const DetectLetters = 65536

// Detect tells DNA from protein by the first [DetectLetters] letters, gaps
// (- and .) aside: it is DNA when at least 90% of them are DNA's, or when there
// are none.
func Detect(letters []byte) Alphabet {
	var seen, dna int
	for _, b := range letters {
		if seen == DetectLetters {
			break
		}
		if b == '-' || b == '.' {
			continue
		}
		seen++
		if DNA.Code(b) != 0 {
			dna++
		}
	}
	if 10*dna >= 9*seen {
		return DNA
	}
	return Protein
}
