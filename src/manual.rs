//! The manual. These modules hold only documentation.
//!
//! | To | Read |
//! |---|---|
//! | write tables in source | [`macros`], [`names`], [`from_phf`] |
//! | compile a data file | [`sniff`], [`data_files`] |
//! | put tables in a library | [`libraries`] |
//! | look up an option, a warning or a command | [`data_options`], [`data_checks`], [`command`] |
//! | look up a term | [`glossary`] |
//! | hold a large table | [`packed`], [`packed_format`] |
//! | learn how it works and how fast it is | [`how_it_works`], [`benchmarks`] |
//! | work on fks | [`code_map`] |

macro_rules! pages {
    ($($page:ident)*) => {$(
        #[doc = fks_macros::manual_page!($page)]
        pub mod $page {}
    )*};
}

pages! {
    macros names from_phf sniff data_files data_options data_checks command libraries packed
    packed_format how_it_works benchmarks glossary code_map
}
