# A conda package of the checkout, in conda-forge's form for Go. docs/workflows.md has the commands.
context:
  version: "0.dev0"

package:
  name: seqaffix
  version: ${{ version }}

source:
  path: ../..
  target_directory: src

build:
  number: 0
  skip: win
  script:
    - cd src
    - go-licenses save ./cmd/seqaffix --save_path ../library_licenses
    - go run ./tools/release -install "$PREFIX" "$PKG_VERSION"

requirements:
  build:
    - ${{ compiler("go-nocgo") }}
    - go-licenses

tests:
  - script:
      - printf '>a\nATGCCTAA\n' | seqaffix list -P ATG -S TAA | grep ATGCCTAA
  - package_contents:
      bin:
        - seqaffix
      files:
        - share/bash-completion/completions/seqaffix
        - share/doc/seqaffix/**
        - share/fish/vendor_completions.d/seqaffix.fish
        - share/man/man1/seqaffix*.1
        - share/zsh/site-functions/_seqaffix
      strict: true

about:
  homepage: https://github.com/seqaffix/seqaffix
  summary: In-silico PCR, primer screening and variant counting
  description: |
    For sets of primers or motifs, seqaffix counts and lists the distinct stretches between them.
  license: MIT
  license_file:
    - src/LICENSE
    - library_licenses/
  documentation: https://github.com/seqaffix/seqaffix/tree/main/docs
  repository: https://github.com/seqaffix/seqaffix

extra:
  recipe-maintainers:
    - seqaffix
