# What the rules need beside seqaffix, which has no package and comes from PATH.
channels:
  - conda-forge
dependencies:
  - coreutils
