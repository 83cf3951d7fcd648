# For a student's repository, made from a handout: .github/workflows/check.yml
# It runs the visible checks, and needs no secret, since students can edit this file.
name: Check
on: push
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: build
          key: assay-${{ hashFiles('assay', 'checker/**') }}
      - run: ASSAY_BUILD="$PWD/build" sh ./assay check
