//! The WebAssembly module's interface, which `worker/worker.js` calls.
//!
//! The worker writes each file into a new buffer, writes a request as JSON into one more, and calls
//! [`handle_request`]. Replies come back through `receive_reply`. All memory belongs to ordinary
//! vectors, so no pointer is followed here.

#![cfg(target_family = "wasm")]

use std::cell::RefCell;

use disparity::web::{Reply, Session};

#[link(wasm_import_module = "worker")]
unsafe extern "C" {
    /// Copies a reply's JSON, and the file that goes with it, out of the module's memory.
    safe fn receive_reply(json: *const u8, json_length: usize, file: *const u8, file_length: usize);
}

thread_local! {
    static BUFFERS: RefCell<Vec<Vec<u8>>> = RefCell::default();
    static SESSION: RefCell<Session> = RefCell::default();
}

/// The address of `length` new bytes.
#[unsafe(no_mangle)]
pub extern "C" fn new_buffer(length: usize) -> *mut u8 {
    BUFFERS.with_borrow_mut(|buffers| buffers.push_mut(vec![0; length]).as_mut_ptr())
}

/// Answers the request in the last buffer, whose files are in the buffers before it.
#[unsafe(no_mangle)]
pub extern "C" fn handle_request() {
    let mut files = BUFFERS.take();
    let request = files.pop().unwrap_or_default();
    SESSION.with_borrow_mut(|session| session.handle(&request, files, &send));
}

fn send(reply: &Reply) {
    let (json, file) = (reply.json(), reply.file());
    receive_reply(json.as_ptr(), json.len(), file.as_ptr(), file.len());
}
