//! Key types that the build script and the program share.

#[derive(Clone, Copy, fks::Key)]
pub struct Square {
    pub file: char,
    pub rank: u16,
}

#[derive(Clone, Copy, fks::Key)]
pub enum Move<'a> {
    Pass,
    To(Square),
    Named { name: &'a str, times: Option<u8> },
}

pub const MOVES: [Move<'static>; 3] = [
    Move::Pass,
    Move::To(Square { file: 'e', rank: 400 }),
    Move::Named { name: "castle", times: Some(2) },
];
