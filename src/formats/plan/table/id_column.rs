//! Which column names the nodes. Row numbers can pass for ids, so they count for least.

use super::keys::Reading;
use super::titled::Table;
use crate::formats::plan::titles::{is_like_district, is_like_id, is_like_index, is_like_rank};

impl Table<'_> {
    /// The readings that nothing rules out, the best first. They must all give one plan.
    pub fn likely_readings<'r>(&self, all: &'r [Reading<'r>]) -> Vec<&'r Reading<'r>> {
        let mut readings: Vec<&Reading> =
            all.iter().filter(|reading| self.is_possible(reading)).collect();
        let most = |readings: &[&Reading]| readings.iter().map(|one| one.provinces).max();
        let found = most(&readings).unwrap_or(0);
        readings.retain(|reading| 2 * reading.provinces > found);
        prefer(&mut readings, |reading| !self.is_titled_as_districts(reading));
        prefer(&mut readings, |reading| self.is_chosen(reading));

        // Each column is read by the key that suits it best.
        let merit = |reading: &Reading| {
            let key = reading.key;
            let kind = (key.is_own, key.is_called("id"), key.field.is_some());
            (reading.provinces, self.is_verbatim(reading), self.is_named(reading), kind)
        };
        let unfiltered = readings.clone();
        readings.retain(|one| {
            unfiltered.iter().all(|other| other.column != one.column || merit(other) <= merit(one))
        });
        self.drop_row_numbers(&mut readings);
        // A column of ids with a mistake in it still contradicts one that only counts the rows.
        let found = most(&readings).unwrap_or(0);
        readings.retain(|one| one.provinces == found || self.is_declared(one) && !one.is_sequence);
        // With a district for each province, districts look like ids, and either reading serves.
        if self.instance.districts() == self.instance.provinces() {
            prefer(&mut readings, |reading| !reading.is_small);
            readings.truncate(1);
        }
        readings.sort_by_key(|one| std::cmp::Reverse((one.provinces, !one.is_sequence)));
        readings
    }

    /// Drops the columns that count the rows, if another has a better claim to be the ids.
    fn drop_row_numbers(&self, readings: &mut Vec<&Reading>) {
        if readings.iter().any(|one| self.is_declared(one) && !self.is_numbering(one)) {
            readings.retain(|reading| !self.is_numbering(reading));
        }
        let is_shuffled = |one: &&Reading| {
            one.is_complete() && !one.is_sequence && !self.header.has(one.column, is_like_rank)
        };
        if readings.iter().any(is_shuffled) {
            readings.retain(|one| !one.is_sequence || !self.header.has(one.column, is_like_index));
        }
        if readings.iter().any(|reading| self.is_named(reading) && !reading.is_sequence) {
            readings.retain(|reading| self.is_named(reading) || !reading.is_sequence);
        }
    }

    fn is_possible(&self, reading: &Reading) -> bool {
        let Reading { key, column, .. } = *reading;
        let is_in_range = |row| self.number(row, column).is_some_and(|n| self.is_in_range(n));
        let holds_districts = || {
            reading.rows > reading.provinces
                && !reading.is_complete()
                && self.rows().filter(|&row| reading.province(row).is_some()).all(is_in_range)
        };
        match key.field {
            _ if self.is_named(reading) => true,
            _ if !self.header.has(column, is_like_id) && holds_districts() => false,
            _ if key.is_own || key.is_called("id") => true,
            // Small numbers match any field that counts the nodes, in whatever order.
            Some(_) => !reading.is_small,
            None => {
                reading.is_sequence
                    && reading.is_complete()
                    && self.header.has(column, is_like_index)
            }
        }
    }

    fn is_titled_as_districts(&self, reading: &Reading) -> bool {
        let is_asked = |title: &str| self.nodes.district_field.as_deref() == Some(title);
        self.header.has(reading.column, |title| {
            is_asked(title) || reading.is_small && is_like_district(title)
        })
    }

    /// Whether it goes by the field of `--id-field`.
    pub fn is_chosen(&self, reading: &Reading) -> bool {
        self.nodes.ids_are_chosen
            && reading.key.is_own
            && (!self.is_numbering(reading) || reading.is_complete())
    }

    /// Whether it is a code that the table spells as the graph does.
    fn is_verbatim(&self, reading: &Reading) -> bool {
        let (row, key) = (self.header.body, reading.key);
        let label = reading.province(row).map(|province| key.label(province));
        !reading.is_small && label.as_deref() == Some(self.sheet.cell(row, reading.column))
    }

    fn is_named(&self, reading: &Reading) -> bool {
        self.header.has(reading.column, |title| reading.key.is_called(title))
    }

    /// Whether a header, or values that cannot match by chance, say that these are ids.
    fn is_declared(&self, reading: &Reading) -> bool {
        self.is_named(reading)
            || self.header.has(reading.column, |title| is_like_id(title) || !reading.is_small)
    }

    /// Whether it may do no more than number the rows.
    pub fn is_numbering(&self, reading: &Reading) -> bool {
        let is_index = self.header.has(reading.column, is_like_index);
        reading.is_small && (is_index || reading.is_sequence) && !self.is_declared(reading)
    }
}

/// Keeps those that pass the test, unless none does.
fn prefer(readings: &mut Vec<&Reading>, test: impl Fn(&Reading) -> bool) {
    if readings.iter().any(|reading| test(reading)) {
        readings.retain(|reading| test(reading));
    }
}
