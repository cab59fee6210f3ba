//! Text and numbers, which every reader shares.

pub mod decode;
pub mod json;
pub mod numbers;
pub mod plain_run;
pub mod whole_number;
