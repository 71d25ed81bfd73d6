package words

import (
	"errors"
	"io/fs"
	"os"
)

// WithoutPath returns the cause of a file operation's error, for a message that names the file itself.
func WithoutPath(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}
