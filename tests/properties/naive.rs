//! The rules once more, as plainly as possible and sharing no code with the checker.

use disparity::{Fault, Instance};

#[derive(Clone, Debug)]
pub struct Map {
    /// Province indices.
    pub rows: Vec<Vec<usize>>,
    pub voters: Vec<u64>,
    pub districts: u32,
}

impl Map {
    pub fn of(instance: &Instance) -> Self {
        let (height, width) = instance.grid_size().unwrap();
        let row =
            |row| (0..width).map(|column| instance.province_at(row, column).unwrap()).collect();
        let rows = (0..height).map(row).collect();
        Self { rows, voters: instance.voters().to_vec(), districts: instance.districts() as u32 }
    }

    pub fn instance(&self) -> Instance {
        let (width, districts) = (self.rows[0].len(), self.districts as usize);
        Instance::from_grid(width, self.rows.concat(), self.voters.clone(), districts).unwrap()
    }

    /// The voters of the largest and the smallest district.
    pub fn judge(&self, plan: &[u32]) -> Result<(u64, u64), Fault> {
        let districts = 1..=self.districts;
        if plan.len() != self.voters.len() {
            return Err(Fault::WrongLength);
        }
        if plan.iter().any(|district| !districts.contains(district)) {
            return Err(Fault::DistrictOutOfRange);
        }
        if districts.clone().any(|district| !plan.contains(&district)) {
            return Err(Fault::EmptyDistrict);
        }
        let mut paint: Vec<Vec<u32>> = self
            .rows
            .iter()
            .map(|row| row.iter().map(|&province| plan[province]).collect())
            .collect();
        let mut floods = 0;
        for row in 0..paint.len() {
            for column in 0..paint[0].len() {
                let district = paint[row][column];
                if district != 0 {
                    erase(&mut paint, row, column, district);
                    floods += 1;
                }
            }
        }
        if floods != self.districts {
            return Err(Fault::DisconnectedDistrict);
        }
        let totals = districts.map(|district| {
            let inside = plan.iter().zip(&self.voters).filter(|(found, _)| **found == district);
            inside.map(|(_, voters)| voters).sum::<u64>()
        });
        Ok((totals.clone().max().unwrap(), totals.min().unwrap()))
    }
}

fn erase(paint: &mut [Vec<u32>], row: usize, column: usize, district: u32) {
    if paint.get(row).and_then(|cells| cells.get(column)) == Some(&district) {
        paint[row][column] = 0;
        erase(paint, row.wrapping_sub(1), column, district);
        erase(paint, row + 1, column, district);
        erase(paint, row, column.wrapping_sub(1), district);
        erase(paint, row, column + 1, district);
    }
}

/// The checker's answer, in the form of [`Map::judge`].
pub fn checked(instance: &Instance, plan: &[u32]) -> Result<(u64, u64), Fault> {
    let outcome = disparity::check(instance, &disparity::Plan::new(plan.to_vec()));
    outcome.map(|found| (found.max_voters(), found.min_voters())).map_err(|invalid| invalid.fault())
}
