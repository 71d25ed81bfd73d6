cores: all
retries: 2
keep-going: true
rerun-incomplete: true
show-failed-logs: true
scheduler: greedy # the default solves an integer program at every step, which is slow for thousands of jobs
