//! Real files, from Debian's packages, cut into keys and into queries in the order they occur.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

/// A file, or the files with one extension under a folder.
#[derive(Clone, Copy)]
pub(crate) struct Corpus {
    package: &'static str,
    pub path: &'static str,
    extension: &'static str,
}

macro_rules! corpora {
    ($($name:ident: $package:literal, $path:literal, $extension:literal;)+) => {
        $(pub(crate) const $name: Corpus =
            Corpus { package: $package, path: $path, extension: $extension };)+
        pub(crate) const ALL: &[Corpus] = &[$($name),+];
    };
}

corpora! {
    ALL_WORDS: "wamerican-huge", "/usr/share/dict/american-english-huge", "";
    COMMON_WORDS: "wamerican-small", "/usr/share/dict/american-english-small", "";
    MORE_WORDS: "wamerican", "/usr/share/dict/american-english", "";
    ENGLISH: "fortunes", "/usr/share/games/fortunes", "u8";
    RUST: "rust-web-src", "/usr/lib/rustlib/src/rust/library/std/src", "rs";
    HTML: "debian-reference-en", "/usr/share/debian-reference", "html";
    MIME_TYPES: "media-types", "/etc/mime.types", "";
    C: "libc6-dev", "/usr/include/linux", "h";
    PYTHON: "libpython3.11-stdlib", "/usr/lib/python3.11/asyncio", "py";
    UNICODE: "unicode-data", "/usr/share/unicode/UnicodeData.txt", "";
    ZONES: "tzdata", "/usr/share/zoneinfo/zone1970.tab", "";
    COUNTRIES: "tzdata", "/usr/share/zoneinfo/iso3166.tab", "";
    SERVICES: "netbase", "/etc/services", "";
    BLOCKS: "unicode-data", "/usr/share/unicode/Blocks.txt", "";
    FRENCH_WORDS: "wfrench", "/usr/share/dict/french", "";
    JAVASCRIPT: "libjs-jquery", "/usr/share/javascript/jquery/jquery.js", "";
    PERL: "perl-modules-5.36", "/usr/share/perl/5.36.0", "pm";
    SUFFIXES: "publicsuffix", "/usr/share/publicsuffix/public_suffix_list.dat", "";
    RUSSIAN: "maint-guide-ru", "/usr/share/doc/maint-guide-ru/html", "html";
    CHINESE: "maint-guide-zh-cn", "/usr/share/doc/maint-guide-zh-cn/html", "html";
    JAPANESE: "maint-guide-ja", "/usr/share/doc/maint-guide-ja/html", "html";
    VIETNAMESE: "maint-guide-vi", "/usr/share/doc/maint-guide-vi/html", "html";
    HINDI: "libglib2.0-data", "/usr/share/locale/hi/LC_MESSAGES/glib20.mo", "";
    THAI: "dpkg", "/usr/share/locale/th/LC_MESSAGES/dpkg.mo", "";
    SYSTEM_CALLS: "libc6-dev", "/usr/include/asm-generic/unistd.h", "";
    HTML_WITH_ENTITIES: "avr-libc", "/usr/share/doc/avr-libc", "html";
}

impl Corpus {
    /// All of its text, or a notice if it is not installed.
    pub(crate) fn read(self) -> Option<String> {
        let mut files = Vec::new();
        match self.extension {
            "" => files.push(self.path.into()),
            extension => find_files(self.path.as_ref(), extension, &mut files),
        }
        files.sort();
        let read = |file: &PathBuf| match file.extension() {
            Some(extension) if extension == "mo" => translations(&fs::read(file).ok()?),
            _ => fs::read_to_string(file).ok(),
        };
        let text: String = files.iter().filter_map(read).collect();
        if text.is_empty() {
            eprintln!("notice: install Debian's {} to measure {}", self.package, self.path);
        }
        (!text.is_empty()).then_some(text)
    }
}

/// The translated messages of a little-endian gettext catalogue, each on a line.
fn translations(catalogue: &[u8]) -> Option<String> {
    let word = |at: usize| Some(u32::from_le_bytes(*catalogue.get(at..)?.first_chunk()?) as usize);
    let (count, list) = (word(8)?, word(16)?);
    let message = |number: usize| {
        let (len, start) = (word(list + 8 * number)?, word(list + 8 * number + 4)?);
        Some(str::from_utf8(catalogue.get(start..start + len)?).ok()?.replace('\0', "\n") + "\n")
    };
    // Message 0 describes the catalogue.
    (1..count).map(message).collect()
}

fn find_files(folder: &Path, extension: &str, files: &mut Vec<PathBuf>) {
    for path in fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()) {
        if path.is_dir() {
            find_files(&path, extension, files);
        } else if path.extension().is_some_and(|own| own == extension) {
            files.push(path);
        }
    }
}

/// Prose in one script.
pub struct RunningText {
    /// Its language.
    pub name: &'static str,
    /// Its characters, in order.
    pub chars: Vec<char>,
}

/// Those of the texts that are installed.
///
/// A translation also has markup, commands and passages left in English. So of the runs between
/// angle brackets, only those count that have enough characters outside ASCII.
pub fn running_texts() -> Vec<RunningText> {
    // With each, the least share of such characters, in percent. Most Vietnamese letters are ASCII.
    let texts = [
        ("English", ENGLISH, 0),
        ("Vietnamese", VIETNAMESE, 10),
        ("Russian", RUSSIAN, 50),
        ("Hindi", HINDI, 25),
        ("Thai", THAI, 25),
        ("Chinese", CHINESE, 25),
        ("Japanese", JAPANESE, 25),
    ];
    let read = |(name, corpus, percent): (_, Corpus, usize)| {
        let text = corpus.read()?;
        let is_prose = |run: &&str| {
            100 * run.chars().filter(|c| !c.is_ascii()).count() >= percent * run.chars().count()
        };
        let prose = text.split(['<', '>']).filter(is_prose).flat_map(str::chars);
        Some(RunningText { name, chars: prose.take(crate::QUERIES).collect() })
    };
    texts.into_iter().filter_map(read).collect()
}

/// Each item once, in order of first appearance.
pub(crate) fn unique<'a>(items: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    let mut seen = HashSet::new();
    items.into_iter().filter(|item| seen.insert(*item)).map(String::from).collect()
}

/// The lines that are no comments.
pub(crate) fn rows(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.starts_with('#'))
}

/// The distinct words in one column of the [`rows`].
pub(crate) fn column(text: &str, column: usize) -> Vec<String> {
    unique(rows(text).filter_map(|line| line.split_whitespace().nth(column)))
}

/// The identifiers and keywords of source code, less the comments that take up a line.
pub(crate) fn identifiers(source: &str) -> impl Iterator<Item = &str> {
    let is_comment =
        |line: &str| ["//", "/*", "* ", "# "].iter().any(|mark| line.starts_with(mark));
    source
        .lines()
        .filter(move |line| !is_comment(line.trim_start()))
        .flat_map(|line| line.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'))
        .filter(|word| word.starts_with(|c: char| !c.is_ascii_digit()))
}

/// The words of running text, in lower case.
pub(crate) fn running_words(text: &str) -> impl Iterator<Item = String> {
    let words = text.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty());
    words.map(str::to_ascii_lowercase)
}

/// The names of opening and closing tags.
pub(crate) fn tag_names(html: &str) -> impl Iterator<Item = &str> {
    let tags = html.split('<').map(|tag| tag.trim_start_matches('/'));
    let names = tags.filter_map(|tag| tag.split(|c: char| !c.is_ascii_alphanumeric()).next());
    names.filter(|name| !name.is_empty())
}

/// The names of attributes that have a quoted value.
pub(crate) fn attribute_names(html: &str) -> impl Iterator<Item = &str> {
    let is_name = |name: &&str| name.bytes().all(|b| b.is_ascii_lowercase() || b == b'-');
    let names = html.split("=\"").filter_map(|before| before.split_whitespace().next_back());
    names.filter(is_name)
}
