//! The key is the index: one read, and a cell for every key up to the largest.

use super::{Error, MAX_SLOTS};
use crate::{Dictionary, Entry, Meter, Space};

/// A direct-address table.
#[derive(Debug)]
pub struct DirectAddress {
    values: Vec<Option<u64>>,
}

impl DirectAddress {
    /// Builds the table from distinct keys below [`MAX_SLOTS`].
    pub fn build(entries: &[Entry]) -> Result<Self, Error> {
        let universe = match entries.iter().map(|entry| entry.key).max() {
            Some(key) if key >= MAX_SLOTS as u64 => return Err(Error::KeyTooLarge(key)),
            Some(key) => key as usize + 1,
            None => 0,
        };
        let mut values = vec![None; universe];
        for entry in entries {
            if values[entry.key as usize].replace(entry.value).is_some() {
                return Err(Error::Duplicate(entry.key));
            }
        }
        Ok(Self { values })
    }
}

impl Dictionary for DirectAddress {
    fn find(&self, key: u64, meter: &mut impl Meter) -> Option<u64> {
        *meter.read(self.values.get(usize::try_from(key).ok()?)?)
    }

    fn space(&self) -> Space {
        Space::of(&self.values)
    }
}
