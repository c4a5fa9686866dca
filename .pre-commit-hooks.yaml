# ccg takes all the files in one run, and spreads the work itself.

- id: ccg-check
  name: ccg check
  description: Report conflicts, errors and failed expectations in .ccg files.
  entry: ccg check
  language: golang
  files: (?i)\.ccg$
  require_serial: true

- id: ccg-fmt
  name: ccg fmt
  description: Format .ccg files.
  entry: ccg fmt
  language: golang
  files: (?i)\.ccg$
  require_serial: true

- id: ccg-fix
  name: ccg fix
  description: Write the best colouring into .ccg files.
  entry: ccg fix
  language: golang
  files: (?i)\.ccg$
  require_serial: true
