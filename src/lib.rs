//! Static perfect-hash maps and sets.

#![no_std]
