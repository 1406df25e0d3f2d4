//! `fks_match!` and `derive(Names)`.

#![no_std]
#![no_main]

use core::hint::black_box;

use test_small::keys::{FEW, MANY, mixed, short, sparse};
use test_small::{check, check_numbers, check_texts, generated};

#[derive(PartialEq, fks::Names)]
#[fks(rename_all = "kebab-case", ignore_ascii_case)]
enum Command {
    Reset,
    #[fks(alias = "baud")]
    SetBaudRateAndParity,
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    check_texts("match_mixed", FEW, mixed, generated!("match_mixed"));
    check_texts("match_short", MANY, short, generated!("match_short"));
    check_numbers("match_sparse", MANY, sparse, generated!("match_sparse"));
    for (name, command) in [
        ("RESET", Some(Command::Reset)),
        ("baud", Some(Command::SetBaudRateAndParity)),
        ("set-baud-rate-and-parity", Some(Command::SetBaudRateAndParity)),
        ("set-baud-rate-and-paritx", None),
        ("resex", None),
    ] {
        check("Command", Command::from_name(black_box(name)) == command);
    }
    check("Command", black_box(Command::Reset).name() == "reset");
    test_small::pass()
}
