channels:
  - conda-forge
dependencies:
  # No channel has it yet: add the one that you built with workflows/conda to .condarc.
  - seqaffix=0.dev0
