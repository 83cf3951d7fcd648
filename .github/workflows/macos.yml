# Assay has not run on a Mac. This shows whether a student's day works on one.
name: macOS
on: [push, workflow_dispatch]
permissions:
  contents: read
jobs:
  student:
    runs-on: macos-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: sh ./assay list && build/bin/assay-student doctor
      - name: A stub is unwritten, a crash has its line, and the references pass
        run: |
          sh ./assay check bounded_queue | grep 'next: '
          cp tests/submissions/sample/chained_table.cpp exercises/chained_table
          sh ./assay check chained_table | grep 'At chained_table.cpp:'
          for name in bounded_queue chained_table open_addressing hash_map generic_queue; do
            cp reference/"$name"/*pp exercises/"$name"
            sh ./assay check "$name"
          done
      - name: With CMake and CTest
        run: |
          cmake --build build --target bounded_queue bounded_queue_tests
          build/bounded_queue_tests
          ctest --test-dir build --output-on-failure --no-tests=error -R bounded_queue
