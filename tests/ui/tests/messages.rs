//! What a user of `fks_include!` is told. One small crate is checked again after each edit.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Each invocation, with what its error must say.
const MISTAKES: &[(&str, &str)] = &[
    ("PATH", "expected the path of a data file in a string"),
    (r#"concat!(env!("OUT_DIR"), "/t.csv")"#, "`OUT_DIR` is not set; add a build.rs"),
    (r#"format!("t.csv")"#, "the only macros allowed in the path"),
    (r#""missing.csv""#, "missing.csv: cannot read the file"),
    (r#""t.csv""#, "t.csv:1: the first row may be a header or an entry"),
    (r#""t.csv", key = "exd""#, "t.csv:1: there is no column \"exd\""),
    (r#""t.csv", key = "size""#, "t.csv:3: duplicate key \"300\", first on line 2"),
    (r#""t.csv", value = "size", value_type = u8"#, "\"300\" does not fit in u8"),
    (r#""t.csv", keytype = "u8""#, "did you mean `key_type`?"),
    (r#""t.csv", key = COLUMN"#, "expected a string, a number, true or false"),
    (r#""t.csv", key = 1, key = 2"#, "key is set twice"),
    (r#""t.csv", format = cvs"#, "format: expected one of lines, csv"),
    (r#""t.csv", visibility = "pub""#, "visibility does not apply to `fks_include!`"),
    (r#""t.csv", value_type = "struct Row { size: u16 }""#, "cannot define a struct"),
    (r#""t.csv", key = "ext", key_type = "enum Ext""#, "cannot define an enum"),
    (r#""t.csv", index = "size""#, "use Table::index in a build script"),
];

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

struct Package(PathBuf);

impl Package {
    fn new() -> Self {
        let package = Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join("include-messages"));
        fs::create_dir_all(&package.0).unwrap();
        fs::copy(repository().join("Cargo.lock"), package.0.join("Cargo.lock")).unwrap();
        package.depend_on("['include']");
        package
    }

    fn depend_on(&self, features: &str) {
        let manifest = format!(
            "[package]\nname = 'user'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n[workspace]\n\
             [dependencies]\nfks = {{ path = '{}', features = {features} }}\n",
            repository().display(),
        );
        self.write("Cargo.toml", &manifest);
    }

    fn write(&self, name: &str, content: &str) {
        fs::write(self.0.join(name), content).unwrap();
    }

    /// The compiler's messages, and nothing else.
    fn check(&self) -> String {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["check", "--offline", "--quiet", "--color=never", "--target-dir=../.."]);
        cargo.env_remove("OUT_DIR");
        String::from_utf8(cargo.current_dir(&self.0).output().unwrap().stderr).unwrap()
    }
}

#[test]
fn errors_and_warnings_reach_the_user() {
    let package = Package::new();
    let item = |name: usize, arguments: &str| {
        format!("pub static T{name}: fks::Set<&str> = fks::fks_include!({arguments});\n")
    };
    package.write("t.csv", "ext,size\npng,300\ngif,300\n");
    let items = MISTAKES.iter().enumerate().map(|(index, (arguments, _))| item(index, arguments));
    package.write("lib.rs", &items.collect::<String>());
    let printed = package.check();
    let errors: Vec<_> = printed.split("\nerror").collect();
    for (line, (arguments, message)) in (1..).zip(MISTAKES) {
        let error = errors.iter().find(|error| error.contains(&format!("--> lib.rs:{line}:")));
        assert!(error.is_some_and(|error| error.contains(message)), "{arguments}\n{printed}");
    }
    assert!(!printed.contains("error[E"), "one mistake led to another:\n{printed}");

    // The types that the macro reads are the table's, so 300 cannot wrap into a narrower one.
    let sizes = r#""t.csv", value = "size", value_type = u16"#;
    let map = |ty| format!("pub static T: fks::Map<&str, {ty}> = fks::fks_include!({sizes});");
    package.write("lib.rs", &map("u16"));
    assert_eq!(package.check(), "");
    package.write("lib.rs", &map("u8"));
    assert!(package.check().starts_with("error[E0308]: mismatched types"));

    let named = r#"#[derive(fks::Names)] #[fks(rename_all = "lowercase")] pub enum Ext { Png }
        pub static T: fks::Map<&str, Ext> = fks::fks_include!("t.csv", value = "ext", value_type = "names Ext");"#;
    package.write("lib.rs", named);
    let printed = package.check();
    assert!(printed.contains(r#"t.csv:3: "gif" is not a name or an alias in Ext"#), "{printed}");

    package.write("lib.rs", &item(0, r#""t.csv", key = "ext""#));
    assert_eq!(package.check(), "");

    // Only the data changes, so the warning also shows that an edit is noticed.
    package.write("t.csv", "jpg,200\next,size\npng,300\n");
    let printed = package.check();
    assert!(printed.starts_with("warning"), "{printed}");
    assert!(printed.contains("t.csv:1: rows above the header are not entries"), "{printed}");

    package.depend_on("[]");
    package.write("lib.rs", &(item(0, r#""t.csv""#) + "fks::include_table!(MIME);"));
    let printed = package.check();
    assert!(printed.contains("`fks_include!` needs the feature `include`"), "{printed}");
    assert!(printed.contains("`include_table!` needs a build.rs"), "{printed}");
}
