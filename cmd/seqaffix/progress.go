package main

import (
	"fmt"
	"os"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// redrawEvery is also how long a run goes without a bar. Most end sooner.
const redrawEvery = 250 * time.Millisecond

// A progress is a bar that a timer redraws, so that the run pays only for
// storing a number, and the clock moves while one long record is worked on.
// The console's lock guards all but done.
type progress struct {
	out   *os.File
	total int64 // 0 if unknown
	done  atomic.Int64
	timer *time.Timer
	bar   *progressbar.ProgressBar
	shown bool
}

// startProgress shows a bar for total bytes, or a spinner if that is 0, and
// returns the function that moves it. That is nil except on a terminal.
func (c *console) startProgress(total int64) func(done int64) {
	if c.quiet || !term.IsTerminal(int(c.out.Fd())) || os.Getenv("TERM") == "dumb" {
		return nil
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	p := &progress{out: c.out, total: total, bar: newBar(c.out, total)}
	p.timer = time.AfterFunc(redrawEvery, func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		if c.progress == p {
			p.draw()
			p.timer.Reset(redrawEvery)
		}
	})
	c.progress = p
	return p.done.Store
}

// stopProgress takes the bar, if any, off the screen for good.
func (c *console) stopProgress() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.progress.erase()
	c.progress = nil
}

func newBar(out *os.File, total int64) *progressbar.ProgressBar {
	if total == 0 {
		total = -1
	}
	bar := progressbar.NewOptions64(total,
		progressbar.OptionSetWriter(out),
		progressbar.OptionSetWidth(20),
		progressbar.OptionShowBytes(true),
		progressbar.OptionShowCount(),
		progressbar.OptionShowTotalBytes(total > 0),
		progressbar.OptionSetPredictTime(total > 0),
		progressbar.OptionSetElapsedTime(true),
		progressbar.OptionSetSpinnerChangeInterval(0), // or it draws by itself, over messages
	)
	bar.StartWithoutRender()
	return bar
}

func (p *progress) draw() {
	done := p.done.Load()
	if p.total > 0 {
		// The bar takes its maximum for the end, yet work goes on after the last
		// byte is read, and a file may grow.
		done = min(done, p.total-1)
	}
	// A bar that cannot be drawn is no reason to stop a run.
	_ = p.bar.Set64(done)
	p.shown = true
}

func (p *progress) erase() {
	if p != nil && p.shown {
		fmt.Fprint(p.out, "\r\x1b[K")
		p.shown = false
	}
}
