//! Dividing a forest and its hubs into K districts within a window, by three greedy steps.
//!
//! 1. The trees are cut into the fewest pieces that are not too large (Kundu and Misra's method).
//! 2. Each hub has a district of its own. These take in the pieces that are too small and, while
//!    there are too many pieces, the lightest of the others.
//! 3. If there are too few, they are cut into the most that are not too small (Perl and Schach's
//!    method).
//!
//! Steps 1 and 3 are each exact on a tree, but the whole may overlook a plan.

use std::cmp::Reverse;

use super::forest::{Forest, HubSet, Node};
use crate::solve::problem::UNLABELLED;
use crate::solve::window::Window;
use crate::support::bits::members;

/// A connected part of a tree.
#[derive(Clone, Copy)]
struct Piece {
    /// Its node that is nearest to the root.
    top: usize,
    voters: u64,
    touches: HubSet,
}

/// The district of each province.
pub fn plan_within(forest: &Forest, districts: usize, window: Window) -> Option<Vec<u32>> {
    let nodes = &forest.nodes;
    let pieces = fewest_pieces(nodes, window.high)?;
    // Only the top of each piece has a label. The hubs' districts come first.
    let mut labels = vec![UNLABELLED; nodes.len()];
    let mut tops = assign_to_hubs(forest, pieces, districts, window, &mut labels)?;
    let wanted = districts.checked_sub(forest.hubs.len())?;
    let label_tops = |tops: &[usize], labels: &mut [u32]| {
        tops.iter().zip(forest.hubs.len() as u32..).for_each(|(&top, label)| labels[top] = label);
    };
    label_tops(&tops, &mut labels);
    if tops.len() < wanted {
        let cuts = most_cuts(forest, &labels, window.low);
        tops.extend(cuts.get(..wanted - tops.len())?);
        label_tops(&tops, &mut labels);
    }

    let mut district_of = vec![0; nodes.len() + forest.hubs.len()];
    forest.hubs.iter().zip(0..).for_each(|(hub, label)| district_of[hub.province as usize] = label);
    for (at, node) in nodes.iter().enumerate() {
        if let Some(parent) = node.parent.filter(|_| labels[at] == UNLABELLED) {
            labels[at] = labels[parent as usize];
        }
        district_of[node.province as usize] = labels[at];
    }
    Some(district_of)
}

/// From the leaves up, a node cuts off its heaviest children until it has at most `high` voters.
fn fewest_pieces(nodes: &[Node], high: u64) -> Option<Vec<Piece>> {
    let alone =
        |(top, node): (usize, &Node)| Piece { top, voters: node.voters, touches: node.touches };
    let mut open: Vec<Piece> = nodes.iter().enumerate().map(alone).collect();
    let mut pieces = Vec::new();
    for (at, node) in nodes.iter().enumerate().rev() {
        let mut piece = open[at];
        let children = &mut open[node.children.start as usize..node.children.end as usize];
        if piece.voters + children.iter().map(|child| child.voters).sum::<u64>() > high {
            if piece.voters > high {
                return None;
            }
            children.sort_unstable_by_key(|child| (child.voters, child.top));
        }
        for child in children {
            if piece.voters + child.voters <= high {
                piece.voters += child.voters;
                piece.touches |= child.touches;
            } else {
                pieces.push(*child);
            }
        }
        open[at] = piece;
        pieces.extend(node.parent.is_none().then_some(piece));
    }
    Some(pieces)
}

/// Labels the pieces that join a hub, and returns the tops of the others.
fn assign_to_hubs(
    forest: &Forest,
    mut pieces: Vec<Piece>,
    districts: usize,
    window: Window,
    labels: &mut [u32],
) -> Option<Vec<usize>> {
    let mut totals: Vec<u64> = forest.hubs.iter().map(|hub| hub.voters).collect();
    // Of the pieces that must join a hub, those with the least choice go first.
    pieces.sort_unstable_by_key(|&Piece { top, voters, touches }| match voters < window.low {
        true => (false, touches.count_ones(), Reverse(voters), top),
        false => (true, 0, Reverse(!voters), top),
    });
    let (mut count, mut tops) = (totals.len() + pieces.len(), Vec::new());
    for piece in pieces {
        let is_unwanted = piece.voters < window.low || count > districts;
        let lightest = members(piece.touches).min_by_key(|&hub| totals[hub]);
        let takes_it = |&hub: &usize| {
            totals[hub] + piece.voters <= window.high && (is_unwanted || totals[hub] < window.low)
        };
        if let Some(hub) = lightest.filter(takes_it) {
            totals[hub] += piece.voters;
            labels[piece.top] = hub as u32;
            count -= 1;
        } else if piece.voters < window.low {
            return None;
        } else {
            tops.push(piece.top);
        }
    }
    let hubs_fit = totals.iter().all(|&total| window.distance(total) == 0);
    (hubs_fit && count <= districts).then_some(tops)
}

/// The most nodes above which the pieces that no hub took can be cut, so that each part has `low`
/// voters. From the leaves up, a node is cut off as soon as it has enough.
fn most_cuts(forest: &Forest, labels: &[u32], low: u64) -> Vec<usize> {
    let nodes = &forest.nodes;
    let mut is_with_hub = vec![false; nodes.len()];
    for (at, node) in nodes.iter().enumerate() {
        is_with_hub[at] = match node.parent.filter(|_| labels[at] == UNLABELLED) {
            Some(parent) => is_with_hub[parent as usize],
            None => (labels[at] as usize) < forest.hubs.len(),
        };
    }
    // What each node has gathered, and a cut that borders on that.
    let mut open: Vec<(u64, Option<usize>)> =
        nodes.iter().map(|node| (node.voters, None)).collect();
    let mut cuts = Vec::new();
    for (at, node) in nodes.iter().enumerate().rev().filter(|&(at, _)| !is_with_hub[at]) {
        let (voters, cut_below) = open[at];
        match node.parent.filter(|_| labels[at] == UNLABELLED) {
            Some(parent) if voters >= low => {
                open[parent as usize].1 = Some(cuts.len());
                cuts.push(Some(at));
            }
            Some(parent) => {
                let (gathered, cut) = open[parent as usize];
                open[parent as usize] = (gathered + voters, cut.or(cut_below));
            }
            // The top of a piece that is left too small stays with a part below it.
            None => cut_below.filter(|_| voters < low).into_iter().for_each(|cut| cuts[cut] = None),
        }
    }
    cuts.into_iter().flatten().collect()
}
