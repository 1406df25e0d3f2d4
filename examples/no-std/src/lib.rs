//! A command parser for a small device, with no `std` and no allocator.

#![no_std]
#![forbid(unsafe_code)]

fks::include_table!(UNITS);

static PINS: fks::Map<&str, u8> =
    fks::fks_map! { #![ignore_ascii_case] "red" => 4, "green" => 5, "buzzer" => 9 };
static RESERVED: fks::Set<u8> = fks::fks_set! { 0, 1, 9 };

/// What the device is to do.
#[derive(Debug, Eq, PartialEq)]
pub struct Pulse {
    /// The pin to drive.
    pub pin: u8,
    /// The level to drive it to.
    pub high: bool,
    /// For how long.
    pub milliseconds: u32,
}

/// Reads the words of a command such as `red on 2 s`.
#[must_use]
pub fn parse(pin: &str, level: &str, count: u32, unit: &str) -> Option<Pulse> {
    Some(Pulse {
        pin: PINS.get(pin).copied().filter(|pin| !RESERVED.contains(pin))?,
        high: fks::fks_match!(level, { "on" | "high" => true, "off" | "low" => false, _ => return None }),
        milliseconds: count.checked_mul(UNITS.get(unit)?)?,
    })
}

#[test]
fn commands_parse() {
    assert_eq!(parse("RED", "on", 2, "s"), Some(Pulse { pin: 4, high: true, milliseconds: 2000 }));
    for [pin, level, unit] in [["buzzer", "on", "s"], ["red", "dim", "s"], ["red", "on", "day"]] {
        assert_eq!(parse(pin, level, 1, unit), None);
    }
}
