//! Deciding whose each file of a download is.
//!
//! The decision is made once for a download, from four things:
//!
//! - the names at its top level;
//! - which of those entries may hold plans, by being an archive or by having a file anywhere below
//!   that is an archive or is named after a case;
//! - `--class` and `--layout`;
//! - the ids in a Canvas gradebook.
//!
//! So a folder `Bob` beside a single Moodle folder is ignored if it holds only notes, but makes the
//! layout doubtful if it holds `towns.txt`. What a plan says never counts. Once the layout is known,
//! the top-level name alone says whose a file is.
//!
//! Each module uses only those above it:
//!
//! | Module | Its job |
//! |---|---|
//! | `hints`, `level` | What is known besides the names; the entries of one folder |
//! | `sites` | Parses each site's names |
//! | `reading` | Picks the site that reads the most of them |
//! | `fit` | Says whether a person could have written those names |
//! | `split` | Lists each student's files |
//! | `choice` | Takes the site's layout, turns it down, or asks the user |
//! | `download` | Enters the folders and archives around the top level |
//! | `regroup` | Makes one download again of the entries that a shell has listed |

mod choice;
pub mod download;
mod fit;
mod hints;
mod level;
mod reading;
mod regroup;
mod sites;
mod split;

pub use hints::Hints;
pub use regroup::regroup;
pub use split::Student;
