//! A small solver that uses only the public library: greedy region growing.
//!
//! It reads an instance from standard input and prints a plan:
//!
//!     cargo run --example greedy < testdata/sample/instance.txt

use std::collections::VecDeque;
use std::error::Error;
use std::io::{self, Read, Write};
use std::process::ExitCode;

use disparity::{Instance, Plan, ReadOptions};

fn main() -> ExitCode {
    match solve(io::stdin(), io::stdout()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// Reads an instance, and writes a plan that has been checked.
pub fn solve(mut input: impl Read, mut output: impl Write) -> Result<(), Box<dyn Error>> {
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes)?;
    let instance = disparity::read_instance(&bytes, &ReadOptions::default())?;
    let plan = grow_districts(&instance);
    eprintln!("D = {}", disparity::check(&instance, &plan)?);
    Ok(output.write_all(disparity::write_plan(&plan).as_bytes())?)
}

struct District {
    number: u32,
    voters: u64,
    /// The provinces that it borders, the nearest to its first province in front.
    frontier: VecDeque<usize>,
}

/// Starts a district at each of the K provinces with the most voters. Then the district with the
/// fewest voters takes a free neighbour, again and again, so every district stays connected.
fn grow_districts(instance: &Instance) -> Plan {
    const FREE: u32 = 0;
    let voters = instance.voters();
    let mut by_voters: Vec<usize> = (0..instance.provinces()).collect();
    by_voters.sort_by_key(|&province| std::cmp::Reverse(voters[province]));

    let mut plan = vec![FREE; instance.provinces()];
    let mut districts = Vec::new();
    for (number, &first) in (1..).zip(&by_voters[..instance.districts()]) {
        plan[first] = number;
        let frontier = instance.neighbours(first).collect();
        districts.push(District { number, voters: voters[first], frontier });
    }

    while let Some(smallest) = districts
        .iter_mut()
        .filter(|district| !district.frontier.is_empty())
        .min_by_key(|district| district.voters)
    {
        while let Some(province) = smallest.frontier.pop_front() {
            if plan[province] == FREE {
                plan[province] = smallest.number;
                smallest.voters += voters[province];
                smallest.frontier.extend(instance.neighbours(province));
                break;
            }
        }
    }
    Plan::new(plan)
}
