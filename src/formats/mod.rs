//! Bytes to model and back.

pub mod answer;
pub mod contest;
pub mod decode;
pub mod files;
pub mod instance;
pub mod json;
mod metis;
mod networkx;
mod numbers;
mod plain_file;
mod plain_run;
pub mod plan;
mod plan_table;
pub mod seeds;
mod strict;
pub mod suite_file;
mod whole_number;
