//! The options of an index: another way to a table's rows.

use super::set::{OPTIONS, OptionGroup, OptionSpec, Options};
use crate::diagnostic::{Diagnostic, closest, quoted};
use crate::syntax::static_name;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct IndexOptions {
    /// The name of its static.
    pub name: String,
    /// Those that make keys. [`Options::completed_by`] fills in the rest from the table's.
    pub options: Options,
}

impl IndexOptions {
    pub fn new(name: &str, options: Options) -> Result<Self, Diagnostic> {
        let name = static_name(name)?;
        if options.key.is_empty() {
            let error = Diagnostic::new("it has no key").help("set `key` to the column to look up");
            return Err(error.about_index(Some(&name)));
        }
        Ok(Self { name, options })
    }

    /// Refuses the name of anything but an option that an index takes.
    #[cfg_attr(not(feature = "toml"), allow(dead_code, reason = "setters need no check"))]
    pub fn check_takes(name: &str) -> Result<(), Diagnostic> {
        let own = OPTIONS.iter().filter(|option| option.group == OptionGroup::Keys);
        let names: Vec<_> = ["name"].into_iter().chain(own.map(|option| option.name)).collect();
        if names.contains(&name) {
            return Ok(());
        }
        let hyphenated = name.replace('_', "-");
        let help = match closest(&hyphenated, &names) {
            _ if OptionSpec::named(name).is_ok() && !names.contains(&hyphenated.as_str()) => {
                "an index shares its table's rows, so move this above the first [[table.index]]"
                    .to_owned()
            }
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("an index takes `{}`", names.join("`, `")),
        };
        Err(Diagnostic::new(format!("an index has no option {}", quoted(name))).help(help))
    }
}

impl Options {
    /// The names of the table's indexes.
    pub fn index_names(&self) -> impl Iterator<Item = &str> {
        self.indexes.iter().map(|index| index.name.as_str())
    }
}
