//! What a teacher gives the students: the statement, and their copy of the suite.
