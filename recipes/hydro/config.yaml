type: default
time: 2s
memory: 256m
checker_type: testlib
checker: checker.bash
judge_extra_files:
  - disparity-testlib
subtasks:
  # With "sum", each case earns its own share. Each .ans holds its thresholds, as in X=1.02 Y=2.
  - type: sum
    score: 40
    cases:
      - { input: 1.in, output: 1.ans, score: 20 }
      - { input: 2.in, output: 2.ans, score: 20 }
