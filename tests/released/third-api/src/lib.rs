//! A program that uses what 0.1.1 added, and source and packed files that it generated.
//! `commands.sh` does the same for the command's flags.
//!
//! Never edit it to follow a change: if it fails, the change breaks users.

#![cfg(test)]
#![forbid(unsafe_code)]
#![allow(clippy::all, reason = "it is frozen, and tries each spelling on purpose")]

mod keys;

mod build_script;

mod macros;

mod packed;

/// The tables of fks.toml, as `fks generate` wrote them in 0.1.1. Never generate them again.
mod checked_in {
    include!("generated/tables.rs");
    include!("manifest_tests.rs");
}

/// An enum from 0.1.1 that is too large to derive `Debug`.
mod large_enum {
    include!("generated/slots.rs");

    #[test]
    fn answers_rightly() {
        assert_eq!(Slot::ALL.len(), 257);
        for (number, slot) in (0..).zip(Slot::ALL) {
            assert_eq!(
                (SLOTS.get(slot), format!("{slot:?}")),
                (Some(number), format!("S{number}"))
            );
            assert_eq!(Slot::from_name(&format!("s{number}")), Some(*slot));
        }
    }
}

/// The tables of fks.toml, from today's fks-build.
mod built {
    fks::include_table!(MONEY);
    fks::include_table!(PACKED_MONEY);
    fks::include_table!(CODES);
    fks::include_table!(LANDS);
    fks::include_table!(LAND_OF);
    fks::include_table!(KINDS);
    fks::include_table!(ASSIGNED);
    fks::include_table!(FRENCH);
    fks::include_table!(DEVICES);
    fks::include_table!(MENU);
    fks::include_table!(ZONES);
    include!("manifest_tests.rs");
}
