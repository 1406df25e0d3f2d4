//! A firmware image with one lookup among Rust's keywords, by fks, by phf, or by neither.

#![no_std]
#![no_main]

use core::hint::black_box;

#[cfg(any(feature = "fks", feature = "phf"))]
macro_rules! keywords {
    ($library:ident :: $map:ident) => {
        static KEYWORDS: $library::Map<&str, u8> = $library::$map! {
            "as" => 0, "async" => 1, "await" => 2, "break" => 3, "const" => 4, "continue" => 5,
            "crate" => 6, "dyn" => 7, "else" => 8, "enum" => 9, "extern" => 10, "false" => 11,
            "fn" => 12, "for" => 13, "if" => 14, "impl" => 15, "in" => 16, "let" => 17,
            "loop" => 18, "match" => 19, "mod" => 20, "move" => 21, "mut" => 22, "pub" => 23,
            "ref" => 24, "return" => 25, "self" => 26, "Self" => 27, "static" => 28,
            "struct" => 29, "super" => 30, "trait" => 31, "true" => 32, "type" => 33,
            "unsafe" => 34, "use" => 35, "where" => 36, "while" => 37, "abstract" => 38,
            "become" => 39, "box" => 40, "do" => 41, "final" => 42, "gen" => 43, "macro" => 44,
            "override" => 45, "priv" => 46, "try" => 47, "typeof" => 48, "unsized" => 49,
            "virtual" => 50, "yield" => 51,
        };

        fn get(word: &str) -> Option<u8> {
            KEYWORDS.get(word).copied()
        }
    };
}

#[cfg(feature = "fks")]
keywords!(fks::fks_map);
#[cfg(feature = "phf")]
keywords!(phf::phf_map);
#[cfg(not(any(feature = "fks", feature = "phf")))]
fn get(word: &str) -> Option<u8> {
    word.bytes().next()
}

#[unsafe(no_mangle)]
extern "C" fn _start() -> u32 {
    get(black_box("loop")).map_or(u32::MAX, u32::from)
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
