//! Many short texts in one buffer, with a hash table (linear probing) to look them up.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::OnceLock;

const FREE: u32 = u32::MAX;

/// Many short texts in one buffer of less than 4 GiB, and a way to find each by what it says.
#[derive(Clone, Debug, Default)]
pub struct Labels {
    text: String,
    ends: Vec<u32>,
    /// A hash table of positions, built on first use, or the first label that repeats another.
    slots: OnceLock<Result<Vec<u32>, usize>>,
}

impl Labels {
    pub fn push(&mut self, label: &str) {
        self.text.push_str(label);
        self.ends.push(self.text.len() as u32);
        self.slots.take();
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, position: usize) -> &str {
        let start = position.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..self.ends[position] as usize]
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|position| self.get(position))
    }

    pub fn first_repeat(&self) -> Option<usize> {
        self.slots().as_ref().err().copied()
    }

    /// Whether they all differ, and are no fractions.
    pub fn could_be_ids(&self) -> bool {
        let is_fraction = |label: &str| label.contains('.') && label.parse::<f64>().is_ok();
        !self.iter().take(64).any(is_fraction) && self.first_repeat().is_none()
    }

    /// The label that is `wanted`, or else the only one with the same [`Self::normalised`].
    /// Nothing is found among labels that repeat.
    pub fn find(&self, wanted: &str) -> Option<usize> {
        let slots = self.slots().as_ref().ok().filter(|_| !wanted.is_empty())?;
        // Most graphs number their nodes from 0.
        if let Ok(position) = wanted.parse::<usize>()
            && position < self.len()
            && self.get(position) == wanted
        {
            return Some(position);
        }
        let (normalised, mut alike, mut count) = (Self::normalised(wanted), None, 0);
        let taken = probes(wanted, slots.len()).map(|slot| slots[slot]);
        for position in taken.take_while(|&position| position != FREE) {
            let label = self.get(position as usize);
            if label == wanted {
                return Some(position as usize);
            }
            if !label.is_empty() && Self::normalised(label) == normalised {
                (alike, count) = (Some(position as usize), count + 1);
            }
        }
        alike.filter(|_| count == 1)
    }

    /// A label without the leading zeros that a spreadsheet drops, and without the prefix that the
    /// US census puts before some of its codes, as in `0500000US19001`.
    pub fn normalised(label: &str) -> &str {
        let has_prefix =
            label.get(7..9) == Some("US") && label.bytes().take(3).all(|b| b.is_ascii_digit());
        label[if has_prefix { 9 } else { 0 }..].trim_start_matches('0')
    }

    fn slots(&self) -> &Result<Vec<u32>, usize> {
        self.slots.get_or_init(|| {
            let mut slots = vec![FREE; (2 * self.len() + 1).next_power_of_two()];
            for (position, label) in self.iter().enumerate() {
                for slot in probes(label, slots.len()) {
                    if slots[slot] == FREE {
                        slots[slot] = position as u32;
                        break;
                    }
                    if self.get(slots[slot] as usize) == label {
                        return Err(position);
                    }
                }
            }
            Ok(slots)
        })
    }
}

/// The slots to try for a label, of `slots`, which is a power of two.
fn probes(label: &str, slots: usize) -> impl Iterator<Item = usize> {
    let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one(Labels::normalised(label));
    (0..slots).map(move |step| (hash as usize).wrapping_add(step) & (slots - 1))
}

impl<T: AsRef<str>> FromIterator<T> for Labels {
    fn from_iter<I: IntoIterator<Item = T>>(labels: I) -> Self {
        let mut all = Self::default();
        labels.into_iter().for_each(|label| all.push(label.as_ref()));
        all
    }
}

#[cfg(test)]
mod tests {
    use super::Labels;

    #[test]
    fn an_exact_label_wins_and_a_doubtful_one_is_not_found() {
        let labels: Labels = ["01", "1", "002", "03", "003", "0", "19001"].into_iter().collect();
        let wanted = ["01", "1", "2", "3", "", "00", "0500000US19001"];
        let found = [Some(0), Some(1), Some(2), None, None, Some(5), Some(6)];
        assert_eq!(wanted.map(|label| labels.find(label)), found);
        assert_eq!(["a", "b", "a"].into_iter().collect::<Labels>().first_repeat(), Some(2));
    }
}
