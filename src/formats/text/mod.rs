//! Text and numbers, which every reader shares.

pub mod bulk_digits;
pub mod decode;
pub mod json;
pub mod non_finite;
pub mod numbers;
pub mod quotes;
pub mod whole_number;
