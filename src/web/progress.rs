//! Telling the page how far some work has come.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::messages::Reply;

pub type Sender<'a> = &'a (dyn Fn(&Reply) + Sync);

/// Counts the steps of some work, and tells the page of each.
pub struct Counter<'a> {
    label: &'static str,
    done: AtomicUsize,
    total: AtomicUsize,
    send: Sender<'a>,
}

impl<'a> Counter<'a> {
    pub fn new(label: &'static str, send: Sender<'a>) -> Self {
        send(&Reply::Progress { label, done: 0, total: 0 });
        Self { label, done: 0.into(), total: 0.into(), send }
    }

    pub fn expect(&self, more: usize) {
        self.total.fetch_add(more, Relaxed);
    }

    pub fn advance(&self) {
        let done = self.done.fetch_add(1, Relaxed) + 1;
        (self.send)(&Reply::Progress { label: self.label, done, total: self.total.load(Relaxed) });
    }
}
