//! The text that the handout's statement and the Kattis package's have in common.
//!
//! A section is a list of paragraphs. Formulas stand between dollar signs.

pub const TITLE: &str = "Vote-Value Disparity";

pub const TASK: &[&str] = &[
    "A country has $N$ provinces, and each province has some voters. Put every province into one \
     of $K$ districts, so that the districts have nearly the same number of voters. Such a choice \
     is called a plan.",
    "A plan is valid if every district has at least one province, and is connected: you can walk \
     from any of its provinces to any other, from neighbour to neighbour, without leaving the \
     district.",
    "The disparity $D$ of a plan is the number of voters in its largest district, divided by the \
     number in its smallest. Make $D$ as small as you can. It is never less than $1$.",
];

pub const MAP_FORMAT: &[&str] = &[
    "The map is a grid of $H × W$ blocks, and each block belongs to one province. Every province \
     is in one piece. Two provinces are neighbours if a block of one shares a side with a block of \
     the other. A shared corner is not enough.",
    "The first line holds $H$, $W$, $N$ and $K$. Each of the next $H$ lines is a row of the map: \
     $W$ province numbers, from $1$ to $N$. The last $N$ lines hold the voters of the provinces, \
     in order.",
];

pub const PLAN_FORMAT: &[&str] = &[
    "Write $N$ lines, and nothing else. Line $i$ holds the district of province $i$, a number from \
     $1$ to $K$.",
];

pub const SCORING: &[&str] = &[
    "Each case has two thresholds, $X$ and $Y$. A valid plan earns $20$ points if $D ≤ X$, and \
     none if $D > Y$. In between, it earns $20 × ((Y − D) / (Y − X))²$ points, rounded down. A plan \
     that is not valid earns nothing. Your score is the sum over the cases.",
];

pub const SAMPLE: &str = "2 3 4 3\n1 1 1\n2 3 4\n3\n5\n7\n10\n";
pub const SAMPLE_THRESHOLDS: [&str; 2] = ["1.5", "3"];
