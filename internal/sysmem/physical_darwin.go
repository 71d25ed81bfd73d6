package sysmem

import "golang.org/x/sys/unix"

func physical() uint64 {
	size, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return unlimited
	}
	return size
}
