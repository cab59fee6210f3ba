//! What counts as a solver's memory, and what is said when it runs out.
//!
//! A shell cannot do these things, so each test starts this test program again as the solver.

use std::hint::black_box;
use std::time::Duration;
use std::{env, fs, ptr, thread};

use crate::support::{Dir, Ran};

const ROLE: &str = "ACT_AS_SOLVER";
const MIB: usize = 1 << 20;

/// Runs `test` again, as a solver that finds `role` in its environment.
fn run_as_solver(test: &str, role: &str, flags: &str) -> Ran {
    let (dir, program) = (Dir::new(), env::current_exe().unwrap());
    let solver =
        format!("RUST_MIN_STACK=500000000 {ROLE}={role} '{}' {test} >&2", program.display());
    dir.write("solver.sh", format!("{solver} && cat plan.txt"));
    dir.run(&format!("run in.txt --time-limit 60 {flags} -- sh solver.sh"))
}

/// Fills memory, and starts a child with these flags of `clone` that lives for half a second.
#[expect(unsafe_code, reason = "the standard library cannot keep a child from starting a program")]
fn fill_memory_and_clone(flags: i32, child_writes: bool) {
    extern "C" fn child(memory: *mut libc::c_void) -> i32 {
        // SAFETY: the pointer is null, or to the child's own copy of the 60 MiB.
        if let Some(memory) = unsafe { memory.cast::<[u8; 60 * MIB]>().as_mut() } {
            memory.fill(2);
        }
        thread::sleep(Duration::from_millis(500));
        0
    }
    let (mut memory, mut stack) = (vec![1u8; 60 * MIB], vec![0u128; 1 << 14]);
    let argument = if child_writes { memory.as_mut_ptr().cast() } else { ptr::null_mut() };
    // SAFETY: the child has a stack of its own, which outlives it, and takes no lock.
    unsafe {
        let top = stack.as_mut_ptr_range().end.cast();
        let id = libc::clone(child, top, flags | libc::SIGCHLD, argument);
        assert_eq!(libc::waitpid(id, ptr::null_mut(), 0), id);
    }
    black_box(memory);
}

#[test]
fn shared_pages_count_once_and_a_childs_own_pages_add_up() {
    match env::var(ROLE).as_deref() {
        Ok("vfork") => fill_memory_and_clone(libc::CLONE_VM | libc::CLONE_VFORK, false),
        Ok("fork") => fill_memory_and_clone(0, false),
        Ok(_) => fill_memory_and_clone(0, true),
        Err(_) => {
            let run = |role| run_as_solver("shared_pages_count_once", role, "--memory-limit 100");
            run("vfork").exits(0);
            run("fork").exits(0);
            run("fork-and-write").exits(1).prints("memory_limit");
        }
    }
}

fn recurse(depth: u64) -> u64 {
    if black_box(false) { 0 } else { recurse(depth + 1) + black_box([depth; 8])[0] }
}

#[test]
fn endless_recursion_is_told_from_a_large_heap() {
    if env::var(ROLE).is_ok() {
        recurse(0);
    }
    // A test runs in a thread, whose stack only a newer kernel marks.
    if fs::read_to_string("/proc/self/smaps").unwrap().contains(" nh") {
        let ran = run_as_solver("endless_recursion_is_told", "recurse", "--memory-limit 100");
        ran.exits(1).prints("100 MiB, much of it for its stack; hint: look for endless recursion");
    }
    let dir = Dir::new();
    let ran = dir.run("run in.txt --stack-limit 1 -- bash -c 'f() { f; }; f'").exits(1);
    ran.prints("SIGSEGV; hint: it may have overflowed its stack of 1 MiB");

    for solver in ["dd if=/dev/zero of=/dev/null bs=200M", "sh -c 'kill -SEGV $$'"] {
        let ran = dir.run(&format!("run in.txt --memory-limit 100 -- {solver}")).exits(1);
        assert!(!ran.stdout.contains("stack"), "{}", ran.stdout);
    }
}

#[test]
fn java_is_told_how_to_keep_its_heap_within_the_limit() {
    let dir = Dir::new();
    dir.write("java", "#!/bin/sh\nexec dd if=/dev/zero of=/dev/null bs=200M");
    let ran = dir.shell("chmod +x java; disparity run in.txt --memory-limit 90 -- ./java Solver");
    ran.exits(1).prints("memory_limit").prints("run it with -Xmx60m");
}

#[test]
fn recursion_on_the_heap_is_named_where_the_solver_gives_a_sign_of_it() {
    let dir = Dir::new();
    for (sign, hint) in [
        ("echo 'fatal error: stack overflow' >&2", "much of it for its stack"),
        ("# sys.setrecursionlimit(10**9)", "Python keeps its calls on the heap"),
    ] {
        dir.write("solver", format!("{sign}\nexec dd if=/dev/zero of=/dev/null bs=200M"));
        dir.run("run in.txt --memory-limit 50 -- sh solver").exits(1).prints(hint);
    }
}
