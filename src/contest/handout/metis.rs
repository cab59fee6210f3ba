//! A graph as a METIS file with nothing but its voters and borders.

use crate::model::Instance;

pub fn write(instance: &Instance) -> String {
    let mut text = format!("{} {} 010\n", instance.provinces(), instance.graph().edges().count());
    for (province, voters) in instance.voters().iter().enumerate() {
        text += &voters.to_string();
        text.extend(instance.neighbours(province).map(|other| format!(" {}", other + 1)));
        text.push('\n');
    }
    text
}
