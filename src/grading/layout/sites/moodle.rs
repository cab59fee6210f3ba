//! Moodle's names: `NAME_ID_assignsubmission_PLUGIN`, as a folder or followed by `_FILE`.

use super::name::{Owner, SiteName, is_digits};

/// Moodle translates the words before this, but never this.
const MARK: &str = "_assignsubmission_";

pub fn read(name: &str) -> Option<SiteName<'_>> {
    let (owner, rest) = name.split_once(MARK)?;
    let file = rest.split_once('_').map_or("", |(_plugin, file)| file);
    // The default group, which holds the students of no other group, has no id.
    let (owner, id) = match owner.rsplit_once('_') {
        Some((owner, id)) if is_digits(id) => (owner, Some(id)),
        _ => (owner, None),
    };
    Some(SiteName::new(Owner::new(owner.trim_matches([' ', '_']), id), file))
}
