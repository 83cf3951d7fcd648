# For the private course repository: .github/workflows/grade.yml
# The submission comes to the references, never the other way round. STUDENT_REPOSITORIES is a token
# that can read the students' repositories.
name: Grade
on:
  workflow_dispatch:
    inputs:
      repository:
        description: The student's repository, as owner/name
        required: true
permissions:
  contents: read
jobs:
  grade:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y git ca-certificates
      - uses: actions/checkout@v4
        with: { path: course, persist-credentials: false }
      - uses: actions/checkout@v4
        with:
          repository: ${{ inputs.repository }}
          token: ${{ secrets.STUDENT_REPOSITORIES }}
          path: submission
          persist-credentials: false
      - run: chmod o-rwx course/reference course/.git && course/assay grade submission --for-students --out results
      - uses: actions/upload-artifact@v4
        with: { name: results, path: results }
