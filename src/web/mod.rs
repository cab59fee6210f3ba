//! What the page in `web/` asks of the library. This is no part of the library's interface.
