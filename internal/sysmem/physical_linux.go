package sysmem

import "golang.org/x/sys/unix"

func physical() uint64 {
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) != nil {
		return unlimited
	}
	return info.Totalram * uint64(info.Unit)
}
