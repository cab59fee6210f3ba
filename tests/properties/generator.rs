use disparity::{Family, ReadOptions, generate, read_instance, write_instance};
use proptest::prelude::*;

use crate::inputs::{options, seeded};
use crate::naive::Map;

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn instances_are_legal_and_survive_a_round_trip(options in options(Family::ALL, 20, 400)) {
        let instance = generate(&options).unwrap().instance;
        let mut map = Map::of(&instance);
        let sizes = [map.rows.len(), map.rows[0].len(), map.voters.len(), instance.districts()];
        let asked = [options.height, options.width, options.provinces, options.districts];
        prop_assert_eq!(sizes.map(|size| Some(size..=size)), asked);
        prop_assert!(map.voters.iter().all(|voters| (1..=100_000).contains(voters)));
        // Each province alone is a valid district if it is present and connected.
        map.districts = map.voters.len() as u32;
        prop_assert!(map.judge(&Vec::from_iter(1..=map.districts)).is_ok());

        let text = write_instance(&instance).unwrap();
        let read = read_instance(text.as_bytes(), &ReadOptions::default()).unwrap();
        prop_assert_eq!(write_instance(&read).unwrap(), text);
    }

    #[test]
    fn the_planted_plan_is_perfect(options in options(&[Family::Planted], 12, 144)) {
        let generated = generate(&options).unwrap();
        let (max, min) = Map::of(&generated.instance).judge(generated.plan.unwrap().districts()).unwrap();
        prop_assert_eq!(max, min);
    }
}
