//! Fingerprints that saved runs keep. They must never change.

use sha2::{Digest, Sha256};

use crate::model::Instance;

/// The same for every spelling of an instance, and whatever its thresholds.
pub fn instance_digest(instance: &Instance) -> String {
    let (height, width) = instance.grid().map_or((0, 0), |grid| (grid.height(), grid.width));
    let sizes = [height, width, instance.provinces(), instance.districts()].map(|size| size as u64);
    let mut hash = Sha256::new();
    let mut add = |number: u64| hash.update(number.to_le_bytes());
    sizes.iter().chain(instance.voters()).copied().for_each(&mut add);
    match instance.grid() {
        Some(grid) => grid.blocks.iter().for_each(|&province| add(province.into())),
        None => instance.graph().edges().flat_map(|(a, b)| [a as u64, b as u64]).for_each(add),
    }
    hex(hash)
}

pub fn names_digest<'a>(names: impl Iterator<Item = &'a str>) -> String {
    hex(names.fold(Sha256::new(), |hash, name| hash.chain_update(name).chain_update([0])))
}

pub fn name_hash(name: &str) -> u64 {
    Sha256::digest(name)[..8].iter().fold(0, |hash, &byte| hash << 8 | u64::from(byte))
}

fn hex(hash: Sha256) -> String {
    hash.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}
