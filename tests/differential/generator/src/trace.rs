//! What the programs call, to leave a trace of their run.

use std::cell::RefCell;
use std::fmt::Debug;
use std::ops::{Deref, DerefMut};

thread_local! {
    static TRACE: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

/// Runs both versions of a program on each input.
pub fn compare(inputs: usize, plain: fn(usize), dispatched: fn(usize), source: &str) {
    for input in 0..inputs {
        let [expected, found] = [plain, dispatched].map(|program| {
            program(input);
            TRACE.take()
        });
        assert!(expected.iter().any(|event| event.starts_with("arm")), "no arm ran:\n{source}");
        assert_eq!(found, expected, "input {input} of\n{source}");
    }
}

pub fn note<T: Debug>(event: &str, value: T) -> T {
    TRACE.with_borrow_mut(|trace| trace.push(format!("{event} {value:?}")));
    value
}

/// Notes that an arm ran. Its call has a comma outside brackets.
pub fn arm<A, B>(number: u32) -> u32 {
    note("arm", (number, size_of::<(A, B)>())).0
}

/// Notes when it is made, dereferenced and dropped.
#[derive(Debug)]
pub struct Loud<T: Debug> {
    name: &'static str,
    pub field: T,
}

impl<T: Debug + Copy> Loud<T> {
    pub fn new(name: &'static str, field: T) -> Self {
        Self { name: note("new", name), field }
    }

    pub fn get(&self) -> T {
        self.field
    }
}

impl<T: Debug> Deref for Loud<T> {
    type Target = T;

    fn deref(&self) -> &T {
        note("deref", self.name);
        &self.field
    }
}

impl<T: Debug> DerefMut for Loud<T> {
    fn deref_mut(&mut self) -> &mut T {
        note("deref_mut", self.name);
        &mut self.field
    }
}

impl<T: Debug> Drop for Loud<T> {
    fn drop(&mut self) {
        note("drop", (self.name, &self.field));
    }
}

#[repr(C, packed)]
pub struct Packed<T> {
    pub before: u8,
    pub field: T,
}
