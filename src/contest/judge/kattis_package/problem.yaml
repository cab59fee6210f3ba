name: Vote-Value Disparity
uuid: UUID
source: After a task of JOI Open Contest 2013; the test data are not the official ones
type: scoring
validation: custom score
limits:
  time_multiplier: 1
grading:
  objective: max
  show_test_data_groups: true
