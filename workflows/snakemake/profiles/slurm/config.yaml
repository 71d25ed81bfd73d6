# Name a partition or account, if the cluster has no default, with
# --default-resources slurm_partition=NAME slurm_account=NAME.
executor: slurm
jobs: 100
latency-wait: 60
retries: 2 # set in a rule, they would also happen inside each cluster job, with no more memory
keep-going: true
rerun-incomplete: true
show-failed-logs: true
scheduler: greedy # the default solves an integer program at every step, which is slow for thousands of jobs
