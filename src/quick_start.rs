//! Spares the program from loading libgcc_s and libm, which takes an eighth of the time of a `check`.
//!
//! This belongs to the binary: a library must not replace its user's C symbols.

#![expect(unsafe_code, reason = "linking and C symbols are unsafe to declare")]

// Whole, so that no part of the unwinder is left to come from the shared copy.
#[link(name = "gcc_eh", kind = "static", modifiers = "-bundle,+whole-archive")]
unsafe extern "C" {}

macro_rules! provide {
    ($($name:ident($($argument:ident),+)),+) => {$(
        // SAFETY: it has the signature and the meaning of the C function that it replaces.
        #[unsafe(no_mangle)]
        extern "C" fn $name($($argument: f64),+) -> f64 {
            libm::$name($($argument),+)
        }
    )+};
}

// What the reports and the progress bar use. One that is missing here only brings libm back.
provide!(exp(x), log(x), log10(x), pow(x, y), tan(x));
