package outfile

import (
	"fmt"
	"regexp"
	"runtime"
)

// The parts of a sample's name that cannot stand in that of a file or folder.
var (
	unfitOnUnix = regexp.MustCompile(`[%/]|^\.\.?$`)
	// Windows also drops a last dot or space, and takes AUX and AUX.bed for a device.
	unfitOnWindows = regexp.MustCompile(`[%/\\<>:"|?*\x00-\x1f]|[. ]+$|(?i)^(CON|CONIN\$|CONOUT\$|PRN|AUX|NUL|(COM|LPT)[0-9¹²³]) *(\.|$)`)
)

// Name returns a sample's name as that of a file or folder, which leads to no other
// folder and to no device. Different samples get different names: what is unfit is
// written as in a URL, so that / becomes %2F, and % becomes %25.
func Name(sample string) string {
	if runtime.GOOS == "windows" {
		return Escape(sample, unfitOnWindows)
	}
	return Escape(sample, unfitOnUnix)
}

// Escape writes the parts of name that match unfit as in a URL: each byte as % and two digits.
func Escape(name string, unfit *regexp.Regexp) string {
	return unfit.ReplaceAllStringFunc(name, func(part string) string {
		var escaped []byte
		for _, b := range []byte(part) {
			escaped = fmt.Appendf(escaped, "%%%02X", b)
		}
		return string(escaped)
	})
}
